package org.mixhawkes.table.cells;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** Finds a user's columns by name, and leaves the reading of each to the column. */
public record SourceTable(
        Origin origin, int rowCount, List<SourceColumn> columns, Function<String, Optional<Column.Labels>> files)
        implements InputTable {
    public SourceTable(Origin origin, int rowCount, List<SourceColumn> columns) {
        this(origin, rowCount, columns, name -> Optional.empty());
    }

    /** A caveat, by its column's name, is run when the column's values are used. Labels that have one are a factor. */
    public static SourceTable of(Table table, Origin origin, Map<String, Runnable> caveats) {
        return new SourceTable(
                origin,
                table.rowCount(),
                table.columns().stream()
                        .map(column -> caveats.containsKey(column.name())
                                ? new TypedColumn(column, origin, caveats.get(column.name()))
                                : TypedColumn.of(column, origin))
                        .toList());
    }

    @Override
    public String source() {
        return origin.source();
    }

    @Override
    public List<String> names() {
        return columns.stream().map(SourceColumn::name).toList();
    }

    @Override
    public OptionalInt find(String name) {
        String cleaned = CellText.clean(name);
        String folded = CellText.folded(name);
        int[] matches = matching(cleaned::equals);
        if (matches.length == 0) {
            matches = matching(other -> CellText.folded(other).equals(folded));
        }
        if (matches.length > 1) {
            String found = IntStream.of(matches)
                    .limit(5)
                    .mapToObj(i -> CellText.quoted(columns.get(i).name()) + " (column " + (i + 1) + ")")
                    .collect(Collectors.joining(" and "));
            throw new InputException(source() + " has more than one column that " + CellText.quoted(name)
                    + " could mean: " + found + ". Rename or remove the duplicates.");
        }
        return IntStream.of(matches).findFirst();
    }

    private int[] matching(Predicate<String> name) {
        return IntStream.range(0, columns.size())
                .filter(i -> name.test(columns.get(i).name()))
                .toArray();
    }

    @Override
    public String place(int row) {
        return origin.place().apply(row);
    }

    @Override
    public Column values(int column) {
        return columns.get(column).values();
    }

    @Override
    public Column.Numbers numbers(int column) {
        return columns.get(column).numbers();
    }

    @Override
    public Column times(int column) {
        return columns.get(column).times();
    }

    @Override
    public Column.Labels labels(int column) {
        return columns.get(column).labels();
    }

    @Override
    public Optional<Column.Labels> fileNames(String name) {
        return files.apply(name);
    }
}
