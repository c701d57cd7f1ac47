package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.table.Column;

/**
 * A variable's value in each profile of a {@link Frame}. NaN is missing.
 *
 * @param values numbers, or positions in {@code levels}
 */
public record Values(Kind kind, double[] values, List<String> levels) {
    static final List<String> LOGICAL_LEVELS = List.of("FALSE", "TRUE");

    /** A logical is a factor among terms, and 0 or 1 in arithmetic. */
    enum Kind {
        NUMBER,
        LOGICAL,
        FACTOR
    }

    static Values numbers(double[] values) {
        return new Values(Kind.NUMBER, values, List.of());
    }

    static Kind kindOf(Column column) {
        return column instanceof Column.Labels
                ? Kind.FACTOR
                : column instanceof Column.Logicals ? Kind.LOGICAL : Kind.NUMBER;
    }

    public boolean isGrouped() {
        return kind != Kind.NUMBER;
    }

    /** Whether this is a factor, a logical, or a number that is only ever 0 or 1. */
    public boolean isCategory() {
        return isGrouped() || Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
    }

    /** The levels of a category. */
    public List<String> categories() {
        return isGrouped() ? levels : List.of("0", "1");
    }
}
