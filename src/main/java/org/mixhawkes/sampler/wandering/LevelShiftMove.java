package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.WanderingState;

/**
 * A subject's rate is the same if all its levels rise by a step and its ν falls to match. Where spells are long, which
 * of these holds would pin the intercept and both variances. This slice-samples those three with the shifts and ν summed
 * out, given the parents and the noise, and then draws each subject's shift. The effects must be drawn afterwards.
 */
public final class LevelShiftMove implements CohortMove {
    private static final int K = Levels.COUNT;

    private final SummedSubjects subjects;
    private final State state;
    private final PartState part;
    private final Shifts[] shifts;
    private final double[] weights = new double[K];

    /** One subject's possible shifts, from the lowest up. */
    private static final class Shifts {
        int lowest;
        int highest;
        int size;
        int count;
        double[] masses = new double[0];
        final double[] logPrior = new double[K];

        // At the present values of the levels: the log of the prior times Π l^n, and Σ l·mass.
        final double[] logWeight = new double[K];
        final double[] mass = new double[K];
    }

    public LevelShiftMove(SummedSubjects subjects) {
        this.subjects = subjects;
        state = subjects.state;
        part = state.background;
        shifts = Stream.generate(Shifts::new).limit(state.histories.length).toArray(Shifts[]::new);
    }

    @Override
    public void apply(Phase phase) {
        WanderingState wandering = state.wandering;
        if (!wandering.grid.hasSpells()) {
            return;
        }
        loadShifts(wandering.levels());
        double width = 3 / Math.sqrt(shifts.length);
        if (wandering.isFree(Parameter.VAR_SPELLS)) {
            PriorDensity prior = Objects.requireNonNull(wandering.priors().get(Parameter.VAR_SPELLS));
            double variance = wandering.get(Parameter.VAR_SPELLS);
            double log = SliceStep.draw(
                    u -> weigh(Levels.values(Math.exp(u))) + prior.logDensity(u),
                    Math.log(variance),
                    Math.max(0.5, width),
                    state.random);
            wandering.set(state.parameters().with(Parameter.VAR_SPELLS, Math.exp(log)));
        } else {
            weigh(wandering.levels().values());
        }
        if (part.precisionPrior.isFree()) {
            part.precision = Math.exp(SliceStep.draw(
                    u -> logLikelihood(0, Math.exp(u)) + part.precisionPrior.logDensity(u),
                    Math.log(part.precision),
                    Math.max(0.7, width),
                    state.random));
        }
        double rise = part.design.hasFreeIntercept() ? drawRise(width) : 0;
        for (int i = 0; i < shifts.length; i++) {
            double left = state.random.uniform()
                    * Math.exp(sum(shifts[i], Math.exp(rise), part.precision) - largest(shifts[i]));
            int chosen = 0;
            while (chosen + 1 < shifts[i].size && (left -= Math.exp(weights[chosen] - largest(shifts[i]))) > 0) {
                chosen++;
            }
            subjects.counts[i].settle(state, i, chosen - shifts[i].lowest);
        }
    }

    private double drawRise(double width) {
        double start = part.coefficients[0];
        return SliceStep.draw(
                rise -> {
                    part.coefficients[0] = start + rise;
                    return logLikelihood(rise, part.precision)
                            + part.logCoefficientPrior(part.coefficients, part.kernel);
                },
                0,
                width,
                state.random);
    }

    private void loadShifts(Levels law) {
        double[][] logTransition = new double[K][K];
        for (int from = 0; from < K; from++) {
            for (int to = 0; to < K; to++) {
                logTransition[from][to] = InlineMath.log(law.transition(from, to));
            }
        }
        for (int i = 0; i < shifts.length; i++) {
            Shifts own = shifts[i];
            int[] levels = subjects.counts[i].levels;
            own.lowest = K;
            own.highest = 0;
            for (int level : levels) {
                own.lowest = Math.min(own.lowest, level);
                own.highest = Math.max(own.highest, level);
            }
            own.size = K - own.highest + own.lowest;
            own.count = IntStream.of(subjects.counts[i].immigrants).sum();
            own.masses = subjects.counts[i].masses(part, i);
            for (int s = 0, shift = -own.lowest; s < own.size; s++, shift++) {
                own.logPrior[s] = InlineMath.log(law.chance(levels[0] + shift));
                for (int cell = 1; cell < levels.length; cell++) {
                    own.logPrior[s] += logTransition[levels[cell - 1] + shift][levels[cell] + shift];
                }
            }
        }
    }

    /** Takes these values of the levels, and returns the log likelihood. */
    private double weigh(double[] values) {
        double[] logs = Arrays.stream(values).map(InlineMath::log).toArray();
        for (int i = 0; i < shifts.length; i++) {
            Shifts own = shifts[i];
            int[] immigrants = subjects.counts[i].immigrants;
            for (int s = 0; s < own.size; s++) {
                double log = own.logPrior[s];
                double mass = 0;
                for (int k = own.lowest, to = s; k <= own.highest; k++, to++) {
                    log += immigrants[k] * logs[to];
                    mass += own.masses[k] * values[to];
                }
                own.logWeight[s] = log;
                own.mass[s] = mass;
            }
        }
        return logLikelihood(0, part.precision);
    }

    /** With the intercept raised by {@code rise}. */
    private double logLikelihood(double rise, double precision) {
        GammaEffect effect = new GammaEffect(part.hasEffect ? 1 / precision : 0);
        double factor = Math.exp(rise);
        double total = 0;
        for (Shifts own : shifts) {
            total += sum(own, factor, precision) + own.count * rise + effect.logMoment(own.count, 0);
        }
        return total;
    }

    /** Sets the log weight of each shift, and returns the log of their sum. */
    private double sum(Shifts own, double factor, double precision) {
        for (int s = 0; s < own.size; s++) {
            double mass = factor * own.mass[s];
            weights[s] = own.logWeight[s]
                    - (part.hasEffect ? (precision + own.count) * InlineMath.log1p(mass / precision) : mass);
        }
        double largest = largest(own);
        double sum = 0;
        for (int s = 0; s < own.size; s++) {
            sum += InlineMath.exp(weights[s] - largest);
        }
        return largest + InlineMath.log(sum);
    }

    private double largest(Shifts own) {
        return StatUtils.max(weights, 0, own.size);
    }
}
