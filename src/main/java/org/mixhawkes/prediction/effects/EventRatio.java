package org.mixhawkes.prediction.effects;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Branching;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** The expected effects of one contrast. At each draw, each is the median over subjects of the subject's own. */
public final class EventRatio {
    public static final String NAME = "event_ratio";

    /** Spans times draws, which take a few tenths of a second. */
    private static final long WORK = 6_000_000;

    private static final int FEWEST_DRAWS = 400;

    /** Moving an offspring effect under {@code max_ratio} costs about as much as so many spans. */
    private static final int TRUNCATION_WORK = 20;

    /**
     * The effects at one draw.
     *
     * @param runaway the share of subjects whose branching ratio is 1 or more in either setting
     */
    public record Draw(
            double events,
            double background,
            double branchingSet,
            double branchingAgainst,
            double branchingDifference,
            double sizeDifference,
            double runaway) {}

    private final Contrast contrast;
    private final Problem problem;
    private final EffectWindow window;
    final SetCohort set;
    final SetCohort against;

    public EventRatio(BoundModel bound, Contrast contrast, EffectWindow window) {
        this.contrast = contrast;
        this.window = window;
        problem = bound.problem();
        set = new SetCohort(bound, contrast.set(), window);
        against = new SetCohort(bound, contrast.against(), window);
    }

    public Contrast contrast() {
        return contrast;
    }

    /** A subject with these effects, under the setting that is compared against. */
    public Simulator underReference(int subject, Parameters at, Effects own) {
        return against.simulator(subject, at, own);
    }

    /** Whether the model has clusters, and gives them the same size in both settings. */
    public boolean assumesSameClusters() {
        return problem.offspring().isPresent() && hasSameOffspring();
    }

    private boolean hasSameOffspring() {
        return IntStream.range(0, problem.subjects().size()).allMatch(k -> {
            Covariates one = set.subjects().get(k).offspring();
            Covariates other = against.subjects().get(k).offspring();
            return Arrays.deepEquals(one.rows(), other.rows())
                    && Arrays.equals(one.offsets(), other.offsets())
                    && Arrays.equals(one.groups(), other.groups())
                    && Arrays.equals(one.ends(), other.ends())
                    && Arrays.equals(one.rowOfStep(), other.rowOfStep());
        });
    }

    /** The event ratio at evenly spaced draws, or nothing if that would take more than about a second. */
    public Optional<double[]> quickly(SubjectDraws draws) {
        return proportional(draws)
                .or(() -> work() * Math.min(FEWEST_DRAWS, draws.size()) > 3 * WORK
                        ? Optional.empty()
                        : Optional.of(events(draws)));
    }

    /** The event ratio at evenly spaced draws, chain after chain. */
    public double[] events(SubjectDraws draws) {
        return proportional(draws)
                .orElseGet(() -> Stream.of(all(draws, 1, Monitor.SILENT))
                        .mapToDouble(Draw::events)
                        .toArray());
    }

    /** Where the settings differ by one factor of the background, for all subjects at all times, that is the ratio. */
    Optional<double[]> proportional(SubjectDraws draws) {
        if (window.baseline() > 0 || !hasSameOffspring()) {
            return Optional.empty();
        }
        Covariates first = set.subjects().get(0).background();
        Covariates second = against.subjects().get(0).background();
        double[] shift = shift(first, second, Double.MIN_VALUE);
        for (int k = 0; k < problem.subjects().size(); k++) {
            Covariates one = set.subjects().get(k).background();
            Covariates other = against.subjects().get(k).background();
            if (!Arrays.equals(one.groups(), other.groups())
                    || !DoubleStream.concat(DoubleStream.of(one.ends()), DoubleStream.of(other.ends()))
                            .allMatch(end -> Arrays.equals(shift, shift(one, other, end)))) {
                return Optional.empty();
            }
        }
        Covariates difference = Covariates.constant(Arrays.copyOf(shift, shift.length - 1), shift[shift.length - 1]);
        return Optional.of(IntStream.range(0, draws.size())
                .mapToDouble(k -> Math.exp(
                        difference.linearPredictor(0, draws.parameters(k).background())))
                .toArray());
    }

    /** The difference of two design rows at a time, and then that of their offsets. */
    private static double[] shift(Covariates one, Covariates other, double time) {
        int row = one.rowOfStep()[one.stepAt(time)];
        int otherRow = other.rowOfStep()[other.stepAt(time)];
        double[] shift = new double[one.rows()[row].length + 1];
        Arrays.setAll(
                shift,
                k -> k + 1 < shift.length
                        ? one.rows()[row][k] - other.rows()[otherRow][k]
                        : one.offsets()[row] - other.offsets()[otherRow]);
        return shift;
    }

    /** At as many evenly spaced draws as the work allows. */
    Draw[] all(SubjectDraws draws, int threads, Monitor monitor) {
        Draw[] all = new Draw[(int) Math.min(draws.size(), Math.max(FEWEST_DRAWS, WORK / work()))];
        Parallel.run("Comparing", all.length, threads, monitor, k -> {
            int draw = draws.spaced(k, all.length);
            all[k] = at(
                    draws.parameters(draw),
                    subject -> draws.effects(draw, subject).logOffspring());
        });
        return all;
    }

    private long work() {
        return set.spans()
                + against.spans()
                + (Double.isFinite(RandomEffects.maxRatio(problem))
                        ? TRUNCATION_WORK * (long) problem.subjects().size()
                        : 0);
    }

    /** At these parameters, with each subject's log ω. */
    public Draw at(Parameters at, IntToDoubleFunction logOffspring) {
        int size = problem.subjects().size();
        double[][] own = new double[6][size];
        double runaway = 0;
        for (int k = 0; k < size; k++) {
            double effect = logOffspring.applyAsDouble(k);
            ExpectedEvents.Expected one = set.expected(k, at, effect);
            ExpectedEvents.Expected other = against.expected(k, at, effect);
            double change = one.branchingRatio() - other.branchingRatio();
            double growth = Branching.clusterSize(one.branchingRatio()) - Branching.clusterSize(other.branchingRatio());
            own[0][k] = one.over(other);
            own[1][k] = one.background() / other.background();
            own[2][k] = one.branchingRatio();
            own[3][k] = other.branchingRatio();
            own[4][k] = change;
            // Of two endless clusters, the one that branches more is endlessly larger.
            own[5][k] = change == 0 ? 0 : Double.isNaN(growth) ? change * Double.POSITIVE_INFINITY : growth;
            runaway += Math.max(one.branchingRatio(), other.branchingRatio()) >= 1 ? 1 : 0;
        }
        return new Draw(
                middle(own[0], true),
                middle(own[1], true),
                median(own[2]),
                median(own[3]),
                median(own[4]),
                median(own[5]),
                runaway / size);
    }

    /** NaN of no values. It sorts them. */
    static double median(double[] values) {
        return middle(values, false);
    }

    /** Two middle ratios have their geometric mean, so that swapping the settings gives the reciprocal. */
    private static double middle(double[] values, boolean ratios) {
        if (values.length == 0) {
            return Double.NaN;
        }
        Arrays.sort(values);
        double low = values[(values.length - 1) / 2];
        double high = values[values.length / 2];
        return low == high ? low : ratios ? Math.sqrt(low) * Math.sqrt(high) : (low + high) / 2;
    }
}
