package org.mixhawkes.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;

/**
 * How a mark looks. Series differ in symbol and dashes as well as in colour, so that they survive a grey print.
 *
 * @param size the width of a line, or half that of a symbol, in pixels
 */
public record Ink(Color colour, double size, Dashes dashes, Symbol symbol) {
    /** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
    private static final List<Integer> SERIES = List.of(0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9);

    public static final Ink BLACK = of(0x000000);
    public static final Ink GREY = of(0x666666);
    public static final Ink BLUE = series(0).solid();
    public static final Ink RED = series(1).solid();
    /** For a line that marks a value to compare with. */
    public static final Ink REFERENCE = of(0x333333).sized(1).dashed();

    public enum Dashes {
        SOLID,
        DASHED,
        DOTTED
    }

    public enum Symbol {
        CIRCLE,
        TRIANGLE,
        SQUARE,
        DIAMOND
    }

    public static Ink of(int rgb) {
        return new Ink(new Color(rgb), 1.6, Dashes.SOLID, Symbol.CIRCLE);
    }

    public static Ink series(int index) {
        return new Ink(
                new Color(SERIES.get(index % SERIES.size())),
                1.6,
                Dashes.values()[(index + index / SERIES.size()) % Dashes.values().length],
                Symbol.values()[index % Symbol.values().length]);
    }

    public Ink sized(double pixels) {
        return new Ink(colour, pixels, dashes, symbol);
    }

    public Ink dashed() {
        return new Ink(colour, size, Dashes.DASHED, symbol);
    }

    public Ink dotted() {
        return new Ink(colour, size, Dashes.DOTTED, symbol);
    }

    public Ink solid() {
        return new Ink(colour, size, Dashes.SOLID, symbol);
    }

    public Ink shaped(Symbol other) {
        return new Ink(colour, size, dashes, other);
    }

    public Ink faded(double opacity) {
        Color faded = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), (int) Math.round(255 * opacity));
        return new Ink(faded, size, dashes, symbol);
    }

    BasicStroke stroke() {
        float[] pattern = switch (dashes) {
            case SOLID -> null;
            case DASHED -> new float[] {5, 3};
            case DOTTED -> new float[] {2, 2};
        };
        return new BasicStroke((float) size, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 10, pattern, 0);
    }
}
