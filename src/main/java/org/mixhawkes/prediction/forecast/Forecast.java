package org.mixhawkes.prediction.forecast;

import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/**
 * One table of a forecast.
 *
 * @param runaway the subjects whose means are distorted by runaway futures
 */
public record Forecast(Table table, Set<String> runaway) {
    /** For a person: medians and chances come first, and those subjects' means are left empty. */
    public Table forReading() {
        return new Table(table.columns().stream()
                .sorted(Comparator.comparing(Forecast::isMean))
                .map(column -> isMean(column) ? withoutRunaways((Column.Numbers) column) : column)
                .toList());
    }

    private static boolean isMean(Column column) {
        return column.name().endsWith("mean");
    }

    private Column withoutRunaways(Column.Numbers means) {
        Column.Labels ids = (Column.Labels) table.column("subject");
        return new Column.Numbers(
                means.name(),
                IntStream.range(0, means.size())
                        .mapToDouble(row ->
                                runaway.contains(ids.levels().get(ids.codes()[row])) ? Double.NaN : means.values()[row])
                        .toArray());
    }
}
