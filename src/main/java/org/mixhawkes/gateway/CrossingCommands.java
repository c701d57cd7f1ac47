package org.mixhawkes.gateway;

import java.util.stream.IntStream;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;

/** Commands that only move the table "data", with which the bridges' tests and benchmarks see what Java sees. */
final class CrossingCommands {
    private CrossingCommands() {}

    /** Reads every column as a model would, and gives the text "rows". */
    static void receive(Request request, Reply reply) {
        reply.texts().put("rows", Integer.toString(understood(request).rowCount()));
    }

    static void echo(Request request, Reply reply) {
        reply.tables().put("echo", understood(request));
    }

    private static Table understood(Request request) {
        InputTable table = request.diary().orElseThrow(() -> Options.missing("data"));
        return new Table(
                IntStream.range(0, table.names().size()).mapToObj(table::values).toList());
    }
}
