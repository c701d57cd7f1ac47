package org.mixhawkes.comparison;

import java.util.Arrays;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.RandomEffects;

/**
 * The density of a subject's events and their parents at every draw, with both random effects integrated out. With n
 * immigrants and m children it is Π b(t)·α·t^(α − 1) · E[νⁿ·e^(−νM)] · Π a(parent)·e^(−δ·lag) · E[ωᵐ·e^(−ωG)], where b,
 * a, the background's mass M and the offspring's G are those at effects of 1.
 */
final class CompleteLikelihood {
    /** An event this many mean lags before the end has had all its children. */
    private static final double SPENT = 20;

    private final Subject subject;
    private final DrawSet draws;
    private final boolean truncated;

    // By draw.
    private final double[] backgroundMass;
    private final double[] offspringMass;
    private final double[] logCeiling;
    private final double[] logPriorMass;

    /** By offspring row, then by draw: a/δ. */
    private final double[][] ratio;

    /** The effort so far, in the units of {@link Effort}. */
    double work;

    CompleteLikelihood(Problem problem, Subject subject, DrawSet draws) {
        this.subject = subject;
        this.draws = draws;
        double maxRatio = RandomEffects.maxRatio(problem);
        Covariates rows = subject.offspring();
        truncated = Double.isFinite(maxRatio);
        backgroundMass = draws.values(at -> new BackgroundRate(subject, at, Effects.NONE)
                .upTo(subject.diary().end()));
        offspringMass = new double[draws.size()];
        logCeiling = draws.values(at -> RandomEffects.logCeiling(maxRatio, at.decay(), rows, at.offspring()));
        logPriorMass = new double[draws.size()];
        Arrays.setAll(logPriorMass, s -> draws.offspringEffect[s].logMassBelow(logCeiling[s], 0, 0));
        ratio = new double[rows.rows().length][];
        Arrays.setAll(
                ratio, row -> draws.values(at -> Math.exp(rows.linearPredictor(row, at.offspring())) / at.decay()));
    }

    /** Fills in the log density at each draw, less a constant. */
    void evaluate(Genealogy genealogy, double[] logDensity) {
        measureOffspring(genealogy);
        for (int s = 0; s < logDensity.length; s++) {
            logDensity[s] = genealogy.immigrants * draws.logShape[s]
                    + genealogy.immigrantLogTimes * draws.shape[s]
                    - genealogy.lags * draws.decay[s]
                    + draws.backgroundEffect[s].logMoment(genealogy.immigrants, backgroundMass[s])
                    + draws.offspringEffect[s].logMoment(genealogy.children, offspringMass[s]);
        }
        addPredictors(subject.background(), genealogy.immigrantsByRow, draws.background, logDensity);
        addPredictors(subject.offspring(), genealogy.childrenByRow, draws.offspring, logDensity);
        for (int s = 0; truncated && s < logDensity.length; s++) {
            logDensity[s] += draws.offspringEffect[s].logMassBelow(logCeiling[s], genealogy.children, offspringMass[s])
                    - logPriorMass[s];
        }
        work += draws.size() * (truncated ? 5 : 1);
    }

    /** Draws the effects at one draw, given the genealogy that was last evaluated. */
    Effects drawEffects(Genealogy genealogy, int s, Variates random) {
        return new Effects(
                draws.backgroundEffect[s].drawLog(
                        Double.POSITIVE_INFINITY, genealogy.immigrants, backgroundMass[s], random),
                draws.offspringEffect[s].drawLog(logCeiling[s], genealogy.children, offspringMass[s], random));
    }

    /** G = Σ a(t)/δ·(1 − e^(−δ(T − t))) over the events. */
    private void measureOffspring(Genealogy genealogy) {
        int nodes = draws.nodes.length;
        double slowest = draws.nodes[nodes - 1];
        int[] events = new int[ratio.length];
        double[][] unborn = new double[ratio.length][0];
        for (int j = 0; j < genealogy.times.length; j++) {
            int row = genealogy.rows[j];
            double age = subject.diary().end() - genealogy.times[j];
            events[row]++;
            if (slowest * age < SPENT) {
                unborn[row] = unborn[row].length == 0 ? new double[nodes] : unborn[row];
                for (int node = 0; node < nodes; node++) {
                    unborn[row][node] += InlineMath.exp(-draws.nodes[node] * age);
                }
            }
        }
        Arrays.fill(offspringMass, 0);
        for (int row = 0; row < ratio.length; row++) {
            addMultiple(events[row], ratio[row], offspringMass);
            for (int node = 0; node < unborn[row].length; node++) {
                double share = unborn[row][node];
                double[] weights = draws.interpolation[node];
                double[] ratios = ratio[row];
                for (int s = 0; s < offspringMass.length; s++) {
                    offspringMass[s] -= share * weights[s] * ratios[s];
                }
                work += offspringMass.length / 50.0;
            }
        }
    }

    private void addPredictors(Covariates covariates, int[] countByRow, double[][] coefficients, double[] sums) {
        for (int group : covariates.groups()) {
            addMultiple(Arrays.stream(countByRow).sum(), coefficients[group], sums);
        }
        for (int k = 0; k < Math.min(covariates.rows()[0].length, coefficients.length); k++) {
            double total = 0;
            for (int row = 0; row < countByRow.length; row++) {
                total += countByRow[row] * covariates.rows()[row][k];
            }
            addMultiple(total, coefficients[k], sums);
        }
    }

    private void addMultiple(double factor, double[] values, double[] sums) {
        if (factor != 0) {
            for (int s = 0; s < sums.length; s++) {
                sums[s] += factor * values[s];
            }
            work += sums.length / 100.0;
        }
    }
}
