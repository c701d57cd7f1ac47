package org.mixhawkes.table.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.SequenceInputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.commons.io.input.ReaderInputStream;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.grid.CellGrid;
import org.mixhawkes.table.grid.Header;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Reads delimited text in one pass. */
public final class CsvReader {
    private final String source;
    private final ReadOptions options;
    private final Notes notes;
    private boolean warnedOfRaggedRow;
    private boolean warnedOfLongCell;

    public CsvReader(String source, ReadOptions options, Notes notes) {
        this.source = source;
        this.options = options;
        this.notes = notes;
    }

    /** The head is a copy of the stream's first bytes. A file's own mark outranks the option. */
    public InputTable read(InputStream in, byte[] head) throws IOException {
        Charset encoding = Encodings.wide(head);
        if (encoding == null && Encodings.utf8MarkLength(head) == 0) {
            encoding = options.encoding();
        }
        if (encoding == null) {
            return readBytes(in);
        }
        try {
            return readBytes(ReaderInputStream.builder()
                    .setReader(new InputStreamReader(in, encoding.newDecoder()))
                    .setCharset(StandardCharsets.UTF_8)
                    .get());
        } catch (CharacterCodingException e) {
            throw new InputException(
                    source + " is not valid " + encoding + " text. Check that it is whole, and check "
                            + Caller.option("encoding") + ".",
                    e);
        }
    }

    private InputTable readBytes(InputStream in) throws IOException {
        byte[] marked = in.readNBytes(FileLimits.ROW_BYTES + 1);
        byte[] head = Arrays.copyOfRange(marked, Encodings.utf8MarkLength(marked), marked.length);
        if (Encodings.looksBinary(head)) {
            throw new InputException(source + " is not a table that can be read. " + FileFormat.CURE);
        }
        CsvLayout layout = CsvLayout.detect(head, source, options.delimiter());
        if (layout.rows().isEmpty()) {
            throw layout.fault() != null
                    ? layout.fault()
                    : new InputException(source + " is empty. It needs a line of column names, and rows below it.");
        }
        int headerIndex = Header.find(layout.rows());
        Header.report(layout.rows(), headerIndex, source, "line", notes);
        Header.Row header = layout.rows().get(headerIndex);
        CsvScanner scanner =
                new CsvScanner(new SequenceInputStream(new ByteArrayInputStream(head), in), source, layout.delimiter());
        CellGrid grid = new CellGrid(source, "line", header);
        int headerCells = header.cells().size();
        int usualCells = layout.usualCellCount();
        while (scanner.next()) {
            if (scanner.line() > header.line()
                    && (scanner.cellCount() == headerCells || keepsRaggedRow(scanner, header, usualCells))) {
                addRow(scanner, grid);
                if (scanner.linesInRow() > 1) {
                    warnOfSwallowedRows(scanner, layout.delimiter());
                }
            }
        }
        return grid.table(layout.dialect(), options, notes);
    }

    private static void addRow(CsvScanner scanner, CellGrid grid) {
        grid.startRow(scanner.line());
        for (int column = 0; column < grid.width(); column++) {
            grid.add(column, scanner.code(column, grid.pool(column)));
        }
        grid.markShort(scanner.cellCount());
    }

    /** Two stray quotation marks, some lines apart, make one valid cell of all the rows between them. */
    private void warnOfSwallowedRows(CsvScanner scanner, char delimiter) {
        long delimiters = String.join("", scanner.cells())
                .chars()
                .filter(c -> c == delimiter)
                .count();
        if (!warnedOfLongCell && delimiters >= (scanner.linesInRow() - 1L) * (scanner.cellCount() - 1)) {
            notes.warn(
                    source + ", line " + scanner.line() + ": a quoted cell runs over " + scanner.linesInRow()
                            + " lines that look like rows, and they were read as one row. If they are rows, remove the stray quotation marks.");
            warnedOfLongCell = true;
        }
    }

    /** A row with too many or too few cells may have them under the wrong names. False for a comment. */
    private boolean keepsRaggedRow(CsvScanner scanner, Header.Row header, int usualCells) {
        int cells = scanner.cellCount();
        if (cells == 1 && scanner.cells().get(0).matches("(?s)# .*|```")) {
            notes.note(source + ": comment lines among the rows were skipped.");
            return false;
        }
        if (cells > header.cells().size() && !scanner.isBlankFrom(header.width())) {
            throw new InputException(describe(scanner, header) + " Put quotation marks around any cell that holds the"
                    + " delimiter, such as a number with a decimal comma, or give " + Caller.option("delimiter") + ".");
        }
        if (!warnedOfRaggedRow && (cells < header.width() || cells != usualCells)) {
            notes.warn(describe(scanner, header) + " Its cells were taken from the left. If one was lost or split, the"
                    + " rest are under the wrong names: check that line and any like it.");
            warnedOfRaggedRow = true;
        }
        return true;
    }

    private String describe(CsvScanner scanner, Header.Row header) {
        return source + ", line " + scanner.line() + " has " + scanner.cellCount()
                + (scanner.cellCount() == 1 ? " cell" : " cells") + ", but the header in line " + header.line()
                + " has " + header.cells().size() + ".";
    }
}
