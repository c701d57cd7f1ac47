package org.mixhawkes.table.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.grid.CellPool;
import org.mixhawkes.text.InputException;

/**
 * Splits delimited text into rows and cells, which it leaves as bytes in its buffer: a string for each cell would cost
 * more than all the rest of the reading.
 */
public final class CsvScanner {
    /** Stands for a position when the buffer ends before the row does. */
    private static final int CUT = -1;

    private final InputStream in;
    private final String source;
    private final byte delimiter;

    /** A line feed always follows the last byte read, so that the search for a cell's end needs no other check. */
    private byte[] buffer = new byte[1 << 16];

    private int position;
    private int limit;
    private boolean drained;
    private long bytesRead;

    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private int cellCount;
    private boolean hasDoubledQuotes;
    private int line;
    private int linesInRow = 1;

    public CsvScanner(InputStream in, String source, char delimiter) {
        this.in = in;
        this.source = source;
        this.delimiter = (byte) delimiter;
        buffer[0] = '\n';
    }

    /** Moves to the next row that has something in it; false at the end. */
    public boolean next() throws IOException {
        while (position < limit || !drained) {
            line += linesInRow;
            if (line > FileLimits.LINES) {
                throw FileLimits.exceeded(source, FileLimits.LINES, "lines, empty ones included");
            }
            int end = scanRow();
            while (end == CUT) {
                refill();
                end = scanRow();
            }
            position = end;
            if (hasDoubledQuotes) {
                undoubleQuotes();
            }
            if (!isBlankFrom(0)) {
                return true;
            }
        }
        return false;
    }

    /** The line on which the row starts, from 1. */
    int line() {
        return line;
    }

    int linesInRow() {
        return linesInRow;
    }

    int cellCount() {
        return cellCount;
    }

    int code(int cell, CellPool pool) {
        return cell < cellCount ? pool.code(buffer, starts[cell], ends[cell]) : pool.code(buffer, 0, 0);
    }

    public List<String> cells() {
        List<String> cells = new ArrayList<>();
        for (int cell = 0; cell < cellCount; cell++) {
            cells.add(CellText.clean(Encodings.utf8OrWestern(Arrays.copyOfRange(buffer, starts[cell], ends[cell]))));
        }
        return cells;
    }

    boolean isBlankFrom(int firstCell) {
        for (int cell = firstCell; cell < cellCount; cell++) {
            for (int at = starts[cell]; at < ends[cell]; at++) {
                if ((buffer[at] & 0xFF) > ' ') {
                    return false;
                }
            }
        }
        return true;
    }

    /** Finds the cells of the row at the position, and returns the start of the next. */
    private int scanRow() {
        byte[] bytes = buffer;
        cellCount = 0;
        linesInRow = 1;
        hasDoubledQuotes = false;
        int at = position;
        while (true) {
            int opening = afterSpaces(at);
            if (bytes[opening] == '"') {
                at = scanQuoted(opening);
                if (at == CUT) {
                    return CUT;
                }
            } else {
                at = scanPlain(at);
            }
            if (bytes[at] != delimiter) {
                break;
            }
            at++;
        }
        if (at + 1 >= limit && !drained) {
            return CUT;
        }
        return at + (bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
    }

    private int afterSpaces(int from) {
        int at = from;
        while (buffer[at] == ' ' && delimiter != ' ') {
            at++;
        }
        return at;
    }

    private boolean endsCell(byte b) {
        return b == delimiter || b == '\n' || b == '\r';
    }

    private int scanPlain(int start) {
        byte[] bytes = buffer;
        int at = start;
        while (!endsCell(bytes[at])) {
            at++;
        }
        addCell(start, at);
        return at;
    }

    private int scanQuoted(int opening) {
        int lineEnds = 0;
        int at = opening + 1;
        for (; at < limit && (buffer[at] != '"' || buffer[at + 1] == '"'); at++) {
            if (buffer[at] == '"') {
                hasDoubledQuotes = true;
                at++;
            } else if (buffer[at] == '\n' || (buffer[at] == '\r' && buffer[at + 1] != '\n')) {
                lineEnds++;
            }
        }
        if (at >= limit && !drained) {
            return CUT;
        }
        if (at < limit && endsCell(buffer[afterSpaces(at + 1)])) {
            linesInRow += lineEnds;
            addCell(opening + 1, at);
            return afterSpaces(at + 1);
        }
        if (at < limit && lineEnds == 0) {
            // Text that only starts with a quotation, as in: "grand mal" at night.
            int end = scanPlain(at);
            starts[cellCount - 1] = opening;
            return end;
        }
        throw new InputException(source + ", line " + (line + linesInRow - 1) + ": a quotation mark opens a cell and"
                + " is never closed. Close it or remove it, and check that the file is whole.");
    }

    private void addCell(int start, int end) {
        if (cellCount == starts.length) {
            FileLimits.checkShape(source, 0, cellCount);
            starts = Arrays.copyOf(starts, 2 * cellCount);
            ends = Arrays.copyOf(ends, 2 * cellCount);
        }
        starts[cellCount] = start;
        ends[cellCount++] = end;
    }

    /** Done in place, and so only once the row is whole and will not be scanned again. */
    private void undoubleQuotes() {
        for (int cell = 0; cell < cellCount; cell++) {
            if (starts[cell] > 0 && buffer[starts[cell] - 1] == '"') {
                int end = starts[cell];
                for (int at = end; at < ends[cell]; at += buffer[at] == '"' ? 2 : 1) {
                    buffer[end++] = buffer[at];
                }
                ends[cell] = end;
            }
        }
    }

    private void refill() throws IOException {
        int kept = limit - position;
        if (kept >= FileLimits.ROW_BYTES) {
            throw new InputException(source + ", line " + line + ": the row is longer than the limit of "
                    + FileLimits.ROW_BYTES / 1_000_000 + " MB. Look there for a quotation mark that is never closed.");
        }
        byte[] target = 2 * kept > buffer.length ? new byte[Math.min(4 * kept, FileLimits.ROW_BYTES + 1)] : buffer;
        System.arraycopy(buffer, position, target, 0, kept);
        buffer = target;
        int wanted = buffer.length - 1 - kept;
        int read = in.readNBytes(buffer, kept, wanted);
        bytesRead += read;
        FileLimits.checkUnpackedSize(source, bytesRead);
        drained = read < wanted;
        position = 0;
        limit = kept + read;
        buffer[limit] = '\n';
    }
}
