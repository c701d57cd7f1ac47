package org.mixhawkes.table.workbook;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.NumberText;
import org.mixhawkes.table.cells.NumericDates;

/** Excel stores a date as a number, and only the cell's format tells. */
record CellFormat(Shown shown, int width) {
    static final CellFormat GENERAL = new CellFormat(Shown.NUMBER, 0);
    private static final int DAYS_FROM_1900_TO_1904 = 1462;

    enum Shown {
        NUMBER,
        /** A whole number with leading zeros, as subject numbers often have. */
        PADDED,
        DATE,
        CLOCK,
        /** Hours that run on past 24, as in {@code [h]:mm}. */
        DURATION
    }

    /** The built-in formats are those of ECMA-376, part 1, section 18.8.30. A workbook's own text for one outranks it. */
    static CellFormat of(int id, String format) {
        return new CellFormat(format.isEmpty() ? builtIn(id) : written(format), format.length());
    }

    private static Shown builtIn(int id) {
        if ((id >= 18 && id <= 21) || id == 32 || id == 33 || id == 45 || id == 47) {
            return Shown.CLOCK;
        }
        if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
            return Shown.DATE;
        }
        return id == 46 ? Shown.DURATION : Shown.NUMBER;
    }

    private static Shown written(String format) {
        if (format.matches("00+")) {
            return Shown.PADDED;
        }
        String codes = format.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^\\]]{3,}\\]|general", "");
        if (codes.matches("(?s).*\\[[hms]+].*")) {
            return Shown.DURATION;
        }
        if (codes.contains("d") || codes.contains("y") || codes.contains("mmm")) {
            return Shown.DATE;
        }
        return codes.contains("h") || codes.contains("s") ? Shown.CLOCK : Shown.NUMBER;
    }

    String text(double value, boolean from1904) {
        String digits = NumberText.exact(value);
        if (shown == Shown.PADDED && digits.matches("\\d+")) {
            return "0".repeat(Math.max(0, width - digits.length())) + digits;
        }
        if (shown == Shown.NUMBER || shown == Shown.PADDED || !(Math.abs(value) <= 3e6)) {
            return digits;
        }
        if (shown == Shown.DURATION || (shown == Shown.CLOCK && value < 366)) {
            return Moments.clockText(NumericDates.excelSeconds(value));
        }
        double days = value - NumericDates.EXCEL_1970 + (from1904 ? DAYS_FROM_1900_TO_1904 : 0);
        LocalDateTime time = LocalDateTime.ofInstant(
                Instant.ofEpochMilli(Math.round(1000 * NumericDates.excelSeconds(days))), ZoneOffset.UTC);
        return value == Math.rint(value) ? time.toLocalDate().toString() : time.toString();
    }
}
