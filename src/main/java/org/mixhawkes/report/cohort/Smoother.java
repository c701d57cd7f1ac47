package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;

/** Cuts follow-up into equal cells, tallies diaries in them, and averages over an Epanechnikov window. */
public record Smoother(double end, double halfWidth) {
    public static final int CELLS = 120;

    /** One subject's events and tracked time in each cell. A bin's events are spread evenly over it. */
    record Tally(double[] events, double[] tracked) {}

    /** The window narrows as events^(−1/5), the rate that balances bias and variance, but always spans some bins. */
    public static Smoother of(BoundModel bound) {
        List<Diary> diaries =
                bound.problem().subjects().stream().map(Subject::diary).toList();
        double end = diaries.stream().mapToDouble(Diary::end).max().orElse(1);
        double events = diaries.stream().mapToDouble(Diary::events).sum();
        double share = Math.max(0.03, 0.4 * Math.pow(Math.max(1, events), -0.2));
        return new Smoother(end, Math.max(share * end, 1.5 * bound.binWidth().orElse(0)));
    }

    double width() {
        return end / CELLS;
    }

    double edge(int cell) {
        return end * cell / CELLS;
    }

    double middle(int cell) {
        return end * (cell + 0.5) / CELLS;
    }

    int cellOf(double time) {
        return Math.min(CELLS - 1, (int) (time / end * CELLS));
    }

    Tally tally(Diary diary) {
        Tally tally = new Tally(new double[CELLS], new double[CELLS]);
        for (int k = 0; k < diary.stretches(); k++) {
            double start = diary.edges()[k];
            double stop = diary.edges()[k + 1];
            for (int cell = cellOf(start); diary.stretch(k).isTracked() && cell <= cellOf(stop); cell++) {
                double overlap = Math.min(stop, edge(cell + 1)) - Math.max(start, edge(cell));
                if (overlap > 1e-9 * (stop - start)) {
                    tally.tracked[cell] += overlap;
                    tally.events[cell] += diary.stretch(k).count() * overlap / (stop - start);
                }
            }
        }
        Arrays.stream(diary.times()).forEach(time -> tally.events[cellOf(time)]++);
        return tally;
    }

    /** Σ w·value around each cell. */
    double[] smooth(double[] values) {
        return weighted(values, 1);
    }

    /** Σ w²·value around each cell. */
    double[] smoothSquared(double[] values) {
        return weighted(values, 2);
    }

    private double[] weighted(double[] values, int power) {
        double[] sums = new double[CELLS];
        for (int lag = -CELLS; lag <= CELLS; lag++) {
            double distance = lag * width() / halfWidth;
            if (Math.abs(distance) < 1) {
                double weight = Math.pow(1 - distance * distance, power);
                for (int cell = Math.max(0, -lag); cell < Math.min(CELLS, CELLS - lag); cell++) {
                    sums[cell] += weight * values[cell + lag];
                }
            }
        }
        return sums;
    }
}
