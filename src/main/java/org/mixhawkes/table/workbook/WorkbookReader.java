package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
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

/** Reads one sheet of an .xlsx workbook. */
public record WorkbookReader(String source, ReadOptions options, Notes notes) {
    public InputTable read(Path file) throws IOException {
        String workbookXml;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            checkArchive(zip);
            workbookXml = workbookXml(zip);
        }
        try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true))) {
            SheetCells cells = new SheetCells(workbook, workbookXml);
            List<Sheet> sheets = workbook.getSheets().toList();
            Sheet sheet = options.sheet() == null ? firstTable(sheets, cells) : named(sheets, options.sheet());
            return read(sheet, cells, sheets.size() == 1 ? source : source + ", sheet " + quoted(sheet));
        } catch (IllegalStateException e) {
            if (!"Unknown cell type : d".equals(e.getMessage())) {
                throw e;
            }
            throw new InputException(
                    source
                            + " stores its dates as Strict Open XML does, which cannot be read. Save it as an ordinary Excel workbook, or as CSV.",
                    e);
        }
    }

    /** The library trusts an archive's sizes and skips its checksums, so both are checked first. */
    private void checkArchive(ZipFile zip) throws IOException {
        List<? extends ZipEntry> entries = Collections.list(zip.entries());
        long total = 0;
        for (ZipEntry entry : entries) {
            total += Math.min(entry.getSize(), FileLimits.BYTES + 1);
            FileLimits.checkUnpackedSize(source, total);
            if (entry.getName().matches("(?i)xl/(sharedStrings|styles|workbook)\\d*\\.xml")
                    && entry.getSize() > FileLimits.WORKBOOK_TEXT_BYTES) {
                throw FileLimits.exceeded(source, FileLimits.WORKBOOK_TEXT_BYTES, "bytes of text once unpacked");
            }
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

    private String workbookXml(ZipFile zip) throws IOException {
        ZipEntry entry = zip.stream()
                .filter(part -> part.getName().matches("xl/workbook\\d*\\.xml"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        source + " is a zip archive, but not an .xlsx workbook. " + FileFormat.CURE));
        try (InputStream in = zip.getInputStream(entry)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private Sheet named(List<Sheet> sheets, String name) {
        return sheets.stream()
                .filter(sheet -> CellText.folded(sheet.getName()).equals(CellText.folded(name)))
                .findFirst()
                .or(() -> sheets.stream()
                        .filter(sheet -> name.equals(String.valueOf(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException(source + " has no sheet " + CellText.quoted(name) + ". Give "
                        + Caller.option("sheet") + " one of " + listed(sheets) + ", or its number from 1."));
    }

    /** Passes over hidden sheets, and those with only a column of notes. */
    private Sheet firstTable(List<Sheet> sheets, SheetCells cells) throws IOException {
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (sheet.getVisibility() == SheetVisibility.VISIBLE
                    && sample(sheet, cells).stream()
                                    .filter(row -> row.filled() > 1)
                                    .count()
                            > 1) {
                tables.add(sheet);
            }
        }
        if (tables.size() > 1) {
            notes.warn(source + " has tables in the sheets " + listed(tables) + ". Only " + quoted(tables.get(0))
                    + " was read. Choose with " + Caller.option("sheet") + ".");
        }
        return tables.isEmpty() ? sheets.get(0) : tables.get(0);
    }

    private static List<Header.Row> sample(Sheet sheet, SheetCells cells) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.map(row -> new Header.Row(row.getRowNum(), cells.texts(row)))
                    .filter(row -> row.filled() > 0)
                    .limit(Header.SAMPLE_ROWS)
                    .toList();
        }
    }

    private InputTable read(Sheet sheet, SheetCells cells, String place) throws IOException {
        List<Header.Row> sample = sample(sheet, cells);
        if (sample.isEmpty()) {
            throw new InputException(place + " is empty. It needs a row of column names, and rows below it.");
        }
        int headerIndex = Header.find(sample);
        Header.report(sample, headerIndex, place, "row", notes);
        Header.Row header = sample.get(headerIndex);
        CellGrid grid = new CellGrid(place, "row", header);
        try (Stream<Row> rows = sheet.openStream()) {
            rows.filter(row -> row.getRowNum() > header.line()).forEach(row -> add(row, cells, grid));
        }
        return grid.table(Origin.Dialect.TYPED, options, notes);
    }

    private static void add(Row row, SheetCells cells, CellGrid grid) {
        String[] texts = new String[grid.width()];
        Arrays.setAll(texts, column -> cells.text(row, column));
        if (Stream.of(texts).allMatch(String::isBlank)) {
            return;
        }
        grid.startRow(row.getRowNum());
        for (int column = 0; column < texts.length; column++) {
            byte[] bytes = texts[column].getBytes(StandardCharsets.UTF_8);
            int code = grid.pool(column).code(bytes, 0, bytes.length);
            grid.add(column, code);
            if (SheetCells.isNumber(row, column)) {
                grid.markAsNumber(column, code);
            }
        }
    }

    private static String quoted(Sheet sheet) {
        return CellText.quoted(sheet.getName());
    }

    private static String listed(List<Sheet> sheets) {
        return sheets.stream().map(WorkbookReader::quoted).collect(Collectors.joining(", "));
    }
}
