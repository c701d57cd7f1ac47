package org.mixhawkes.report.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.table.Table;

/** A picture, the words that explain it, and its numbers. Nothing is rendered until a format is asked for. */
public record Drawing(String title, String caption, Figure figure, Table table) {
    public enum Format {
        SVG,
        PNG;

        /** The format with that name, or with which a file's name ends. */
        public static Optional<Format> of(String name) {
            String ending = name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
            return ending.equals("SVG") || ending.equals("PNG") ? Optional.of(valueOf(ending)) : Optional.empty();
        }
    }

    public String svg() {
        return figure.svg(title, "p" + Integer.toHexString(caption.hashCode()));
    }

    public byte[] png() {
        return figure.png();
    }

    public void write(Format format, OutputStream out) throws IOException {
        out.write(format == Format.PNG ? png() : svg().getBytes(StandardCharsets.UTF_8));
    }
}
