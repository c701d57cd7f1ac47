package org.mixhawkes.table.cells;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.DateOrder;
import org.mixhawkes.table.Moments;
import org.mixhawkes.text.InputException;

/** Reads a column of text as dates or date-times, with one order of day and month settled from the whole column. */
final class DateCells {
    /**
     * The column under one order.
     *
     * @param misfit the first code that is no day of the calendar, or -1
     */
    private record Reading(DateOrder order, double[] days, int misfit) {
        double span() {
            DoubleSummaryStatistics range =
                    Arrays.stream(days).filter(Double::isFinite).summaryStatistics();
            return range.getMax() - range.getMin();
        }
    }

    private final TextColumn column;
    private final double[] clocks;
    private final double[] offsets;
    private final BitSet spelledOut = new BitSet();
    private int needsOrder = -1;
    private int shortYear = -1;

    private int zoned = -1;
    private int unzoned = -1;

    private DateCells(TextColumn column) {
        this.column = column;
        clocks = new double[column.codeCount()];
        offsets = new double[column.codeCount()];
    }

    static Column read(TextColumn column) {
        return column.origin().inZone(new DateCells(column).read());
    }

    private Column read() {
        Reading reading = settle();
        if (zoned >= 0 && unzoned >= 0) {
            throw column.fault(
                    unzoned,
                    "has no time zone, but " + column.quoted(zoned) + " (" + column.place(zoned)
                            + ") has one. Give a zone in every cell or in none.");
        }
        int example = needsOrder >= 0 ? needsOrder : shortYear;
        if (example >= 0) {
            column.origin()
                    .notes()
                    .note(column.about() + " was read "
                            + (needsOrder >= 0 ? reading.order().description() : "as dates") + ": "
                            + column.quoted(example) + " is " + iso(reading, example) + ".");
        }
        warnIfHalfConverted(reading);
        double[] local = new double[clocks.length];
        double[] utc = new double[clocks.length];
        for (int code = 0; code < clocks.length; code++) {
            local[code] = reading.days()[code] * Moments.DAY + clocks[code];
            utc[code] = local[code] - offsets[code];
        }
        return zoned < 0
                ? Moments.unzoned(column.name(), column.spread(local))
                : Moments.zoned(column.name(), column.spread(utc), column.spread(local));
    }

    /** A spreadsheet set to the wrong order swaps day and month wherever it can, and leaves the other dates as text. */
    private void warnIfHalfConverted(Reading reading) {
        if (needsOrder >= 0
                && !spelledOut.isEmpty()
                && spelledOut.stream().allMatch(code -> iso(reading, code).getDayOfMonth() <= 12)) {
            column.origin()
                    .notes()
                    .warn(column.about() + " mixes dates such as " + column.quoted(needsOrder) + " with dates such as "
                            + column.quoted(spelledOut.nextSetBit(0))
                            + ", none of which is after the 12th. A spreadsheet may have swapped their"
                            + " day and month. Check them against the source.");
        }
    }

    private Reading settle() {
        DateOrder given = column.origin().options().dateOrder();
        List<Reading> readings = new ArrayList<>(List.of(reading(given == null ? DateOrder.DMY : given)));
        if (given == null && needsOrder >= 0) {
            readings.add(reading(DateOrder.MDY));
            readings.add(reading(DateOrder.YMD));
        }
        List<Reading> fitting = new ArrayList<>(
                readings.stream().filter(reading -> reading.misfit() < 0).toList());
        if (fitting.isEmpty()) {
            throw noOrderFits(readings);
        }
        Reading first = fitting.get(0);
        // Nearly any dd/mm/yy is a yy/mm/dd too, but one that scatters the days of a month over decades.
        fitting.removeIf(other -> other.order() == DateOrder.YMD && other.span() > first.span());
        for (Reading other : fitting) {
            int code = Arrays.mismatch(first.days(), other.days());
            if (code >= 0) {
                throw column.fault(
                        code,
                        "could be " + iso(first, code) + " or " + iso(other, code) + ", and the whole column fits"
                                + " both readings. Give " + first.order().flag() + " for the first, or "
                                + other.order().flag() + " for the second.");
            }
        }
        return first;
    }

    private InputException noOrderFits(List<Reading> readings) {
        Reading best =
                readings.stream().max(Comparator.comparingInt(Reading::misfit)).orElseThrow();
        String order =
                needsOrder < 0 ? "" : " when the column is read " + best.order().description();
        return BadCells.fault(
                column,
                code -> Double.isNaN(best.days()[code]),
                "is not a day of the calendar" + order,
                NumberCells.MISSING_CURE);
    }

    private Reading reading(DateOrder order) {
        double[] days = new double[column.codeCount()];
        int misfit = -1;
        for (int code = 0; code < days.length; code++) {
            WrittenDate date = parse(code);
            days[code] = date == null ? Double.NaN : date.day(order);
            if (date != null && Double.isNaN(days[code]) && misfit < 0) {
                misfit = code;
            }
        }
        return new Reading(order, days, misfit);
    }

    /** Null for a missing cell. Keeps what does not depend on the order. */
    private @Nullable WrittenDate parse(int code) {
        String text = column.text(code);
        if (text == null) {
            return null;
        }
        WrittenDate date = WrittenDate.parse(text);
        if (date == null) {
            throw BadCells.fault(
                    column,
                    other -> WrittenDate.parse(Objects.requireNonNull(column.text(other))) == null,
                    "is not a date such as 2024-01-31 or 2024-01-31T08:30+01:00",
                    NumberCells.MISSING_CURE);
        }
        clocks[code] = date.clock();
        offsets[code] = date.offset();
        needsOrder = needsOrder < 0 && date.needsOrder() ? code : needsOrder;
        if (!date.needsOrder()) {
            spelledOut.set(code);
        }
        shortYear = shortYear < 0 && date.hasShortYear() ? code : shortYear;
        zoned = zoned < 0 && !Double.isNaN(date.offset()) ? code : zoned;
        unzoned = unzoned < 0 && Double.isNaN(date.offset()) ? code : unzoned;
        return date;
    }

    private static LocalDate iso(Reading reading, int code) {
        return LocalDate.ofEpochDay((long) reading.days()[code]);
    }
}
