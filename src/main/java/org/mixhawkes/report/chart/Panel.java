package org.mixhawkes.report.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * One pair of axes with its marks, the first of which lies at the back.
 *
 * @param height of the area inside the axes, in pixels
 * @param margin text to the right of the panel, at values of {@code y}
 * @param footer rows of text below the panel
 */
public record Panel(
        String title, Axis x, Axis y, int height, List<Mark> marks, List<Axis.Tick> margin, List<Footer> footer) {
    /** A name, and a text under each tick of the horizontal axis. */
    public record Footer(String name, DoubleFunction<String> text) {}

    public Panel(String title, Axis x, Axis y, int height, List<Mark> marks, List<Axis.Tick> margin) {
        this(title, x, y, height, marks, margin, List.of());
    }

    public Panel(String title, Axis x, Axis y, int height, List<Mark> marks) {
        this(title, x, y, height, marks, List.of());
    }

    public Panel above(List<Footer> rows) {
        return new Panel(title, x, y, height, marks, margin, rows);
    }

    /** The panels, on a horizontal axis that reaches the marks of them all. */
    public static List<Panel> sharingX(List<Panel> panels) {
        return panels.stream()
                .map(one -> one.on(one.x.reaching(panels.stream().flatMapToDouble(Panel::xValues)), one.y))
                .toList();
    }

    public static List<Panel> sharingY(List<Panel> panels) {
        return panels.stream()
                .map(one -> one.on(one.x, one.y.reaching(panels.stream().flatMapToDouble(Panel::yValues))))
                .toList();
    }

    DoubleStream xValues() {
        return marks.stream().flatMapToDouble(mark -> Arrays.stream(mark.x()));
    }

    DoubleStream yValues() {
        return marks.stream().flatMapToDouble(mark -> Arrays.stream(mark.y()));
    }

    private Panel on(Axis newX, Axis newY) {
        return new Panel(title, newX, newY, height, marks, margin, footer);
    }
}
