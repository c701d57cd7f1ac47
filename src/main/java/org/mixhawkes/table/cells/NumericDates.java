package org.mixhawkes.table.cells;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.NumberText;

/** Finds dates that were saved as numbers. Taken for bin numbers, they would put each diary a century after its start. */
public final class NumericDates {
    /** Excel's number for 1970-01-01. */
    public static final int EXCEL_1970 = 25_569;

    private static final int EXCEL_2100 = 73_051;

    /** Over 27 years, whether counted from 1970 as in R, or from 1960 as in SAS and Stata. */
    private static final int LATE_DAY = 10_000;

    private static final Pattern DATE_NAME = Pattern.compile("date|datum|fecha|(\\b|_)dt\\b");
    private static final Pattern DAY_NAME = Pattern.compile("day|\\btag\\b|\\bjour\\b");

    private NumericDates() {}

    /** The column as dates if it surely holds them, and otherwise as it is. */
    static Column recognise(Column.Numbers column, Origin origin) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : column.values()) {
            if (value < LATE_DAY) {
                return column;
            }
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        if (least > most) {
            return column;
        }
        String name = CellText.folded(column.name());
        boolean namedDate = DATE_NAME.matcher(name).find();
        boolean named = namedDate || DAY_NAME.matcher(name).find();
        if (Arrays.stream(column.values()).allMatch(x -> Double.isNaN(x) || !Double.isNaN(compactDay(x)))
                && (named || least < most)) {
            note(column, origin, "year, month and day", least, compactDay(least));
            return new Column.Dates(
                    column.name(),
                    Arrays.stream(column.values()).map(NumericDates::compactDay).toArray());
        }
        if (namedDate && least > EXCEL_1970 && most < EXCEL_2100) {
            note(column, origin, "Excel's date numbers", least, least - EXCEL_1970);
            return Moments.unzoned(
                    column.name(),
                    Arrays.stream(column.values())
                            .map(serial -> excelSeconds(serial - EXCEL_1970))
                            .toArray());
        }
        return column;
    }

    /** Excel keeps a time as a fraction of a day, to the millisecond. */
    public static double excelSeconds(double days) {
        return Math.rint(days * Moments.DAY * 1000) / 1000;
    }

    /** The day that a number such as 20240131 spells, or NaN. */
    private static double compactDay(double value) {
        int digits = (int) value;
        return digits == value && digits > 1900_00_00 && digits < 2100_00_00
                ? WrittenDate.day(digits / 10_000, digits / 100 % 100, digits % 100)
                : Double.NaN;
    }

    private static void note(Column column, Origin origin, String form, double example, double day) {
        origin.notes()
                .note(origin.about(column.name()) + " was read as " + form + ": " + NumberText.exact(example) + " is "
                        + LocalDate.ofEpochDay((long) day) + ".");
    }
}
