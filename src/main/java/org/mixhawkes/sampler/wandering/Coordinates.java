package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.Hamiltonian;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.state.CohortRows;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;

/**
 * The coordinates in which the population's parameters move together. Variances and the branching ratio go by their
 * square roots, in which the posterior is near normal even where they may be 0. What shows of the branching ratio stays
 * put as δ moves, and the mean rate about so as α, a slope or the ratio does. The data tell how fast the level is forgotten far better than
 * whether by jumps or by creep, so those two go by the log of that rate and the log of their odds.
 */
final class Coordinates {
    /** No more slopes than this join the move. The others move only given the parents and the multipliers. */
    private static final int MOST_SLOPES = 20;

    /** The power of δ by which slow clusters fade from view. */
    private static final double FADING = 0.8;

    /** The parameters among the coordinates, which come first. Then come the ratio, if it moves, and the directions. */
    final List<Parameter> parameters;

    final boolean movesRatio;

    /** Where the spell's length stands, with the creep after it, or -1 unless both move. */
    private final int pair;

    /** Changes of the background's coefficients, and then of the offspring's. */
    final double[][] backgroundDirections;

    final double[][] offspringDirections;

    private final State state;
    private final double logFollowUp;

    /** A lag that is short beside a cell. */
    private final double brief;

    private Parameters start;
    private double[] origin = new double[0];

    Coordinates(State state) {
        this.state = state;
        brief = state.wandering.cell / 10;
        parameters = Arrays.stream(Parameter.values()).filter(this::moves).toList();
        pair = parameters.contains(Parameter.CREEP_RATE) ? parameters.indexOf(Parameter.SPELL_LENGTH) : -1;
        // Under a bound on the branching ratio, subjects at the bound would refuse most steps of the ratio.
        boolean bounded = state.offspring.isTruncated();
        movesRatio = !bounded && state.offspring.design.hasFreeIntercept();
        backgroundDirections = directions(state.background, true);
        offspringDirections = bounded ? new double[0][] : directions(state.offspring, false);
        logFollowUp = Math.log(Arrays.stream(state.histories)
                .mapToDouble(history -> history.end)
                .average()
                .orElse(1));
        start = state.parameters();
    }

    private boolean moves(Parameter parameter) {
        return switch (parameter) {
            case SHAPE -> state.background.kernelPrior.isFree();
            case DECAY -> state.offspring.kernelPrior.isFree();
            case RHYTHM_STRENGTH -> false;
            default -> state.wandering.isFree(parameter);
        };
    }

    /** A coordinate is this power of its parameter, or its log where this is 0. */
    static double power(Parameter parameter) {
        return switch (parameter) {
            case SHAPE, SD_LOG_NOISE -> 1;
            case VAR_SPELLS, VAR_NOISE -> 0.5;
            default -> 0;
        };
    }

    /** The slopes that the levels or the parents would hold back, and that no random effect frees. Where there are few children, none does. */
    private double[][] directions(PartState part, boolean background) {
        CohortRows design = part.design;
        boolean intercept = design.hasFreeIntercept();
        return Arrays.stream(design.free)
                .filter(k -> (k == 0 && intercept)
                        ? background
                        : design.isConstantWithinSubjects(k)
                                ? !part.hasEffect || !intercept || !background
                                : background && changesSlowly(k))
                .limit(MOST_SLOPES)
                .mapToObj(k -> {
                    double[] direction = new double[part.coefficients.length];
                    boolean centred = intercept && k > 0 && design.sd[k] > 0;
                    direction[k] = design.sd[k] > 0 ? 1 / design.sd[k] : 1;
                    direction[0] -= centred ? design.mean[k] * direction[k] : 0;
                    return direction;
                })
                .toArray(double[][]::new);
    }

    /** Whether a column is much the same at the start of a cell as in its middle. */
    private boolean changesSlowly(int column) {
        double cell = state.wandering.cell;
        double squares = 0;
        double cells = 0;
        for (History history : state.histories) {
            double[][] rows = history.subject.background().rows();
            for (double time = cell / 2; time < history.end; time += cell, cells++) {
                double change = rows[history.background.rowAt(time)][column]
                        - rows[history.background.rowAt(time - 0.49 * cell)][column];
                squares += change * change;
            }
        }
        return squares < 0.1 * cells * Math.pow(state.background.design.sd[column], 2);
    }

    int size() {
        return firstDirection() + backgroundDirections.length + offspringDirections.length;
    }

    int firstDirection() {
        return parameters.size() + (movesRatio ? 1 : 0);
    }

    boolean[] positive() {
        boolean[] positive = new boolean[size()];
        for (int k = 0; k < firstDirection(); k++) {
            positive[k] = k == parameters.size() || power(parameters.get(k)) > 0;
        }
        return positive;
    }

    /** The state's point, from which {@link #at} then measures. */
    double[] begin() {
        start = state.parameters();
        origin = new double[size()];
        for (int k = 0; k < parameters.size(); k++) {
            double power = power(parameters.get(k));
            double value = start.get(parameters.get(k));
            origin[k] = power == 0 ? Math.log(value) : Math.pow(value, power);
        }
        if (pair >= 0) {
            origin[pair + 1] += origin[pair];
            origin[pair] = Math.log1p(Levels.CREEP_AS_JUMPS * Math.exp(origin[pair + 1])) - origin[pair];
        }
        if (movesRatio) {
            origin[parameters.size()] =
                    Math.sqrt(Math.exp(Hamiltonian.dot(state.offspring.design.mean, start.offspring()))
                            / start.decay()
                            * visible(start.decay()));
        }
        return origin.clone();
    }

    Parameters at(double[] x) {
        Parameters at = new Parameters(
                start.scalars(), start.background().clone(), start.offspring().clone());
        for (int k = 0; k < parameters.size(); k++) {
            double power = power(parameters.get(k));
            at = at.with(parameters.get(k), power == 0 ? Math.exp(x[k]) : power == 1 ? x[k] : x[k] * x[k]);
        }
        if (pair >= 0) {
            double length = (1 + Levels.CREEP_AS_JUMPS * Math.exp(x[pair + 1])) * Math.exp(-x[pair]);
            at = at.with(Parameter.SPELL_LENGTH, length).with(Parameter.CREEP_RATE, Math.exp(x[pair + 1]) / length);
        }
        int k = parameters.size();
        double ratio = movesRatio ? x[k] * x[k] / visible(at.decay()) : 1;
        double before = movesRatio ? origin[k] * origin[k++] / visible(start.decay()) : 1;
        double rise = Math.log(at.decay() / start.decay()) + Math.log(ratio / before);
        add(rise, state.offspring.design.level, at.offspring());
        double ratioGain = ratio - before;
        add(-(at.shape() - start.shape()) * logFollowUp - ratioGain, state.background.design.level, at.background());
        for (double[] direction : backgroundDirections) {
            add(x[k++], direction, at.background());
        }
        for (double[] direction : offspringDirections) {
            add(x[k++], direction, at.offspring());
        }
        return at;
    }

    /** About how much of a small branching ratio shows. The slower its clusters, the more they look like spells. */
    private double visible(double decay) {
        return Math.pow(decay * brief / (1 + decay * brief), FADING);
    }

    /** The log of the volume of the parameters' logs, and of the coefficients, in a unit of these coordinates. */
    double logJacobian(double[] x) {
        boolean[] positive = positive();
        double sum = 0;
        for (int k = 0; k < x.length; k++) {
            sum -= positive[k] ? Math.log(x[k]) : 0;
        }
        return sum;
    }

    /** The gradient here of a function whose gradient in the logs of the parameters, and in the coefficients, is given. */
    double[] gradient(double[] x, ToDoubleFunction<Parameter> byLog, double[] byBackground, double[] byOffspring) {
        double[] gradient = new double[x.length];
        double byLevel = Hamiltonian.dot(state.background.design.level, byBackground);
        double byRise = Hamiltonian.dot(state.offspring.design.level, byOffspring);
        int k = 0;
        for (Parameter parameter : parameters) {
            double power = power(parameter);
            gradient[k] = byLog.applyAsDouble(parameter) / (power == 0 ? 1 : power * x[k]);
            gradient[k] += parameter == Parameter.DECAY ? byRise : 0;
            gradient[k++] -= parameter == Parameter.SHAPE ? logFollowUp * byLevel : 0;
        }
        if (pair >= 0) {
            double byLength = gradient[pair] - gradient[pair + 1];
            gradient[pair] = -byLength;
            gradient[pair + 1] += byLength / (1 + Math.exp(-x[pair + 1]) / Levels.CREEP_AS_JUMPS);
        }
        if (movesRatio) {
            double byRatio = byRise - x[k] * x[k] / visible(state.decay()) * byLevel;
            gradient[k] = 2 * byRatio / x[k];
            if (parameters.contains(Parameter.DECAY)) {
                gradient[parameters.indexOf(Parameter.DECAY)] -= byRatio * FADING / (1 + state.decay() * brief);
            }
            k++;
        }
        for (double[] direction : backgroundDirections) {
            gradient[k++] += Hamiltonian.dot(direction, byBackground);
        }
        for (double[] direction : offspringDirections) {
            gradient[k++] += Hamiltonian.dot(direction, byOffspring);
        }
        return gradient;
    }

    static void add(double factor, double[] direction, double[] sums) {
        for (int k = 0; k < direction.length; k++) {
            sums[k] += factor * direction[k];
        }
    }
}
