package org.mixhawkes.prediction.effects;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.Parameters;

/**
 * One subject's expected events in a window, under one setting. The mean offspring intensity m follows dm/dt = aμ − (δ −
 * a)m from 0, which is solved over spans with a constant μ. Every multiplier of the background has a mean of 1, and ν
 * cancels in a ratio, so they are left out. {@link Intensity#expectedCounts} is the finer and slower twin.
 */
final class ExpectedEvents {
    /** Where a Weibull background is cut, as shares of the window's end. */
    private static final double[] CUTS = {1.0 / 128, 1.0 / 32, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875};

    /**
     * What is expected in the window.
     *
     * @param branchingRatio the mean over time
     * @param growth ∫ a dt from 0, by which two counts are compared when they overflow
     */
    record Expected(double all, double background, double branchingRatio, double growth) {
        double over(Expected other) {
            return Double.isFinite(all) && Double.isFinite(other.all)
                    ? all / other.all
                    : background / other.background * Math.exp(growth - other.growth);
        }
    }

    private final Subject subject;
    private final EffectWindow window;
    private final double[] ends;
    private final double[] logEnds;
    private final int[] backgroundRow;
    private final int[] offspringRow;

    ExpectedEvents(Subject subject, EffectWindow window, boolean weibull) {
        this.subject = subject;
        this.window = window;
        double[] cuts = DoubleStream.of(CUTS)
                .filter(unused -> weibull)
                .map(share -> share * window.to())
                .toArray();
        ends = Stream.of(subject.background().ends(), subject.offspring().ends(), cuts, new double[] {
                    window.from(), window.to()
                })
                .flatMapToDouble(DoubleStream::of)
                .filter(end -> end > 0 && end <= window.to())
                .sorted()
                .distinct()
                .toArray();
        logEnds = DoubleStream.of(ends).map(Math::log).toArray();
        backgroundRow = rows(subject.background());
        offspringRow = rows(subject.offspring());
    }

    private int[] rows(Covariates covariates) {
        return DoubleStream.of(ends)
                .mapToInt(end -> covariates.rowOfStep()[covariates.stepAt(end)])
                .toArray();
    }

    int spans() {
        return ends.length;
    }

    Expected at(Parameters at, double logOffspring) {
        double shape = at.shape();
        double decay = at.decay();
        double all = 0;
        double background = 0;
        double jumps = 0;
        double growth = 0;
        double excitation = 0;
        double scale = 0;
        double jump = 0;
        double powerBefore = 0;
        for (int k = 0; k < ends.length; k++) {
            if (k == 0 || backgroundRow[k] != backgroundRow[k - 1]) {
                scale = InlineMath.exp(subject.background().linearPredictor(backgroundRow[k], at.background()));
            }
            if (at.offspring().length > 0 && (k == 0 || offspringRow[k] != offspringRow[k - 1])) {
                jump = InlineMath.exp(
                        logOffspring + subject.offspring().linearPredictor(offspringRow[k], at.offspring()));
            }
            double span = ends[k] - (k == 0 ? 0 : ends[k - 1]);
            double power = shape == 1 ? ends[k] : InlineMath.exp(shape * logEnds[k]);
            double founders = scale * (power - powerBefore);
            double inflow = jump * founders / span;
            double net = decay - jump;
            double fade = InlineMath.exp(-net * span);
            boolean critical = Math.abs(net * span) < 1e-5;
            double reach = critical ? span : (1 - fade) / net;
            if (ends[k] > window.from()) {
                all += founders + excitation * reach + inflow * (critical ? span * span / 2 : (span - reach) / net);
                background += founders;
                jumps += jump * span;
            }
            excitation = excitation * fade + inflow * reach;
            growth += jump * span;
            powerBefore = power;
        }
        return new Expected(all, background, jumps == 0 ? 0 : jumps / decay / window.length(), growth);
    }
}
