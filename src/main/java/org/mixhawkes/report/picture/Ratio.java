package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.summary.Estimate;
import org.mixhawkes.posterior.summary.Estimates;
import org.mixhawkes.text.Words;

/** exp(coefficient) for one column of a part, with the label that a reader knows it by. */
public record Ratio(Part part, int column, String label, Estimate estimate) {
    private static final String PER_E = ": per 2.72-fold rise";
    private static final String PER_DOUBLING = ": per doubling";

    /** As {@link #perUnit}, but that of a logarithm is for a doubling: exp(β log 2). */
    public static List<Ratio> of(Estimates estimates) {
        return perUnit(estimates).stream()
                .map(ratio -> ratio.label.endsWith(PER_E)
                        ? new Ratio(
                                ratio.part,
                                ratio.column,
                                ratio.label.replace(PER_E, PER_DOUBLING),
                                Estimate.of(
                                        ratio.estimate
                                                .variable()
                                                .map(ratio.estimate.name(), value -> Math.pow(value, Math.log(2))),
                                        ratio.estimate.diagnostics(),
                                        estimates.interval()))
                        : ratio)
                .toList();
    }

    /** Every column's but those of curves, in the model's order. */
    static List<Ratio> perUnit(Estimates estimates) {
        List<Ratio> ratios = new ArrayList<>();
        for (Part part : Part.values()) {
            List<String> labels = estimates.posterior().bound().labels(part);
            List<Estimate> own = estimates.actualRatios(part);
            for (int k : estimates.posterior().bound().readableColumns(part)) {
                ratios.add(new Ratio(
                        part, k, contrast(labels.get(k), estimates.posterior().problem(), part, k), own.get(k)));
            }
        }
        return ratios;
    }

    /** A number's ratio means nothing without the change that it is for. */
    private static String contrast(String label, Problem problem, Part part, int column) {
        if (label.equals("Intercept") || label.contains(": ") || label.contains(" * ")) {
            return Phrases.label(label);
        }
        double[] values = problem.subjects().stream()
                .flatMap(one -> Arrays.stream((part == Part.BACKGROUND ? one.background() : one.offspring()).rows()))
                .mapToDouble(row -> row[column])
                .distinct()
                .limit(3)
                .sorted()
                .toArray();
        Matcher call = Phrases.TRANSFORMED.matcher(label);
        if (!call.matches()) {
            boolean step = values.length == 2 && values[1] - values[0] == 1;
            return label + (step ? ": " + Words.number(values[1]) + " vs " + Words.number(values[0]) : ": per unit");
        }
        return switch (call.group(1)) {
            case "scale" -> call.group(2) + ": per standard deviation";
            case "log" -> call.group(2) + PER_E;
            case "log2" -> call.group(2) + PER_DOUBLING;
            case "log10" -> call.group(2) + ": per tenfold rise";
            case "center" -> call.group(2) + ": per unit";
            default -> label + ": per unit";
        };
    }

    /** An intercept gives a rate, not a ratio. */
    public boolean isIntercept() {
        return estimate.name().equals("exp(" + part.word() + "_Intercept)");
    }
}
