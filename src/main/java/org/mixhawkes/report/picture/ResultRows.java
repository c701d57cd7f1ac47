package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.NumberText;
import org.mixhawkes.table.Table;

/** Some rows of a result. Pictures are drawn through this from their own tables, so the two cannot disagree. */
public record ResultRows(Table source, int[] rows) {
    public static ResultRows of(Table table) {
        return new ResultRows(table, IntStream.range(0, table.rowCount()).toArray());
    }

    public int size() {
        return rows.length;
    }

    public List<ResultRows> each() {
        return Arrays.stream(rows)
                .mapToObj(row -> new ResultRows(source, new int[] {row}))
                .toList();
    }

    public ResultRows where(Predicate<ResultRows> test) {
        return new ResultRows(
                source,
                Arrays.stream(rows)
                        .filter(row -> test.test(new ResultRows(source, new int[] {row})))
                        .toArray());
    }

    public ResultRows where(String column, String text) {
        Column values = source.column(column);
        return new ResultRows(
                source,
                Arrays.stream(rows)
                        .filter(row -> text(values, row).equals(text))
                        .toArray());
    }

    /** In the order in which the values first appear. */
    public Map<String, ResultRows> by(String column) {
        Column values = source.column(column);
        Map<String, IntStream.Builder> members = new LinkedHashMap<>();
        for (int row : rows) {
            members.computeIfAbsent(text(values, row), unused -> IntStream.builder())
                    .add(row);
        }
        Map<String, ResultRows> groups = new LinkedHashMap<>();
        members.forEach((name, own) ->
                groups.put(name, new ResultRows(source, own.build().toArray())));
        return groups;
    }

    public List<String> distinct(String column) {
        return List.copyOf(by(column).keySet());
    }

    /** True is 1, and what is missing is NaN. */
    public double[] numbers(String column) {
        Column values = source.column(column);
        return Arrays.stream(rows).mapToDouble(row -> number(values, row)).toArray();
    }

    /** Of the first row. */
    public double number(String column) {
        return number(source.column(column), rows[0]);
    }

    /** Of the first row. */
    public String text(String column) {
        return text(source.column(column), rows[0]);
    }

    /** The largest finite value, or 0. */
    public double most(String column) {
        return Arrays.stream(numbers(column)).filter(Double::isFinite).max().orElse(0);
    }

    Table table() {
        List<Column> columns = new ArrayList<>();
        for (Column column : source.columns()) {
            if (column instanceof Column.Labels labels) {
                int[] codes =
                        Arrays.stream(rows).map(row -> labels.codes()[row]).toArray();
                columns.add(new Column.Labels(column.name(), codes, labels.levels(), labels.declaredOrder()));
            } else if (column instanceof Column.Integers integers) {
                int[] values =
                        Arrays.stream(rows).map(row -> integers.values()[row]).toArray();
                columns.add(new Column.Integers(column.name(), values));
            } else if (column instanceof Column.Logicals logicals) {
                byte[] values = new byte[rows.length];
                IntStream.range(0, rows.length).forEach(k -> values[k] = logicals.values()[rows[k]]);
                columns.add(new Column.Logicals(column.name(), values));
            } else {
                columns.add(new Column.Numbers(column.name(), numbers(column.name())));
            }
        }
        return new Table(columns);
    }

    private static double number(Column column, int row) {
        if (column instanceof Column.Integers integers) {
            return integers.values()[row] == Column.Integers.MISSING ? Double.NaN : integers.values()[row];
        }
        if (column instanceof Column.Logicals logicals) {
            return logicals.values()[row] < 0 ? Double.NaN : logicals.values()[row];
        }
        return ((Column.Numbers) column).values()[row];
    }

    private static String text(Column column, int row) {
        if (column instanceof Column.Labels labels) {
            return labels.codes()[row] < 0 ? "" : labels.levels().get(labels.codes()[row]);
        }
        return NumberText.exact(number(column, row));
    }
}
