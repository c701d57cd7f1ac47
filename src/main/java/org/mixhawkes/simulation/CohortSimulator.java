package org.mixhawkes.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Threads;

/** Simulates subjects over their follow-up, one after another, up to the limits of data that can be fitted. */
public final class CohortSimulator {
    private final Problem problem;
    private final List<double[]> events = new ArrayList<>();

    private long total;
    private int supercritical;
    private int clamped;

    public CohortSimulator(Problem problem) {
        this.problem = problem;
    }

    /** With new random effects, which it returns. A subject who draws a branching ratio above {@code clampRatio} gets that one. */
    public Effects addNew(Subject subject, Parameters at, double clampRatio, Variates forEffects, Variates forEvents) {
        Effects effects = RandomEffects.draw(problem, subject, at, forEffects);
        // The paper's Algorithm 2: ω ← min(ω, clampRatio·δ/κ).
        double ceiling = RandomEffects.logCeiling(clampRatio, at.decay(), subject.offspring(), at.offspring());
        if (effects.logOffspring() > ceiling) {
            effects = effects.withLogs(effects.logBackground(), ceiling);
            clamped++;
        }
        add(subject, at, effects, forEvents);
        return effects;
    }

    /** With these random effects. Throws an {@link InputException} if the events pass a limit. */
    public void add(Subject subject, Parameters at, Effects effects, Variates random) {
        Threads.checkInterrupt();
        double ratio = largestRatio(subject, at, effects);
        supercritical += ratio >= 1 ? 1 : 0;
        double[] times = new Simulator(subject, at, effects)
                .events(subject.diary().end(), Limits.BIN_COUNT, random)
                .orElseThrow(() -> exploded(subject, ratio));
        total += times.length;
        if (total > Limits.EVENTS) {
            throw new InputException("The simulation has passed the limit of " + Words.count(Limits.EVENTS, "event")
                    + ". Simulate fewer subjects or replicates, or lower the rates.");
        }
        events.add(new Path(times, Double.POSITIVE_INFINITY)
                .reported(subject.diary(), at, random)
                .times());
    }

    /** The events of each subject that was added, tracked or not, less those that go unreported. */
    public List<double[]> events() {
        return events;
    }

    /** The number of subjects with a branching ratio of 1 or more. */
    public int supercritical() {
        return supercritical;
    }

    public double clampedShare() {
        return (double) clamped / events.size();
    }

    private double largestRatio(Subject subject, Parameters at, Effects effects) {
        return problem.offspring().isEmpty()
                ? 0
                : IntStream.range(0, subject.offspring().rows().length)
                        .mapToDouble(row -> Math.exp(subject.offspring().linearPredictor(row, at.offspring())
                                        + effects.logOffspring())
                                / at.decay())
                        .max()
                        .orElseThrow();
    }

    private static InputException exploded(Subject subject, double ratio) {
        String start = "The process exploded: subject " + subject.id() + " passed "
                + Words.count(Limits.BIN_COUNT, "event") + ". ";
        return new InputException(
                ratio >= 1
                        ? start + "Its branching ratio is " + Words.rounded(ratio)
                                + ", so each event causes at least one more. Keep"
                                + " exp(offspring_Intercept) below the decay, or bound the random effect with re(gamma, max_ratio = 0.99)."
                        : start + "Its branching ratio, " + Words.rounded(ratio)
                                + ", is below 1, so look at the background rate."
                                + " Coefficients are on the log scale.");
    }
}
