package org.mixhawkes.report.chart;

import java.util.List;

/** Panels that fill a grid row by row, under one legend and a heading, which may be empty. */
public record Figure(String heading, List<Panel> panels, int columns, List<Swatch> legend) {
    public Figure(List<Panel> panels, int columns, List<Swatch> legend) {
        this("", panels, columns, legend);
    }

    public Figure headed(String text) {
        return new Figure(text, panels, columns, legend);
    }

    public record Swatch(String text, Mark.Form form, Ink ink) {
        public static Swatch line(String text, Ink ink) {
            return new Swatch(text, Mark.Form.LINE, ink);
        }

        public static Swatch point(String text, Ink ink) {
            return new Swatch(text, Mark.Form.POINTS, ink);
        }

        public static Swatch area(String text, Ink ink) {
            return new Swatch(text, Mark.Form.BOXES, ink);
        }
    }

    /**
     * An {@code svg} element, whose text stays text.
     *
     * @param title what a screen reader says
     * @param id starts every identifier inside, and must differ between the figures of one page
     */
    public String svg(String title, String id) {
        return Canvas.svg(this, title, id);
    }

    public byte[] png() {
        return Canvas.png(this);
    }

    /** One page of the figure's size. The title is that of the document. */
    public byte[] pdf(String title) {
        return Canvas.pdf(this, title);
    }
}
