package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Layout;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Exact times that all but tie, as when ties were moved apart or an event was entered twice. */
final class NearTies {
    /** Steps to which times are rounded, in days, hours, minutes or seconds, from the longest. */
    private static final double[] STEPS = {
        86_400,
        3_600,
        1_440,
        60,
        30,
        24,
        15,
        10,
        7,
        5,
        1,
        0.5,
        0.25,
        1.0 / 7,
        0.1,
        1.0 / 12,
        1.0 / 24,
        1.0 / 60,
        0.01,
        0.001,
        1.0 / 1_440
    };

    /** A wait within this share of a step from a multiple is on the grid. One in five is so by chance. */
    private static final double NEAR = 0.1;

    private static final int ENOUGH_WAITS = 12;
    private static final int SAMPLE = 20_000;

    private NearTies() {}

    static void warn(Evidence evidence, Notes notes) {
        double[] sample = waits(evidence).limit(SAMPLE).toArray();
        if (sample.length < ENOUGH_WAITS || evidence.time.isEmpty()) {
            return;
        }
        OptionalDouble step =
                Arrays.stream(STEPS).filter(one -> isGrid(sample, one)).findFirst();
        double tiny = step.isPresent() ? NEAR * step.getAsDouble() : belowVoid(evidence);
        DoubleSummaryStatistics ties =
                waits(evidence).filter(wait -> wait < tiny).summaryStatistics();
        if (ties.getCount() > 0) {
            notes.warn(example(evidence, tiny) + " The times are nearly tied: " + Words.count(ties.getCount(), "event")
                    + " within "
                    + evidence.length(Words.round(ties.getMax(), 2))
                    + " of the one before. The decay will fit these tiny waits, and not the clusters. "
                    + (step.isPresent()
                            ? roundingCure(evidence, step.getAsDouble())
                            : "If rounded times were moved apart, put them back, and add resolution = r, with r their step.")
                    + " If a row is a copy, remove it.");
        }
    }

    private static DoubleStream waits(Evidence evidence) {
        return evidence.subjects.stream()
                .map(one -> one.diary().times())
                .flatMapToDouble(times -> IntStream.range(1, times.length).mapToDouble(k -> times[k] - times[k - 1]));
    }

    private static double offGrid(double time, double step) {
        return Math.abs(time / step - Math.rint(time / step));
    }

    private static boolean isGrid(double[] waits, double step) {
        double[] apart =
                Arrays.stream(waits).filter(wait -> wait >= NEAR * step).toArray();
        return apart.length >= ENOUGH_WAITS
                && Arrays.stream(apart)
                                .filter(wait -> offGrid(wait, step) < NEAR)
                                .count()
                        >= 0.95 * apart.length;
    }

    /**
     * A length below which a few waits lie apart from all others, or 0. The density of short waits is flat, so the
     * chance that k of them lie a factor r below the next is r^−k, which is held under 2^−14.
     */
    private static double belowVoid(Evidence evidence) {
        int[] byExponent = new int[2 * Double.MAX_EXPONENT + 2];
        waits(evidence).forEach(wait -> byExponent[Math.getExponent(wait) + Double.MAX_EXPONENT]++);
        long total = Arrays.stream(byExponent).asLongStream().sum();
        long below = 0;
        int empty = 0;
        double tiny = 0;
        for (int k = 0; total - below >= ENOUGH_WAITS; k++) {
            if (byExponent[k] > 0 && empty >= 9 && empty * below >= 14) {
                tiny = Math.scalb(1.0, k - Double.MAX_EXPONENT);
            }
            empty = byExponent[k] == 0 ? empty + 1 : 0;
            below += byExponent[k];
        }
        return tiny;
    }

    /** A resolution alone puts a time in the right bin only if it was moved by less than the reader's tolerance. */
    private static String roundingCure(Evidence evidence, double step) {
        boolean barelyMoved = evidence.observed.layout() instanceof Layout.Times
                && evidence.subjects.stream()
                        .flatMapToDouble(one -> Arrays.stream(one.diary().times()))
                        .allMatch(time -> offGrid(time, step) < 1e-4);
        String resolution =
                "resolution = " + (step == Words.round(step, 6) ? Words.number(step) : "1/" + Math.round(1 / step));
        return "They look like rounded times whose ties were moved apart. "
                + (barelyMoved ? "Add " : "Put them back as they were, and add ") + resolution
                + (evidence.observed.layout() instanceof Layout.Times ? " to times(...)." : " to intervals(...).");
    }

    private static String example(Evidence evidence, double tiny) {
        Field time = evidence.time.orElseThrow();
        Evidence.Kept subject = evidence.subjects.stream()
                .filter(one -> IntStream.range(1, one.diary().times().length)
                        .anyMatch(k -> one.diary().times()[k] - one.diary().times()[k - 1] < tiny))
                .findFirst()
                .orElseThrow();
        int[] rows = Evidence.rows(time, subject.place());
        double[] waits = IntStream.range(1, rows.length)
                .mapToDouble(k -> time.value(rows[k]) - time.value(rows[k - 1]))
                .toArray();
        double least = Arrays.stream(waits).filter(wait -> wait > 0).min().orElseThrow();
        int closest = 1
                + IntStream.range(0, waits.length)
                        .filter(k -> waits[k] > 0 && waits[k] < 2 * least)
                        .findFirst()
                        .orElseThrow();
        return Evidence.cell(time, rows[closest]) + ", just after " + time.text(rows[closest - 1]) + " for subject "
                + subject.id() + ".";
    }
}
