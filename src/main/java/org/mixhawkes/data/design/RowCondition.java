package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Tests the rows of a table by a condition that {@code VariableChecker.condition} has checked. */
public final class RowCondition extends Calculator {
    private final InputTable table;
    private final Function<String, Column> columns;

    private RowCondition(Model model, InputTable table, int rows, Function<String, Column> columns, Notes notes) {
        super(model, rows, notes);
        this.table = table;
        this.columns = columns;
    }

    /**
     * For each row, 1 where the condition holds, 0 where it does not, and NaN where a missing value leaves it open.
     *
     * @param columns the table's column for each name in {@code condition.columns()}; a date-time counts as its local date
     */
    public static double[] test(
            Model model, Variable condition, InputTable table, Function<String, Column> columns, Notes notes) {
        int rows = columns.apply(condition.columns().get(0)).size();
        Values values = new RowCondition(model, table, rows, columns, notes).evaluate(condition);
        boolean flags = values.kind() == Values.Kind.NUMBER
                && Arrays.stream(values.values()).allMatch(value -> value == 0 || value == 1 || Double.isNaN(value));
        if (values.kind() != Values.Kind.LOGICAL && !flags) {
            throw model.errorAt(
                    condition,
                    condition
                            + " is not TRUE or FALSE. Compare it with something, as in type == \"seizure\" or n > 0.");
        }
        return values.values();
    }

    @Override
    Values supply(Variable variable) {
        Column column = columns.apply(((Variable.Named) variable).name());
        if (column instanceof Column.DateTimes times) {
            return new Values(Values.Kind.DATE, times.localDays(), List.of());
        }
        double[] values = IntStream.range(0, column.size())
                .mapToDouble(row -> NumericCells.value(column, row))
                .toArray();
        if (column instanceof Column.Labels labels) {
            return new Values(Values.Kind.FACTOR, values, labels.levels());
        }
        if (column instanceof Column.Dates) {
            return new Values(Values.Kind.DATE, values, List.of());
        }
        return column instanceof Column.Logicals ? Values.logicals(values) : Values.numbers(values);
    }

    @Override
    String whose(IntPredicate rows) {
        int[] faulty = IntStream.range(0, size()).filter(rows).toArray();
        return Words.count(faulty.length, "row") + ", from " + table.place(faulty[0]);
    }
}
