package org.mixhawkes.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.mixhawkes.report.chart.Axis.Tick;

/** A panel as a JFreeChart plot, with the room that its text needs on each side. */
final class PanelPlot {
    static final double LINE_HEIGHT = 14;
    private static final double TICK_ROOM = 8;
    private static final double LABEL_ROOM = 20;
    private static final double FOOTER_HEIGHT = 15;
    /** Room for half of the text under a tick at the left edge. */
    private static final double FOOTER_GAP = 16;

    private static final Ink GRID = Ink.of(0xE6E6E6).sized(0.7);

    private final Panel panel;
    private final Fonts fonts;
    private final Ticks across;
    private final Ticks up;
    private final List<Tick> leftTicks;
    private final double widestName;

    PanelPlot(Panel panel, Fonts fonts, double cellWidth) {
        this.panel = panel;
        this.fonts = fonts;
        across = Ticks.of(panel.x(), panel.xValues());
        up = Ticks.of(panel.y(), panel.yValues());
        double gap = Math.min(30, panel.height() / 4.0);
        leftTicks = up.spaced((first, second, share) -> share * panel.height() >= gap);
        widestName = 0.38 * cellWidth;
    }

    Panel panel() {
        return panel;
    }

    double left() {
        return Math.max(
                axisRoom(),
                panel.footer().stream()
                        .mapToDouble(row -> width(name(row)) + FOOTER_GAP)
                        .max()
                        .orElse(0));
    }

    private double axisRoom() {
        return tickWidth() + TICK_ROOM + (panel.y().label().isEmpty() ? 0 : LABEL_ROOM);
    }

    private String name(Panel.Footer row) {
        return Fonts.shortened(fonts.plain(), row.name(), widestName / 1.5);
    }

    double right() {
        return panel.margin().stream()
                .mapToDouble(tick -> width(tick.text()) + TICK_ROOM + 10)
                .max()
                .orElse(14);
    }

    double bottom() {
        return axisDepth() + panel.footer().size() * FOOTER_HEIGHT;
    }

    private double axisDepth() {
        return panel.x().isBare()
                ? 0
                : LINE_HEIGHT + TICK_ROOM + (panel.x().label().isEmpty() ? 0 : LABEL_ROOM);
    }

    /** {@code inside} is the area within the axes. Text is drawn around it. */
    void draw(Graphics2D g, Rectangle2D inside, double left) {
        double gap = Math.min(26, inside.getWidth() / 10);
        List<Tick> bottomTicks = across.spaced((first, second, share) ->
                share * inside.getWidth() >= (width(first.text()) + width(second.text())) / 2 + gap);
        NumberAxis x = axis(across, bottomTicks, TextAnchor.TOP_CENTER);
        NumberAxis y = axis(up, named() ? List.of() : leftTicks, TextAnchor.CENTER_RIGHT);
        x.setLabel(Fonts.shortened(fonts.plain(), panel.x().label(), inside.getWidth() + 2 * right()));
        y.setInverted(named());
        XYPlot plot = new XYPlot(null, x, y, null);
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        // With no renderer JFreeChart draws no grid, so the grid is the hindmost mark.
        for (Tick tick : named() ? bottomTicks : leftTicks) {
            Mark line = named()
                    ? Mark.vertical(GRID, value(panel.x(), tick))
                    : Mark.horizontal(GRID, value(panel.y(), tick));
            plot.addAnnotation(new MarkLayer(line, panel));
        }
        panel.marks().forEach(mark -> plot.addAnnotation(new MarkLayer(mark, panel)));
        plot.draw(g, (Rectangle2D) inside.clone(), null, null, null);
        writeBeside(g, inside, y);
        double baseline = inside.getMaxY() + axisDepth();
        for (Panel.Footer row : panel.footer()) {
            baseline += FOOTER_HEIGHT;
            Fonts.write(g, fonts.plain(), name(row), inside.getX() - left, baseline);
            for (Tick tick : bottomTicks) {
                String text = row.text().apply(value(panel.x(), tick));
                Fonts.write(
                        g,
                        fonts.plain(),
                        text,
                        x.valueToJava2D(tick.at(), inside, RectangleEdge.BOTTOM) - width(text) / 2,
                        baseline);
            }
        }
        String label = panel.y().label();
        Graphics2D turned = (Graphics2D) g.create();
        turned.translate(inside.getX() - (panel.footer().isEmpty() ? left : axisRoom()) + 11, inside.getCenterY());
        turned.transform(AffineTransform.getQuadrantRotateInstance(-1));
        Fonts.write(turned, fonts.plain(), label, -width(label) / 2, 0);
        turned.dispose();
    }

    /** JFreeChart's own ticks have one line and one font, which the names of rows may outgrow. */
    private void writeBeside(Graphics2D g, Rectangle2D inside, NumberAxis y) {
        for (Tick tick : named() ? leftTicks : List.<Tick>of()) {
            List<String> lines = lines(tick);
            double baseline = y.valueToJava2D(tick.at(), inside, RectangleEdge.LEFT) + 4 - (lines.size() - 1) * 6.5;
            for (String line : lines) {
                Fonts.write(g, fonts.plain(), line, inside.getX() - 5 - width(line), baseline);
                baseline += 13;
            }
        }
        for (Tick tick : panel.margin()) {
            double baseline = y.valueToJava2D(tick.at(), inside, RectangleEdge.LEFT) + 4;
            Fonts.write(g, fonts.plain(), tick.text(), inside.getMaxX() + 5, baseline);
        }
    }

    private List<String> lines(Tick tick) {
        double rowHeight = panel.height() / (up.upper() - up.lower());
        return Fonts.wrap(fonts.plain(), tick.text(), widestName, named() && rowHeight >= 2 * LINE_HEIGHT ? 2 : 1);
    }

    private boolean named() {
        return panel.y().scale() == Axis.Scale.NAMED;
    }

    private static double value(Axis axis, Tick tick) {
        return axis.scale() == Axis.Scale.LOG ? Math.pow(10, tick.at()) : tick.at();
    }

    private NumberAxis axis(Ticks range, List<Tick> ticks, TextAnchor anchor) {
        NumberAxis axis = new NumberAxis() {
            @Override
            public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks.stream()
                        .map(tick -> new NumberTick(tick.at(), tick.text(), anchor, anchor, 0))
                        .toList();
            }
        };
        axis.setRange(range.lower(), range.upper());
        axis.setLabelFont(fonts.plain());
        axis.setLabelPaint(Color.BLACK);
        axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
        axis.setTickLabelFont(fonts.plain());
        axis.setTickLabelPaint(Color.BLACK);
        axis.setTickLabelInsets(new RectangleInsets(3, 5, 2, 5));
        axis.setAxisLinePaint(Color.DARK_GRAY);
        axis.setAxisLineStroke(new BasicStroke(0.8f));
        axis.setTickMarkOutsideLength(3);
        axis.setTickMarkPaint(Color.DARK_GRAY);
        axis.setTickMarkStroke(new BasicStroke(0.8f));
        return axis;
    }

    private double tickWidth() {
        return leftTicks.stream()
                .flatMap(tick -> lines(tick).stream())
                .mapToDouble(this::width)
                .max()
                .orElse(0);
    }

    private double width(String text) {
        return Fonts.width(fonts.plain(), text);
    }
}
