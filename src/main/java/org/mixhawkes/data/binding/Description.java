package org.mixhawkes.data.binding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.design.Profiles;
import org.mixhawkes.data.design.ValueSample;
import org.mixhawkes.data.design.Values;
import org.mixhawkes.model.Family;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Target;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.Words;

/** Says how a model and its data were understood. */
record Description(
        Model model,
        Problem problem,
        Frame frame,
        List<DesignMatrix> designs,
        Encoding encoding,
        Exposure exposure,
        String unit) {
    /** The model with a line for every prior. It parses; an anchored prior has no statement, and is a comment. */
    String modelText() {
        StringBuilder text = new StringBuilder("observed   ~ " + model.observed() + "\nbackground ~ "
                + model.background() + "\noffspring  ~ " + model.offspring() + "\n\n");
        for (Parameter parameter : problem.parameters()) {
            text.append(statement(parameter.target(), problem.prior(parameter).orElseThrow()));
        }
        problem.groupings()
                .forEach(grouping -> text.append(statement(Target.named(grouping.sdName()), grouping.prior())));
        designs.forEach(design -> coefficientPriors(design, text));
        return text.toString();
    }

    private void coefficientPriors(DesignMatrix design, StringBuilder text) {
        Regression regression = regression(design);
        Part part = design.part();
        if (regression.anchor().isEmpty()
                && regression.priors().stream().distinct().count() == 1) {
            text.append(coefficient(Target.coef(part), regression.priors().get(0)));
            return;
        }
        for (int k = 0; k < regression.columns().size(); k++) {
            ParameterPrior prior = regression.priors().get(k);
            if (k > 0 || regression.anchor().isEmpty()) {
                text.append(coefficient(Target.coef(part, regression.columns().get(k)), prior));
                continue;
            }
            String quantity = part == Part.OFFSPRING
                    ? "the log branching ratio"
                    : problem.shape().isEmpty()
                            ? "the log rate"
                            : "the log mean rate over the first "
                                    + time(regression.anchor().get().time());
            text.append("# " + part.word() + " Intercept: " + quantity
                    + (regression.columns().size() > 1 ? ", at mean covariates," : "") + " is "
                    + Family.Call.of(prior.family()).rounded() + "\n");
        }
    }

    private String coefficient(Target.Coefficients target, ParameterPrior prior) {
        return statement(prior.scale() == ParameterPrior.Scale.EXP ? target.exp() : target, prior);
    }

    private String statement(Target target, ParameterPrior prior) {
        Prior family = prior.family();
        Family.Call call = Family.Call.of(family);
        return "prior " + target + " ~ " + (model.priors().containsValue(family) ? call : call.rounded()) + "\n";
    }

    Regression regression(DesignMatrix design) {
        return problem.regression(design.part()).orElseThrow();
    }

    String brief() {
        StringBuilder text = new StringBuilder("Data: " + Words.count(exposure.subjects(), "subject") + ", " + atLeast()
                + Words.count(exposure.events(), "event") + " " + form() + "; tracked for " + tracked() + ".\n");
        List<String> references = new ArrayList<>();
        Profiles.variables(designs)
                .forEach((variable, values) -> reference(variable, values)
                        .ifPresent(level -> references.add(DesignMatrix.plainName(variable) + " = " + level)));
        if (!references.isEmpty()) {
            text.append("Reference levels: " + String.join(", ", references) + ".\n");
        }
        if (!groups().isEmpty()) {
            text.append("Groups: " + groups() + ".\n");
        }
        if (!varying().isEmpty()) {
            text.append("Varying over time: " + String.join(", ", varying()) + ".\n");
        }
        return text.toString();
    }

    String full() {
        double[] ends = frame.tracks().stream()
                .mapToDouble(track -> track.diary().end())
                .sorted()
                .toArray();
        int[] events = frame.tracks().stream()
                .mapToInt(track -> track.diary().events())
                .toArray();
        StringBuilder text = new StringBuilder("Data\n");
        line(
                text,
                "Subjects",
                exposure.subjects() + ", of whom "
                        + Arrays.stream(events).filter(count -> count == 0).count() + " with no events");
        line(
                text,
                "Events",
                atLeast() + exposure.events() + " " + form()
                        + (atLeast().isEmpty() ? "; at most " : "; at the lower ends of the ranges, at most ")
                        + Arrays.stream(events).max().orElse(0) + " in one subject");
        line(
                text,
                "Follow-up",
                "median " + time((ends[(ends.length - 1) / 2] + ends[ends.length / 2]) / 2) + ", from "
                        + Words.rounded(ends[0]) + " to " + Words.rounded(ends[ends.length - 1]));
        line(text, "Tracked", tracked());
        if (!groups().isEmpty()) {
            line(text, "Groups", groups());
        }
        if (!frame.names().isEmpty()) {
            line(
                    text,
                    "Varying",
                    varying().isEmpty() ? "no column changes within a subject" : String.join(", ", varying()));
        }
        if (!Profiles.variables(designs).isEmpty()) {
            text.append("\nCovariates\n");
            Profiles.variables(designs)
                    .forEach((variable, values) -> text.append(
                            "  " + variable + ": " + (values.isCategory() ? levels(variable, values) : range(values))
                                    + learned(variable) + "\n"));
        }
        text.append("\nCoefficients\n");
        designs.forEach(design -> line(
                text, design.part().word(), String.join(", ", regression(design).columns())));
        return text.toString();
    }

    private static void line(StringBuilder text, String heading, String content) {
        text.append("  ")
                .append(heading)
                .append(" ".repeat(12 - heading.length()))
                .append(content)
                .append('\n');
    }

    private String atLeast() {
        return problem.subjects().stream().anyMatch(subject -> subject.diary().has(Stretch::isRange))
                ? "at least "
                : "";
    }

    private String groups() {
        return problem.groupings().stream()
                .map(grouping -> Words.count(grouping.levels().size(), "level") + " of " + grouping.factor())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    private String form() {
        if (exposure.binWidth().isEmpty()) {
            return "at exact times";
        }
        boolean uneven = model.observed().layout() instanceof Layout.Bins;
        return "in bins of " + time(exposure.binWidth().getAsDouble()) + (uneven ? " (median)" : "");
    }

    private String tracked() {
        double percent =
                exposure.followUp() == 0 ? 0 : Math.round(1000 * exposure.tracked() / exposure.followUp()) / 10.0;
        return Words.rounded(exposure.tracked()) + " of " + time(exposure.followUp()) + " (" + Words.number(percent)
                + "%)";
    }

    private String time(double length) {
        return Words.rounded(length) + " " + unit + (length == 1 ? "" : "s");
    }

    private List<String> varying() {
        return IntStream.range(0, frame.names().size())
                .filter(column -> frame.varies(frame.values()[column]))
                .mapToObj(frame.names()::get)
                .toList();
    }

    /** The first level, if some part measures the others against it. */
    private Optional<String> reference(Variable variable, Values values) {
        for (DesignMatrix design : designs) {
            int index = design.variables().indexOf(variable);
            boolean contrasted = design.coefficients().stream()
                    .filter(column -> column.factors().contains(new DesignMatrix.Factor(index, 1)))
                    .anyMatch(column -> design.coefficients().stream()
                            .noneMatch(other -> other.term().equals(column.term())
                                    && other.factors().contains(new DesignMatrix.Factor(index, 0))));
            if (contrasted) {
                return Optional.of(values.levels().get(0));
            }
        }
        return Optional.empty();
    }

    private String levels(Variable variable, Values values) {
        List<String> levels = new ArrayList<>();
        for (String level : values.categories()) {
            int code = levels.size();
            int subjects = frame.subjectsWhere(profile -> values.values()[profile] == code)
                    .size();
            boolean isReference = code == 0 && reference(variable, values).isPresent();
            levels.add(level + " (" + (isReference ? "reference, " : "") + Words.count(subjects, "subject") + ")");
        }
        return String.join(", ", levels);
    }

    private String range(Values values) {
        ValueSample sample = ValueSample.of(frame, values.values());
        double mean = Math.abs(sample.mean()) < 1e-12 * sample.sd() ? 0 : sample.mean();
        return "a number from " + Words.rounded(sample.quantile(0)) + " to " + Words.rounded(sample.quantile(1))
                + ", mean " + Words.rounded(mean) + ", sd " + Words.rounded(sample.sd());
    }

    private String learned(Variable variable) {
        StringBuilder text = new StringBuilder();
        for (String[] fact : new String[][] {{"centre", "centred at"}, {"scale", "divided by"}, {"points", "cut at"}}) {
            List<Double> values = encoding.numbers().get(fact[0] + " " + variable);
            if (values != null) {
                text.append("; " + fact[1] + " "
                        + Words.list(values.stream()
                                .map(value -> Words.number(Words.round(value, 7)))
                                .toList()));
            }
        }
        variable.arguments().forEach(argument -> text.append(learned(argument)));
        return text.toString();
    }
}
