package org.mixhawkes.posterior.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.text.Words;

/** The summary that people read: rate ratios by part, variances, the mean lag and clustering. */
public final class SummaryText {
    private static final int NUMBER_COLUMNS = 7;

    /** A heading has no cells. */
    private record Line(String label, List<String> cells, String meaning) {}

    private final Estimates estimates;
    private final Posterior posterior;
    private final Problem problem;
    private final String unit;
    private final boolean lacksClustering;
    private final List<Line> lines = new ArrayList<>();

    private SummaryText(Estimates estimates) {
        this.estimates = estimates;
        posterior = estimates.posterior();
        problem = posterior.problem();
        unit = posterior.bound().timeUnit();
        lacksClustering = posterior.lacksClustering();
    }

    /** {@code lead} holds any lines that go before the table. */
    public static String of(Estimates estimates, String lead) {
        return new SummaryText(estimates).text(lead);
    }

    /** The model with its defaults, the data in brief, and how the draws were made. */
    public static String heading(Posterior posterior) {
        Settings settings = posterior.settings();
        String rule = "every R-hat is at most " + Convergence.MAX_RHAT + " and every ESS at least "
                + Convergence.MIN_ESS + ".";
        String verdict = !posterior.unconverged().isEmpty()
                ? "NOT CONVERGED: do not report these estimates."
                : posterior.chains() == 1
                        ? "One chain, whose halves agree: " + rule + " " + Convergence.ONE_CHAIN
                        : "Converged: " + rule;
        return posterior.bound().modelText().strip() + "\n\n"
                + posterior.bound().brief().strip() + "\n\n"
                + Words.count(posterior.chains(), "chain") + " of " + Words.count(posterior.drawsPerChain(), "draw")
                + " after " + Words.count(settings.warmup(), "warm-up sweep")
                + (settings.thin() > 1 ? ", thinned by " + settings.thin() : "")
                + "; " + settings.sampler().name().toLowerCase(Locale.ROOT) + " sampler, seed " + settings.seed()
                + ", mixhawkes " + posterior.run().release() + ".\n" + verdict + "\n";
    }

    private String text(String lead) {
        String level = estimates.interval().label();
        lines.add(new Line("", List.of("", "", level, level, "", "", ""), ""));
        lines.add(new Line("", List.of("Mean", "Median", "lower", "upper", "P(>1)", "R-hat", "ESS"), ""));
        addProcess();
        addRateRatios(
                Part.BACKGROUND,
                "Background rate ratios",
                problem.shape().isPresent() ? "baseline events in the first " + unit : "baseline events per " + unit);
        if (problem.offspring().isPresent()) {
            if (!lacksClustering || problem.columns(Part.OFFSPRING).size() > 1) {
                addRateRatios(Part.OFFSPRING, "Offspring rate ratios", "baseline jump, events per " + unit);
            }
            addClustering();
        }
        return heading(posterior) + "\n" + (lead.isEmpty() ? "" : lead + "\n") + table() + "\n" + footnotes() + "\n"
                + new Variation(posterior, estimates.interval()).text();
    }

    private void addProcess() {
        List<Line> process = new ArrayList<>();
        for (VariableDraws variable : posterior.variables()) {
            String meaning = Parameter.named(variable.name())
                    .map(parameter -> parameter.meaning(unit))
                    .orElse(variable.name().equals(Variables.MEAN_LAG) ? "mean lag, in " + unit + "s" : "");
            if (!meaning.isEmpty() && !(lacksClustering && Variables.OF_THE_LAG.contains(variable.name()))) {
                Estimate estimate = estimates.of(variable.name());
                process.add(line(variable.name(), estimate, digits(estimate.mean()), "", meaning));
            }
        }
        for (Grouping grouping : problem.groupings()) {
            Estimate sd = estimates.of(grouping.sdName());
            process.add(line(grouping.sdName(), sd, digits(sd.mean()), "", "sd of " + grouping.meaning()));
        }
        if (!process.isEmpty()) {
            addHeading("Process");
            lines.addAll(process);
        }
    }

    private void addRateRatios(Part part, String heading, String interceptMeaning) {
        addHeading(heading);
        List<String> columns = problem.columns(part);
        List<String> labels = posterior.bound().labels(part);
        List<Estimate> ratios = estimates.actualRatios(part);
        for (int k : posterior.bound().readableColumns(part)) {
            String column = columns.get(k);
            Estimate ratio = ratios.get(k);
            if (column.equals(Variables.INTERCEPT)) {
                lines.add(line(column, ratio, digits(ratio.mean()), "", interceptMeaning));
            } else {
                String meaning = labels.get(k).equals(column) ? "" : labels.get(k);
                lines.add(line(column, ratio, digits(ratio.mean()), chanceAboveOne(ratio), meaning));
            }
        }
        for (CyclePeak peak : CyclePeak.of(estimates, part)) {
            String name = peak.effect().label();
            lines.add(line(
                    name + " peak to trough",
                    peak.ratio(),
                    digits(peak.ratio().mean()),
                    "",
                    "highest rate over lowest"));
            lines.add(line(
                    name + " peak time",
                    peak.time(),
                    digits(peak.time().mean()),
                    "",
                    unit + "s from " + peak.effect().dial().orElseThrow().start() + ": " + peak.when()));
        }
        for (String curve : posterior.bound().smoothTerms(part)) {
            lines.add(new Line("  " + curve, Collections.nCopies(NUMBER_COLUMNS, ""), "a curve"));
        }
    }

    private void addClustering() {
        boolean plain = problem.columns(Part.OFFSPRING).equals(List.of(Variables.INTERCEPT));
        addClustering(
                plain ? "Clustering" : "Clustering at offspring covariates of zero",
                estimates.of(Variables.BRANCHING_RATIO),
                estimates.of(Variables.CLUSTER_SIZE),
                "offspring per event",
                "events per cluster");
        for (Estimates.Clustering clustering : estimates.patterns()) {
            String heading = "Clustering at " + clustering.pattern().label() + " ("
                    + Words.count(clustering.pattern().subjects(), "subject") + ")";
            addClustering(heading, clustering.ratio(), clustering.size(), "", "");
        }
    }

    private void addClustering(String heading, Estimate ratio, Estimate size, String ratioMeaning, String sizeMeaning) {
        addHeading(heading);
        lines.add(line(Variables.BRANCHING_RATIO, ratio, digits(ratio.mean()), chanceAboveOne(ratio), ratioMeaning));
        lines.add(line(Variables.CLUSTER_SIZE, size, "", "", sizeMeaning));
    }

    private void addHeading(String heading) {
        lines.add(new Line(heading, List.of(), ""));
    }

    private static Line line(String label, Estimate estimate, String mean, String chance, String meaning) {
        String median = digits(estimate.sample().median());
        Diagnostics diagnostics = estimate.diagnostics();
        List<String> cells = estimate.variable().fixed()
                ? List.of(mean, median, "fixed", "", "", "", "")
                : List.of(
                        mean,
                        median,
                        digits(estimate.bounds().lower()),
                        digits(estimate.bounds().upper()),
                        chance,
                        decimals(diagnostics.rhat(), 3),
                        decimals(Math.floor(diagnostics.ess()), 0));
        return new Line("  " + label, cells, meaning);
    }

    private String table() {
        int labelWidth = 0;
        int[] widths = new int[NUMBER_COLUMNS];
        for (Line line : lines) {
            for (int k = 0; k < line.cells().size(); k++) {
                labelWidth = Math.max(labelWidth, line.label().length());
                widths[k] = Math.max(widths[k], line.cells().get(k).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (Line line : lines) {
            StringBuilder row = new StringBuilder(line.label());
            row.append(" ".repeat(Math.max(0, labelWidth - row.length())));
            for (int k = 0; k < line.cells().size(); k++) {
                String cell = line.cells().get(k);
                row.append(" ".repeat(2 + widths[k] - cell.length())).append(cell);
            }
            text.append((row + "  " + line.meaning()).stripTrailing()).append('\n');
        }
        return text.toString();
    }

    private String footnotes() {
        StringBuilder text = new StringBuilder(estimates.interval().label())
                .append(": ")
                .append(estimates.interval().words())
                .append(". ESS: the smaller of bulk and tail. Baseline: covariates of zero.\n")
                .append("Rate ratios are exp(coefficient), summarised on their own scale; csv has the coefficients.\n");
        if (Arrays.stream(Part.values())
                .anyMatch(part -> posterior.bound().readableColumns(part).size()
                        < problem.columns(part).size())) {
            text.append(
                    "A curve's coefficients are not rate ratios: the picture 'terms' shows it. Peak to trough exceeds 1 even with no cycle.\n");
        }
        if (!problem.groupings().isEmpty()) {
            text.append(
                    "Baselines and clustering are for a group whose effect is 0. The picture 'terms' shows each group's.\n");
        }
        if (problem.wandering().hasRhythm()) {
            text.append(SubjectRhythms.sentence(posterior)).append('\n');
        }
        if (lacksClustering) {
            text.append(
                    "There is no evidence of clustering: the branching ratio may be as good as 0. So there is no lag to report.\n");
        } else if (problem.offspring().isPresent() && problem.wandering().hasNoise()) {
            text.append(
                    "Counts cannot tell a noisy bin from a cluster that ends inside it, so the ratio rests on later bins.\n");
        }
        if (problem.offspring().isPresent()) {
            text.append(
                    "Cluster size is 1 / (1 - branching ratio), and infinite from a ratio of 1, so it has no mean.\n");
            if (Double.isFinite(RandomEffects.maxRatio(problem))) {
                text.append(
                        "The jump and the offspring rate ratios are of means after max_ratio; csv and var_offspring are from before it.\n");
            }
            if (problem.has(Parameter.VAR_OFFSPRING)) {
                text.append("Clustering is at the mean random effect. Subjects whose own ratio is probably 1 or more: ")
                        .append(new SubjectRates(posterior).explosive().size())
                        .append(" of ")
                        .append(problem.subjects().size())
                        .append(".\n");
            }
        }
        return text.toString();
    }

    private static String chanceAboveOne(Estimate estimate) {
        return chance(estimate.sample().shareAtLeast(1));
    }

    /** Two decimals, which never claim certainty. */
    public static String chance(double chance) {
        if (chance < 0.005) {
            return "<0.01";
        }
        return chance >= 0.995 ? ">0.99" : decimals(chance, 2);
    }

    /** Three decimals, or as many more as three significant digits need. */
    public static String digits(double value) {
        double size = Math.abs(value);
        if (Double.isInfinite(value)) {
            return "Inf";
        }
        if (size >= 1e6 || (size > 0 && size < 1e-4)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        if (size > 0 && size < 0.1) {
            return new BigDecimal(value).round(new MathContext(3)).toPlainString();
        }
        return decimals(value, size < 100 ? 3 : 1);
    }

    static String decimals(double value, int places) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%." + places + "f", value);
    }
}
