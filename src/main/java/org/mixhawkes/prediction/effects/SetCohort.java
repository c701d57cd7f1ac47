package org.mixhawkes.prediction.effects;

import java.util.List;
import java.util.Map;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GammaEffect;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** A fit's subjects under one setting of covariates. Threads may share it. */
final class SetCohort {
    private final Problem own;
    private final List<Subject> subjects;
    private final List<ExpectedEvents> expected;

    SetCohort(BoundModel bound, Map<String, String> setting, EffectWindow window) {
        own = bound.problem();
        Problem changed =
                bound.withCovariates(setting, window.baseline(), window.to()).problem();
        for (Grouping grouping : changed.groupings()) {
            if (!grouping.newLevels().isEmpty()) {
                throw new InputException("The fit had no subject whose " + grouping.factor() + " is "
                        + Words.list(grouping.newLevels()) + ". Set a level that it had, or forecast new subjects.");
            }
        }
        subjects = changed.subjects();
        expected = subjects.stream()
                .map(subject -> new ExpectedEvents(subject, window, own.shape().isPresent()))
                .toList();
    }

    List<Subject> subjects() {
        return subjects;
    }

    long spans() {
        return expected.stream().mapToLong(ExpectedEvents::spans).sum();
    }

    ExpectedEvents.Expected expected(int subject, Parameters at, double logOffspring) {
        return expected.get(subject).at(at, logOffspring(subject, at, logOffspring));
    }

    Simulator simulator(int subject, Parameters at, Effects fitted) {
        return new Simulator(
                subjects.get(subject),
                at,
                fitted.withLogs(fitted.logBackground(), logOffspring(subject, at, fitted.logOffspring())));
    }

    /** Under {@code max_ratio} the law of ω depends on the covariates. The subject keeps its rank in that law. */
    private double logOffspring(int subject, Parameters at, double fitted) {
        double bound = RandomEffects.maxRatio(own);
        if (Double.isInfinite(bound) || at.offspringVariance() == 0) {
            return fitted;
        }
        double before = RandomEffects.logCeiling(
                bound, at.decay(), own.subjects().get(subject).offspring(), at.offspring());
        double after = RandomEffects.logCeiling(
                bound, at.decay(), subjects.get(subject).offspring(), at.offspring());
        if (before == after) {
            return fitted;
        }
        GammaEffect law = new GammaEffect(at.offspringVariance());
        double goal = law.logMassBelow(fitted, 0, 0) - law.logMassBelow(before, 0, 0) + law.logMassBelow(after, 0, 0);
        // The log of the distribution function is concave in log ω, so Newton's method climbs to the root from below.
        double log = fitted + Math.min(0, after - before);
        for (int round = 0; round < 100; round++) {
            double logMass = law.logMassBelow(log, 0, 0);
            double step = (goal - logMass) * Math.exp(logMass - law.logDensity(log));
            log += step;
            if (!(Math.abs(step) > 1e-4)) {
                break;
            }
        }
        return log < after ? log : after;
    }
}
