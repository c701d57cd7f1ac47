package org.mixhawkes.sampler.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.numerics.AdaptiveNewtonStep;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.state.CohortRows;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.threads.SharedTasks;

/**
 * Moves α, log δ and the intercepts together by an over-relaxed Newton step, with the parents summed out and the random
 * effects held. A part with no random effect brings its slopes too. Under a bound on the branching ratio, subjects at the bound would refuse most steps, so the offspring intercept follows δ and the ratios stay put. It leaves every subject's events sorted.
 */
public final class PopulationMove implements CohortMove, NewtonStep.Target, SharedTasks.Task {
    private final State state;
    private final List<Intensities> terms;
    private final SubjectScore[] scores;
    private final double[] logLikelihoods;
    private boolean sorted;
    private final int shapeAt;
    private final int decayAt;
    private final Block background;
    private final Block offspring;
    private final double[] point;
    private final AdaptiveNewtonStep newton;

    /** For each coordinate, which of a subject's four it moves, and by how much for the subject in hand. */
    private final int[] local;

    private final double[] loading;

    private double trialShape;
    private double trialDecay;
    private double startLogDecay;
    private final double[] startOffspring;

    /** The coefficients of one part that take part, from coordinate {@code first} on. */
    private static final class Block {
        final PartState part;
        final int first;
        final int[] chosen;
        final int[] position;
        final double[] trial;

        Block(PartState part, int first) {
            this.part = part;
            this.first = first;
            CohortRows design = part.design;
            chosen = part.isTruncated()
                    ? new int[0]
                    : part.hasEffect && design.hasFreeIntercept()
                            ? new int[] {0}
                            : Arrays.stream(design.free)
                                    .filter(design::isConstantWithinSubjects)
                                    .toArray();
            position = design.positions(chosen, first);
            trial = new double[part.coefficients.length];
        }

        void read(double[] point) {
            System.arraycopy(part.coefficients, 0, trial, 0, trial.length);
            for (int k = 0; k < chosen.length; k++) {
                point[first + k] = trial[chosen[k]];
            }
        }

        void write(double[] point) {
            for (int k = 0; k < chosen.length; k++) {
                trial[chosen[k]] = point[first + k];
            }
        }

        void raise(double[] point, double rise) {
            for (int k = 0; k < chosen.length; k++) {
                point[first + k] += rise * part.design.level[chosen[k]];
            }
        }

        void load(int subject, double[] loading) {
            double[] row = part.design.rows[part.design.firstCell[subject]];
            for (int k = 0; k < chosen.length; k++) {
                loading[first + k] = row[chosen[k]];
            }
        }
    }

    public PopulationMove(State state) {
        this.state = state;
        terms = state.crew.forEachWorker(Intensities::new);
        scores =
                Stream.generate(SubjectScore::new).limit(state.histories.length).toArray(SubjectScore[]::new);
        logLikelihoods = new double[scores.length];
        int size = 0;
        shapeAt = state.background.kernelPrior.isFree() ? size++ : -1;
        decayAt = state.offspring.kernelPrior.isFree() ? size++ : -1;
        background = new Block(state.background, size);
        offspring = new Block(state.offspring, size + background.chosen.length);
        point = new double[offspring.first + offspring.chosen.length];
        boolean latent = state.untrackedShare() > 0.1 || state.hasCountedEvents();
        newton = new AdaptiveNewtonStep(point.length, latent ? 1.9 : 1.3);
        local = new int[point.length];
        for (int k = 0; k < point.length; k++) {
            int kernel = k == shapeAt ? SubjectScore.SHAPE : SubjectScore.DECAY;
            local[k] = k < size ? kernel : k < offspring.first ? SubjectScore.BACKGROUND : SubjectScore.JUMP;
        }
        startOffspring = new double[offspring.trial.length];
        loading = new double[point.length];
        Arrays.fill(loading, 1);
    }

    @Override
    public void apply(Phase phase) {
        begin();
        // Far from normal, as with little data, the step is short and often refused; so it gets more tries.
        for (int tries = newton.overRelaxes() ? 1 : 2; tries > 0; tries--) {
            newton.update(this, point, phase, state.random);
        }
    }

    /** A point with another log δ, and with the logs of the background and of the branching ratio raised. */
    double[] shifted(double[] from, double logDecay, double backgroundRise, double ratioRise) {
        double[] x = from.clone();
        x[decayAt] = logDecay;
        background.raise(x, backgroundRise);
        offspring.raise(x, logDecay - from[decayAt] + ratioRise);
        return x;
    }

    /** The state's point, from which evaluations may then be made. */
    double[] begin() {
        if (shapeAt >= 0) {
            point[shapeAt] = state.shape();
        }
        if (decayAt >= 0) {
            point[decayAt] = Math.log(state.decay());
        }
        background.read(point);
        offspring.read(point);
        sorted = false;
        startLogDecay = Math.log(state.decay());
        System.arraycopy(offspring.trial, 0, startOffspring, 0, startOffspring.length);
        return point;
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] information) {
        trialShape = shapeAt >= 0 ? x[shapeAt] : state.shape();
        trialDecay = decayAt >= 0 ? Math.exp(x[decayAt]) : state.decay();
        if (!(trialShape > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        background.write(x);
        offspring.write(x);
        for (int k = 0; holdsRatios() && k < startOffspring.length; k++) {
            offspring.trial[k] = startOffspring[k] + (x[decayAt] - startLogDecay) * state.offspring.design.level[k];
        }
        double logDensity = logPrior(gradient, information);
        state.crew.run(scores.length, this);
        sorted = true;
        for (int i = 0; i < scores.length; i++) {
            SubjectScore score = scores[i];
            logDensity += logLikelihoods[i];
            background.load(i, loading);
            offspring.load(i, loading);
            for (int k = 0; k < x.length; k++) {
                gradient[k] += loading[k] * score.gradient[local[k]];
                for (int l = 0; l <= k; l++) {
                    information[k * x.length + l] +=
                            loading[k] * loading[l] * score.information[local[k] * SubjectScore.SIZE + local[l]];
                }
            }
        }
        return logDensity;
    }

    /** Scores one subject at the trial point. */
    @Override
    public void run(int worker, int task) {
        History history = state.busiestFirst[task];
        int i = history.index;

        if (!sorted) {
            history.sort();
        }
        history.background.set(background.trial, state.background.logEffect[i]);
        history.jump.set(offspring.trial, state.offspring.logEffect[i]);
        Intensities own = terms.get(worker);
        own.forget();
        own.load(history, trialShape, trialDecay);
        logLikelihoods[i] = scores[i].compute(history, own, trialShape, trialDecay);
        if (holdsRatios()) {
            scores[i].letJumpFollowDecay();
            logLikelihoods[i] +=
                    state.offspring.logEffectDensity(i, state.offspring.logEffect[i], offspring.trial, trialDecay);
        }
    }

    private boolean holdsRatios() {
        return state.offspring.isTruncated() && decayAt >= 0;
    }

    private double logPrior(double[] gradient, double[] information) {
        double logDensity = state.background.logCoefficientPrior(background.trial, trialShape)
                + state.offspring.logCoefficientPrior(offspring.trial, trialDecay);
        state.background.prior.addDerivatives(background.position, shapeAt, state.logAnchorTime, gradient, information);
        state.offspring.prior.addDerivatives(
                offspring.position, decayAt, holdsRatios() ? 0 : -1, gradient, information);
        if (shapeAt >= 0) {
            // The step is in α, along which the ridge with the intercept is straight; the prior is in log α.
            double logShape = Math.log(trialShape);
            logDensity += state.background.kernelPrior.logDensity(logShape) - logShape;
            gradient[shapeAt] += (state.background.kernelPrior.slope() - 1) / trialShape;
            information[shapeAt * (point.length + 1)] +=
                    (state.background.kernelPrior.information() + 1) / (trialShape * trialShape);
        }
        if (decayAt >= 0) {
            logDensity += state.offspring.kernelPrior.logDensity(Math.log(trialDecay));
            gradient[decayAt] += state.offspring.kernelPrior.slope();
            information[decayAt * (point.length + 1)] += state.offspring.kernelPrior.information();
        }
        return logDensity;
    }

    @Override
    public void keep() {
        state.background.kernel = trialShape;
        state.offspring.kernel = trialDecay;
        System.arraycopy(background.trial, 0, state.background.coefficients, 0, background.trial.length);
        System.arraycopy(offspring.trial, 0, state.offspring.coefficients, 0, offspring.trial.length);
    }

    @Override
    public void transfer(StateTransfer saved) {
        newton.transfer(saved);
    }
}
