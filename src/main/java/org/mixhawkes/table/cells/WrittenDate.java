package org.mixhawkes.table.cells;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.DateOrder;

/**
 * The parts of one date or date-time, before it is known which of them is the day.
 *
 * @param clock seconds since midnight
 * @param offset seconds by which the clock is ahead of UTC, or NaN if no zone is given
 */
public record WrittenDate(String first, String second, String third, double clock, double offset) {
    private static final int MAX_LENGTH = 80;

    /** As in POSIX, R and Python: 69 is 1969 and 68 is 2068. */
    private static final int CENTURY_PIVOT = 69;

    private static final Pattern DATE = Pattern.compile("""
            (?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+)?
            (?<first>\\d{1,4}+|\\p{L}{3,}+)(?:st|nd|rd|th)?[-/.\\s\u5E74]{0,2}
            (?<second>\\d{1,2}+|\\p{L}{3,}+)(?:st|nd|rd|th)?[-/.,\\s\u6708]{0,2}
            (?<third>\\d{4}|\\d{1,2})\u65E5?
            (?:(?:t|:|,?\\s+)
              (?<hour>\\d{1,2}):(?<minute>[0-5]\\d)(?::(?<seconds>[0-5]\\d(?:[.,]\\d+)?))?
              \\s*(?<half>[ap])?(?:(?<=[ap])\\.?m\\.?)?
              \\s*(?<zone>[a-z]{1,4})?(?:(?<sign>[-+])(?<hours>[01]?\\d)(?::?(?<minutes>[0-5]\\d))?(?:\\[.+\\])?)?
            )?
            """, Pattern.COMMENTS);

    /** Hours ahead of UTC. Names with several meanings, such as CST and IST, are left out. */
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));

    /** In English, German, French, Spanish, Italian, Dutch and Portuguese. A name may be cut short. */
    private static final List<String> MONTHS = List.of(
            " january januar janvier enero gennaio januari janeiro jänner",
            " february februar février febrero febbraio februari fevereiro",
            " march märz mrz mars marzo maart mrt março",
            " april avril abril aprile",
            " may mai mayo maggio mei maio",
            " june juni juin junio giugno junho",
            " july juli juillet julio luglio julho",
            " august août agosto augustus",
            " september septembre septiembre settembre setembro",
            " october oktober octobre octubre ottobre outubro",
            " november novembre noviembre novembro",
            " december dezember décembre diciembre dicembre dezembro");

    /** Null unless the text has the form of a date. It may yet be no day of the calendar. */
    public static @Nullable WrittenDate parse(String text) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        WrittenDate stamp = IsoStamps.parse(text);
        return stamp != null ? stamp : match(text);
    }

    public static @Nullable WrittenDate match(String text) {
        Matcher date = DATE.matcher(CellText.narrowed(text).toLowerCase(Locale.ROOT));
        if (!date.matches()) {
            return null;
        }
        String first = date.group("first");
        String second = date.group("second");
        boolean named = isWord(first) ? month(first) > 0 && !isWord(second) : !isWord(second) || month(second) > 0;
        // Digits must not run together, or Dec 2023 would be the 20th of December.
        boolean parted = isWord(second)
                || (date.end("second") < date.start("third")
                        && (isWord(first) || date.end("first") < date.start("second")));
        double clock = clock(date);
        String zone = date.group("zone");
        if (!named || !parted || Double.isNaN(clock) || (zone != null && !ZONES.containsKey(zone))) {
            return null;
        }
        return new WrittenDate(first, second, date.group("third"), clock, offset(date));
    }

    private static double clock(Matcher date) {
        if (date.group("hour") == null) {
            return 0;
        }
        int hour = Integer.parseInt(date.group("hour"));
        String half = date.group("half");
        if (hour > (half == null ? 23 : 12)) {
            return Double.NaN;
        }
        if (half != null) {
            hour = hour % 12 + (half.equals("p") ? 12 : 0);
        }
        String seconds = date.group("seconds");
        return 3600.0 * hour
                + 60.0 * Integer.parseInt(date.group("minute"))
                + (seconds == null ? 0 : Double.parseDouble(seconds.replace(',', '.')));
    }

    private static double offset(Matcher date) {
        if (date.group("sign") == null) {
            String zone = date.group("zone");
            return zone == null ? Double.NaN : 3600.0 * ZONES.getOrDefault(zone, 0);
        }
        String minutes = date.group("minutes");
        int seconds =
                3600 * Integer.parseInt(date.group("hours")) + (minutes == null ? 0 : 60 * Integer.parseInt(minutes));
        return date.group("sign").equals("-") ? -seconds : seconds;
    }

    /** Whether nothing but the column's order tells the day from the month. */
    boolean needsOrder() {
        return first.length() <= 2 && !isWord(second);
    }

    boolean hasShortYear() {
        return third.length() <= 2 && (isWord(first) || first.length() <= 2);
    }

    /** Days since 1970-01-01, or NaN if there is no such day. The order counts only where the text leaves it open. */
    double day(DateOrder order) {
        if (isWord(first)) {
            return day(third, first, second);
        }
        if (first.length() > 2 || (order == DateOrder.YMD && (needsOrder() || hasShortYear()))) {
            return day(first, second, third);
        }
        return order == DateOrder.MDY && needsOrder() ? day(third, first, second) : day(third, second, first);
    }

    private static double day(String yearText, String monthText, String dayText) {
        int year = Integer.parseInt(yearText);
        if (yearText.length() == 2) {
            year += year < CENTURY_PIVOT ? 2000 : 1900;
        }
        int month = isWord(monthText) ? month(monthText) : Integer.parseInt(monthText);
        return year < 1000 || dayText.length() > 2 ? Double.NaN : day(year, month, Integer.parseInt(dayText));
    }

    static double day(int year, int month, int day) {
        boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
        return exists ? LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
    }

    private static boolean isWord(String part) {
        return part.charAt(0) > '9';
    }

    /** From 1 to 12, or 0 unless the word starts the name of just one month. */
    private static int month(String word) {
        int found = 0;
        for (int month = 1; month <= 12; month++) {
            if (MONTHS.get(month - 1).contains(" " + word)) {
                if (found > 0) {
                    return 0;
                }
                found = month;
            }
        }
        return found;
    }
}
