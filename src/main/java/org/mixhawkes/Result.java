package org.mixhawkes;

import java.util.List;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.request.Request;

/** A table that was computed from a fit, with what its reader should be told. Immutable. */
public final class Result {
    private final Notes notes;
    private final Table table;

    Result(Options options, Function<Request, Table> entry) {
        this(new Request(options), entry);
    }

    Result(Request request, Function<Request, Table> entry) {
        notes = request.notes();
        table = request.answer(entry);
    }

    /** A new copy, with the columns of the matching command. It is the caller's to close. */
    public VectorSchemaRoot table(BufferAllocator allocator) {
        return ArrowTables.write(table, allocator);
    }

    /** Reasons to doubt the result or the fit. Nothing prints them: show them to your user. */
    public List<String> warnings() {
        return notes.warnings();
    }

    /** How the call was understood. */
    public List<String> notes() {
        return notes.notes();
    }
}
