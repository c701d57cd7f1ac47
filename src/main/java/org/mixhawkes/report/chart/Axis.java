package org.mixhawkes.report.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.text.Words;

/**
 * One axis of a panel.
 *
 * @param included values that the axis reaches whatever is drawn
 * @param names the ticks, if they are not to be round values
 */
public record Axis(String label, Scale scale, Extent extent, List<Double> included, List<Tick> names) {
    public enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers only. */
        WHOLE,
        LOG,
        /** Rows, counted from 0 at the top. */
        NAMED
    }

    public enum Extent {
        /** The axis reaches every mark. */
        MARKS,
        /** The axis spans the included values and no more, so marks may run off it. */
        INCLUDED
    }

    public record Tick(double at, String text) {}

    public static Axis linear(String label) {
        return new Axis(label, Scale.LINEAR, Extent.MARKS, List.of(), List.of());
    }

    public static Axis whole(String label) {
        return new Axis(label, Scale.WHOLE, Extent.MARKS, List.of(), List.of());
    }

    public static Axis log(String label) {
        return new Axis(label, Scale.LOG, Extent.MARKS, List.of(), List.of());
    }

    public static Axis rows(String label, List<String> names) {
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(row -> new Tick(row, names.get(row)))
                .toList();
        return new Axis(label, Scale.NAMED, Extent.INCLUDED, List.of(-0.6, names.size() - 0.4), ticks);
    }

    public Axis including(double... values) {
        return new Axis(
                label, scale, Extent.MARKS, DoubleStream.of(values).boxed().toList(), names);
    }

    public Axis between(double lower, double upper) {
        return new Axis(label, scale, Extent.INCLUDED, List.of(lower, upper), names);
    }

    /** With ticks at these values, where they have room. */
    public Axis markedAt(double... values) {
        List<Tick> ticks = DoubleStream.of(values)
                .sorted()
                .distinct()
                .mapToObj(value -> new Tick(position(value), Words.rounded(value)))
                .toList();
        return new Axis(label, scale, extent, included, ticks);
    }

    /** With no words or numbers, for a panel above another on the same axis. */
    public Axis bare() {
        return new Axis("", scale, extent, included, List.of(new Tick(included.get(0), "")));
    }

    boolean isBare() {
        return label.isEmpty() && names.size() == 1 && names.get(0).text().isEmpty();
    }

    public Axis labelled(String text) {
        return new Axis(text, scale, extent, included, names);
    }

    /** This axis, widened so that panels which share it can be compared. */
    Axis reaching(DoubleStream values) {
        DoubleSummaryStatistics range = DoubleStream.concat(values, includedValues())
                .filter(value -> Double.isFinite(position(value)))
                .summaryStatistics();
        return extent == Extent.INCLUDED || range.getCount() == 0 ? this : including(range.getMin(), range.getMax());
    }

    DoubleStream includedValues() {
        return included.stream().mapToDouble(Double::doubleValue);
    }

    /** The value on the scale along which the axis is even. */
    double position(double value) {
        return scale == Scale.LOG ? Math.log10(value) : value;
    }
}
