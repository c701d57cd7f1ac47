package org.mixhawkes.data;

import java.util.stream.IntStream;

/**
 * What a diary says of one stretch of time.
 *
 * @param count the reported events of a bin, or the fewest that its range allows; 0 for the other kinds
 * @param most the most that its range allows, which may be {@link #OPEN}; otherwise the same as {@code count}
 */
public record Stretch(Kind kind, int count, int most, Recording recording) {
    public enum Kind {
        UNTRACKED,
        /** The number of reported events is known, or a range of it is, but not their times. */
        BIN,
        /** Every reported event's time is known, and is among {@link Diary#times}. */
        EXACT
    }

    /** The upper end of a range that has none. */
    public static final int OPEN = Integer.MAX_VALUE;

    public static final Stretch UNTRACKED = new Stretch(Kind.UNTRACKED, 0, 0, Recording.FULL);
    public static final Stretch EXACT = new Stretch(Kind.EXACT, 0, 0, Recording.FULL);

    /** Diaries hold millions of small counts, which share these. */
    private static final Stretch[] SMALL =
            IntStream.range(0, 256).mapToObj(n -> range(n, n)).toArray(Stretch[]::new);

    public static Stretch bin(int count) {
        return count < SMALL.length ? SMALL[count] : range(count, count);
    }

    public static Stretch range(int fewest, int most) {
        return new Stretch(Kind.BIN, fewest, most, Recording.FULL);
    }

    /** The same entry in a diary that is kept in another way.  */
    public Stretch under(Recording other) {
        return !isTracked() || other.equals(recording) ? this : new Stretch(kind, count, most, other);
    }

    public boolean isTracked() {
        return kind != Kind.UNTRACKED;
    }

    public boolean isBin() {
        return kind == Kind.BIN;
    }

    public boolean isEmptyBin() {
        return kind == Kind.BIN && most == 0;
    }

    public boolean isExact() {
        return kind == Kind.EXACT;
    }

    public boolean isRange() {
        return most > count;
    }

    /** Whether it is tracked, and yet may hold more events than it shows. */
    public boolean isPartial() {
        return isRange() || recording.missesEvents();
    }

    /** What a stretch that is kept in this way would say of so many reported events. */
    public Stretch showing(int events) {
        return isBin()
                ? (events < recording.top() ? bin(events) : range(recording.top(), OPEN)).under(recording)
                : this;
    }
}
