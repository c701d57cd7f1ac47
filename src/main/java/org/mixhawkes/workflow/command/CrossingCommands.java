package org.mixhawkes.workflow.command;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** Commands that only read the table "data" as a model would, so that a bridge's tests can see what Java sees. */
final class CrossingCommands {
    static final List<Command> ALL = List.of(
            Command.unlisted("receive")
                    .gives(
                            Output.TEXT,
                            request -> new Reply()
                                    .text(
                                            "rows",
                                            Integer.toString(understood(request).rowCount()))),
            Command.unlisted("echo").givesTable(CrossingCommands::understood));

    private CrossingCommands() {}

    private static Table understood(Request request) {
        InputTable table = request.diary();
        return new Table(
                IntStream.range(0, table.names().size()).mapToObj(table::values).toList());
    }
}
