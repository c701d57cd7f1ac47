package org.mixhawkes.table.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** The files of a folder as one table. Columns are matched by name, and a row keeps its place in its own file. */
public final class StackedTable {
    /**
     * One file.
     *
     * @param stem the file's name without its endings
     * @param keys the columns that the names of its folders give it, as {@code arm=low} does; empty text is missing
     */
    public record Part(InputTable table, String stem, Map<String, String> keys) {}

    private final List<SourceTable> tables = new ArrayList<>();
    private final List<Part> parts;
    private final Origin origin;

    /** The first row of each part, and then the number of rows. */
    private final int[] starts;

    private StackedTable(String source, List<Part> parts, ReadOptions options, Notes notes) {
        this.parts = parts;
        starts = new int[parts.size() + 1];
        for (Part part : parts) {
            SourceTable table = keyed((SourceTable) part.table(), part.keys());
            starts[tables.size() + 1] = starts[tables.size()] + table.rowCount();
            tables.add(table);
        }
        Set<Origin.Dialect> dialects =
                tables.stream().map(table -> table.origin().dialect()).collect(Collectors.toSet());
        // Where the files differ, the most wary reading holds: 1.234 is then settled only by the column or the user.
        Origin.Dialect dialect = dialects.size() == 1
                ? dialects.iterator().next()
                : dialects.contains(Origin.Dialect.SEMICOLONS) ? Origin.Dialect.SEMICOLONS : Origin.Dialect.TYPED;
        origin = new Origin(source, this::place, dialect, options, notes);
    }

    public static InputTable of(String source, List<Part> parts, ReadOptions options, Notes notes) {
        return new StackedTable(source, parts, options, notes).table();
    }

    private static SourceTable keyed(SourceTable table, Map<String, String> keys) {
        List<SourceColumn> columns = new ArrayList<>(table.columns());
        keys.forEach((key, value) -> {
            if (table.find(key).isEmpty()) {
                columns.add(TypedColumn.of(
                        new Column.Labels(key, new int[table.rowCount()], List.of(value), false), table.origin()));
            }
        });
        return new SourceTable(table.origin(), table.rowCount(), columns);
    }

    private InputTable table() {
        List<String> names = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        List<TextColumn> neighbours = new ArrayList<>();
        boolean oneDialect = tables.stream().allMatch(table -> table.origin().dialect() == origin.dialect());
        for (SourceTable table : tables) {
            table.names().stream()
                    .filter(name -> !seen.contains(CellText.folded(name)))
                    .forEach(names::add);
            table.names().forEach(name -> seen.add(CellText.folded(name)));
            for (SourceColumn column : table.columns()) {
                if (oneDialect && column instanceof WrittenColumn written) {
                    neighbours.add(written.column());
                }
            }
        }
        int rows = starts[tables.size()];
        FileLimits.checkShape(origin.source(), rows, names.size());
        List<SourceColumn> columns = names.stream()
                .<SourceColumn>map(name -> new StackedColumn(name, () -> named(name), origin, neighbours))
                .toList();
        return new SourceTable(origin, rows, columns, name -> Optional.of(fileNames(name)));
    }

    private List<SourceColumn> named(String name) {
        List<SourceColumn> columns = new ArrayList<>();
        for (SourceTable table : tables) {
            columns.add(table.columns()
                    .get(table.find(name)
                            .orElseThrow(() -> new InputException(table.source()
                                    + " has no column " + CellText.quoted(name) + ", which other files of "
                                    + origin.source()
                                    + " have. Add the column, or move the file out of the folder."))));
        }
        return columns;
    }

    private Column.Labels fileNames(String name) {
        Map<String, String> files = new LinkedHashMap<>();
        int[] codes = new int[starts[parts.size()]];
        for (int i = 0; i < parts.size(); i++) {
            String stem = CellText.clean(parts.get(i).stem());
            String other = files.put(stem, tables.get(i).source());
            if (other != null) {
                throw new InputException(
                        origin.source() + " has no column " + CellText.quoted(name) + ", so each file's name"
                                + " is its subject. But " + other + " and "
                                + tables.get(i).source() + " would both be "
                                + CellText.quoted(stem) + ". Rename or join them, or add the column.");
            }
            Arrays.fill(codes, starts[i], starts[i + 1], i);
        }
        return new Column.Labels(name, codes, List.copyOf(files.keySet()), false);
    }

    private String place(int row) {
        int part = 0;
        while (starts[part + 1] <= row) {
            part++;
        }
        return tables.get(part).place(row - starts[part]);
    }
}
