package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/** The background's integral H over each piece of the subject in hand, without its level and noise. */
final class PieceMasses {
    /** A number of events that makes no difference. */
    private static final double NEGLIGIBLE = 1e-6;

    double[] mass = new double[0];

    private final Survival survival = new Survival();

    // Subjects on one grid share these: t^α at each edge, its rise over each step, and the derivative of that rise's
    // log in α.
    private double[] edges = new double[0];
    private double[] power = new double[0];
    private double[] rise = new double[0];
    private double[] riseSlope = new double[0];
    private double shape;
    private int known;

    private Pieces steps = new Pieces(new double[1], new int[1], 1, 1);
    private double lastRise;
    private double lastSlope;

    /** Where pieces have several steps, the derivative of each one's log mass. */
    private double[] joinedSlope = new double[0];

    private boolean joined;

    /** The pieces cut again wherever the subject's covariates change. The cells of the result mean nothing. */
    static Pieces steps(Pieces pieces, Covariates covariates) {
        double[] cuts = Arrays.stream(covariates.ends())
                .filter(end -> end < pieces.end() && pieces.edge(pieces.pieceAt(end) + 1) != end)
                .toArray();
        if (cuts.length == 0) {
            return pieces;
        }
        double[] all = DoubleStream.concat(Arrays.stream(pieces.edges(), 0, pieces.size()), Arrays.stream(cuts))
                .sorted()
                .toArray();
        return new Pieces(all, pieces.cells(), all.length, pieces.end());
    }

    /** {@code factors} are those of a rhythm, or none. */
    void load(History history, Pieces pieces, Pieces ownSteps, FarFamilies far, State state, double[] factors) {
        steps = ownSteps;
        loadPowers(state.shape());
        int last = steps.size() - 1;
        if (mass.length <= last) {
            mass = new double[2 * steps.size()];
            joinedSlope = new double[mass.length];
        }
        StepRate scale = history.background;
        double rate = scale.varies() ? 1 : scale.at(0);
        for (int step = 0; step < last; step++) {
            mass[step] = rate * rise[step];
        }
        mass[last] = rate * lastRise;
        for (int step = 0; step <= last && scale.varies(); step++) {
            mass[step] *= scale.at(steps.edge(step + 1));
        }
        for (int zone = 0; zone < far.fates.length; zone++) {
            if (far.fates[zone] == FarFamilies.Fate.ENDED) {
                keepSurvivors(far, zone, history.jump.at(far.zones[zone].upper()) / state.decay(), state.decay());
            }
        }
        joined = steps.size() > pieces.size();
        if (joined) {
            joinSteps(pieces);
        }
        for (int k = 0; k < factors.length; k++) {
            mass[k] *= factors[k];
        }
    }

    /** ∂ log H / ∂α. */
    double logSlope(int piece) {
        return joined ? joinedSlope[piece] : stepSlope(piece);
    }

    private double stepSlope(int step) {
        return step + 1 < steps.size() ? riseSlope[step] : lastSlope;
    }

    /** Leaves of a zone's mass only that of the families which would outlive the gap. */
    private void keepSurvivors(FarFamilies far, int which, double ratio, double decay) {
        FarFamilies.Zone zone = far.zones[which];
        // Roughly, the mass that y applies to before it has faded.
        double reach =
                ratio < 1 ? 1 + 1 / ((1 - ratio) * decay * (zone.to() - edges[zone.last() - 1])) : Double.MAX_VALUE;
        double total =
                Math.max(mass[zone.first()], mass[zone.last() - 1]) * Math.min(reach, zone.last() - zone.first());
        survival.begin(ratio);
        survival.advance(decay * (zone.upper() - zone.to()));
        int step = zone.last();
        double left = Double.MIN_NORMAL;
        double byRatio = 0;
        double byDecay = 0;
        while (step > zone.first() && ratio * survival.y * total > NEGLIGIBLE) {
            double later = survival.y;
            double to = steps.edge(step--);
            double width = to - edges[step];
            double survivors = survival.advance(decay * width);
            // The survivors lie late in the step, where t^(α − 1) is a little off its mean.
            double even = 6 * (later + survival.y) * (to - width / 2);
            mass[step] *= survivors * (even + (shape - 1) * width * (later - survival.y)) / (even * decay * width);
            left += mass[step];
            byRatio += mass[step] * survival.byRatio;
            byDecay += mass[step] * survival.byTime * (zone.upper() - to + width / 2);
        }
        Arrays.fill(mass, zone.first(), step, 0);
        far.byJump[which] = byRatio / left;
        far.byDecay[which] = (decay * byDecay - byRatio) / left;
    }

    private void joinSteps(Pieces pieces) {
        for (int step = 0, piece = 0; step < steps.size(); piece++) {
            double sum = 0;
            double slope = 0;
            do {
                sum += mass[step];
                slope += mass[step] * stepSlope(step);
            } while (++step < steps.size() && edges[step] != pieces.edge(piece + 1));
            mass[piece] = sum;
            joinedSlope[piece] = slope / (sum + Double.MIN_NORMAL);
        }
    }

    /** The background of the loaded subject under these multipliers. */
    BackgroundRate multiplied(History history, Multipliers path, double[] factors) {
        double[] ends = Arrays.copyOfRange(edges, 1, steps.size() + 1);
        ends[ends.length - 1] = Double.POSITIVE_INFINITY;
        double[] scale = new double[ends.length];
        for (int step = 0, piece = 0; step < ends.length; step++) {
            scale[step] = history.background.at(steps.edge(step + 1))
                    * path.of(piece)
                    * (factors.length == 0 ? 1 : factors[piece]);
            piece += !joined || ends[step] == path.pieces().edge(piece + 1) ? 1 : 0;
        }
        return new BackgroundRate(shape, ends, scale, power);
    }

    /** Gives the counts the loaded subject's exposures. */
    void addExposures(History history, Multipliers path, double[] factors, LevelCounts counts) {
        counts.begin(path);
        int[] cells = path.pieces().cells();
        double exposure = 0;
        for (int step = 0, piece = 0, last = steps.size() - 1; step <= last; step++) {
            exposure += (step == last ? lastRise : rise[step])
                    * path.noise()[piece]
                    * (factors.length == 0 ? 1 : factors[piece]);
            if (step == last || history.background.varies() || cells[piece] != cells[piece + 1]) {
                counts.add(history.background.rowAt(steps.edge(step + 1)), path.levelOfCell()[cells[piece]], exposure);
                exposure = 0;
            }
            piece += !joined || steps.edge(step + 1) == path.pieces().edge(piece + 1) ? 1 : 0;
        }
    }

    @SuppressWarnings("ReferenceEquality") // Only the same array is known to hold the same edges.
    private void loadPowers(double newShape) {
        if (newShape != shape || steps.edges() != edges) {
            shape = newShape;
            edges = steps.edges();
            known = 0;
            if (power.length < edges.length) {
                power = new double[edges.length];
                rise = new double[edges.length];
                riseSlope = new double[edges.length];
            }
        }
        int last = steps.size() - 1;
        for (double before = known < last ? weighted(known) : 0; known < last; known++) {
            double log = InlineMath.log(edges[known + 1]);
            power[known + 1] = InlineMath.exp(shape * log);
            rise[known] = power[known + 1] - power[known];
            riseSlope[known] = (power[known + 1] * log - before) / (rise[known] + Double.MIN_NORMAL);
            before = power[known + 1] * log;
        }
        double logEnd = InlineMath.log(steps.end());
        double endPower = InlineMath.exp(shape * logEnd);
        lastRise = endPower - power[last];
        lastSlope = (endPower * logEnd - weighted(last)) / (lastRise + Double.MIN_NORMAL);
    }

    /** t^α·log t. */
    private double weighted(int edge) {
        return edge == 0 ? 0 : power[edge] * InlineMath.log(edges[edge]);
    }
}
