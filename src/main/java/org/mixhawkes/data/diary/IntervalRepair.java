package org.mixhawkes.data.diary;

import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;

/** One line of the user's own language that mends a table of intervals with copied rows or with starts that are too early. */
final class IntervalRepair {
    private IntervalRepair() {}

    /** A sentence to follow a fault, or nothing where the line would not hold. */
    static String advice(Observed observed, Field start, Field stop) {
        if (!(observed.layout() instanceof Layout.Intervals)
                || observed.subject().isEmpty()
                || observed.where().isPresent()
                || !(stop.column() instanceof Column.Numbers)) {
            return "";
        }
        InputTable table = stop.sheet().table();
        String id =
                table.names().get(Sheet.find(table, observed.subject().get()).orElseThrow());
        String from = Deparse.name(start.name());
        String r = "data <- within(unique(data), " + from + " <- pmax(" + from + ", ave(" + Deparse.name(stop.name())
                + ", " + Deparse.name(id) + ", FUN = function(t) c(-Inf, sort(t))[rank(t, ties.method = \"first\")])))";
        String starts = Deparse.string(start.name());
        String stops = Deparse.string(stop.name());
        String python = "data = data.drop_duplicates().sort_values([" + stops + ", " + starts + "]).assign(**{" + starts
                + ": lambda d: d[" + starts + "].clip(lower=d.groupby(" + Deparse.string(id) + ")[" + stops
                + "].shift())})";
        String words = "remove the copies and start no row before the last one stops";
        return " If the stops are right, and rows were only copied or started too early, "
                + Caller.phrase(
                        words + ". In R:\n  " + r, "first run:\n  " + r, "first run:\n  " + python, words + ".");
    }
}
