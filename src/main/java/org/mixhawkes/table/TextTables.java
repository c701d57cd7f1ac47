package org.mixhawkes.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a table as text. Each form first says how a column's cells look, and then lays them out. */
public final class TextTables {
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** Semicolons and tabs too, since a spreadsheet may split on them and so bare a formula. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]|^ | $");

    private static final int HEADER = -1;

    private TextTables() {}

    public static void csv(Table table, Writer out) throws IOException {
        // A row of one empty cell would be an empty line, which readers skip.
        String missing = table.columns().size() == 1 ? "NA" : "";
        lines(table, table.columns().stream().map(c -> csvCells(c, missing)).toList(), ",", out);
    }

    private static IntFunction<String> csvCells(Column column, String missing) {
        if (column instanceof Column.Labels labels) {
            List<String> levels =
                    labels.levels().stream().map(TextTables::csvText).toList();
            int[] codes = labels.codes();
            return row -> row == HEADER ? csvText(column.name()) : codes[row] < 0 ? missing : levels.get(codes[row]);
        }
        IntFunction<@Nullable String> texts = Columns.texts(column);
        return row -> {
            String text = row == HEADER ? csvText(column.name()) : texts.apply(row);
            return text == null ? missing : text;
        };
    }

    /** An apostrophe keeps a spreadsheet from running the text as a formula. */
    private static String csvText(String text) {
        String start = text.stripLeading();
        boolean isFormula = !start.isEmpty()
                && CellText.FORMULA_STARTS.indexOf(start.charAt(0)) >= 0
                && !NEGATIVE_NUMBER.matcher(text).matches();
        String safe = isFormula ? "'" + text : text;
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }

    /** For people: rounded numbers to the right, and text to the left. */
    public static void aligned(Table table, Writer out) throws IOException {
        lines(table, table.columns().stream().map(TextTables::alignedCells).toList(), "  ", out);
    }

    private static IntFunction<String> alignedCells(Column column) {
        IntFunction<@Nullable String> texts = column instanceof Column.Numbers numbers
                ? row -> NumberText.rounded(numbers.values()[row])
                : Columns.texts(column);
        IntFunction<String> cells = row -> {
            String text = row == HEADER ? column.name() : texts.apply(row);
            return text == null ? "NA" : CellText.printable(text);
        };
        int longest = 0;
        for (int row = HEADER; row < column.size(); row++) {
            longest = Math.max(longest, cells.apply(row).length());
        }
        int width = longest;
        return row -> {
            String cell = cells.apply(row);
            String padding = " ".repeat(width - cell.length());
            return column instanceof Column.Labels ? cell + padding : padding + cell;
        };
    }

    private static void lines(Table table, List<IntFunction<String>> columns, String separator, Writer out)
            throws IOException {
        StringBuilder line = new StringBuilder();
        for (int row = HEADER; row < table.rowCount(); row++) {
            line.setLength(0);
            for (int i = 0; i < columns.size(); i++) {
                line.append(i == 0 ? "" : separator).append(columns.get(i).apply(row));
            }
            out.write(line.toString().stripTrailing());
            out.write('\n');
        }
    }

    /** An array with an object for each row. */
    public static void json(Table table, Writer out) throws IOException {
        List<IntFunction<String>> members =
                table.columns().stream().map(TextTables::jsonMembers).toList();
        out.write('[');
        for (int row = 0; row < table.rowCount(); row++) {
            out.write(row == 0 ? "\n  {" : ",\n  {");
            for (int i = 0; i < members.size(); i++) {
                out.write(i == 0 ? "" : ", ");
                out.write(members.get(i).apply(row));
            }
            out.write('}');
        }
        out.write("\n]\n");
    }

    private static IntFunction<String> jsonMembers(Column column) {
        String key = jsonText(column.name()) + ": ";
        IntFunction<@Nullable String> texts = Columns.texts(column);
        return row -> key + jsonValue(column, texts.apply(row));
    }

    private static String jsonValue(Column column, @Nullable String text) {
        if (text == null) {
            return "null";
        }
        if (column instanceof Column.Logicals) {
            return String.valueOf(text.equals("TRUE"));
        }
        if (column instanceof Column.Numbers || column instanceof Column.Integers) {
            // JSON has no infinite number. JavaScript, Python, R and Java all read this string as one.
            return text.endsWith("Inf") ? jsonText(text + "inity") : text;
        }
        return jsonText(text);
    }

    private static String jsonText(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
