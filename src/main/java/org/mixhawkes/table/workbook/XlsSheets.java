package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.apache.poi.ss.util.CellAddress;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.text.InputException;

/** The sheets of an .xls workbook of Excel 97 or later, by Apache POI. */
final class XlsSheets {
    private final boolean from1904;
    private final Map<Short, CellFormat> formats = new HashMap<>();

    private XlsSheets(boolean from1904) {
        this.from1904 = from1904;
    }

    static List<Worksheet> of(Path file, String source) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                POIFSFileSystem parts = new POIFSFileSystem(in)) {
            if (parts.getRoot().getEntryNames().stream()
                    .noneMatch(name -> name.matches("(?i)(work)?book|EncryptedPackage"))) {
                throw new InputException(source + " is an Office document, but not a workbook. " + FileFormat.CURE);
            }
            HSSFWorkbook book = new HSSFWorkbook(parts.getRoot(), false);
            XlsSheets reader = new XlsSheets(book.getInternalWorkbook().isUsing1904DateWindowing());
            return IntStream.range(0, book.getNumberOfSheets())
                    .mapToObj(i -> new Worksheet(
                            book.getSheetName(i),
                            book.getSheetVisibility(i) == SheetVisibility.VISIBLE,
                            taker -> reader.readRows(book.getSheetAt(i), taker)))
                    .toList();
        } catch (EncryptedDocumentException e) {
            throw new InputException(source + " is a workbook with a password. Save a copy without one.", e);
        } catch (OldExcelFormatException e) {
            throw new InputException(
                    source + " is a workbook of Excel 95 or earlier, which cannot be read. Save it as .xlsx.", e);
        }
    }

    private void readRows(HSSFSheet sheet, BiPredicate<Integer, List<SheetCell>> taker) {
        Map<CellAddress, Integer> merges = new HashMap<>();
        sheet.getMergedRegions()
                .forEach(range -> merges.put(
                        new CellAddress(range.getFirstRow(), range.getFirstColumn()),
                        range.getLastRow() - range.getFirstRow() + 1));
        // The format has no mark for results that were never calculated, but then all of them are empty or zero.
        boolean calculated = false;
        for (Row row : sheet) {
            for (Cell cell : row) {
                calculated |= cell.getCellType() == CellType.FORMULA && !isBlankOrZero(cell);
            }
        }
        for (Row row : sheet) {
            List<SheetCell> cells = new ArrayList<>();
            for (Cell cell : row) {
                boolean formula = cell.getCellType() == CellType.FORMULA;
                CellType type = formula ? cell.getCachedFormulaResultType() : cell.getCellType();
                cells.add(new SheetCell(
                        cell.getColumnIndex(),
                        formula && !calculated ? SheetCell.UNCALCULATED : text(cell, type),
                        type == CellType.NUMERIC,
                        merges.getOrDefault(cell.getAddress(), 1)));
            }
            if (!taker.test(row.getRowNum() + 1, cells)) {
                return;
            }
        }
    }

    private static boolean isBlankOrZero(Cell formula) {
        return switch (formula.getCachedFormulaResultType()) {
            case NUMERIC -> formula.getNumericCellValue() == 0;
            case STRING -> formula.getStringCellValue().isEmpty();
            default -> false;
        };
    }

    private String text(Cell cell, CellType type) {
        return switch (type) {
            case NUMERIC ->
                formats.computeIfAbsent(cell.getCellStyle().getDataFormat(), id -> {
                            String format = Objects.requireNonNullElse(
                                    cell.getCellStyle().getDataFormatString(), "");
                            return CellFormat.of(id, format.equals(BuiltinFormats.getBuiltinFormat(id)) ? "" : format);
                        })
                        .text(cell.getNumericCellValue(), from1904);
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }
}
