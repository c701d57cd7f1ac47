package org.mixhawkes.study;

import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.text.InputException;

/** Where a study's figure goes. Making one checks the place, so that a fault is found before the long work. */
public final class FigureFile {
    private final Path path;
    private final Drawing.Format format;

    public FigureFile(Path path) {
        this.path = path;
        format = Drawing.Format.of(path.toString())
                .orElseThrow(() ->
                        new InputException("The figure's file must end in .svg, .png or .pdf, but is " + path + "."));
        AtomicFile.requireWritable(path, List.of());
    }

    public void write(Drawing drawing) {
        AtomicFile.writeOrdinary(path, out -> drawing.headed(drawing.title()).write(format, out));
    }
}
