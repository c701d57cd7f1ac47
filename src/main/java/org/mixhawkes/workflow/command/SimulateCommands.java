package org.mixhawkes.workflow.command;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.Simulation;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** Diaries drawn from a model or a fit. */
public final class SimulateCommands {
    /** Texts of {@code name=value} pairs, or from Java one map. They can be checked only against a bound model. */
    public static final Option<List<Object>> AT = Option.list(
                    Object.class, "at", "VALUES", "The parameters, as shape=0.7,decay=0.8,...")
            .as(Option.Form.ONE);

    public static final Option<Integer> REPLICATES = Option.of(
                    Integer.class, "replicates", "N", "How many data sets to draw from a fit. Default: 1.")
            .orElse(1);

    static final List<Command> ALL = List.of(
            Command.named("simulate", "Draw diaries from a model or a saved fit, as csv unless told otherwise.")
                    .takes(Request.SOURCE, TableOptions.DATA.withHelp("A diary whose subjects and tracking to copy."))
                    .takes(AT)
                    .takes(CohortPlan.OPTIONS)
                    .takes(REPLICATES, FitPlan.SEED)
                    .takes(TableOptions.OPTIONS)
                    .takes(Destination.OPTIONS)
                    .gives(Output.DIARY, request -> new Reply().table("simulate", simulate(request))),
            Command.unlisted("replicates").givesTable(SimulateCommands::simulate));

    private SimulateCommands() {}

    public static Table simulate(Request request) {
        CohortPlan plan = new CohortPlan(request.options());
        request.progress().interruptOnCancel();
        if (request.holdsFits()
                || request.find(Request.SOURCE).filter(SimulateCommands::isFit).isPresent()) {
            if (request.has(TableOptions.DATA, TableOptions.SUBJECTS, AT)) {
                throw new InputException(
                        "A fit gives the parameters, the subjects and their tracking, so it goes only with "
                                + Caller.option("replicates") + " and " + Caller.option("seed")
                                + ". For other subjects or values, simulate from the model file.");
            }
            plan.requireUnset();
            return Simulation.fromFit(request.fit(), request.get(REPLICATES), seed(request));
        }
        if (request.has(REPLICATES)) {
            throw new InputException(Caller.option("replicates")
                    + " goes with a saved fit. From a model, each seed gives one data set.");
        }
        if (!request.has(TableOptions.DATA)) {
            return Simulation.ofNewSubjects(
                    request.model(),
                    request.subjects(),
                    plan,
                    problem -> at(request, problem),
                    seed(request),
                    request.notes());
        }
        plan.requireUnset();
        BoundModel bound = request.bound();
        return Simulation.like(bound, at(request, bound.problem()), seed(request), request.notes());
    }

    static Parameters at(Request request, Problem problem) {
        List<Object> given = request.get(AT);
        if (given.size() == 1 && given.get(0) instanceof Map<?, ?> map) {
            Map<String, Double> values = new LinkedHashMap<>();
            map.forEach((name, value) -> values.put((String) name, (Double) value));
            return ParameterValues.of(values, problem);
        }
        return ParameterValues.parse(given.stream().map(Object::toString).collect(Collectors.joining(",")), problem);
    }

    private static long seed(Request request) {
        return request.find(FitPlan.SEED).orElseGet(() -> FitPlan.chooseSeed("data", request.notes()));
    }

    /** A fit is a zip file, and no model starts as one does. Reading a model reports a file that cannot be read. */
    private static boolean isFit(Path source) {
        try (InputStream bytes =
                Files.isRegularFile(source) ? Files.newInputStream(source) : InputStream.nullInputStream()) {
            return bytes.read() == 'P' && bytes.read() == 'K';
        } catch (IOException e) {
            return false;
        }
    }
}
