package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/** Fits of the same diaries, ranked by how well each predicts the whole diary of a subject who was left out. */
public final class Comparison {
    /** With fewer, the standard error of a difference is itself too uncertain to go by. */
    private static final int FEWEST_SUBJECTS = 20;

    /** Best first. */
    private final List<Score> scores;

    private Comparison(List<Score> scores) {
        this.scores = scores;
    }

    public static Comparison of(Map<String, Posterior> fits, int threads, Monitor monitor, Notes notes) {
        Map.Entry<String, Posterior> first = fits.entrySet().stream()
                .findFirst()
                .orElseThrow(() -> new InputException("There is nothing to compare. Give one fit or more."));
        fits.forEach(
                (name, fit) -> SameData.require(first.getKey(), first.getValue().problem(), name, fit.problem()));
        List<Score> scores = new ArrayList<>();
        fits.forEach((name, fit) -> {
            Score score = new Score(name, Pointwise.of(fit, threads, monitor));
            if (!fit.unconverged().isEmpty()) {
                notes.warn("The chains of " + name + " have not converged, so its criteria may be wrong. Its summary"
                        + " says more; give it more draws.");
            }
            score.warn(notes);
            scores.add(score);
        });
        scores.sort(Comparator.comparingDouble(Score::elpd).reversed());
        warnOfFewSubjects(first.getValue().problem().subjects().size(), notes);
        return new Comparison(scores);
    }

    private static void warnOfFewSubjects(int subjects, Notes notes) {
        if (subjects == 1) {
            notes.warn("One subject is too few for a criterion that leaves out subjects: nothing is left to predict"
                    + " from, so LOO, WAIC and LPML mean little here and have no standard error. Go by DIC, if the"
                    + " model has no random effect, and by predictive checks.");
        } else if (subjects < FEWEST_SUBJECTS) {
            notes.warn("There are too few subjects (" + Words.number(subjects) + ") for a criterion that leaves out"
                    + " subjects: with fewer than " + FEWEST_SUBJECTS + ", the standard errors are unreliable and"
                    + " tend to be too small. Treat the ranking as rough.");
        }
    }

    /** A row for each fit. Differences are from the first row. */
    public Table table() {
        Score best = scores.get(0);
        TableBuilder rows = new TableBuilder()
                .labels("fit")
                .numbers("elpd_loo", "se_elpd_loo", "elpd_diff", "se_diff", "mcse", "mcse_diff", "p_loo", "looic")
                .numbers("waic", "p_waic", "dic", "p_dic", "neg_lpml", "max_k")
                .integers("high_k");
        for (Score score : scores) {
            boolean isBest = score.equals(best);
            rows.add(score.name)
                    .add(score.elpd(), score.standardError())
                    .add(score.elpd() - best.elpd(), isBest ? 0 : score.standardErrorAgainst(best))
                    .add(score.mcse(), isBest ? 0 : Math.hypot(score.mcse(), best.mcse()))
                    .add(score.total(Criteria::pLoo), -2 * score.elpd())
                    .add(score.total(Criteria::waic), score.total(Criteria::pWaic))
                    .add(score.total(Criteria::dic), score.total(Criteria::pDic))
                    .add(
                            -score.total(Criteria::logCpo),
                            score.largestK(),
                            score.highK().size());
        }
        return rows.table();
    }

    /** A row for each fit and subject, with that subject's term of each criterion. */
    public Table subjects() {
        TableBuilder rows = new TableBuilder()
                .labels("fit", "subject")
                .numbers("elpd_loo", "mcse", "p_loo", "waic", "p_waic", "dic", "p_dic", "neg_lpml", "pareto_k");
        for (Score score : scores) {
            for (int i = 0; i < score.ids.size(); i++) {
                Criteria own = score.subjects.get(i);
                rows.add(score.name, score.ids.get(i))
                        .add(own.elpdLoo(), score.mcse(i), own.pLoo(), own.waic(), own.pWaic())
                        .add(own.dic(), own.pDic(), -own.logCpo(), own.paretoK());
            }
        }
        return rows.table();
    }
}
