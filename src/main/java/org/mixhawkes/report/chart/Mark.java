package org.mixhawkes.report.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * Something drawn in a panel, as pairs of values. NaN breaks a line or a band and hides a point. An infinite value
 * runs to the edge of the panel.
 */
public record Mark(Form form, Ink ink, double[] x, double[] y) {
    public enum Form {
        LINE,
        /** Lower and upper points in turn. */
        BAND,
        POINTS,
        /** Two ends in turn. */
        SEGMENTS,
        /** Two opposite corners in turn. */
        BOXES
    }

    public static Mark line(Ink ink, double[] x, double[] y) {
        return new Mark(Form.LINE, ink, x, y);
    }

    public static Mark points(Ink ink, double[] x, double[] y) {
        return new Mark(Form.POINTS, ink, x, y);
    }

    public static Mark point(Ink ink, double x, double y) {
        return points(ink, new double[] {x}, new double[] {y});
    }

    public static Mark band(Ink ink, double[] x, double[] lower, double[] upper) {
        return new Mark(Form.BAND, ink, interleave(x, x), interleave(lower, upper));
    }

    public static Mark segments(Ink ink, double[] x0, double[] y0, double[] x1, double[] y1) {
        return new Mark(Form.SEGMENTS, ink, interleave(x0, x1), interleave(y0, y1));
    }

    public static Mark segment(Ink ink, double x0, double y0, double x1, double y1) {
        return new Mark(Form.SEGMENTS, ink, new double[] {x0, x1}, new double[] {y0, y1});
    }

    public static Mark vertical(Ink ink, double x) {
        return segment(ink, x, Double.NEGATIVE_INFINITY, x, Double.POSITIVE_INFINITY);
    }

    public static Mark horizontal(Ink ink, double y) {
        return segment(ink, Double.NEGATIVE_INFINITY, y, Double.POSITIVE_INFINITY, y);
    }

    /** Collects boxes of one ink. */
    public static final class Boxes {
        private final Ink ink;
        private final List<Double> x = new ArrayList<>();
        private final List<Double> y = new ArrayList<>();

        public Boxes(Ink ink) {
            this.ink = ink;
        }

        public Boxes add(double x0, double y0, double x1, double y1) {
            x.addAll(List.of(x0, x1));
            y.addAll(List.of(y0, y1));
            return this;
        }

        public Mark mark() {
            return new Mark(Form.BOXES, ink, unboxed(x), unboxed(y));
        }

        private static double[] unboxed(List<Double> values) {
            return values.stream().mapToDouble(Double::doubleValue).toArray();
        }
    }

    private static double[] interleave(double[] first, double[] second) {
        double[] both = new double[2 * first.length];
        for (int k = 0; k < first.length; k++) {
            both[2 * k] = first[k];
            both[2 * k + 1] = second[k];
        }
        return both;
    }
}
