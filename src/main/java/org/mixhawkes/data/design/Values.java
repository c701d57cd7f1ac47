package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Words;

/**
 * A variable's value in each profile of a {@link Frame}. NaN is missing.
 *
 * @param values numbers, or positions in {@code levels}
 * @param basis for a curve, what makes its columns of each number
 */
public record Values(Kind kind, double[] values, List<String> levels, Optional<Basis> basis) {
    static final List<String> LOGICAL_LEVELS = List.of("FALSE", "TRUE");

    /** A logical is a factor among terms, and 0 or 1 in arithmetic. */
    enum Kind {
        NUMBER,
        LOGICAL,
        FACTOR,
        /** Days since 1970, which only a condition on rows may use. */
        DATE
    }

    Values(Kind kind, double[] values, List<String> levels) {
        this(kind, values, levels, Optional.empty());
    }

    static Values numbers(double[] values) {
        return new Values(Kind.NUMBER, values, List.of());
    }

    static Values logicals(double[] values) {
        return new Values(Kind.LOGICAL, values, LOGICAL_LEVELS);
    }

    /** R's {@code as.character}. */
    static String levelOf(double value) {
        return Deparse.number(Words.round(value, 15));
    }

    /** As a factor: each distinct number is a level, in order of size. */
    Values asText() {
        if (kind == Kind.FACTOR || kind == Kind.LOGICAL) {
            return this;
        }
        double[] distinct = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .distinct()
                .toArray();
        List<String> each = Arrays.stream(distinct).mapToObj(Values::levelOf).toList();
        List<String> labels = each.stream().distinct().toList();
        int[] position = NumericCells.positions(each, labels);
        double[] codes = Arrays.stream(values)
                .map(value -> Double.isNaN(value) ? value : position[Arrays.binarySearch(distinct, value)])
                .toArray();
        return new Values(Kind.FACTOR, codes, labels);
    }

    /** Each value's position among other levels, or -1. */
    double[] codesAmong(List<String> others) {
        int[] position = NumericCells.positions(levels, others);
        return Arrays.stream(values)
                .map(code -> Double.isNaN(code) ? code : position[(int) code])
                .toArray();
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
        return isGrouped() || (basis.isEmpty() && Arrays.stream(values).allMatch(value -> value == 0 || value == 1));
    }

    /** The value at which a number is held while others vary. No phase is typical of a cycle, so it has NaN. */
    double typical(Frame frame) {
        return basis.filter(Basis.Harmonics.class::isInstance).isPresent()
                ? Double.NaN
                : ValueSample.of(frame, values).mean();
    }

    /** The levels of a category. */
    public List<String> categories() {
        return isGrouped() ? levels : List.of("0", "1");
    }
}
