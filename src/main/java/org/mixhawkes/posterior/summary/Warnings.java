package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.FixedValues;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Reasons to doubt a fit. Each says what follows from it and what to do. */
public final class Warnings {
    /** The posterior probability of a branching ratio of 1 or more that draws a warning. */
    private static final double EXPLOSIVE_MASS = 0.01;

    private Warnings() {}

    /** Those that need no draws. */
    public static void beforeSampling(Problem problem, Notes notes) {
        Set<String> fixed = FixedValues.of(problem).keySet();
        boolean estimatesVariance = problem.parameters().stream()
                .anyMatch(own -> own.scale() == Parameter.Scale.PRECISION && !fixed.contains(own.word()));
        if (problem.subjects().size() == 1 && estimatesVariance) {
            notes.warn("The model has a random effect, but the data have one subject. Its variance comes from the prior"
                    + " alone, and it only widens the intercept's interval. Remove re(gamma).");
        }
        problem.offspring().ifPresent(offspring -> {
            List<String> columns = offspring.regression().columns();
            for (int k = 0; k < columns.size(); k++) {
                if (!columns.get(k).equals(Variables.INTERCEPT)) {
                    extrapolation(problem, columns.get(k), k, notes);
                }
            }
        });
    }

    public static void of(Posterior posterior, Notes notes) {
        posterior.run().warnings().forEach(notes::warn);
        beforeSampling(posterior.problem(), notes);
        convergence(posterior, notes);
        if (posterior.chains() == 1 && posterior.unconverged().isEmpty()) {
            notes.warn(Convergence.ONE_CHAIN);
        }
        PriorHold.warn(posterior, notes);
        WanderingWarnings.warn(posterior, notes);
        if (posterior.problem().offspring().isPresent()) {
            shortLag(posterior, notes);
            explosion(posterior, notes);
        }
    }

    private static void extrapolation(Problem problem, String name, int column, Notes notes) {
        DoubleSummaryStatistics range = problem.subjects().stream()
                .flatMap(subject -> Arrays.stream(subject.offspring().rows()))
                .mapToDouble(row -> row[column])
                .summaryStatistics();
        if (range.getMin() > 0 || range.getMax() < 0) {
            notes.warn("branching_ratio and cluster_size are given at " + name + " = 0, but " + name + " runs from "
                    + Words.rounded(range.getMin()) + " to " + Words.rounded(range.getMax())
                    + ", so they describe nobody in the data. Report the rows at its mean, or put center() around it.");
        }
    }

    private static void convergence(Posterior posterior, Notes notes) {
        List<String> failures = new ArrayList<>();
        for (VariableDraws variable : posterior.unconverged()) {
            Diagnostics diagnostics = posterior.diagnostics(variable);
            failures.add(
                    Double.isNaN(diagnostics.rhat() + diagnostics.ess())
                            ? variable.name() + " (too few distinct draws to tell)"
                            : variable.name() + " (R-hat " + SummaryText.decimals(diagnostics.rhat(), 3) + ", ESS "
                                    + (int) diagnostics.ess() + ")");
        }
        if (!failures.isEmpty()) {
            String extend = Caller.phrase("--resume", "mh_extend()", "Fit.extend()", "Fit.extend()");
            String cure = posterior.settings().draws().isPresent()
                    ? "Ask for more draws (" + extend
                            + " extends a saved fit), or leave the number out to sample until they converge."
                    : "Sampling stopped at its cap of " + Words.count(Convergence.MAX_DRAWS, "draw")
                            + " a chain. Simplify the model or tighten its priors, or go on with " + extend + " and "
                            + Caller.phrase("a larger --draws", "more draws", "more draws", "more draws") + ".";
            notes.warn(
                    "The chains have not converged, so the estimates and intervals may be wrong. R-hat should be at most "
                            + Convergence.MAX_RHAT + " and ESS at least " + Convergence.MIN_ESS + ", which fails for "
                            + Words.list(failures) + ". " + cure);
        }
    }

    private static void shortLag(Posterior posterior, Notes notes) {
        VariableDraws lag = posterior.variable(Variables.MEAN_LAG);
        double median = lag.sample().median();
        posterior.bound().binWidth().ifPresent(width -> {
            if (median < width && !lag.fixed() && !posterior.lacksClustering()) {
                notes.warn("The mean lag ("
                        + ReadingUnit.words(median, posterior.bound().timeUnit()) + ") is shorter than a bin ("
                        + ReadingUnit.exactly(width, posterior.bound().timeUnit())
                        + "). Counts say little about lags within"
                        + " a bin, so decay, mean_lag and the jump size may lean on the prior. "
                        + (posterior.problem().wandering().hasNoise()
                                ? ""
                                : "Bins that are merely noisy look the same, and then the branching ratio is wrong too: add noise() to the background to see. ")
                        + "Use finer bins or exact times, or refit with another prior on decay to see what moves.");
            }
        });
    }

    private static void explosion(Posterior posterior, Notes notes) {
        List<VariableDraws> ratios = new ArrayList<>(List.of(posterior.variable(Variables.BRANCHING_RATIO)));
        posterior.bound().offspringPatterns().forEach(pattern -> ratios.add(posterior.branchingRatio(pattern)));
        List<String> chances = new ArrayList<>();
        for (VariableDraws ratio : ratios) {
            double chance = ratio.sample().shareAtLeast(1);
            if (chance >= EXPLOSIVE_MASS) {
                chances.add(SummaryText.decimals(chance, 2) + " for " + ratio.name());
            }
        }
        if (!chances.isEmpty()) {
            notes.warn(
                    "The posterior probability of a branching ratio of 1 or more is " + Words.list(chances)
                            + ". There a cluster need never end, so its mean size is infinite and simulations may explode."
                            + " Report this probability with the median. Differences between subjects or a trend that the"
                            + " background lacks can inflate the ratio: try re(gamma), covariates or a more flexible background.");
        }
    }
}
