package org.mixhawkes.table;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes date-time columns from seconds since 1970, by one rule for text, workbooks, Arrow and Parquet. */
public final class Moments {
    public static final double DAY = 86_400;
    private static final double HOUR = 3600;

    private Moments() {}

    /** Times that are all midnight are dates: pandas and Excel have no other way to hold one. */
    public static Column unzoned(String name, double[] seconds) {
        double[] days = days(seconds, 0);
        return Arrays.stream(seconds).allMatch(time -> Double.isNaN(time) || clock(time) == 0)
                ? new Column.Dates(name, days)
                : new Column.DateTimes(name, seconds, days, false, new double[seconds.length]);
    }

    public static Column zoned(String name, double[] seconds, ZoneId zone) {
        ZoneRules rules = zone.getRules();
        double[] local = Arrays.stream(seconds)
                .map(time -> time
                        + rules.getOffset(Instant.ofEpochSecond((long) Math.floor(time)))
                                .getTotalSeconds())
                .toArray();
        return zoned(name, seconds, local);
    }

    public static Column zoned(String name, double[] seconds, double[] localSeconds) {
        double[] offsets = new double[seconds.length];
        Arrays.setAll(offsets, row -> Double.isNaN(seconds[row]) ? 0 : Math.rint(localSeconds[row] - seconds[row]));
        return new Column.DateTimes(
                name, seconds, days(localSeconds, straddlesMidnight(localSeconds) ? HOUR : 0), true, offsets);
    }

    /**
     * Midnights in London, once turned into UTC, fall at 00:00 in winter and at 23:00 of the day before in summer. Taken
     * as written, they would double a day each spring and lose one each autumn.
     */
    private static boolean straddlesMidnight(double[] seconds) {
        return Arrays.stream(seconds)
                        .allMatch(time -> Double.isNaN(time) || clock(time) == 0 || clock(time) == DAY - HOUR)
                && Arrays.stream(seconds).anyMatch(time -> clock(time) == 0);
    }

    private static double clock(double seconds) {
        return seconds - DAY * Math.floor(seconds / DAY);
    }

    private static double[] days(double[] seconds, double shift) {
        return Arrays.stream(seconds)
                .map(time -> Math.floor((time + shift) / DAY))
                .toArray();
    }

    /** Splits before it divides, since a count of nanoseconds has more digits than a double. */
    public static double seconds(long ticks, long ticksPerSecond) {
        return Math.floorDiv(ticks, ticksPerSecond) + (double) Math.floorMod(ticks, ticksPerSecond) / ticksPerSecond;
    }

    /** Dates and date-times, one under another. A date is its midnight. Empty if only some have a zone. */
    static Optional<Column> stacked(String name, List<Column> parts) {
        double[] days = Columns.joined(
                parts, part -> part instanceof Column.DateTimes times ? times.localDays() : Columns.doubles(part));
        if (parts.stream().noneMatch(Column.DateTimes.class::isInstance)) {
            return Optional.of(new Column.Dates(name, days));
        }
        Set<Boolean> zoned = parts.stream()
                .filter(Columns::hasValue)
                .map(part -> part instanceof Column.DateTimes times && times.zoned())
                .collect(Collectors.toSet());
        if (zoned.size() > 1) {
            return Optional.empty();
        }
        return Optional.of(new Column.DateTimes(
                name,
                Columns.joined(
                        parts,
                        part -> part instanceof Column.DateTimes times
                                ? times.seconds()
                                : Arrays.stream(Columns.doubles(part))
                                        .map(day -> day * DAY)
                                        .toArray()),
                days,
                zoned.contains(true),
                Columns.joined(
                        parts,
                        part -> part instanceof Column.DateTimes times ? times.offsets() : new double[part.size()])));
    }

    /** The moment, on a clock that shows its own day. */
    static String text(Column.DateTimes times, int row) {
        double seconds = times.seconds()[row];
        double beyond = seconds - DAY * times.localDays()[row];
        int hours = (int)
                (beyond < 0 ? Math.ceil(-beyond / HOUR) : beyond >= DAY ? -Math.floor((beyond - DAY) / HOUR) - 1 : 0);
        double whole = Math.floor(seconds);
        OffsetDateTime moment = Instant.ofEpochSecond((long) whole, 1000 * Math.round(1e6 * (seconds - whole)))
                .atOffset(ZoneOffset.ofHours(hours));
        return times.zoned() ? moment.toString() : moment.toLocalDateTime().toString();
    }

    /** A time of day, or a duration, as 08:30 or 36:00:15.5. */
    public static String clockText(double seconds) {
        long millis = Math.round(1000 * Math.abs(seconds));
        String minutes = String.format(
                Locale.ROOT, "%s%02d:%02d", seconds < 0 ? "-" : "", millis / 3_600_000, millis / 60_000 % 60);
        long rest = millis % 60_000;
        return rest == 0 ? minutes : minutes + (rest < 10_000 ? ":0" : ":") + NumberText.exact(rest / 1000.0);
    }
}
