package org.mixhawkes.gateway;

import org.mixhawkes.workflow.Results;

/** The tables of a fit, each under the name of its command. */
final class ResultCommands {
    private ResultCommands() {}

    static void summary(Request request, Reply reply) {
        reply.tables()
                .put("summary", Results.summary(request.fit(), request.options().interval()));
    }

    static void ratios(Request request, Reply reply) {
        reply.tables()
                .put("ratios", Results.ratios(request.fit(), request.options().interval()));
    }

    static void subjects(Request request, Reply reply) {
        reply.tables()
                .put(
                        "subjects",
                        Results.subjects(request.fit(), request.options().interval()));
    }

    static void draws(Request request, Reply reply) {
        reply.tables().put("draws", Results.draws(request.fit()));
    }

    static void subjectDraws(Request request, Reply reply) {
        reply.tables().put("subject_draws", Results.subjectDraws(request.fit()));
    }
}
