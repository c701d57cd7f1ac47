package org.mixhawkes.table.grid;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.table.cells.MissingCodes;
import org.mixhawkes.table.cells.NumberSyntax;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Finds the row of column names among the first rows of a text file or a sheet, below any title. */
public final class Header {
    /** How many rows that are not empty to look through. */
    public static final int SAMPLE_ROWS = 100;

    /** A row's cleaned cells, and its line in the file. */
    public record Row(int line, List<String> cells) {
        public int filled() {
            return (int) cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        public int words() {
            return (int) cells.stream()
                    .filter(cell -> !MissingCodes.isUsual(cell) && !isValue(cell))
                    .count();
        }

        boolean hasValue() {
            return cells.stream().anyMatch(Header::isValue);
        }

        /** The number of cells up to the last that is filled. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }

        /** Whether most cells are dates, or count 1, 2, 3, as the names of a wide sheet's bins do. */
        boolean namesBins() {
            long bins = IntStream.range(1, cells.size())
                    .filter(k -> WrittenDate.parse(cells.get(k)) != null
                            || (cells.get(k - 1).matches("\\d{1,9}")
                                    && cells.get(k).equals(Integer.toString(Integer.parseInt(cells.get(k - 1)) + 1))))
                    .count();
            return bins >= 5 && 2 * bins > filled();
        }

        boolean isComment() {
            return cells.get(0).startsWith("# ");
        }
    }

    private Header() {}

    private static boolean isValue(String cell) {
        return NumberSyntax.isNumber(cell) || WrittenDate.parse(cell) != null;
    }

    /** The index of the first row with the most words, among those down to the first full row of data. */
    public static int find(List<Row> rows) {
        int fullest = rows.stream()
                .filter(row -> !row.isComment())
                .mapToInt(Row::filled)
                .max()
                .orElse(0);
        int best = 0;
        for (int i = 1; i < rows.size(); i++) {
            Row above = rows.get(i - 1);
            if (rows.get(i).namesBins()
                    && 2 * rows.get(best).filled() <= rows.get(i).filled()) {
                return i;
            }
            if (above.hasValue() && above.filled() == fullest && !above.isComment()) {
                break;
            }
            int gain = rows.get(i).words() - rows.get(best).words();
            if ((gain > 0 && (!rows.get(i).hasValue() || 2 * rows.get(best).filled() <= fullest))
                    || (!rows.get(i).hasValue() && isSetApart(rows, best, i))) {
                best = i;
            }
        }
        return best;
    }

    /** A title with commas can have as many words as the header. But it is a comment, or a gap follows it. */
    private static boolean isSetApart(List<Row> rows, int title, int header) {
        if (header + 1 == rows.size()) {
            return false;
        }
        Row next = rows.get(header + 1);
        boolean gapAbove = rows.get(header).line() - rows.get(title).line() > header - title;
        boolean headsData = next.hasValue()
                && next.line() == rows.get(header).line() + 1
                && rows.get(header).words() >= next.filled();
        return headsData && (gapAbove || rows.get(title).isComment());
    }

    /** Refuses a table with no names, and says what is skipped. The unit is "line" or "row". */
    public static void report(List<Row> rows, int header, String source, String unit, Notes notes) {
        Row names = rows.get(header);
        if (names.words() == 0) {
            throw new InputException(source + ", " + unit + " " + names.line() + " holds values, where the names of"
                    + " the columns should be. Add a first " + unit + " with the names.");
        }
        if (header > 0) {
            notes.note(source + ": the column names are in " + unit + " " + names.line() + ". What is above them was"
                    + " skipped.");
        }
    }
}
