package org.mixhawkes.report.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixhawkes.report.chart.Axis.Scale;
import org.mixhawkes.report.chart.Axis.Tick;

/** The range of an axis and its round values, as positions: logs to base 10 on a log axis. */
record Ticks(Axis axis, double lower, double upper) {
    private static final double PADDING = 0.04;
    private static final int[] MULTIPLES = {1, 2, 5};

    /** Whether two neighbouring ticks, that share of the axis apart, leave room for their text. */
    @FunctionalInterface
    interface Room {
        boolean between(Tick first, Tick second, double share);
    }

    static Ticks of(Axis axis, DoubleStream values) {
        DoubleSummaryStatistics range = axis.reaching(values)
                .includedValues()
                .map(axis::position)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (range.getCount() == 0) {
            return new Ticks(axis, 0, 1);
        }
        double lower = range.getMin();
        double upper = range.getMax();
        if (upper - lower <= 1e-9 * Math.max(Math.abs(lower), Math.abs(upper))) {
            double half = axis.scale() == Scale.LOG ? 0.35 : lower == 0 ? 1 : Math.abs(lower) / 2;
            return new Ticks(axis, lower == 0 && axis.scale() != Scale.LOG ? -PADDING : lower - half, upper + half);
        }
        double padding = axis.extent() == Axis.Extent.INCLUDED ? 0 : PADDING * upper - PADDING * lower;
        return new Ticks(axis, lower - padding, upper + padding);
    }

    /** The densest round values that have room. */
    List<Tick> spaced(Room room) {
        if (axis.scale() == Scale.NAMED) {
            return axis.names();
        }
        List<Tick> ends = List.of();
        for (List<Tick> ticks : candidates()) {
            if (!ticks.isEmpty() && fit(ticks, room)) {
                // A lone tick gives no scale, so the outermost of the denser ones serve if they can.
                return ticks.size() == 1 && !ends.isEmpty() && fit(ends, room) ? ends : ticks;
            }
            ends = ticks.size() < 2 ? ends : List.of(ticks.get(0), ticks.get(ticks.size() - 1));
        }
        return List.of();
    }

    private boolean fit(List<Tick> ticks, Room room) {
        for (int k = 1; k < ticks.size(); k++) {
            double share = (ticks.get(k).at() - ticks.get(k - 1).at()) / (upper - lower);
            if (!room.between(ticks.get(k - 1), ticks.get(k), share)) {
                return false;
            }
        }
        return true;
    }

    private List<List<Tick>> candidates() {
        List<List<Tick>> candidates = new ArrayList<>(List.of(axis.names()));
        if (axis.scale() != Scale.LOG) {
            addEven(candidates, lower, upper);
        } else if (upper - lower < 0.6) {
            addEven(candidates, Math.pow(10, lower), Math.pow(10, upper));
        } else {
            candidates.add(decades(1, 1, 1.5, 2, 3, 5, 7));
            candidates.add(decades(1, 1, 2, 5));
            candidates.add(decades(1, 1, 3));
            for (int step : new int[] {1, 2, 3, 5, 10, 20, 50, 100, 200}) {
                candidates.add(decades(step, 1));
            }
        }
        return candidates;
    }

    private void addEven(List<List<Tick>> candidates, double from, double to) {
        int first = (int) Math.floor(Math.log10(to - from)) - 1;
        if (axis.scale() == Scale.WHOLE) {
            first = Math.max(0, first);
        }
        for (int power = first; power <= first + 2; power++) {
            for (int multiple : MULTIPLES) {
                BigDecimal step = BigDecimal.valueOf(multiple).scaleByPowerOfTen(power);
                List<Tick> ticks = new ArrayList<>();
                double size = step.doubleValue();
                for (long k = (long) Math.ceil(from / size - 1e-9); k <= to / size + 1e-9; k++) {
                    ticks.add(tick(step.multiply(BigDecimal.valueOf(k))));
                }
                candidates.add(ticks);
            }
        }
    }

    private List<Tick> decades(int step, double... multiples) {
        List<Tick> ticks = new ArrayList<>();
        for (int power = Math.floorDiv((int) Math.floor(lower), step) * step; power <= upper; power += step) {
            for (double multiple : multiples) {
                Tick tick = tick(
                        BigDecimal.valueOf(multiple).scaleByPowerOfTen(power).stripTrailingZeros());
                if (tick.at() >= lower && tick.at() <= upper) {
                    ticks.add(tick);
                }
            }
        }
        return ticks;
    }

    private Tick tick(BigDecimal value) {
        double size = value.abs().doubleValue();
        String text = size >= 1e7 || (size > 0 && size < 1e-4)
                ? scientific(value.stripTrailingZeros())
                : size == 0 ? "0" : value.toPlainString();
        return new Tick(axis.position(value.doubleValue()), text.replace('-', '−'));
    }

    private static String scientific(BigDecimal value) {
        int power = value.precision() - value.scale() - 1;
        return value.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
    }
}
