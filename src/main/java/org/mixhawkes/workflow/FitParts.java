package org.mixhawkes.workflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.mixhawkes.data.EncodingJson;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.layout.LongForm;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Family;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Target;
import org.mixhawkes.model.Variable;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** The parts of a fit that R's and Python's tools for models ask for. */
public final class FitParts {
    private FitParts() {}

    /** A row for each parameter: what its prior describes, the prior, and whether the model stated it. */
    public static Table priors(BoundModel bound) {
        Problem problem = bound.problem();
        Map<Target, Prior> stated = bound.model().priors();
        TableBuilder rows =
                new TableBuilder().labels("variable", "target", "prior").logicals("stated");
        for (Parameter parameter : problem.parameters()) {
            rows.add(
                    parameter.word(),
                    parameter.target().toString(),
                    text(problem.prior(parameter).orElseThrow()));
            rows.add(stated.containsKey(parameter.target()));
        }
        for (Part part : Part.values()) {
            for (int k = 0; k < problem.columns(part).size(); k++) {
                Regression regression = problem.regression(part).orElseThrow();
                ParameterPrior prior = regression.priors().get(k);
                Target.Coefficients target =
                        Target.coef(part, regression.columns().get(k));
                String described = k == 0 && regression.anchor().isPresent()
                        ? (part == Part.BACKGROUND ? "log mean rate" : "log branching ratio") + " at mean covariates"
                        : (prior.scale() == ParameterPrior.Scale.EXP ? target.exp() : target).toString();
                rows.add(part.word() + "_" + regression.columns().get(k), described, text(prior));
                rows.add(stated.entrySet().stream()
                        .anyMatch(entry -> entry.getKey() instanceof Target.Coefficients own
                                && own.part() == part
                                && entry.getValue().equals(prior.family())));
            }
            for (Grouping grouping : problem.groupings(part)) {
                rows.add(grouping.sdName(), grouping.sdName(), text(grouping.prior()))
                        .add(stated.containsKey(Target.named(grouping.sdName())));
            }
        }
        return rows.table();
    }

    private static String text(ParameterPrior prior) {
        return Family.Call.of(prior.family()).rounded().toString();
    }

    /** The posterior covariance of the parameters, with a column for each. */
    public static Table covariance(Posterior fit) {
        if (fit.chains() * fit.drawsPerChain() < 2) {
            throw new InputException("A covariance needs at least 2 draws. Extend the fit.");
        }
        List<String> names = Parameters.names(fit.problem());
        double[][] draws = new double[fit.chains() * fit.drawsPerChain()][];
        Arrays.setAll(
                draws,
                k -> Arrays.copyOf(
                        fit.parameters(k / fit.drawsPerChain(), k % fit.drawsPerChain())
                                .toArray(fit.problem()),
                        names.size()));
        TableBuilder rows = new TableBuilder().numbers(names.toArray(String[]::new));
        Arrays.stream(new Covariance(draws).getCovarianceMatrix().getData()).forEach(rows::add);
        return rows.table();
    }

    /** The columns that the terms and offsets use, and whether each is made a factor. */
    public static Table covariates(Model model) {
        TableBuilder rows = new TableBuilder().labels("column").logicals("factor");
        columns(model)
                .forEach(column -> rows.add(column)
                        .add(variables(model)
                                .anyMatch(variable -> variable instanceof Variable.Factor
                                        && variable.columns().contains(column))));
        return rows.table();
    }

    private static List<String> columns(Model model) {
        return variables(model)
                .flatMap(variable -> variable.columns().stream())
                .distinct()
                .toList();
    }

    private static Stream<Variable> variables(Model model) {
        return Stream.concat(
                        Stream.of(model.background().terms()),
                        model.offspring() instanceof Offspring.Exponential offspring
                                ? Stream.of(offspring.terms())
                                : Stream.empty())
                .map(Expansion::of)
                .flatMap(part -> Stream.of(
                                part.variables(),
                                part.offsets(),
                                part.groups().stream()
                                        .map(group -> Variable.column(group).factor())
                                        .toList())
                        .flatMap(List::stream));
    }

    /** One part's design rows at time 0, and last their offsets, for a table of covariates that has no ids. */
    public static Table design(BoundModel bound, Part part, InputTable covariates, Notes notes) {
        if (bound.problem().regression(part).isEmpty()) {
            throw new InputException("The model has offspring ~ none, so only its background has terms.");
        }
        TableBuilder rows = new TableBuilder();
        bound.problem().columns(part).forEach(column -> rows.numbers(part.word() + "_" + column));
        rows.numbers("offset");
        bound.bindNew(Optional.empty(), Optional.of(covariates), notes).problem().subjects().stream()
                .sorted(Comparator.comparingInt(subject -> Integer.parseInt(subject.id())))
                .map(subject -> part == Part.BACKGROUND ? subject.background() : subject.offspring())
                .forEach(own -> rows.add(own.rows()[own.rowOfStep()[0]]).add(own.offsets()[own.rowOfStep()[0]]));
        return rows.table();
    }

    /** Why the stored data cannot serve another model, if they cannot. */
    public static Optional<String> lack(BoundModel bound, Model model) {
        List<String> tested = tested(model);
        if (!model.observed().equals(bound.model().observed())
                || tested.stream()
                                .map(column -> stores(bound, column))
                                .distinct()
                                .count()
                        > 1) {
            return Optional.of("A fit stores only what its own observed statement kept of the data");
        }
        return columns(model).stream()
                .filter(column -> !stores(bound, column))
                .findFirst()
                .map(column -> "A fit stores only the columns that its model uses, and '" + column + "' is not one");
    }

    /** The stored diary, in the form that the model reads. Its rows met any condition, and do so again. */
    public static Table diary(BoundModel bound) {
        Model model = bound.model();
        if (tested(model).stream().anyMatch(column -> stores(bound, column))) {
            // Made-up values that pass the condition must not replace real ones.
            Observed own = model.observed();
            model = model.revise("observed ~ "
                    + new Observed(
                            own.layout(),
                            own.subject(),
                            own.origin(),
                            own.unit(),
                            own.commonOrigin(),
                            Optional.empty(),
                            own.reporting()));
        }
        return LongForm.restored(model, EncodingJson.read(bound.encodingJson()), bound.diaryTable());
    }

    private static List<String> tested(Model model) {
        return model.observed().where().map(Variable::columns).orElse(List.of());
    }

    private static boolean stores(BoundModel bound, String column) {
        return Stream.concat(Stream.of(bound.diaryTable()), bound.subjectsTable().stream())
                .flatMap(table -> table.columns().stream())
                .anyMatch(stored -> stored.name().equalsIgnoreCase(column));
    }
}
