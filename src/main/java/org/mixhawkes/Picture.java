package org.mixhawkes;

import java.nio.file.Path;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.command.PictureCommands;
import org.mixhawkes.workflow.request.Request;

/** A picture from {@link Pictures}, with its caption and its numbers. Immutable. */
public final class Picture {
    private final Notes notes;
    private final Drawing drawing;

    Picture(PictureKind kind, Request request) {
        notes = request.notes();
        drawing = request.answer(asked -> PictureCommands.draw(kind, asked));
    }

    public String svg() {
        return drawing.svg();
    }

    public byte[] png() {
        return drawing.png();
    }

    public byte[] pdf() {
        return drawing.pdf();
    }

    /** Writes SVG, PNG or PDF, by the ending of the file's name. */
    public void save(Path file) {
        Drawing.Format format = Drawing.Format.of(file.toString())
                .orElseThrow(() -> new InputException(
                        "The name of a picture must end in .svg, .png or .pdf, but is " + file + "."));
        AtomicFile.writeOrdinary(file, out -> drawing.write(format, out));
    }

    /** What the picture shows, and how to read it. */
    public String caption() {
        return drawing.title() + ". " + drawing.caption();
    }

    /** A new copy of the numbers that were drawn. It is the caller's to close. */
    public VectorSchemaRoot table(BufferAllocator allocator) {
        return ArrowTables.write(drawing.table(), allocator);
    }

    /** Reasons to doubt the picture or its fits. Nothing prints them: show them to your user. */
    public List<String> warnings() {
        return notes.warnings();
    }
}
