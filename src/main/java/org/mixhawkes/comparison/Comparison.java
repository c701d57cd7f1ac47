package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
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
        return Table.of(
                Column.Labels.of("fit", scores.stream().map(score -> score.name).toList()),
                byFit("elpd_loo", Score::elpd),
                byFit("se_elpd_loo", Score::standardError),
                byFit("elpd_diff", score -> score.elpd() - best.elpd()),
                byFit("se_diff", score -> score.equals(best) ? 0 : score.standardErrorAgainst(best)),
                byFit("mcse", Score::mcse),
                byFit("mcse_diff", score -> score.equals(best) ? 0 : Math.hypot(score.mcse(), best.mcse())),
                byFit("p_loo", score -> score.total(Criteria::pLoo)),
                byFit("looic", score -> -2 * score.elpd()),
                byFit("waic", score -> score.total(Criteria::waic)),
                byFit("p_waic", score -> score.total(Criteria::pWaic)),
                byFit("dic", score -> score.total(Criteria::dic)),
                byFit("p_dic", score -> score.total(Criteria::pDic)),
                byFit("neg_lpml", score -> -score.total(Criteria::logCpo)),
                byFit("max_k", Score::largestK),
                new Column.Integers(
                        "high_k",
                        scores.stream().mapToInt(score -> score.highK().size()).toArray()));
    }

    /** A row for each fit and subject, with that subject's term of each criterion. */
    public Table subjects() {
        return Table.of(
                Column.Labels.of(
                        "fit",
                        scores.stream()
                                .flatMap(score -> score.ids.stream().map(unused -> score.name))
                                .toList()),
                Column.Labels.of(
                        "subject",
                        scores.stream().flatMap(score -> score.ids.stream()).toList()),
                bySubject("elpd_loo", Criteria::elpdLoo),
                new Column.Numbers(
                        "mcse",
                        scores.stream()
                                .flatMapToDouble(score ->
                                        IntStream.range(0, score.ids.size()).mapToDouble(score::mcse))
                                .toArray()),
                bySubject("p_loo", Criteria::pLoo),
                bySubject("waic", Criteria::waic),
                bySubject("p_waic", Criteria::pWaic),
                bySubject("dic", Criteria::dic),
                bySubject("p_dic", Criteria::pDic),
                bySubject("neg_lpml", subject -> -subject.logCpo()),
                bySubject("pareto_k", Criteria::paretoK));
    }

    private Column byFit(String name, ToDoubleFunction<Score> value) {
        return new Column.Numbers(name, scores.stream().mapToDouble(value).toArray());
    }

    private Column bySubject(String name, ToDoubleFunction<Criteria> value) {
        return new Column.Numbers(
                name,
                scores.stream()
                        .flatMap(score -> score.subjects.stream())
                        .mapToDouble(value)
                        .toArray());
    }
}
