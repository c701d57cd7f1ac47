package org.mixhawkes.gateway;

import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.comparison.Pointwise;
import org.mixhawkes.data.Problem;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.workflow.LikelihoodPlan;
import org.mixhawkes.workflow.ParameterValues;

/** The likelihood of what was seen, and the comparison of fits by it. */
final class LikelihoodCommands {
    private LikelihoodCommands() {}

    static void loglik(Request request, Reply reply) {
        LikelihoodPlan plan = plan(request.options());
        Problem problem = request.bound().problem();
        Parameters at = ParameterValues.parse(String.join(",", request.options().texts("at")), problem);
        reply.tables().put("loglik", plan.loglik(problem, at, request.progress(), request.notes()));
    }

    /** The matrix crosses as one column, with the labels of its two sides. */
    static void pointwise(Request request, Reply reply) {
        Pointwise pointwise = plan(request.options()).pointwise(request.fit(), request.progress(), request.notes());
        reply.tables().put("values", pointwise.values());
        reply.tables().put("draws", pointwise.draws());
        reply.tables().put("subjects", Table.of(Column.Labels.of("subject", pointwise.subjects())));
    }

    static void compare(Request request, Reply reply) {
        Comparison comparison = plan(request.options()).compare(request.fits(), request.progress(), request.notes());
        reply.tables().put("compare", request.options().isSet("subjects") ? comparison.subjects() : comparison.table());
    }

    private static LikelihoodPlan plan(Options options) {
        LikelihoodPlan plan = new LikelihoodPlan();
        options.number("mcse").ifPresent(plan::mcse);
        options.longInteger("seed").ifPresent(plan::seed);
        options.integer("threads").ifPresent(plan::threads);
        return plan;
    }
}
