package org.mixhawkes.posterior.summary;

import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.process.Levels;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** What a diary cannot tell apart, once its background may wander. */
final class WanderingWarnings {
    /** Spells of less variance hardly matter. */
    private static final double MATERIAL = 0.1;

    /** Noise of this variance could hide a good part of the clustering. The summary always mentions less. */
    private static final double BAD_DAYS = 0.5;

    private WanderingWarnings() {}

    static void warn(Posterior fit, Notes notes) {
        Problem problem = fit.problem();
        boolean clusters = problem.offspring().isPresent();
        if (problem.wandering().hasSpells()) {
            longSpells(fit, notes);
            if (clusters) {
                slowClusters(fit, notes);
            }
        }
        if (clusters && problem.wandering().hasNoise() && median(fit, Parameter.VAR_NOISE) > BAD_DAYS) {
            notes.warn(
                    "The rate varies much from one stretch of "
                            + time(fit, problem.wandering().width())
                            + " to the next, and a bad one can look the same as a cluster that ends inside it. The evidence for clustering comes from the stretches that follow, so the branching ratio may leave out faster clusters. Say so when you report it.");
        }
    }

    private static void longSpells(Posterior fit, Notes notes) {
        double followUp = fit.problem().subjects().stream()
                .mapToDouble(subject -> subject.diary().end())
                .average()
                .orElseThrow();
        double memory = 1
                / (1 / median(fit, Parameter.SPELL_LENGTH) + Levels.CREEP_AS_JUMPS * median(fit, Parameter.CREEP_RATE));
        if (fit.problem().has(Parameter.VAR_BACKGROUND)
                && median(fit, Parameter.VAR_SPELLS) > MATERIAL
                && memory > followUp / 2) {
            notes.warn(
                    "A subject's level lasts about " + time(fit, Words.round(memory, 2)) + ", and a diary "
                            + time(fit, Words.round(followUp, 2))
                            + ". Such long spells cannot be told from lasting differences between subjects, so var_spells may have taken over part of var_background. Report the two together. The branching ratio is unharmed.");
        }
    }

    private static void slowClusters(Posterior fit, Notes notes) {
        double[][] lags = fit.variable(Variables.MEAN_LAG).draws();
        double[][] ratios = fit.variable(Variables.BRANCHING_RATIO).draws();
        double slow = 2 * fit.problem().wandering().cell();
        double share = 0;
        for (int chain = 0; chain < lags.length; chain++) {
            for (int draw = 0; draw < lags[chain].length; draw++) {
                share += lags[chain][draw] > slow && ratios[chain][draw] > 0.05
                        ? 1.0 / lags.length / lags[chain].length
                        : 0;
            }
        }
        if (share >= 0.025) {
            notes.warn(
                    "Clustering at a mean lag of over " + time(fit, slow) + " has a probability of "
                            + SummaryText.decimals(share, 2)
                            + ". So slow a cluster is much like a spell, and the posterior may have one mode for each. Report the branching ratio's whole interval, and look at its trace.");
        }
    }

    private static double median(Posterior fit, Parameter parameter) {
        return fit.variable(parameter.word()).sample().median();
    }

    private static String time(Posterior fit, double length) {
        return Words.rounded(length) + " " + fit.bound().timeUnit() + (length == 1 ? "" : "s");
    }
}
