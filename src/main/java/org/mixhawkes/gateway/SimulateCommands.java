package org.mixhawkes.gateway;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.Simulation;

/** Diaries drawn from a model or a fit, each under the name of its command. */
final class SimulateCommands {
    private SimulateCommands() {}

    static void simulate(Request request, Reply reply) {
        Options options = request.options();
        Notes notes = request.notes();
        CohortPlan plan = new CohortPlan();
        options.integer("n_subjects").ifPresent(plan::size);
        options.number("follow_up").ifPresent(plan::followUp);
        options.number("missing").ifPresent(plan::missing);
        options.number("dropout").ifPresent(plan::dropout);
        Function<Problem, Parameters> at =
                problem -> ParameterValues.parse(String.join(",", options.texts("at")), problem);
        Model model = request.model();
        Optional<InputTable> diary = request.diary();
        request.progress().interruptOnCancel();
        Table table;
        if (diary.isPresent()) {
            plan.requireUnset();
            BoundModel bound = BoundModel.bind(model, diary.get(), request.subjects(), notes);
            table = Simulation.like(bound, at.apply(bound.problem()), seed(request), notes);
        } else {
            table = Simulation.ofNewSubjects(model, request.subjects(), plan, at, seed(request), notes);
        }
        reply.tables().put("simulate", table);
    }

    static void replicates(Request request, Reply reply) {
        int count = request.options().integer("replicates").orElse(1);
        request.progress().interruptOnCancel();
        reply.tables().put("replicates", Simulation.fromFit(request.fit(), count, seed(request)));
    }

    private static long seed(Request request) {
        OptionalLong given =
                request.options().longInteger("seed").map(OptionalLong::of).orElse(OptionalLong.empty());
        return Simulation.seed(given, request.notes());
    }
}
