package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.table.grid.CellGrid;
import org.mixhawkes.table.grid.Header;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Reads one sheet of a workbook: .xlsx, .ods or .xls. */
public record WorkbookReader(String source, ReadOptions options, Notes notes) {
    public InputTable read(Path file, FileFormat format) throws IOException {
        if (format == FileFormat.OLD_WORKBOOK) {
            return read(XlsSheets.of(file, source));
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            checkArchive(zip);
            List<Worksheet> sheets = zip.getEntry(OdsSheets.CONTENT) != null
                    ? new OdsSheets(zip, source).sheets()
                    : zip.getEntry("_rels/.rels") != null ? XlsxSheets.of(zip, source) : List.of();
            if (sheets.isEmpty()) {
                throw new InputException(source
                        + (zip.getEntry("xl/workbook.bin") != null
                                ? " is an .xlsb workbook, which cannot be read. "
                                : " is a zip archive, but not an .xlsx or .ods workbook. ")
                        + FileFormat.CURE);
            }
            return read(sheets);
        }
    }

    private InputTable read(List<Worksheet> sheets) throws IOException {
        Worksheet sheet = options.sheet() == null ? firstTable(sheets) : named(sheets, options.sheet());
        return read(sheet, sheets.size() == 1 ? source : source + ", sheet " + quoted(sheet));
    }

    /** The JDK trusts an archive's sizes and skips its checksums, so both are checked first. */
    private void checkArchive(ZipFile zip) throws IOException {
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        long total = 0;
        for (ZipEntry entry : entries) {
            total += Math.min(entry.getSize(), FileLimits.BYTES + 1);
            FileLimits.checkUnpackedSize(source, total);
        }
        for (ZipEntry entry : entries) {
            CRC32 checksum = new CRC32();
            try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
                in.skipNBytes(entry.getSize());
                if (in.read() >= 0 || checksum.getValue() != entry.getCrc()) {
                    throw new ZipException("The size or checksum of " + entry.getName() + " is wrong");
                }
            }
        }
    }

    private Worksheet named(List<Worksheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> CellText.folded(sheet.name()).equals(CellText.folded(name)))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> name.equals(String.valueOf(sheets.indexOf(sheet) + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException(source + " has no sheet " + CellText.quoted(name) + ". Give "
                        + Caller.option("sheet") + " one of " + listed(sheets) + ", or its number from 1."));
    }

    /** Passes over hidden sheets, and those with only a column of notes. */
    private Worksheet firstTable(List<Worksheet> sheets) throws IOException {
        List<Worksheet> tables = new ArrayList<>();
        for (Worksheet sheet : sheets) {
            if (sheet.visible()
                    && sample(sheet).stream().filter(row -> row.filled() > 1).count() > 1) {
                tables.add(sheet);
            }
        }
        if (tables.size() > 1) {
            notes.warn(source + " has tables in the sheets " + listed(tables) + ". Only " + quoted(tables.get(0))
                    + " was read. Choose with " + Caller.option("sheet") + ".");
        }
        return tables.isEmpty() ? sheets.get(0) : tables.get(0);
    }

    private List<Header.Row> sample(Worksheet sheet) throws IOException {
        List<Header.Row> sample = new ArrayList<>();
        SheetRows rows = new SheetRows();
        sheet.rows().read((line, cells) -> {
            cells.forEach(cell -> FileLimits.checkShape(source, 0, cell.column() + 1));
            Header.Row row = new Header.Row(
                    line,
                    Stream.of(rows.lay(line, cells))
                            .map(cell -> cell == null ? "" : CellText.clean(cell.text()))
                            .toList());
            if (row.filled() > 0) {
                sample.add(row);
            }
            return sample.size() < Header.SAMPLE_ROWS;
        });
        return sample;
    }

    private InputTable read(Worksheet sheet, String place) throws IOException {
        List<Header.Row> sample = sample(sheet);
        if (sample.isEmpty()) {
            throw new InputException(place + " is empty. It needs a row of column names, and rows below it.");
        }
        int headerIndex = Header.find(sample);
        Header.report(sample, headerIndex, place, "row", notes);
        Header.Row header = sample.get(headerIndex);
        CellGrid grid = new CellGrid(place, "row", header);
        SheetRows rows = new SheetRows();
        sheet.rows().read((line, cells) -> {
            if (line > header.line()) {
                add(
                        line,
                        rows.lay(
                                line,
                                cells.stream()
                                        .filter(cell -> cell.column() < grid.width())
                                        .toList()),
                        grid);
            }
            return true;
        });
        return grid.table(Origin.Dialect.TYPED, options, notes);
    }

    private static void add(int line, @Nullable SheetCell[] row, CellGrid grid) {
        if (row.length == 0) {
            return;
        }
        grid.startRow(line);
        for (int column = 0; column < grid.width(); column++) {
            SheetCell cell = column < row.length ? row[column] : null;
            byte[] bytes = cell == null ? new byte[0] : cell.text().getBytes(StandardCharsets.UTF_8);
            int code = grid.pool(column).code(bytes, 0, bytes.length);
            grid.add(column, code);
            if (cell != null && cell.number()) {
                grid.markAsNumber(column, code);
            }
            if (cell != null && cell.rows() > 1) {
                grid.markMerged(column);
            }
        }
    }

    private static String quoted(Worksheet sheet) {
        return CellText.quoted(sheet.name());
    }

    private static String listed(List<Worksheet> sheets) {
        return sheets.stream().map(WorkbookReader::quoted).collect(Collectors.joining(", "));
    }
}
