package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.LatentDraws;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;
import org.mixhawkes.threads.Threads;

/** The fitted background rate in each cell, with any spells and rhythm but no noise, averaged over subjects. */
public final class BackgroundCurve {
    private static final int MOST_DRAWS = 400;

    /** Spells have to be sampled again, for which draws times events stay near {@link #WORK}. */
    private static final int FEWEST_DRAWS = 80;

    private static final int WORK = 200_000;

    /** Subjects are summed in so many blocks, so that the sums do not depend on threads. */
    private static final int BLOCKS = 16;

    /**
     * By cell, then by draw. NaN where nobody is tracked.
     *
     * @param tracked with the weights that subjects have in the smoothed rate there, so that the two can be compared
     * @param cohort that rate, standardised to all subjects: times the mean of their levels, over its weighted mean. A level is
     *     the subject's rate at the start. With fixed covariates this is the mean of everyone's rate, and it carries no one's
     *     covariates or spells past their diary
     */
    public record Rates(double[][] tracked, double[][] cohort) {}

    private final Posterior fit;
    private final Smoother smoother;
    private final List<Subject> subjects;
    private final SubjectDraws kept;
    private final int count;

    /** The rise of t^α over each cell, by draw, which subjects whose rate never steps share. */
    private final double[][] course;

    private BackgroundCurve(Posterior fit, Smoother smoother) {
        this.fit = fit;
        this.smoother = smoother;
        subjects = fit.problem().subjects();
        kept = fit.subjectDraws();
        double affordable =
                WORK / subjects.stream().mapToDouble(LatentDraws::load).sum();
        count = (int) Math.min(MOST_DRAWS, needsPath() ? Math.max(FEWEST_DRAWS, affordable) : kept.size());
        course = new double[count][Smoother.CELLS];
        for (int draw = 0; draw < count; draw++) {
            double shape = kept.parameters(spaced(draw)).shape();
            Arrays.setAll(
                    course[draw],
                    cell -> Math.pow(smoother.edge(cell + 1), shape) - Math.pow(smoother.edge(cell), shape));
        }
    }

    private int spaced(int draw) {
        return (int) ((long) draw * kept.size() / count);
    }

    public static Rates draws(Posterior fit, Smoother smoother, int threads, Monitor monitor) {
        return new BackgroundCurve(fit, smoother).draws(threads, monitor);
    }

    private Rates draws(int threads, Monitor monitor) {
        List<double[]> weights = subjects.stream()
                .map(one -> smoother.smooth(smoother.tally(one.diary()).tracked()))
                .toList();
        double[] totals = new double[Smoother.CELLS];
        weights.forEach(own -> Arrays.setAll(totals, cell -> totals[cell] + own[cell]));
        double[][][] sums = new double[BLOCKS][Smoother.CELLS][count];
        Parallel.run("Tracing the background", BLOCKS, threads, monitor, block -> {
            for (int subject = block; subject < subjects.size(); subject += BLOCKS) {
                Threads.checkInterrupt();
                add(subject, weights.get(subject), sums[block]);
            }
        });
        double[][] rates = new double[Smoother.CELLS][count];
        for (double[][] block : sums) {
            for (int cell = 0; cell < Smoother.CELLS; cell++) {
                for (int draw = 0; draw < count; draw++) {
                    rates[cell][draw] += block[cell][draw] / smoother.width() / totals[cell];
                }
            }
        }
        return new Rates(rates, standardised(rates, weights, totals));
    }

    private double[][] standardised(double[][] rates, List<double[]> weights, double[] totals) {
        double[][] whole = new double[Smoother.CELLS][count];
        for (int draw = 0; draw < count; draw++) {
            Threads.checkInterrupt();
            int index = needsPath() ? kept.spaced(draw, count) : spaced(draw);
            Parameters at = kept.parameters(index);
            double mean = 0;
            double[] present = new double[Smoother.CELLS];
            for (int place = 0; place < subjects.size(); place++) {
                double level = new BackgroundRate(
                                subjects.get(place),
                                at,
                                new Effects(kept.effects(index, place).logBackground(), 0))
                        .scaleAt(0);
                double[] own = weights.get(place);
                mean += level / subjects.size();
                Arrays.setAll(present, cell -> present[cell] + level * own[cell] / totals[cell]);
            }
            for (int cell = 0; cell < Smoother.CELLS; cell++) {
                whole[cell][draw] = rates[cell][draw] * mean / present[cell];
            }
        }
        return whole;
    }

    private void add(int place, double[] weights, double[][] sums) {
        Subject subject = subjects.get(place);
        boolean steps = needsPath() || subject.background().ends().length > 1;
        int[] done = {0};
        BiConsumer<Parameters, Effects> tally = (at, effects) -> {
            BackgroundRate rate = new BackgroundRate(subject, at, effects.withoutNoise());
            for (int cell = 0; cell < Smoother.CELLS; cell++) {
                sums[cell][done[0]] += weights[cell]
                        * (steps
                                ? rate.between(smoother.edge(cell), smoother.edge(cell + 1))
                                : rate.scaleAt(0) * course[done[0]][cell]);
            }
            done[0]++;
        };
        if (needsPath()) {
            new LatentDraws(fit.problem(), kept, fit.settings().seed())
                    .visit(subject, count, (at, chain) -> tally.accept(at, chain.effects()));
        } else {
            for (int draw = 0; draw < count; draw++) {
                tally.accept(kept.parameters(spaced(draw)), kept.effects(spaced(draw), place));
            }
        }
    }

    private boolean needsPath() {
        return fit.problem().wandering().hasSpells()
                || fit.problem().wandering().hasRhythm();
    }
}
