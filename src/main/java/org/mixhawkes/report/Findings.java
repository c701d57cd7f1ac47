package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.posterior.summary.CyclePeak;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.posterior.summary.SubjectRates;
import org.mixhawkes.posterior.summary.Variation;
import org.mixhawkes.prediction.effects.LeadingEffects;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.report.picture.Phrases;
import org.mixhawkes.report.picture.Ratio;
import org.mixhawkes.text.Words;

/** A fit's estimates in sentences for a reader who is not a statistician. Each figure is a posterior median. */
final class Findings {
    private static final int MOST_PATTERNS = 8;

    record Finding(String topic, String text) {}

    private final Estimates estimates;
    private final Posterior fit;
    private final String unit;
    private final List<Finding> findings = new ArrayList<>();

    private Findings(Estimates estimates) {
        this.estimates = estimates;
        fit = estimates.posterior();
        unit = fit.bound().timeUnit();
    }

    static List<Finding> of(Estimates estimates, Variation variation) {
        Findings all = new Findings(estimates);
        Problem problem = estimates.posterior().problem();
        all.addEffects();
        all.addRatios(Part.BACKGROUND, "The background rate");
        problem.shape().ifPresent(unused -> all.addTrend());
        new WanderingFindings(all, estimates).add();
        if (problem.offspring().isPresent()) {
            if (all.fit.lacksClustering()) {
                all.addNoClustering();
            } else {
                all.addClustering();
                all.addLag();
            }
            all.addRatios(Part.OFFSPRING, "The rise in the rate after an event");
            if (problem.offspring().get().regression().columns().size() > 1) {
                all.add(
                        "All events",
                        "A term that changes the rise after an event also changes the number of events,"
                                + " so its ratio of background rates is not its whole effect.");
            }
        } else {
            all.add("Clustering", "This model assumes that events do not trigger others.");
        }
        all.addDifferences();
        all.add("Sources of variation", variation.sentences() + " " + String.join(" ", variation.cautions()));
        if (problem.columns(Part.BACKGROUND).size()
                                + problem.columns(Part.OFFSPRING).size()
                        == 1
                && problem.shape().isEmpty()) {
            all.add(
                    "Rate",
                    "The baseline rate is "
                            + all.withInterval(
                                    estimates.rateRatios(Part.BACKGROUND).get(0), " events per " + all.unit) + ".");
        }
        return all.findings;
    }

    static String data(BoundModel bound) {
        List<Diary> diaries =
                bound.problem().subjects().stream().map(Subject::diary).toList();
        double tracked = diaries.stream().mapToDouble(Diary::trackedTime).sum();
        double untracked =
                1 - tracked / diaries.stream().mapToDouble(Diary::end).sum();
        long eventless = diaries.stream().filter(diary -> diary.events() == 0).count();
        return (diaries.size() == 1
                        ? "The data are one series, with "
                        : Words.count(diaries.size(), "subject") + " recorded ")
                + Words.count(diaries.stream().mapToLong(Diary::events).sum(), "event") + " in "
                + Phrases.plain(tracked)
                + " tracked " + bound.timeUnit() + "s" + (eventless > 0 ? "; " + eventless + " had none." : ".")
                + Phrases.unshown(bound.problem())
                + (untracked > 1e-9
                        ? " Of the follow-up, " + Phrases.percent(untracked)
                                + " is untracked. The model takes events to"
                                + " go on there as at other times; if people stop tracking when they are better or"
                                + " worse, the estimates may be biased."
                        : "");
    }

    private void addEffects() {
        LeadingEffects effects = LeadingEffects.of(fit, estimates.interval().level());
        for (LeadingEffects.Row row : effects.rows()) {
            add(
                    "All events, " + row.contrast(),
                    "In the median subject, the number of events " + effects.window() + " is multiplied by "
                            + Phrases.number(row.median()) + " ("
                            + Phrases.range(row.bounds().lower(), row.bounds().upper()) + ", with equal tails)."
                            + (row.bounds().lower() < row.bounds().upper() ? direction(row.above()) : ""));
        }
        effects.remarks().forEach(remark -> add("All events", remark));
    }

    private void addRatios(Part part, String subject) {
        List<Ratio> ratios = Ratio.of(estimates).stream()
                .filter(ratio -> ratio.part() == part)
                .toList();
        List<String> columns = fit.problem().columns(part);
        for (Ratio ratio : ratios) {
            if (!ratio.isIntercept()) {
                add(
                        ratio.label(),
                        subject + " is multiplied by " + withInterval(ratio.estimate(), "")
                                + scope(columns.get(ratio.column()), columns) + "." + direction(ratio.estimate()));
            }
        }
        for (Grouping grouping : fit.problem().groupings(part)) {
            Estimate sd = estimates.of(grouping.sdName());
            // The 90th percentile of a normal law is 1.28 standard deviations up.
            double high = Math.exp(1.2816 * sd.sample().median());
            add(
                    Phrases.label(grouping.factor()),
                    subject + " differs between the levels of " + Phrases.label(grouping.factor())
                            + ". The middle 80% have " + Phrases.number(1 / high) + " to " + Phrases.number(high)
                            + " times that of the median level; the sd of its log is " + withInterval(sd, "") + ".");
        }
        for (CyclePeak peak : CyclePeak.of(estimates, part)) {
            add(
                    peak.effect().label(),
                    subject + " is " + withInterval(peak.ratio(), " times")
                            + " as high at the peak of the cycle as at its trough. "
                            + (peak.isClear()
                                    ? "The peak is at " + peak.when() + ", counting from "
                                            + peak.effect().dial().orElseThrow().start() + "."
                                    : "The peak has no clear time, so there may be no cycle: this ratio exceeds 1 even then."));
        }
        fit.bound()
                .smoothTerms(part)
                .forEach(curve -> add(curve, subject + " follows a curve, which the picture of the terms shows."));
    }

    /** A term inside an interaction is not an overall effect, and an interaction is a ratio of ratios. */
    private static String scope(String column, List<String> columns) {
        if (column.contains(":")) {
            return ", on top of the separate terms";
        }
        boolean interacts = columns.stream()
                .anyMatch(other ->
                        other.contains(":") && List.of(other.split(":")).contains(column));
        return interacts ? ", where what it interacts with is at its reference level or zero" : "";
    }

    private String direction(Estimate ratio) {
        return ratio.variable().fixed() ? "" : direction(ratio.sample().shareAtLeast(1));
    }

    private String direction(double above) {
        return " The probability that it is " + (above >= 0.5 ? "higher" : "lower") + " is "
                + Phrases.chance(Math.max(above, 1 - above))
                + (isOpen(above) ? ", so the data leave room for no difference." : ".");
    }

    /** By equal tails, since a ratio's shortest interval depends on which level is the reference. */
    private boolean isOpen(double above) {
        return Math.min(above, 1 - above) >= (1 - estimates.interval().level()) / 2;
    }

    private void addTrend() {
        Estimate shape = estimates.of(Parameter.SHAPE.word());
        boolean level = shape.bounds().lower() <= 1 && shape.bounds().upper() >= 1;
        String verdict = level
                ? "shows no clear trend"
                : shape.sample().median() < 1 ? "falls over follow-up" : "rises over follow-up";
        // The rate is proportional to t^(α − 1).
        String interval = shape.variable().fixed()
                ? "fixed by the model"
                : Phrases.range(
                        Math.pow(2, shape.bounds().lower() - 1),
                        Math.pow(2, shape.bounds().upper() - 1));
        add(
                "Trend",
                "The background rate " + verdict + ": each doubling of the time since the start multiplies it by "
                        + Phrases.number(Math.pow(2, shape.sample().median() - 1)) + " (" + interval + ").");
    }

    private void addClustering() {
        boolean varies = fit.problem().has(Parameter.VAR_OFFSPRING);
        List<Estimates.Clustering> patterns = estimates.patterns();
        String whom = varies ? "In a subject of average excitability, each" : "Each";
        if (patterns.isEmpty() || patterns.size() > MOST_PATTERNS) {
            boolean plain = fit.problem().columns(Part.OFFSPRING).equals(List.of(Variables.INTERCEPT));
            add(
                    plain ? "Clustering" : "Clustering at offspring covariates of zero",
                    clustering(whom, estimates.of(Variables.BRANCHING_RATIO), estimates.of(Variables.CLUSTER_SIZE)));
        } else {
            patterns.forEach(one -> add(
                    "Clustering at " + Phrases.label(one.pattern().label()),
                    clustering(whom, one.ratio(), one.size())));
        }
    }

    private String clustering(String whom, Estimate ratio, Estimate size) {
        String text = whom + " event directly triggers " + withInterval(ratio, " more") + ": the branching ratio.";
        double endless = ratio.sample().shareAtLeast(1);
        if (Double.isFinite(size.sample().median())) {
            // Near a ratio of 1 the size has so long a tail that its shortest interval understates it.
            text += " A background event and all that follow from it make "
                    + (endless < 0.01
                            ? withInterval(size, " events") + " on average."
                            : "about " + Words.number(Words.round(size.sample().median(), 2))
                                    + " events on average, but perhaps far more.");
        }
        return endless < 0.01
                ? text
                : text + " The probability that the ratio is 1 or more, so that a cluster need never end, is "
                        + Phrases.chance(endless) + ".";
    }

    private void addNoClustering() {
        add(
                "Clustering",
                "There is no evidence of clustering: the branching ratio"
                        + (fit.problem().columns(Part.OFFSPRING).size() > 1 ? " at offspring covariates of zero" : "")
                        + " is " + withInterval(estimates.of(Variables.BRANCHING_RATIO), "")
                        + ", which cannot be told from 0. The data then say nothing about a lag, so none is given.");
    }

    private void addLag() {
        Estimate lag = estimates.of(Variables.MEAN_LAG);
        add(
                "Time at risk",
                "A triggered event follows its trigger after " + duration(lag)
                        + " on average. Of the risk that one event adds, 95% has passed after about "
                        + ReadingUnit.words(Math.log(20) * lag.sample().median(), unit) + "."
                        + Phrases.shortLag(fit));
    }

    private void addDifferences() {
        int subjects = fit.problem().subjects().size();
        List<String> sentences = new ArrayList<>();
        if (fit.problem().has(Parameter.VAR_BACKGROUND)) {
            sentences.add("Among subjects with the same covariates, the middle 80% have background rates from "
                    + spread(Parameter.VAR_BACKGROUND.word()) + " times the average.");
        }
        if (fit.problem().has(Parameter.VAR_OFFSPRING)) {
            double maxRatio = RandomEffects.maxRatio(fit.problem());
            if (Double.isFinite(maxRatio)) {
                sentences.add("Branching ratios differ between subjects, and the model keeps each below "
                        + Words.number(maxRatio) + ".");
            } else {
                sentences.add("The middle 80% of branching ratios run from " + spread(Parameter.VAR_OFFSPRING.word())
                        + " times the average.");
                int explosive = new SubjectRates(fit).explosive().size();
                if (explosive > 0) {
                    sentences.add("In " + explosive + " of " + Words.count(subjects, "subject")
                            + " the ratio is probably 1 or more.");
                }
            }
        }
        if (subjects > 1) {
            add(
                    "Differences between subjects",
                    sentences.isEmpty()
                            ? "This model has no random effects. Real differences between subjects then pass for clustering"
                                    + " or spells where the model has them, and intervals are too narrow."
                            : String.join(" ", sentences));
        }
    }

    String spread(String variance) {
        // Every smaller variance rounds to the same words.
        double precision = 1 / Math.max(1e-6, estimates.of(variance).sample().median());
        GammaDistribution effect = new GammaDistribution(null, precision, 1 / precision);
        double low = effect.inverseCumulativeProbability(0.1);
        return (low < 0.001 ? "nearly 0" : Words.number(Words.round(low, 2))) + " to "
                + Words.number(Words.round(effect.inverseCumulativeProbability(0.9), 2));
    }

    String withInterval(Estimate estimate, String noun) {
        return Phrases.number(estimate.sample().median()) + noun + " ("
                + (estimate.variable().fixed()
                        ? "fixed by the model"
                        : Phrases.range(
                                estimate.bounds().lower(), estimate.bounds().upper()))
                + ")";
    }

    /** A length of time with its interval, in a unit that suits it. */
    String duration(Estimate estimate) {
        ReadingUnit reading = ReadingUnit.of(estimate.sample().median(), unit);
        return reading.words(estimate.sample().median()) + " ("
                + (estimate.variable().fixed()
                        ? "fixed by the model"
                        : reading.number(estimate.bounds().lower()) + " to "
                                + reading.number(estimate.bounds().upper()))
                + ")";
    }

    void add(String topic, String text) {
        findings.add(new Finding(topic, text));
    }
}
