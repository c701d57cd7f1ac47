package org.mixhawkes.workflow.command;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.checks.BinDraws;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.checks.PriorChecks;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.workflow.FitParts;
import org.mixhawkes.workflow.Revision;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** What the generic functions of R and the methods of Python need: fitted values, priors, designs and refits. */
final class GenericCommands {
    private static final Option<String> CHANGES =
            Option.unlisted(String.class, "changes").orElse("");

    private enum ResidualType {
        QUANTILE,
        RESPONSE
    }

    private static final Option<ResidualType> TYPE = Option.choice("type", ResidualType.values(), "");
    private static final Option<Part> PART = Option.choice("part", Part.values(), "");

    /** Draws of each chain, from 1, with commas between. */
    private static final Option<String> AT_DRAWS = Option.unlisted(String.class, "at_draws");

    static final List<Command> ALL = List.of(
            Command.unlisted("fitted")
                    .givesTable(request -> without(binDraws(request).fitted(request.get(Interval.LEVEL)), "residual")),
            Command.unlisted("residuals").givesTable(GenericCommands::residuals),
            Command.unlisted("expected").gives(Output.TABLE, request -> matrix(request, BinDraws::expected)),
            Command.unlisted("replicated").gives(Output.TABLE, request -> matrix(request, BinDraws::replicated)),
            Command.unlisted("log_totals").givesTable(GenericCommands::logTotals),
            Command.unlisted("observations")
                    .givesTable(request -> Table.of(new Column.Integers(
                            "n", new int[] {Math.toIntExact(binDraws(request).observations())}))),
            Command.unlisted("covariance").givesTable(request -> FitParts.covariance(request.fit())),
            Command.unlisted("prior_summary")
                    .givesTable(request -> FitParts.priors(request.fit().bound())),
            Command.unlisted("prior_check").gives(Output.TABLE, GenericCommands::priorCheck),
            Command.unlisted("stored").gives(Output.TABLE, GenericCommands::stored),
            Command.unlisted("design")
                    .givesTable(request -> FitParts.design(
                            request.fit().bound(),
                            request.get(PART),
                            request.subjects().orElseThrow(),
                            request.notes())),
            Command.unlisted("revise").gives(Output.TEXT, GenericCommands::revise),
            Command.unlisted("refit")
                    .gives(Output.FIT, request -> new Reply().fit(FitCommands.fit(withStoredData(request)))));

    private GenericCommands() {}

    private static BinDraws binDraws(Request request) {
        return new BinDraws(request.fit(), new CheckPlan(request.options()), request.progress());
    }

    private static Table residuals(Request request) {
        if (request.get(TYPE) == ResidualType.RESPONSE) {
            return without(binDraws(request).fitted(request.get(Interval.LEVEL)), "lower", "upper");
        }
        Checks checks = Checks.of(request.fits(), new CheckPlan(request.options()), request.progress(), new Notes());
        return without(checks.table(CheckTable.RESIDUALS), "fit");
    }

    private static Table without(Table table, String... names) {
        return new Table(table.columns().stream()
                .filter(column -> !List.of(names).contains(column.name()))
                .toList());
    }

    private static Reply matrix(Request request, Function<BinDraws, Table> values) {
        BinDraws draws = binDraws(request);
        return new Reply().table("bins", draws.bins()).table("values", values.apply(draws));
    }

    private static Table logTotals(Request request) {
        return binDraws(request)
                .logTotals(Arrays.stream(request.get(AT_DRAWS).split(",", -1))
                        .mapToInt(draw -> Integer.parseInt(draw) - 1)
                        .toArray());
    }

    private static Reply priorCheck(Request request) {
        CheckPlan plan = new CheckPlan(request.options());
        double level = request.get(Interval.LEVEL);
        BoundModel bound = request.holdsFits() ? request.fit().bound() : request.bound();
        PriorChecks checks = new PriorChecks(
                bound,
                plan.replicateCount(),
                request.get(LikelihoodCommands.SEED),
                plan.threadCount(),
                request.progress());
        return new Reply().table("summary", checks.summary(level)).table("replicates", checks.replicates());
    }

    private static Reply stored(Request request) {
        BoundModel bound = request.fit().bound();
        Reply reply = new Reply()
                .table("diary", bound.diaryTable())
                .table("covariates", FitParts.covariates(bound.model()))
                .text("subject", bound.model().observed().subject().orElse(""));
        bound.subjectsTable().ifPresent(table -> reply.table("subjects", table));
        return reply;
    }

    /** The changed model, and why the fit's stored data cannot serve it, if they cannot. */
    private static Reply revise(Request request) {
        BoundModel bound = request.fit().bound();
        Model model = Revision.of(bound.model(), request.get(CHANGES));
        return new Reply()
                .text("printed", model.toString())
                .text("lack", FitParts.lack(bound, model).orElse(""));
    }

    /** A table of subjects that the caller gives comes before the stored one. */
    private static Request withStoredData(Request request) {
        BoundModel bound = request.fit().bound();
        FitParts.lack(bound, request.model()).ifPresent(reason -> {
            throw new InputException(reason + ". Give the data themselves.");
        });
        request.options().set(TableOptions.DATA, source(FitParts.diary(bound), "the fit's diary"));
        if (!request.has(TableOptions.SUBJECTS)) {
            bound.subjectsTable()
                    .ifPresent(
                            table -> request.options().set(TableOptions.SUBJECTS, source(table, "the fit's subjects")));
        }
        return request;
    }

    private static TableSource source(Table table, String name) {
        return (unused, reading, notes) -> InputTable.of(table, name);
    }
}
