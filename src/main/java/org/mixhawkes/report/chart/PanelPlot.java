package org.mixhawkes.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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
    private static final Color TEXT = new Color(0x222222);
    private static final Color GRID = new Color(0xE6E6E6);

    private final Panel panel;
    private final Fonts fonts;
    private final Ticks across;
    private final Ticks up;
    private final List<NumberTick> leftTicks = new ArrayList<>();

    PanelPlot(Panel panel, Fonts fonts, double cellWidth) {
        this.panel = panel;
        this.fonts = fonts;
        across = Ticks.of(panel.x(), panel.xValues());
        up = Ticks.of(panel.y(), panel.yValues());
        double gap = Math.min(30, panel.height() / 4.0);
        double rowHeight = panel.height() / (up.upper() - up.lower());
        for (Tick tick : up.spaced((first, second, share) -> share * panel.height() >= gap)) {
            int most = panel.y().scale() == Axis.Scale.NAMED && rowHeight >= 2 * LINE_HEIGHT ? 2 : 1;
            List<String> lines = Fonts.wrap(fonts.plain(), tick.text(), 0.38 * cellWidth, most);
            if (lines.size() == 1) {
                leftTicks.add(tick(tick.at(), lines.get(0), TextAnchor.CENTER_RIGHT));
            } else {
                leftTicks.add(tick(tick.at(), lines.get(0), TextAnchor.BOTTOM_RIGHT));
                leftTicks.add(tick(tick.at(), lines.get(1), TextAnchor.TOP_RIGHT));
            }
        }
    }

    Panel panel() {
        return panel;
    }

    double left() {
        return tickWidth() + TICK_ROOM + (panel.y().label().isEmpty() ? 0 : LABEL_ROOM);
    }

    double right() {
        return panel.margin().stream()
                .mapToDouble(tick -> width(tick.text()) + TICK_ROOM + 4)
                .max()
                .orElse(14);
    }

    double bottom() {
        return LINE_HEIGHT + TICK_ROOM + (panel.x().label().isEmpty() ? 0 : LABEL_ROOM);
    }

    /** {@code inside} is the area within the axes. Text is drawn around it. */
    void draw(Graphics2D g, Rectangle2D inside) {
        List<NumberTick> bottomTicks = across
                .spaced((first, second, share) ->
                        share * inside.getWidth() >= (width(first.text()) + width(second.text())) / 2 + gap(inside))
                .stream()
                .map(tick -> tick(tick.at(), tick.text(), TextAnchor.TOP_CENTER))
                .toList();
        XYPlot plot = new XYPlot(
                null,
                axis(across, bottomTicks, inside.getWidth() + 2 * right()),
                axis(up, leftTicks, inside.getHeight() + 2 * LINE_HEIGHT),
                null);
        if (!panel.margin().isEmpty()) {
            plot.setRangeAxis(1, margin());
        }
        plot.setInsets(RectangleInsets.ZERO_INSETS);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setFixedDomainAxisSpace(new AxisSpace());
        plot.setFixedRangeAxisSpace(new AxisSpace());
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        // With no renderer JFreeChart draws no grid, so the grid is the hindmost mark.
        grid(bottomTicks).forEach(mark -> plot.addAnnotation(new MarkLayer(mark, panel)));
        panel.marks().forEach(mark -> plot.addAnnotation(new MarkLayer(mark, panel)));
        plot.draw(g, (Rectangle2D) inside.clone(), null, null, null);
    }

    private static double gap(Rectangle2D inside) {
        return Math.min(26, inside.getWidth() / 10);
    }

    private List<Mark> grid(List<NumberTick> bottomTicks) {
        Ink ink = Ink.of(GRID.getRGB()).sized(0.7);
        if (panel.y().scale() == Axis.Scale.NAMED) {
            return bottomTicks.stream()
                    .map(tick -> Mark.vertical(ink, value(panel.x(), tick)))
                    .toList();
        }
        return leftTicks.stream()
                .map(tick -> Mark.horizontal(ink, value(panel.y(), tick)))
                .toList();
    }

    private static double value(Axis axis, NumberTick tick) {
        return axis.scale() == Axis.Scale.LOG ? Math.pow(10, tick.getValue()) : tick.getValue();
    }

    private NumberAxis margin() {
        List<NumberTick> ticks = panel.margin().stream()
                .map(tick -> tick(tick.at(), Fonts.printable(tick.text()), TextAnchor.CENTER_LEFT))
                .toList();
        NumberAxis axis = axis(up, ticks, 0);
        axis.setLabel(null);
        axis.setAxisLineVisible(false);
        return axis;
    }

    private NumberAxis axis(Ticks range, List<NumberTick> ticks, double length) {
        NumberAxis axis = new NumberAxis() {
            @Override
            public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
                return ticks;
            }
        };
        String label = Fonts.shortened(fonts.plain(), range.axis().label(), Math.max(length, 40));
        Font tickFont = Fonts.covering(
                fonts.plain(), ticks.stream().map(NumberTick::getText).collect(Collectors.joining()));
        boolean named = range.axis().scale() == Axis.Scale.NAMED;
        axis.setRange(range.lower(), range.upper());
        axis.setInverted(named);
        axis.setTickMarksVisible(!named);
        axis.setTickMarkOutsideLength(3);
        axis.setLabel(label.isEmpty() ? null : label);
        axis.setLabelFont(Fonts.covering(fonts.plain(), label));
        axis.setLabelPaint(TEXT);
        axis.setLabelInsets(new RectangleInsets(2, 2, 2, 2));
        axis.setTickLabelFont(tickFont);
        axis.setTickLabelPaint(TEXT);
        axis.setTickLabelInsets(new RectangleInsets(2, 3, 2, 3));
        axis.setAxisLinePaint(TEXT);
        axis.setAxisLineStroke(new BasicStroke(0.8f));
        axis.setTickMarkPaint(TEXT);
        axis.setTickMarkStroke(new BasicStroke(0.8f));
        return axis;
    }

    private double tickWidth() {
        return leftTicks.stream()
                .mapToDouble(tick -> width(tick.getText()))
                .max()
                .orElse(0);
    }

    private double width(String text) {
        return Fonts.width(fonts.plain(), text);
    }

    private static NumberTick tick(double at, String text, TextAnchor anchor) {
        return new NumberTick(at, text, anchor, anchor, 0);
    }
}
