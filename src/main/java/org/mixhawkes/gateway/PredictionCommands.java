package org.mixhawkes.gateway;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.posterior.summary.Sensitivity;
import org.mixhawkes.prediction.Origins;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.prediction.checks.CheckTable;
import org.mixhawkes.prediction.checks.Checks;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.threads.Threads;

/** Checks, forecasts, origins and sensitivity, each as a table under the name of its command. */
final class PredictionCommands {
    private PredictionCommands() {}

    static void ppc(Request request, Reply reply) {
        CheckTable table =
                request.options().text("table").map(CheckTable::named).orElse(CheckTable.SUMMARY);
        Checks checks = Checks.of(request.fits(), checkPlan(request), request.progress(), request.notes());
        reply.tables().put("ppc", checks.table(table));
    }

    /** Replicated counts for ArviZ. */
    static void predictive(Request request, Reply reply) {
        reply.tables().put("predictive", Checks.countsByChain(request.fit(), request.progress(), request.notes()));
    }

    static void forecast(Request request, Reply reply) {
        ForecastTable which =
                request.options().text("table").map(ForecastTable::named).orElse(ForecastTable.STEPS);
        Table table = Forecasts.table(request.fit(), forecastPlan(request), which, request.progress(), request.notes());
        reply.tables().put("forecast", table);
    }

    static void origins(Request request, Reply reply) {
        boolean bySubject = request.options().isSet("subjects");
        Origins origins = Origins.of(request.fit(), threads(request), request.progress(), request.notes());
        reply.tables().put("origins", bySubject ? origins.subjects() : origins.bins());
    }

    static void sensitivity(Request request, Reply reply) {
        Table table = Sensitivity.table(
                request.fit(),
                factors(request),
                request.options().interval(),
                threads(request),
                request.progress(),
                request.notes());
        reply.tables().put("sensitivity", table);
    }

    static CheckPlan checkPlan(Request request) {
        CheckPlan plan = shared(request, new CheckPlan());
        request.options().integer("replicates").ifPresent(plan::replicates);
        return plan;
    }

    static ForecastPlan forecastPlan(Request request) {
        Options options = request.options();
        ForecastPlan plan = new ForecastPlan(options.number("horizon").orElseThrow(() -> Options.missing("horizon")));
        options.number("step").ifPresent(plan::step);
        options.integer("cluster_events").ifPresent(plan::clusterEvents);
        options.number("cluster_window").ifPresent(plan::clusterWindow);
        options.number("level").ifPresent(plan::level);
        options.integer("simulations").ifPresent(plan::simulations);
        Map<String, String> changes = new LinkedHashMap<>();
        for (String pair : options.texts("set")) {
            String[] sides = pair.split("=", 2);
            if (sides.length < 2 || changes.put(sides[0], sides[1]) != null) {
                throw new InputException(
                        "set must give one value for each column that it names, but holds " + pair + ".");
            }
        }
        return shared(request, plan).set(changes).newSubjects(request.diary(), request.subjects());
    }

    static double[] factors(Request request) {
        List<String> given = request.options().texts("factors");
        try {
            return given.isEmpty()
                    ? Sensitivity.defaultFactors()
                    : given.stream().mapToDouble(Double::parseDouble).toArray();
        } catch (NumberFormatException fault) {
            throw new InputException("factors must be numbers, but are " + String.join(", ", given) + ".", fault);
        }
    }

    private static <P extends SimulationPlan<P>> P shared(Request request, P plan) {
        request.options().longInteger("seed").ifPresent(plan::seed);
        return plan.subjects(request.options().texts("subject")).threads(threads(request));
    }

    static int threads(Request request) {
        return request.options().integer("threads").orElse(Threads.available());
    }
}
