package org.mixhawkes.sampler.state;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.PriorDensity;

/** Dispersed starting values on the data's own scale of time. */
public final class Start {
    private Start() {}

    public static void disperse(State state) {
        Variates random = state.random;
        double events = 0.5;
        double tracked = 0;
        double followUp = 0;
        state.reporting.disperse(random);
        for (History history : state.histories) {
            history.scatterEvents(state.reporting);
            events += history.events.size;
            tracked += history.diary.trackedTime();
            followUp += history.end / state.histories.length;
        }
        double shape = choose(state.background.kernelPrior, Math.exp(random.uniform(-0.5, 0.4)));
        double decay = choose(
                state.offspring.kernelPrior, Math.exp(random.uniform(-1, 1)) / lag(state, random.uniform(0.05, 0.6)));
        double ratio = state.offspring.exists() ? random.uniform(0.15, 0.7) : 0;
        double logRate = Math.log((1 - ratio) * events / tracked) - (shape - 1) * Math.log(followUp);
        state.background.kernel = shape;
        state.offspring.kernel = decay;
        disperse(state.background, logRate + random.uniform(-1, 1), random);
        disperse(state.offspring, Math.log(ratio * decay), random);
        disperse(state.wandering, state.parameters(), random);
        guessEffects(state, ratio);
    }

    private static void disperse(WanderingState wandering, Parameters others, Variates random) {
        Parameters at = others;
        for (Map.Entry<Parameter, PriorDensity> each : wandering.priors().entrySet()) {
            double typical = switch (each.getKey()) {
                case SPELL_LENGTH -> 10 * wandering.grid.cell();
                case CREEP_RATE -> 0.1 / wandering.grid.cell();
                default -> 0.4;
            };
            at = at.with(each.getKey(), choose(each.getValue(), typical * Math.exp(random.uniform(-1, 1))));
        }
        wandering.set(at);
    }

    /** Sets each subject's effects to match its diary, had it this branching ratio. */
    public static void guessEffects(State state, double ratio) {
        for (History history : state.histories) {
            int i = history.index;
            if (state.wandering.grid.hasRhythm()) {
                state.wandering.setRhythm(i, OwnCycle.draw(state.wandering.grid, state.parameters(), history.random));
            }
            state.setRates(history);
            if (state.background.hasEffect) {
                double expected = history.exposure.at(state.shape()).total(history.background)
                        * history.diary.trackedTime()
                        / history.end;
                state.background.logEffect[i] = Math.log((0.5 + (1 - ratio) * history.events.size) / (0.5 + expected));
            }
            double logCeiling = state.offspring.logCeiling(i, state.offspring.coefficients, state.decay());
            state.offspring.logEffect[i] = Math.min(0, logCeiling - 0.1);
        }
    }

    /** Sets the mean linear predictor to about {@code level}. */
    private static void disperse(PartState part, double level, Variates random) {
        part.precision = choose(part.precisionPrior, Math.exp(random.uniform(0, 3)));
        CohortRows design = part.design;
        double[] coefficients = part.coefficients;
        double shortfall = level - Arrays.stream(design.offsets).average().orElse(0);
        int columns = design.rows[0].length;
        for (Grouping grouping : part.groupings) {
            double sd = choose(new PriorDensity(grouping.prior()), Math.exp(random.uniform(-2.5, -0.7)));
            coefficients[grouping.sdAt()] = sd;
            for (int k = 0; k < grouping.levels().size(); k++) {
                coefficients[grouping.first() + k] = Math.min(sd, 0.5) * random.normal();
            }
        }
        for (int k = 0; k < columns; k++) {
            double spread = design.sd[k] > 0 ? 0.3 / Math.sqrt(columns) / design.sd[k] : 0;
            double value = part.prior.of(k).fixed().orElse(spread * random.uniform(-1, 1));
            coefficients[k] = supported(part.prior.of(k), value, spread);
            shortfall -= design.mean[k] * coefficients[k];
        }
        for (int k : design.free) {
            coefficients[k] = supported(part.prior.of(k), coefficients[k] + shortfall * design.level[k], 0.1);
        }
    }

    /** A coefficient whose prior allows only positive values starts just above zero. */
    private static double supported(PriorDensity prior, double value, double scale) {
        return prior.logDensity(value) > Double.NEGATIVE_INFINITY ? value : Math.max(scale, 1e-6);
    }

    private static double choose(PriorDensity prior, double value) {
        return Math.exp(prior.fixed().orElse(Math.log(value)));
    }

    /** A guess at the mean lag: a quantile of the time between events, which is no less than the bin of the later one. */
    public static double lag(State state, double share) {
        DoubleStream.Builder builder = DoubleStream.builder();
        for (History history : state.histories) {
            Events events = history.events;
            Diary diary = history.diary;
            for (int j = 1; j < events.size; j++) {
                int k = events.stretch[j];
                double width = history.isCounted(j) ? diary.edges()[k + 1] - diary.edges()[k] : 0;
                if (history.diary.stretch(k).isTracked()) {
                    builder.add(Math.max(width, events.time[j] - events.time[j - 1]));
                }
            }
        }
        double[] waits = builder.build().filter(wait -> wait > 0).sorted().toArray();
        return waits.length == 0 ? state.histories[0].end / 10 : waits[(int) (share * waits.length)];
    }
}
