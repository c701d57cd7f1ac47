package org.mixhawkes.comparison;

import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.DiaryAtParameters;
import org.mixhawkes.filter.ExactLikelihood;
import org.mixhawkes.filter.ExcitationFilter;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/**
 * The probability of one subject's diary, as the mean of independent, unbiased replicates. Each draws the random
 * effects from a proposal and runs a particle filter at them (Tran, Scharth, Pitt and Kohn 2013). Their spread gives the
 * standard error.
 */
final class SubjectLikelihood {
    /** Keeps these random numbers apart from those of a fit with the same seed. */
    private static final long STREAM = 0x6c6f676c696bL;

    private static final int FEWEST_REPLICATES = 2 * EffectsProposal.CYCLE;
    private static final int PILOT_RUNS = 5;
    private static final int MOST_PARTICLES = 1 << 18;

    /** A noisier filter gives replicates so skewed that their spread understates the error. */
    private static final double MOST_FILTER_VARIANCE = 0.6;

    /** The cost of drawing effects and setting up a filter. */
    private static final int SETTING_UP = 40;

    private final DiaryAtParameters course;
    private final EffectsProposal proposal;
    private final Variates random;
    private int particles;
    private double work;

    // The replicates so far, over e^logScale.
    private long count;
    private double logScale = Double.NEGATIVE_INFINITY;
    private double sum;
    private double squares;

    private SubjectLikelihood(
            Problem problem,
            Subject subject,
            Parameters at,
            List<Effects> known,
            Effort effort,
            long seed,
            int stream) {
        course = new DiaryAtParameters(subject, at, problem.wandering()).shortened();
        random = new Variates(seed, STREAM, stream);
        proposal = new EffectsProposal(
                problem, subject, at, known, effort.work() / 8, random.source().nextLong(), stream);
        particles = (proposal.varies() ? (MultiplierLaw.matters(at) ? 4 : 12) : 64)
                + Math.max(subject.diary().events(), course.stretches()) / (MultiplierLaw.matters(at) ? 32 : 80);
    }

    static LogLikelihood of(Problem problem, Subject subject, Parameters at, Effort effort, long seed, int stream) {
        return of(problem, subject, at, List.of(), effort, seed, stream);
    }

    /** {@code known} are rough draws of the subject's effects at these parameters, if any are at hand. */
    static LogLikelihood of(
            Problem problem,
            Subject subject,
            Parameters at,
            List<Effects> known,
            Effort effort,
            long seed,
            int stream) {
        if (!MultiplierLaw.matters(at) && ExactLikelihood.covers(problem, subject)) {
            return new LogLikelihood(ExactLikelihood.of(problem, subject, at), 0);
        }
        SubjectLikelihood estimate = new SubjectLikelihood(problem, subject, at, known, effort, seed, stream);
        if (MultiplierLaw.matters(at) && !estimate.proposal.varies()) {
            ExcitationFilter trial =
                    new ExcitationFilter(estimate.course, estimate.proposal.centre(), 2, estimate.random);
            double value = trial.finish();
            if (trial.wasExact()) {
                return new LogLikelihood(value, 0);
            }
        }
        estimate.chooseParticles(effort);
        return estimate.replicate(effort);
    }

    private void chooseParticles(Effort effort) {
        while (particles < MOST_PARTICLES) {
            double before = work;
            double[] runs = new double[PILOT_RUNS];
            for (int run = 0; run < runs.length; run++) {
                runs[run] = filter(proposal.centre());
            }
            double excess = StatUtils.variance(runs) / MOST_FILTER_VARIANCE;
            // A hard subject may go some way over its share.
            double affordable = (4 * effort.work() - work) / ((work - before) / PILOT_RUNS * FEWEST_REPLICATES);
            if (!(excess > 1) || affordable < 1.5) {
                return;
            }
            particles = (int) Math.min(MOST_PARTICLES, particles * Math.min(affordable, Math.min(1.5 * excess, 16)));
            if (excess < 3) {
                return;
            }
        }
    }

    private LogLikelihood replicate(Effort effort) {
        // The error is looked at ever more seldom, and not at first, since stopping on a lucky value would bias it.
        long nextLook = 256;
        while (count < FEWEST_REPLICATES || effort.allowsMore(work, relativeVariance())) {
            for (int k = 0; k < EffectsProposal.CYCLE; k++) {
                Effects effects = proposal.draw(count, random);
                double logWeight = proposal.logWeight(effects);
                add(logWeight == Double.NEGATIVE_INFINITY ? logWeight : logWeight + filter(effects));
            }
            if (count >= nextLook) {
                if (!(relativeVariance() > effort.mcse() * effort.mcse())) {
                    break;
                }
                nextLook = count + count / 2;
            }
        }
        // The log of an unbiased estimate is too low by half its variance.
        double variance = relativeVariance();
        return sum > 0
                ? new LogLikelihood(logScale + Math.log(sum / count) + variance / 2, Math.sqrt(variance))
                : new LogLikelihood(Double.NaN, Double.NaN);
    }

    private double filter(Effects effects) {
        ExcitationFilter filter = new ExcitationFilter(course, effects, particles, random);
        double logProbability = filter.finish();
        work += SETTING_UP + filter.work();
        return logProbability;
    }

    private void add(double logReplicate) {
        count++;
        if (logReplicate == Double.NEGATIVE_INFINITY) {
            return;
        }
        if (logReplicate > logScale) {
            double shrink = Math.exp(logScale - logReplicate);
            sum *= shrink;
            squares *= shrink * shrink;
            logScale = logReplicate;
        }
        double replicate = Math.exp(logReplicate - logScale);
        sum += replicate;
        squares += replicate * replicate;
    }

    /** The variance of the mean over its square, which is the variance of its log. */
    private double relativeVariance() {
        return Math.max(0, count * squares / (sum * sum) - 1) / (count - 1);
    }
}
