package org.mixhawkes.table.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.text.Notes;

/** Other arrangements of a user's table. Cells are moved before they are interpreted, so one that is left out is no fault. */
public final class Reshaped {
    /** In place of a row's number: a row of empty cells. */
    public static final int EMPTY = -1;

    private Reshaped() {}

    /** These rows, in this order. Each keeps its place in messages. */
    public static InputTable rows(InputTable table, int[] rows) {
        SourceTable source = (SourceTable) table;
        Origin origin = moved(
                source.origin(),
                row -> rows[row] == EMPTY ? source.source() : source.place(rows[row]),
                source.origin().notes());
        return gathered(source, rows, origin);
    }

    /** The same table, to look into without leaving notes. */
    public static InputTable quiet(InputTable table) {
        return table instanceof SourceTable source
                ? gathered(
                        source,
                        IntStream.range(0, table.rowCount()).toArray(),
                        moved(source.origin(), source::place, new Notes()))
                : table;
    }

    /** The table with these cells of one column empty. */
    public static InputTable emptied(InputTable table, int column, IntPredicate empty) {
        SourceTable source = (SourceTable) table;
        int[] rows = IntStream.range(0, table.rowCount())
                .map(row -> empty.test(row) ? EMPTY : row)
                .toArray();
        return with(source, new Gathered(source.columns().get(column), rows, source.origin()));
    }

    /** The table with one more column, or with this in place of the one of its name. */
    public static InputTable with(InputTable table, Column column) {
        SourceTable source = (SourceTable) table;
        return with(source, TypedColumn.of(column, source.origin()));
    }

    /** The table once for each of these columns, whose cells go one under another into a new column. */
    public static InputTable stacked(InputTable table, int[] columns, String name) {
        SourceTable source = (SourceTable) table;
        int size = table.rowCount();
        FileLimits.checkShape(table.source(), size, columns.length);
        List<String> names = table.names();
        Origin origin = moved(
                source.origin(),
                row -> source.place(row % size) + ", under " + CellText.quoted(names.get(columns[row / size])),
                source.origin().notes());
        int[] rows =
                IntStream.range(0, size * columns.length).map(row -> row % size).toArray();
        List<SourceColumn> parts = Arrays.stream(columns)
                .mapToObj(column -> plain(source.columns().get(column)))
                .toList();
        return with(gathered(source, rows, origin), new StackedColumn(name, () -> parts, origin, List.of()));
    }

    private static SourceTable with(SourceTable table, SourceColumn column) {
        List<SourceColumn> columns = new ArrayList<>(table.columns());
        int same = table.names().indexOf(column.name());
        if (same < 0) {
            columns.add(column);
        } else {
            columns.set(same, column);
        }
        return new SourceTable(table.origin(), table.rowCount(), columns, table.files());
    }

    private static Origin moved(Origin origin, IntFunction<String> place, Notes notes) {
        return new Origin(origin.source(), place, origin.dialect(), origin.options(), notes);
    }

    private static SourceTable gathered(SourceTable table, int[] rows, Origin origin) {
        return new SourceTable(
                origin,
                rows.length,
                table.columns().stream()
                        .<SourceColumn>map(column -> new Gathered(column, rows, origin))
                        .toList(),
                name -> table.fileNames(name).map(files -> (Column.Labels) select(files, rows)));
    }

    /** A written or a typed column. */
    private static SourceColumn plain(SourceColumn column) {
        if (column instanceof Gathered gathered) {
            return gathered.made();
        }
        return column instanceof StackedColumn stacked ? stacked.joined() : column;
    }

    private static Column select(Column column, int[] rows) {
        double[] values = select(Columns.doubles(column), rows);
        if (column instanceof Column.Labels labels) {
            int[] codes = Arrays.stream(values)
                    .mapToInt(code -> Double.isNaN(code) ? -1 : (int) code)
                    .toArray();
            return new Column.Labels(column.name(), codes, labels.levels(), labels.declaredOrder());
        } else if (column instanceof Column.DateTimes times) {
            return new Column.DateTimes(
                    column.name(),
                    values,
                    select(times.localDays(), rows),
                    times.zoned(),
                    select(times.offsets(), rows));
        } else if (column instanceof Column.Logicals) {
            return Columns.logicals(column.name(), values);
        }
        return column instanceof Column.Dates
                ? new Column.Dates(column.name(), values)
                : new Column.Numbers(column.name(), values);
    }

    private static double[] select(double[] values, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> row == EMPTY ? Double.NaN : values[row])
                .toArray();
    }

    /** Only the cells of these rows keep a code, since every code is interpreted. */
    private static TextCells select(TextCells cells, int[] rows) {
        int[] old = cells.codes().get();
        int empty = cells.codeCount();
        int[] renumbered = new int[empty + 1];
        Arrays.fill(renumbered, -1);
        int[] kept = new int[empty + 1];
        int[] codes = new int[rows.length];
        int count = 0;
        for (int row = 0; row < rows.length; row++) {
            int code = rows[row] == EMPTY ? empty : old[rows[row]];
            if (renumbered[code] < 0) {
                kept[count] = code;
                renumbered[code] = count++;
            }
            codes[row] = renumbered[code];
        }
        return new TextCells(
                count,
                code -> kept[code] == empty ? "" : cells.written().apply(kept[code]),
                codes::clone,
                code -> kept[code] != empty && cells.storedAsNumber().test(kept[code]));
    }

    /** Some rows of a column, which are gathered only if it is asked for. */
    private static final class Gathered implements SourceColumn {
        private final SourceColumn whole;
        private final int[] rows;
        private final Origin origin;

        Gathered(SourceColumn whole, int[] rows, Origin origin) {
            this.whole = whole;
            this.rows = rows;
            this.origin = origin;
        }

        SourceColumn made() {
            SourceColumn plain = plain(whole);
            return plain instanceof WrittenColumn written
                    ? new WrittenColumn(
                            new TextColumn(name(), select(written.column().cells(), rows), origin),
                            written.neighbours(),
                            written.check())
                    : TypedColumn.of(select(((TypedColumn) plain).usable(), rows), origin);
        }

        @Override
        public String name() {
            return whole.name();
        }

        @Override
        public Column values() {
            return made().values();
        }

        @Override
        public Column.Numbers numbers() {
            return made().numbers();
        }

        @Override
        public Column times() {
            return made().times();
        }

        @Override
        public Column.Labels labels() {
            return made().labels();
        }
    }
}
