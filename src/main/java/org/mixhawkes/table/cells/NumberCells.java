package org.mixhawkes.table.cells;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.DecimalMark;
import org.mixhawkes.table.NumberText;
import org.mixhawkes.table.cells.Origin.Dialect;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** Reads a column of text as numbers, with one decimal mark settled from the whole column. */
final class NumberCells {
    static final String MISSING_CURE =
            "Correct the cell, or name it with " + Caller.option("na") + " if it stands for a missing value.";

    private static final String PARTIAL_CURE =
            "Give each cell a number. Cells that say roughly how many are not missing: treating them so"
                    + " drops the largest values, and biases the fit.";

    /**
     * The column under one decimal mark.
     *
     * @param misfit the first code that is no number, or -1
     */
    private record Reading(double[] byCode, int misfit) {
        boolean fits() {
            return misfit < 0;
        }
    }

    private final TextColumn column;
    private final List<TextColumn> neighbours;

    /** The table's other columns may show which mark a file uses, where this one does not. */
    NumberCells(TextColumn column, List<TextColumn> neighbours) {
        this.column = column;
        this.neighbours = neighbours;
    }

    /** Empty if some cell is not a number. */
    Optional<Column.Numbers> read() {
        DecimalMark given = column.origin().options().decimalMark();
        if (given != null) {
            return numbers(reading(column, given));
        }
        Reading point = reading(column, DecimalMark.POINT);
        Reading comma = reading(column, DecimalMark.COMMA);
        if (point.fits() && comma.fits()) {
            int doubtful = Arrays.mismatch(point.byCode(), comma.byCode());
            return numbers(doubtful < 0 || settle(doubtful, point, comma) == DecimalMark.POINT ? point : comma);
        }
        return numbers(point.fits() ? point : comma);
    }

    /** Names the cells that kept {@link #read} from a result. {@code further} follows the cure for a word. */
    InputException fault(String further) {
        DecimalMark given = column.origin().options().decimalMark();
        IntPredicate isWord = code -> !NumberSyntax.isNumber(Objects.requireNonNullElse(column.text(code), "0"));
        int[] words = IntStream.range(0, column.codeCount()).filter(isWord).toArray();
        if (words.length > 0) {
            boolean inPart = Arrays.stream(words)
                    .mapToObj(column::text)
                    .anyMatch(text -> text != null && BadCells.isKnownInPart(text));
            // A column with no number at all is the wrong column, and one cell shows that.
            boolean mixed = inPart
                    || IntStream.range(0, column.codeCount())
                            .anyMatch(code -> column.text(code) != null && !isWord.test(code));
            return !mixed
                    ? column.fault(words[0], "is not a number. " + MISSING_CURE + further)
                    : BadCells.fault(
                            column, isWord, "is not a number", (inPart ? PARTIAL_CURE : MISSING_CURE) + further);
        }
        if (given != null) {
            return column.fault(
                    reading(column, given).misfit(),
                    "is not a number with the decimal mark '" + given.symbol + "'. Correct the cell or "
                            + Caller.option("decimal") + ".");
        }
        int withComma = reading(column, DecimalMark.POINT).misfit();
        int withPoint = reading(column, DecimalMark.COMMA).misfit();
        return column.fault(
                withComma,
                "has a decimal comma, but " + column.quoted(withPoint) + " (" + column.place(withPoint)
                        + ") has a decimal point. Write the whole column one way.");
    }

    private Optional<Column.Numbers> numbers(Reading reading) {
        if (!reading.fits()) {
            return Optional.empty();
        }
        return Optional.of(
                new Column.Numbers(column.name(), column.spread(column.missing().without(reading.byCode()))));
    }

    private static Reading reading(TextColumn column, DecimalMark mark) {
        // The array is made late, since the wrong mark usually fails on one of the first cells.
        double[] byCode = new double[Math.min(column.codeCount(), 1024)];
        for (int code = 0; code < column.codeCount(); code++) {
            if (code == byCode.length) {
                byCode = Arrays.copyOf(byCode, column.codeCount());
            }
            String text = column.text(code);
            DecimalMark used = column.cells().storedAsNumber().test(code) ? DecimalMark.POINT : mark;
            byCode[code] = text == null ? Double.NaN : NumberSyntax.parse(text, used);
            if (text != null && Double.isNaN(byCode[code])) {
                return new Reading(byCode, code);
            }
        }
        return new Reading(byCode, -1);
    }

    /** Chooses a mark where every cell that has one looks like 1,234 or like 1.234. */
    private DecimalMark settle(int code, Reading point, Reading comma) {
        Dialect dialect = column.origin().dialect();
        Set<DecimalMark> shown = dialect == Dialect.TYPED ? Set.of() : marksOfNeighbours();
        boolean hasPoint = Math.abs(point.byCode()[code]) < Math.abs(comma.byCode()[code]);
        if (hasPoint && !shown.contains(DecimalMark.COMMA) && (dialect != Dialect.SEMICOLONS || !shown.isEmpty())) {
            return DecimalMark.POINT;
        }
        String ifPoint = NumberText.exact(point.byCode()[code]);
        String ifComma = NumberText.exact(comma.byCode()[code]);
        if (shown.size() == 1 && !(hasPoint && dialect == Dialect.COMMAS)) {
            DecimalMark mark = shown.iterator().next();
            column.origin()
                    .notes()
                    .note(column.about() + " has " + column.quoted(code) + ", which was read as "
                            + (mark == DecimalMark.POINT ? ifPoint : ifComma) + " since other columns have the decimal"
                            + " mark '" + mark.symbol + "'. If that is wrong, give " + Caller.option("decimal") + ".");
            return mark;
        }
        if (!hasPoint && shown.isEmpty() && dialect == Dialect.COMMAS && sharesANumber(point, comma)) {
            column.origin()
                    .notes()
                    .warn(column.about() + " has " + column.quoted(code) + " among whole numbers, which was read as "
                            + ifPoint + ". If it means " + ifComma + ", give " + Caller.option("decimal", "comma")
                            + ".");
            return DecimalMark.POINT;
        }
        throw column.fault(
                code,
                "could be " + ifPoint + " or " + ifComma + ". Give " + Caller.option("decimal", "point")
                        + " for the first, or " + Caller.option("decimal", "comma") + " for the second.");
    }

    private static boolean sharesANumber(Reading point, Reading comma) {
        for (int code = 0; code < point.byCode().length; code++) {
            if (point.byCode()[code] == comma.byCode()[code]) {
                return true;
            }
        }
        return false;
    }

    private Set<DecimalMark> marksOfNeighbours() {
        Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
        for (TextColumn neighbour : neighbours) {
            boolean point = reading(neighbour, DecimalMark.POINT).fits();
            if (point != reading(neighbour, DecimalMark.COMMA).fits()) {
                marks.add(point ? DecimalMark.POINT : DecimalMark.COMMA);
            }
        }
        return marks;
    }
}
