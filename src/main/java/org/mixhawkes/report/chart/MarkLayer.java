package org.mixhawkes.report.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Draws a mark as one path. JFreeChart's renderers draw a shape for each value, which makes an SVG of megabytes. */
final class MarkLayer extends AbstractXYAnnotation {
    /** Values further than this many pixels off the panel are drawn there, out of sight. */
    private static final double FAR = 5_000;

    private static final double NARROWEST_BOX = 1.2;

    private final Mark mark;
    private final Panel panel;

    MarkLayer(Mark mark, Panel panel) {
        this.mark = mark;
        this.panel = panel;
    }

    @Override
    public void draw(
            Graphics2D g,
            XYPlot plot,
            Rectangle2D area,
            ValueAxis across,
            ValueAxis up,
            int index,
            PlotRenderingInfo info) {
        double[] x = pixels(mark.x(), panel.x(), across, area, RectangleEdge.BOTTOM);
        double[] y = pixels(mark.y(), panel.y(), up, area, RectangleEdge.LEFT);
        g.setPaint(mark.ink().colour());
        g.setStroke(mark.ink().solid().stroke());
        switch (mark.form()) {
            case LINE -> stroke(g, line(x, y));
            case SEGMENTS -> stroke(g, segments(x, y));
            case BAND -> g.fill(band(x, y));
            case BOXES -> g.fill(boxes(x, y));
            case POINTS -> {
                // One at a time, so that faded points darken where they overlap.
                for (int k = 0; k < x.length; k++) {
                    if (!Double.isNaN(x[k] + y[k])) {
                        g.fill(
                                area.outcode(x[k], y[k]) == 0
                                        ? symbol(mark.ink(), x[k], y[k])
                                        : arrow(area, x[k], y[k]));
                    }
                }
            }
        }
    }

    static Shape symbol(Ink ink, double x, double y) {
        double r = ink.size();
        return switch (ink.symbol()) {
            case CIRCLE -> new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r);
            case SQUARE -> new Rectangle2D.Double(x - 0.9 * r, y - 0.9 * r, 1.8 * r, 1.8 * r);
            case TRIANGLE -> polygon(x, y - 1.3 * r, x + 1.2 * r, y + 0.9 * r, x - 1.2 * r, y + 0.9 * r);
            case DIAMOND -> polygon(x, y - 1.3 * r, x + 1.3 * r, y, x, y + 1.3 * r, x - 1.3 * r, y);
        };
    }

    /** Stands at the edge for a point beyond it. */
    private static Shape arrow(Rectangle2D area, double x, double y) {
        double tipX = Math.max(area.getMinX(), Math.min(area.getMaxX(), x));
        double tipY = Math.max(area.getMinY(), Math.min(area.getMaxY(), y));
        double backX = 9 * Math.signum(tipX - x);
        double backY = 9 * Math.signum(tipY - y);
        return polygon(
                tipX,
                tipY,
                tipX + backX + backY / 2,
                tipY + backY - backX / 2,
                tipX + backX - backY / 2,
                tipY + backY + backX / 2);
    }

    private void stroke(Graphics2D g, Shape shape) {
        g.setStroke(mark.ink().stroke());
        g.draw(shape);
    }

    private static double[] pixels(double[] values, Axis axis, ValueAxis drawn, Rectangle2D area, RectangleEdge edge) {
        double origin = RectangleEdge.isTopOrBottom(edge) ? area.getCenterX() : area.getCenterY();
        double reach = FAR + area.getHeight();
        return Arrays.stream(values)
                .map(value -> axis.scale() == Axis.Scale.LOG ? Math.max(0, value) : value)
                .map(value -> drawn.valueToJava2D(axis.position(value), area, edge))
                .map(pixel -> Math.rint(10 * Math.max(origin - reach, Math.min(origin + reach, pixel))) / 10)
                .toArray();
    }

    /** Of the points in one column of pixels, only the highest, the lowest and the ends of the line can be seen. */
    private static Path2D line(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        int k = 0;
        while (k < x.length) {
            if (Double.isNaN(x[k] + y[k])) {
                k++;
                continue;
            }
            if (k == 0 || Double.isNaN(x[k - 1] + y[k - 1])) {
                path.moveTo(x[k], y[k]);
            }
            int low = k;
            int high = k;
            int column = (int) x[k];
            for (; k < x.length && !Double.isNaN(x[k] + y[k]) && (int) x[k] == column; k++) {
                low = y[k] < y[low] ? k : low;
                high = y[k] > y[high] ? k : high;
            }
            path.lineTo(x[Math.min(low, high)], y[Math.min(low, high)]);
            if (low != high) {
                path.lineTo(x[Math.max(low, high)], y[Math.max(low, high)]);
            }
        }
        return path;
    }

    private static Path2D segments(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        for (int k = 0; k < x.length; k += 2) {
            if (known(x, y, k)) {
                path.moveTo(x[k], y[k]);
                path.lineTo(x[k + 1], y[k + 1]);
            }
        }
        return path;
    }

    private static Path2D band(double[] x, double[] y) {
        Path2D path = new Path2D.Double();
        int start = 0;
        while (start < x.length) {
            int end = start;
            while (end < x.length && known(x, y, end)) {
                end += 2;
            }
            if (end > start) {
                path.moveTo(x[start], y[start]);
                for (int k = start + 2; k < end; k += 2) {
                    path.lineTo(x[k], y[k]);
                }
                for (int k = end - 1; k > start; k -= 2) {
                    path.lineTo(x[k], y[k]);
                }
                path.closePath();
            }
            start = end + 2;
        }
        return path;
    }

    /** A box is widened until it can be seen, and one that would hide another is drawn once. */
    private static Path2D boxes(double[] x, double[] y) {
        Set<Rectangle2D> boxes = new LinkedHashSet<>();
        for (int k = 0; k < x.length; k += 2) {
            if (known(x, y, k)) {
                double width = Math.abs(x[k + 1] - x[k]);
                double left = width < NARROWEST_BOX
                        ? Math.rint(x[k] + x[k + 1] - NARROWEST_BOX) / 2
                        : Math.min(x[k], x[k + 1]);
                boxes.add(new Rectangle2D.Double(
                        left, Math.min(y[k], y[k + 1]), Math.max(width, NARROWEST_BOX), Math.abs(y[k + 1] - y[k])));
            }
        }
        Path2D path = new Path2D.Double();
        boxes.forEach(box -> path.append(box, false));
        return path;
    }

    private static boolean known(double[] x, double[] y, int pair) {
        return !Double.isNaN(x[pair] + y[pair] + x[pair + 1] + y[pair + 1]);
    }

    private static Path2D polygon(double... corners) {
        Path2D path = new Path2D.Double();
        path.moveTo(corners[0], corners[1]);
        for (int k = 2; k < corners.length; k += 2) {
            path.lineTo(corners[k], corners[k + 1]);
        }
        path.closePath();
        return path;
    }
}
