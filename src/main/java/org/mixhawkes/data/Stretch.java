package org.mixhawkes.data;

import java.util.stream.IntStream;

/**
 * What a diary says of one stretch of time.
 *
 * @param count the events of a bin, and 0 for the other kinds
 */
public record Stretch(Kind kind, int count) {
    public enum Kind {
        UNTRACKED,
        /** The number of events is known, but not their times. */
        BIN,
        /** Every event's time is known, and is among {@link Diary#times}. */
        EXACT
    }

    public static final Stretch UNTRACKED = new Stretch(Kind.UNTRACKED, 0);
    public static final Stretch EXACT = new Stretch(Kind.EXACT, 0);

    /** Diaries hold millions of small counts, which share these. */
    private static final Stretch[] SMALL =
            IntStream.range(0, 256).mapToObj(n -> new Stretch(Kind.BIN, n)).toArray(Stretch[]::new);

    public static Stretch bin(int count) {
        return count < SMALL.length ? SMALL[count] : new Stretch(Kind.BIN, count);
    }

    public boolean isTracked() {
        return kind != Kind.UNTRACKED;
    }

    public boolean isBin() {
        return kind == Kind.BIN;
    }

    public boolean isEmptyBin() {
        return kind == Kind.BIN && count == 0;
    }

    public boolean isExact() {
        return kind == Kind.EXACT;
    }

    /** What a stretch that is kept in this way would say of so many events. */
    public Stretch showing(int events) {
        return isBin() ? bin(events) : this;
    }
}
