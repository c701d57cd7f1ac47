package org.mixhawkes.numerics;

/** A {@link NewtonStep} whose step the warm-up makes as long as a fair share of proposals allows. */
public final class AdaptiveNewtonStep {
    private static final double ACCEPTANCE = 0.55;

    private final NewtonStep newton;
    private final double longest;
    private double step;

    public AdaptiveNewtonStep(int size, double longest) {
        newton = new NewtonStep(size);
        this.longest = longest;
        step = (1 + longest) / 2;
    }

    public void update(NewtonStep.Target target, double[] x, Phase phase, Variates random) {
        double tried = NewtonStep.jitter(step, random);
        boolean moved = newton.update(target, x, tried, phase, random);
        if (phase == Phase.WARM_UP && tried == step) {
            step = Math.min(longest, Math.max(0.05, step * Math.exp(0.1 * ((moved ? 1 : 0) - ACCEPTANCE))));
        }
    }

    public boolean overRelaxes() {
        return step > 1.2;
    }

    public void transfer(StateTransfer saved) {
        step = saved.of(step);
    }
}
