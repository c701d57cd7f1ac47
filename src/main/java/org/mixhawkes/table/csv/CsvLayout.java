package org.mixhawkes.table.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.table.grid.Header;
import org.mixhawkes.text.InputException;

/**
 * The first rows of a text file, split by one delimiter.
 *
 * @param fault what stopped the splitting, if anything did
 */
record CsvLayout(
        char delimiter, List<Header.Row> rows, @Nullable InputException fault) {
    /** Commas come last, since a file with another delimiter may have a decimal comma in every row. */
    private static final String DELIMITERS = "\t;|,";

    private static final Pattern SEP_LINE = Pattern.compile("\"?[sS][eE][pP]=([\\p{Punct}\t&&[^\"]])\"?[ ,;\t]*[\r\n]");

    static CsvLayout detect(byte[] head, String source, @Nullable Character given) throws IOException {
        Matcher sepLine =
                SEP_LINE.matcher(new String(head, 0, Math.min(head.length, 256), StandardCharsets.ISO_8859_1));
        if (sepLine.lookingAt()) {
            CsvLayout layout =
                    split(head, source, given != null ? given : sepLine.group(1).charAt(0));
            List<Header.Row> below =
                    layout.rows.stream().filter(row -> row.line() > 1).toList();
            return new CsvLayout(layout.delimiter, below, layout.fault);
        }
        if (given != null) {
            return split(head, source, given);
        }
        List<CsvLayout> layouts = new ArrayList<>();
        for (int i = 0; i < DELIMITERS.length(); i++) {
            layouts.add(split(head, source, DELIMITERS.charAt(i)));
        }
        return layouts.stream()
                .filter(CsvLayout::splitsHeader)
                .max(Comparator.comparingLong(CsvLayout::splitRows).thenComparingLong(CsvLayout::regularRows))
                .or(() ->
                        layouts.stream().filter(layout -> layout.fault != null).findFirst())
                .orElseGet(() -> layouts.get(layouts.get(3).lacksNames() ? 3 : 0));
    }

    private static CsvLayout split(byte[] head, String source, char delimiter) throws IOException {
        CsvScanner scanner = new CsvScanner(new ByteArrayInputStream(head), source, delimiter);
        List<Header.Row> rows = new ArrayList<>();
        try {
            while (rows.size() < Header.SAMPLE_ROWS && scanner.next()) {
                rows.add(new Header.Row(scanner.line(), scanner.cells()));
            }
            return new CsvLayout(delimiter, rows, null);
        } catch (InputException e) {
            // The delimiter may be the wrong one, or the head may end within a cell.
            return new CsvLayout(delimiter, rows, e);
        }
    }

    private boolean splitsHeader() {
        return splitRows() > 0 && rows.get(Header.find(rows)).cells().size() > 1;
    }

    private boolean lacksNames() {
        return rows.stream().allMatch(row -> row.words() == 0);
    }

    private long splitRows() {
        return rows.stream().filter(row -> row.cells().size() > 1).count();
    }

    private long regularRows() {
        int usual = usualCellCount();
        return rows.stream().filter(row -> row.cells().size() == usual).count();
    }

    int usualCellCount() {
        Map<Integer, Integer> counts = new TreeMap<>();
        rows.forEach(row -> counts.merge(row.cells().size(), 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    Origin.Dialect dialect() {
        return switch (delimiter) {
            case ',' -> Origin.Dialect.COMMAS;
            case ';' -> Origin.Dialect.SEMICOLONS;
            default -> Origin.Dialect.OTHER_TEXT;
        };
    }
}
