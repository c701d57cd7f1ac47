package org.mixhawkes.data.layout;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.text.InputException;

/** What each column of a table seems to hold, for guessing a layout. It leaves no notes, and a column with a fault is left out. */
final class ColumnSurvey {
    enum Holds {
        TEXT,
        WHOLE_NUMBERS,
        NUMBERS,
        DATES,
        DATE_TIMES,
        TIMES_OF_DAY
    }

    /**
     * @param numbers the values, or the codes of text
     * @param varies whether some subject has two different values
     */
    record Entry(String name, Holds holds, Column.Labels cells, Column numbers, boolean varies) {
        /** The pattern is sought in the name's words, in lower case and parted by spaces. */
        boolean isNamed(Pattern pattern) {
            return pattern.matcher(words(name)).find();
        }

        double[] values() {
            return Columns.doubles(numbers);
        }

        boolean isDated() {
            return holds == Holds.DATES || holds == Holds.DATE_TIMES;
        }

        boolean isTime() {
            return isDated() || holds == Holds.WHOLE_NUMBERS || holds == Holds.NUMBERS;
        }

        /** The distinct cells, the commonest first. */
        List<String> levels() {
            long[] counts = new long[cells.levels().size()];
            IntStream.of(cells.codes()).filter(code -> code >= 0).forEach(code -> counts[code]++);
            return IntStream.range(0, counts.length)
                    .filter(code -> counts[code] > 0)
                    .boxed()
                    .sorted(Comparator.comparingLong(code -> -counts[code]))
                    .map(cells.levels()::get)
                    .toList();
        }

        /** A cell as a constant of the model language. */
        Variable constant(String cell) {
            double value = values()[
                    IntStream.range(0, cells.size())
                            .filter(row -> cells.codes()[row] == cells.levels().indexOf(cell))
                            .findFirst()
                            .orElseThrow()];
            return holds == Holds.TEXT ? Variable.text(cell) : Variable.number(value);
        }
    }

    private final InputTable table;
    private final Column.Labels ids;
    private final Map<Integer, Optional<Entry>> entries = new HashMap<>();

    ColumnSurvey(InputTable given, Optional<String> subject) {
        table = Reshaped.quiet(given);
        OptionalInt column = subject.map(name -> Sheet.find(table, name)).orElse(OptionalInt.empty());
        ids = column.isPresent()
                ? table.labels(column.getAsInt())
                : subject.flatMap(table::fileNames)
                        .orElseGet(() -> new Column.Labels("", new int[table.rowCount()], List.of(""), false));
    }

    static String words(String name) {
        return CellText.folded(name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " "))
                .replaceAll("[^\\p{L}\\d]+", " ")
                .strip();
    }

    static Optional<Column.Labels> labels(InputTable table, int column) {
        try {
            return Optional.of(table.labels(column));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }

    /** Whether the rows of some subject differ. A missing value differs from any other. */
    static boolean varies(double[] values, Column.Labels ids) {
        int[] first = new int[ids.levels().size()];
        Arrays.fill(first, -1);
        for (int row = 0; row < values.length; row++) {
            int id = ids.codes()[row];
            if (id >= 0 && first[id] < 0) {
                first[id] = row;
            } else if (id >= 0 && Double.compare(values[row], values[first[id]]) != 0) {
                return true;
            }
        }
        return false;
    }

    InputTable table() {
        return table;
    }

    Column.Labels ids() {
        return ids;
    }

    Optional<Entry> named(String name) {
        return Sheet.find(table, name).stream().boxed().findFirst().flatMap(this::entry);
    }

    /** The columns but for the subject's and these, in the order of the file. */
    Stream<Entry> without(List<String> taken) {
        Set<String> names = Stream.concat(Stream.of(ids.name()), taken.stream())
                .map(CellText::folded)
                .collect(Collectors.toSet());
        List<String> all = table.names();
        return IntStream.range(0, all.size())
                .filter(column -> !names.contains(CellText.folded(all.get(column))))
                .boxed()
                .flatMap(column -> entry(column).stream());
    }

    private Optional<Entry> entry(int column) {
        return entries.computeIfAbsent(
                column,
                unused -> labels(table, column)
                        .filter(cells -> !cells.levels().isEmpty())
                        .map(cells -> {
                            Column numbers = numbers(column, cells);
                            double[] values = Columns.doubles(numbers);
                            int[] filled = IntStream.range(0, values.length)
                                    .map(row -> Double.isNaN(values[row]) ? -1 : ids.codes()[row])
                                    .toArray();
                            return new Entry(
                                    cells.name(),
                                    holds(numbers),
                                    cells,
                                    numbers,
                                    varies(values, new Column.Labels("", filled, ids.levels(), false)));
                        }));
    }

    private Column numbers(int column, Column.Labels cells) {
        try {
            Column values = table.values(column);
            return values instanceof Column.Numbers ? table.times(column) : values;
        } catch (InputException mixed) {
            return cells;
        }
    }

    private static Holds holds(Column column) {
        if (column instanceof Column.Labels labels) {
            if (labels.levels().stream().allMatch(text -> WrittenDate.parse(text) != null)) {
                // Dates whose order of day and month is still open.
                return labels.levels().get(0).contains(":") ? Holds.DATE_TIMES : Holds.DATES;
            }
            return labels.levels().stream().allMatch(TimeOfDay::isWritten) ? Holds.TIMES_OF_DAY : Holds.TEXT;
        } else if (column instanceof Column.Dates) {
            return Holds.DATES;
        } else if (column instanceof Column.DateTimes times) {
            // A spreadsheet keeps a time of day on its own first day, in 1899 or 1904.
            return Arrays.stream(times.localDays())
                            .noneMatch(day -> day > LocalDate.of(1904, 1, 1).toEpochDay())
                    ? Holds.TIMES_OF_DAY
                    : Holds.DATE_TIMES;
        }
        return Arrays.stream(Columns.doubles(column)).noneMatch(value -> Math.abs(value - Math.rint(value)) > 0)
                ? Holds.WHOLE_NUMBERS
                : Holds.NUMBERS;
    }
}
