package org.mixhawkes.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.design.RowCondition;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Gives a simulated diary the columns that {@code where} asks for, with one value each under which every row is used. */
final class PassingValues {
    private static final int MOST_TRIALS = 2000;

    private final Model model;
    private final Variable condition;
    private final int[] dated;
    private int trials;

    private PassingValues(Model model, InputTable table) {
        this.model = model;
        condition = model.observed().where().orElseThrow();
        OptionalInt time = table.find(RowFilter.roles(model.observed().layout()).get(0));
        double[] times =
                time.isPresent() ? Columns.doubles(table.values(time.getAsInt())) : new double[table.rowCount()];
        dated = IntStream.range(0, times.length)
                .filter(row -> !Double.isNaN(times[row]))
                .toArray();
    }

    static Table added(Model model, Table diary) {
        PassingValues search = new PassingValues(model, InputTable.of(diary, "the simulated diary"));
        return search.completed(diary)
                .orElseThrow(() -> model.errorAt(
                        search.condition,
                        "Some simulated rows would not meet this condition,"
                                + " so the model could not read them back. Simulate from a model without it."));
    }

    private Optional<Table> completed(Table diary) {
        InputTable table = InputTable.of(diary, "the simulated diary");
        Optional<String> absent = condition.columns().stream()
                .filter(name -> table.find(name).isEmpty())
                .findFirst();
        if (absent.isEmpty()) {
            return passes(table) ? Optional.of(diary) : Optional.empty();
        }
        for (String value : candidates(absent.get())) {
            List<Column> columns = new ArrayList<>(diary.columns());
            columns.add(new Column.Labels(absent.get(), new int[diary.rowCount()], List.of(value), false));
            Optional<Table> found = ++trials > MOST_TRIALS ? Optional.empty() : completed(new Table(columns));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private boolean passes(InputTable table) {
        try {
            double[] passes = RowCondition.test(
                    model,
                    condition,
                    table,
                    name -> table.values(table.find(name).orElseThrow()),
                    new Notes());
            return dated.length == 0
                    ? Arrays.stream(passes).noneMatch(result -> result == 0)
                    : Arrays.stream(dated).allMatch(row -> passes[row] == 1);
        } catch (InputException wrongKind) {
            return false;
        }
    }

    /** The constants that the column is compared with, and their neighbours. */
    private Set<String> candidates(String column) {
        Set<String> values = new LinkedHashSet<>();
        collect(condition, column, false, values);
        values.addAll(List.of("TRUE", "FALSE", "other", ""));
        return values;
    }

    private static void collect(Variable variable, String column, boolean beside, Set<String> values) {
        if (beside && variable instanceof Variable.Text text) {
            values.add(text.value());
        } else if (beside && variable instanceof Variable.Literal number) {
            DoubleStream.of(0, 1, -1).forEach(step -> values.add(Words.number(number.value() + step)));
        } else if (beside
                && variable instanceof Variable.Negated negated
                && negated.argument() instanceof Variable.Literal number) {
            collect(new Variable.Literal(-number.value()), column, true, values);
        }
        boolean near =
                variable.columns().isEmpty() ? beside : variable.columns().contains(column);
        variable.arguments().forEach(argument -> collect(argument, column, near, values));
        if (variable instanceof Variable.Among among) {
            among.constants().forEach(constant -> collect(constant, column, near, values));
        }
    }
}
