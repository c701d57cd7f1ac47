package org.mixhawkes.prediction.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.CohortChecks.Check;
import org.mixhawkes.prediction.checks.Replicator.Source;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** The rows that one fit gives to each table of checks, and its warnings. What two tables share is computed once. */
final class FitChecks {
    /** A p-value below this is flagged. */
    static final double ALARM = 0.01;

    private final String name;
    private final Posterior posterior;
    private final CheckPlan plan;
    private final Monitor monitor;
    private final Notes notes;
    private final Replicator replicator;
    private @Nullable List<Check> cohort;
    private @Nullable List<SubjectCheck> subjects;
    private @Nullable Residuals residuals;

    FitChecks(String name, Posterior posterior, CheckPlan plan, Monitor monitor, Notes notes) {
        this.name = name;
        this.posterior = posterior;
        this.plan = plan;
        this.monitor = monitor;
        this.notes = notes;
        replicator = new Replicator(posterior, plan);
    }

    void addSummary(TableBuilder rows) {
        List<String> flagged = new ArrayList<>();
        for (Check check : cohort()) {
            rows.add(name, check.source().word, check.statistic(), check.group())
                    .add(check.observed())
                    .add(Band.of(check.replicated()).cells())
                    .add(check.pValue())
                    .add(check.pValue() < ALARM)
                    .add(check.exploded());
            if (check.pValue() < ALARM) {
                flagged.add(check.statistic()
                        + (check.source() == Source.NEW ? " with new effects" : "")
                        + (Double.isInfinite(Band.of(check.replicated()).median())
                                ? " (because replicates explode)"
                                : ""));
            }
        }
        for (Residuals.Test test : residuals().tests()) {
            rows.add(name, Source.FITTED.word, test.statistic(), CohortChecks.ALL)
                    .add(test.observed())
                    .add(test.band().cells())
                    .add(test.pValue())
                    .add(test.pValue() < ALARM)
                    .add(0);
            if (test.pValue() < ALARM) {
                flagged.add(test.statistic());
            }
        }
        if (!flagged.isEmpty()) {
            notes.warn(name + " does not reproduce the data (p < " + ALARM + ") in "
                    + Words.list(flagged.stream().distinct().toList())
                    + ", so its estimates may mislead. Too few zeros or too little autocorrelation in the replicates"
                    + " points to missing excitation or random effects, and rate_change to a trend that the background"
                    + " lacks.");
        }
        if (replicator.replicates() < CheckPlan.DEFAULT_REPLICATES) {
            notes.warn("With fewer than " + CheckPlan.DEFAULT_REPLICATES + " replicates, no check of the cohort's"
                    + " replicates can reach p < " + ALARM + " and be flagged. Ask for more.");
        }
        subjects();
    }

    void addReplicates(TableBuilder rows) {
        for (Check check : cohort()) {
            for (int replicate = 0; replicate < check.replicated().length; replicate++) {
                rows.add(name, check.source().word, check.statistic(), check.group())
                        .add(replicate + 1, check.replicated()[replicate], check.observed());
            }
        }
    }

    void addSubjects(TableBuilder rows) {
        for (SubjectCheck check : subjects()) {
            if (plan.chosenIds().isEmpty() || plan.chosenIds().contains(check.id())) {
                rows.add(name, check.id())
                        .add(check.events())
                        .add(check.statistic())
                        .add(check.observed())
                        .add(check.band().cells())
                        .add(check.pValue())
                        .add(check.pValue() < ALARM)
                        .add(check.exploded());
            }
        }
    }

    void addTrajectories(Map<String, String> corners, TableBuilder rows) {
        for (Trajectory one : trajectories(corners)) {
            for (int k = 0; k < one.times().length; k++) {
                double[] replicated = one.replicatedAt(k);
                rows.add(name, one.id(), corners.getOrDefault(one.id(), ""))
                        .add(one.times()[k], one.observed()[k])
                        .add(Band.of(replicated).cells())
                        .add(Band.exploded(replicated));
            }
        }
    }

    void addPaths(Map<String, String> corners, TableBuilder rows) {
        for (Trajectory one : trajectories(corners)) {
            for (int replicate = 0; replicate < one.replicated().length; replicate++) {
                for (int k = 0; k < one.times().length; k++) {
                    rows.add(name, one.id()).add(replicate + 1, one.times()[k], one.replicated()[replicate][k]);
                }
            }
        }
    }

    void addCounts(TableBuilder rows) {
        List<Replicator.Diaries> chosen = Arrays.stream(plan.chosenOrAll(posterior.problem()))
                .mapToObj(replicator::of)
                .toList();
        long size = chosen.stream().mapToLong(one -> one.bins().size()).sum() * replicator.replicates();
        if (size > SimulationPlan.MAX_ROWS) {
            throw new InputException("The replicated counts would take " + Words.count(size, "row") + ", and the limit"
                    + " is " + Words.count(SimulationPlan.MAX_ROWS, "row") + ". Ask for fewer replicates or subjects.");
        }
        List<double[]> observed =
                chosen.stream().map(one -> one.bins().observed()).toList();
        Parallel.run("Replicating", replicator.replicates(), 1, monitor, replicate -> {
            for (int subject = 0; subject < chosen.size(); subject++) {
                Replicator.Diaries diaries = chosen.get(subject);
                TrackedBins bins = diaries.bins();
                double[] counts = diaries.counts(Source.FITTED, replicate);
                for (int k = 0; k < counts.length; k++) {
                    rows.add(name).add(replicate + 1).add(diaries.id());
                    rows.add(bins.starts()[k], bins.stops()[k], observed.get(subject)[k], counts[k]);
                }
            }
        });
    }

    void addResiduals(TableBuilder rows) {
        residuals().addRows(name, rows);
    }

    void addQuantiles(TableBuilder rows) {
        residuals().addQuantiles(name, rows);
    }

    private Residuals residuals() {
        if (residuals == null) {
            residuals = new Residuals(posterior, plan.seedFor(posterior), plan.threadCount(), monitor);
        }
        return residuals;
    }

    private List<Trajectory> trajectories(Map<String, String> corners) {
        int[] places = SimulationPlan.find(List.copyOf(corners.keySet()), posterior.problem());
        Trajectory[] drawn = new Trajectory[places.length];
        Parallel.run(
                "Replicating",
                drawn.length,
                plan.threadCount(),
                monitor,
                k -> drawn[k] = Trajectory.of(replicator.of(places[k]), replicator.replicates()));
        return List.of(drawn);
    }

    private List<Check> cohort() {
        if (cohort == null) {
            cohort = CohortChecks.of(posterior, replicator, plan.threadCount(), monitor);
            List<String> explosions = cohort.stream()
                    .filter(check -> check.group().equals(CohortChecks.ALL) && check.exploded() > 0)
                    .map(check -> check.exploded() + " of " + Words.count(replicator.replicates(), "replicate")
                            + " with " + check.source().word + " effects")
                    .distinct()
                    .toList();
            if (!explosions.isEmpty()) {
                notes.warn("In " + name + ", some subject's events exploded in " + Words.list(explosions)
                        + ". Those replicates are kept, with infinite counts. The fit allows branching ratios of 1 or"
                        + " more; re(gamma, max_ratio = 0.99) in the offspring rules them out.");
            }
            CheckScale scale = CheckScale.of(posterior.bound());
            if (scale.timed()) {
                notes.note("For the checks of counts, " + (scale.rounding() > 0 ? "the" : "exact")
                        + " times are put in bins about " + Words.number(scale.cell()) + " wide.");
            }
        }
        return cohort;
    }

    private List<SubjectCheck> subjects() {
        if (subjects == null) {
            SubjectCheck[] checks =
                    new SubjectCheck[posterior.problem().subjects().size()];
            Parallel.run(
                    "Checking subjects",
                    checks.length,
                    plan.threadCount(),
                    monitor,
                    k -> checks[k] = SubjectCheck.of(replicator.of(k), replicator.replicates()));
            subjects = Arrays.stream(checks).sorted(SubjectCheck.WORST_FIRST).toList();
            tellOfSubjects(subjects);
        }
        return subjects;
    }

    /** A warning needs more flagged subjects than chance would give one time in twenty. */
    private void tellOfSubjects(List<SubjectCheck> checks) {
        List<String> flagged = checks.stream()
                .filter(check -> check.pValue() < ALARM)
                .map(check -> check.id() + " (" + check.statistic() + ")")
                .toList();
        if (flagged.isEmpty()) {
            return;
        }
        String message = name + " fits " + flagged.size() + " of " + Words.count(checks.size(), "subject")
                + " badly (p < " + ALARM + "): " + Words.list(flagged) + ". Chance alone flags up to 1 subject in 100."
                + " Look at their trajectories, and at the table of subjects.";
        if (flagged.size() > new BinomialDistribution(null, checks.size(), ALARM).inverseCumulativeProbability(0.95)) {
            notes.warn(message);
        } else {
            notes.note(message);
        }
    }
}
