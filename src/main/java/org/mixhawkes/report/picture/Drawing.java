package org.mixhawkes.report.picture;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.table.Table;

/** A picture, the words that explain it, and its numbers. Nothing is rendered until a format is asked for. */
public record Drawing(String title, String caption, Figure figure, Table table) {
    public enum Format {
        SVG,
        PNG,
        PDF;

        /** The format with that name, or with which a file's name ends. */
        public static Optional<Format> of(String name) {
            String ending = name.substring(name.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT);
            return Stream.of(values())
                    .filter(format -> format.name().equals(ending))
                    .findFirst();
        }
    }

    public String svg() {
        return figure.svg(title, "p" + Integer.toHexString(caption.hashCode()));
    }

    public byte[] png() {
        return figure.png();
    }

    public byte[] pdf() {
        return figure.pdf(title);
    }

    /** With this text above the picture, or none if it is empty. */
    public Drawing headed(String text) {
        return new Drawing(text.isBlank() ? title : text, caption, figure.headed(text), table);
    }

    public void write(Format format, OutputStream out) throws IOException {
        out.write(
                switch (format) {
                    case SVG -> svg().getBytes(StandardCharsets.UTF_8);
                    case PNG -> png();
                    case PDF -> pdf();
                });
    }
}
