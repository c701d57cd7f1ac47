package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Hamiltonian;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.RidgeJump;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.sampler.cohort.CohortMove;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.WanderingState;

/**
 * Moves α, δ, the intercepts and the parameters of the multipliers together, with the levels, the noise and the parents
 * summed out. Each subject's ν, ω and standardised noise are held. It follows {@link SummedEffectsMove}, whose scores it
 * starts from.
 */
public final class SummedPopulationMove implements CohortMove {
    private static final double NUDGE = 1e-5;

    /** The warm-up sweep that traces the ridges. */
    private static final int TRACING = 70;

    private final SummedSubjects subjects;
    private final State state;

    private final Coordinates coordinates;
    private final Hamiltonian hamiltonian;

    // Slow clusters can stand in for spells, and brief spells for clusters, so each of these times may have two modes.
    private final RidgeJump lagJump;
    private final RidgeJump spellJump;

    public SummedPopulationMove(SummedSubjects subjects) {
        this.subjects = subjects;
        state = subjects.state;
        coordinates = new Coordinates(state);
        double events = Arrays.stream(state.histories)
                .mapToInt(history -> history.seenEvents)
                .sum();
        double[] sds = new double[coordinates.size()];
        boolean[] positive = coordinates.positive();
        Arrays.setAll(
                sds,
                k -> positive[k] || k >= coordinates.firstDirection()
                        ? 1.5 / Math.sqrt(50 + events)
                        : 6 / Math.sqrt(100 + events));
        hamiltonian = new Hamiltonian(sds, positive);
        lagJump = new RidgeJump(coordinates.parameters.indexOf(Parameter.DECAY), positive);
        spellJump = new RidgeJump(coordinates.parameters.indexOf(Parameter.SPELL_LENGTH), positive);
    }

    @Override
    public void apply(Phase phase) {
        if (coordinates.size() == 0) {
            return;
        }
        step((from, logDensity, gradient) ->
                hamiltonian.update(this::evaluate, from, logDensity, gradient, phase, state.random));
        // Setting far families aside shows which of a gap's events are offspring, and that pins the lag.
        int round = phase == Phase.WARM_UP ? hamiltonian.rounds() : 0;
        if (subjects.keepsFar) {
            jump(lagJump, Parameter.DECAY, round == TRACING);
        }
        if (round == TRACING + 1 || (round != TRACING && spellJump.isWorthwhile() && state.random.below(2) == 0)) {
            jump(spellJump, Parameter.SPELL_LENGTH, round == TRACING + 1);
        }
        subjects.keepsFar =
                round == TRACING - 1 || (round != TRACING && lagJump.isWorthwhile() && state.random.below(2) == 0);
    }

    private void jump(RidgeJump jump, Parameter axis, boolean traces) {
        if (traces && coordinates.parameters.contains(axis)) {
            step((from, logDensity, gradient) -> {
                jump.trace(this::evaluate, from, hamiltonian.covariance());
                return from;
            });
        } else if (jump.isWorthwhile()) {
            step((from, logDensity, gradient) -> jump.update(this::evaluate, from, logDensity, state.random));
        }
    }

    /** It returns the point that it started from, or else the last that it evaluated. */
    private interface Step {
        double[] next(double[] from, double logDensity, double[] gradient);
    }

    private void step(Step step) {
        double[] from = coordinates.begin();
        double[] gradient = new double[from.length];
        double logDensity = fromScores(from, gradient);
        subjects.swapScores();
        double[] to = step.next(from, logDensity, gradient);
        set(coordinates.at(to));
        if (Arrays.equals(to, from)) {
            subjects.swapScores();
        }
    }

    @Override
    public void transfer(StateTransfer saved) {
        hamiltonian.transfer(saved);
        lagJump.transfer(saved);
        spellJump.transfer(saved);
        subjects.keepsFar = saved.of(subjects.keepsFar ? 1 : 0) != 0;
    }

    /** The precisions of the random effects are not among the coordinates, and keep their last digits. */
    private void set(Parameters at) {
        double background = state.background.precision;
        double offspring = state.offspring.precision;
        state.setParameters(at);
        state.background.precision = background;
        state.offspring.precision = offspring;
    }

    private double evaluate(double[] x, double[] gradient) {
        if (!Double.isFinite(logPrior(x))) {
            return Double.NaN;
        }
        set(coordinates.at(x));
        subjects.scoreAll();
        return fromScores(x, gradient);
    }

    private double fromScores(double[] x, double[] gradient) {
        double[] nudged = x.clone();
        boolean[] positive = coordinates.positive();
        double logDensity = logPrior(x);
        for (int k = 0; k < x.length; k++) {
            double nudge = NUDGE * (positive[k] ? x[k] : 1);
            nudged[k] = x[k] + nudge;
            gradient[k] = (logPrior(nudged) - logDensity) / nudge;
            nudged[k] = x[k];
        }
        double[] byBackground = new double[state.background.coefficients.length];
        double[] byOffspring = new double[state.offspring.coefficients.length];
        PartState offspring = state.offspring;
        for (History history : state.histories) {
            int i = history.index;
            SummedScore score = subjects.scores[i];
            logDensity += score.logLikelihood;
            if (offspring.isTruncated()) {
                logDensity +=
                        offspring.logEffectDensity(i, offspring.logEffect[i], offspring.coefficients, state.decay());
            }
            addRows(history, score, byBackground);
            Coordinates.add(score.byJump, history.subject.offspring().rows()[0], byOffspring);
        }
        Coordinates.add(1, coordinates.gradient(x, this::slopeInLog, byBackground, byOffspring), gradient);
        return logDensity;
    }

    /** The row in the middle of a cell stands for the whole of it. */
    private void addRows(History history, SummedScore score, double[] sums) {
        double[][] rows = history.subject.background().rows();
        if (!history.background.varies()) {
            Coordinates.add(score.byScale, rows[history.background.rowAt(0)], sums);
            return;
        }
        for (int cell = 0; cell < score.byCell.length; cell++) {
            double middle = Math.min(history.end, (cell + 0.5) * state.wandering.cell);
            Coordinates.add(score.byCell[cell], rows[history.background.rowAt(middle)], sums);
        }
    }

    private double slopeInLog(Parameter parameter) {
        WanderingState wandering = state.wandering;
        Levels law = wandering.levels();
        double cell = wandering.grid.cell();
        return switch (parameter) {
            case SHAPE -> state.shape() * total(i -> subjects.scores[i].byShape);
            case DECAY -> total(i -> subjects.scores[i].byDecay);
            case SPELL_LENGTH -> cell / wandering.get(parameter) * total(i -> subjects.scores[i].byStay);
            case CREEP_RATE ->
                (0.5 / law.creep() - 1) * cell * wandering.get(parameter) * total(i -> subjects.scores[i].byCreep);
            case VAR_NOISE -> total(i -> subjects.scores[i].byNoise);
            case SD_LOG_NOISE ->
                wandering.get(parameter) * total(i -> subjects.scores[i].byNoise * wandering.deviation[i]);
            case VAR_SPELLS -> {
                double[] slopes = Levels.values(wandering.get(parameter) * (1 + 100 * NUDGE));
                Arrays.setAll(slopes, k -> Math.log(slopes[k] / law.values()[k]) / Math.log1p(100 * NUDGE));
                yield total(i -> Hamiltonian.dot(slopes, subjects.scores[i].byLevel));
            }
            default -> throw new IllegalArgumentException(parameter + " is not a coordinate");
        };
    }

    private double total(IntToDoubleFunction ofSubject) {
        double sum = 0;
        for (int i = 0; i < state.histories.length; i++) {
            sum += ofSubject.applyAsDouble(i);
        }
        return sum;
    }

    private double logPrior(double[] x) {
        Parameters at = coordinates.at(x);
        double sum = coordinates.logJacobian(x)
                + state.background.logCoefficientPrior(at.background(), at.shape())
                + state.offspring.logCoefficientPrior(at.offspring(), at.decay())
                + state.background.kernelPrior.logDensity(Math.log(at.shape()))
                + state.offspring.kernelPrior.logDensity(Math.log(at.decay()));
        for (Map.Entry<Parameter, PriorDensity> each : state.wandering.priors().entrySet()) {
            sum += each.getValue().logDensity(Math.log(at.get(each.getKey())));
        }
        return sum;
    }
}
