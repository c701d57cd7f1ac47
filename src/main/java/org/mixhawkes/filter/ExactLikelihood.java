package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.LogIntegral;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.threads.Threads;

/** The log probability of a diary where no latent event matters: there is no excitation, or every time is known. */
public final class ExactLikelihood {
    // At effects of 1: the two terms of λ at each event, and their integrals over (0, T].
    private final double[] background;
    private final double[] excitation;
    private final double immigrants;
    private final double children;

    private ExactLikelihood(DiaryAtParameters course) {
        double[] times = course.diary.times();
        double decay = course.at.decay();
        StepRate jump = new StepRate(course.subject.offspring()).set(course.at.offspring(), 0);
        background = Arrays.stream(times).map(course.background::at).toArray();
        excitation = new double[times.length];
        immigrants = course.mass[course.diary.stretches()];
        double level = 0;
        double expected = 0;
        for (int j = 0; j < times.length; j++) {
            excitation[j] = j == 0 ? 0 : level * Math.exp(-decay * (times[j] - times[j - 1]));
            level = excitation[j] + jump.at(times[j]);
            expected -= jump.at(times[j]) * Math.expm1(-decay * (course.diary.end() - times[j])) / decay;
        }
        children = expected;
    }

    public static boolean covers(Problem problem, Subject subject) {
        return !subject.diary().isPartial()
                && (problem.offspring().isEmpty()
                        || !subject.diary().has(stretch -> !stretch.isEmptyBin() && !stretch.isExact()));
    }

    /** Whether {@link #of} also needs no numerical integral, and so is quick enough for every draw of a fit. */
    public static boolean isClosedForm(Problem problem, Subject subject, Parameters at) {
        boolean effects = at.backgroundVariance() > 0 || at.offspringVariance() > 0;
        return covers(problem, subject) && (!effects || lacksExcitation(problem, subject));
    }

    /** For a subject that this class {@link #covers}. The random effects are integrated out. */
    public static double of(Problem problem, Subject subject, Parameters at) {
        DiaryAtParameters course = new DiaryAtParameters(subject, at);
        if (lacksExcitation(problem, subject)) {
            return mixedPoisson(course);
        }
        ExactLikelihood times = new ExactLikelihood(course);
        GammaEffect background = new GammaEffect(at.backgroundVariance());
        double logCeiling = RandomEffects.logCeiling(
                RandomEffects.maxRatio(problem), at.decay(), subject.offspring(), at.offspring());
        return average(new GammaEffect(at.offspringVariance()), logCeiling, logOffspring -> {
            Threads.checkInterrupt();
            double offspring = Math.exp(logOffspring);
            return average(
                    background,
                    Double.POSITIVE_INFINITY,
                    logBackground -> times.given(Math.exp(logBackground), offspring));
        });
    }

    private static boolean lacksExcitation(Problem problem, Subject subject) {
        return problem.offspring().isEmpty() || subject.diary().events() == 0;
    }

    private static double mixedPoisson(DiaryAtParameters course) {
        double sum = 0;
        double exposure = 0;
        for (int k = 0; k < course.diary.stretches(); k++) {
            int count = course.diary.stretch(k).count();
            double mass = course.mass[k + 1] - course.mass[k];
            exposure += course.diary.stretch(k).isTracked() ? mass : 0;
            sum += count > 0 ? count * Math.log(mass) - (count > 1 ? Gamma.logGamma(count + 1.0) : 0) : 0;
        }
        for (double time : course.diary.times()) {
            sum += Math.log(course.background.at(time));
        }
        return sum + new GammaEffect(course.at.backgroundVariance()).logMoment(course.diary.events(), exposure);
    }

    /** The log of the mean of exp(f(log effect)). The effect is 1/(e^(−x) + 1/ceiling), so that x has no bound. */
    private static double average(GammaEffect effect, double logCeiling, DoubleUnaryOperator logLikelihood) {
        if (!effect.varies()) {
            return logLikelihood.applyAsDouble(0);
        }
        double integral = LogIntegral.of(x -> {
            double logEffect = logCeiling == Double.POSITIVE_INFINITY ? x : -LogSums.sum(-x, -logCeiling);
            double logDensity = effect.logDensity(logEffect) + logEffect - x;
            return logDensity > -1e300 ? logDensity + logLikelihood.applyAsDouble(logEffect) : Double.NEGATIVE_INFINITY;
        });
        return integral - effect.logMassBelow(logCeiling, 0, 0);
    }

    private double given(double backgroundEffect, double offspringEffect) {
        double sum = -backgroundEffect * immigrants - offspringEffect * children;
        double product = 1;
        for (int j = 0; j < background.length; j++) {
            product *= backgroundEffect * background[j] + offspringEffect * excitation[j];
            if (product < 1e-100 || product > 1e100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return sum + Math.log(product);
    }
}
