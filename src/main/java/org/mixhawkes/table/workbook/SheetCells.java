package org.mixhawkes.table.workbook;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.NumberText;
import org.mixhawkes.table.cells.NumericDates;

/** Spells a workbook's cells as text, so that a column that mixes numbers, dates and text is read as in any file. */
final class SheetCells {
    /** A workbook stores a date as a number, and only its format tells. */
    private enum Shown {
        NUMBER,
        /** A whole number with leading zeros, as subject numbers often have. */
        PADDED,
        DATE,
        CLOCK
    }

    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    private final int serialOf1970;
    private final boolean awaitsCalculation;
    private final Map<Integer, Shown> formats = new HashMap<>();

    SheetCells(ReadableWorkbook workbook, String workbookXml) {
        awaitsCalculation = workbookXml.contains("fullCalcOnLoad=\"1\"");
        serialOf1970 = NumericDates.EXCEL_1970 - (workbook.isDate1904() ? DAYS_FROM_1900_TO_1904 : 0);
    }

    List<String> texts(Row row) {
        return IntStream.range(0, row.getCellCount())
                .mapToObj(column -> CellText.clean(text(row, column)))
                .toList();
    }

    static boolean isNumber(Row row, int column) {
        Cell cell = cell(row, column);
        return cell != null && cell.getValue() instanceof BigDecimal;
    }

    private static @Nullable Cell cell(Row row, int column) {
        return column < row.getCellCount() ? row.getCell(column) : null;
    }

    String text(Row row, int column) {
        Cell cell = cell(row, column);
        if (cell == null) {
            return "";
        }
        if (cell.getType() == CellType.FORMULA && isUncalculated(cell.getRawValue())) {
            return "#UNCALCULATED!";
        }
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return number(number.doubleValue(), cell);
        }
        if (value instanceof Boolean truth) {
            return truth ? "TRUE" : "FALSE";
        }
        return value != null ? value.toString() : Objects.requireNonNullElse(cell.getRawValue(), "");
    }

    /** Programs that write formulas leave no result, an empty one or a zero, which must not pass for a value. */
    private boolean isUncalculated(@Nullable String result) {
        return result == null || (awaitsCalculation && (result.isEmpty() || result.equals("0")));
    }

    private String number(double value, Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Shown shown = id == null ? Shown.NUMBER : formats.computeIfAbsent(id, unused -> shown(id, format));
        String digits = NumberText.exact(value);
        if (shown == Shown.PADDED && digits.matches("\\d+")) {
            return "0".repeat(Math.max(0, format.length() - digits.length())) + digits;
        }
        if ((shown != Shown.DATE && shown != Shown.CLOCK) || Math.abs(value) > 3e6) {
            return digits;
        }
        long millis = Math.round(1000 * NumericDates.excelSeconds(value - serialOf1970));
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
        if (shown == Shown.CLOCK && value < 366) {
            return time.toLocalTime().toString();
        }
        return value == Math.rint(value) ? time.toLocalDate().toString() : time.toString();
    }

    /** The built-in formats are those of ECMA-376, part 1, section 18.8.30. */
    private static Shown shown(int id, String format) {
        if ((id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return Shown.DATE;
        }
        if (format.matches("00+")) {
            return Shown.PADDED;
        }
        String codes = format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]{3,}\\]|general", "");
        if (codes.contains("d") || codes.contains("y") || codes.contains("mmm")) {
            return Shown.DATE;
        }
        return (id >= 18 && id <= 21) || (id >= 45 && id <= 47) || codes.contains("h") || codes.contains("s")
                ? Shown.CLOCK
                : Shown.NUMBER;
    }
}
