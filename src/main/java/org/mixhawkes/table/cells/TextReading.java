package org.mixhawkes.table.cells;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;

/** Decides what a column of text holds, given the role that it is wanted for. */
final class TextReading {
    private static final Pattern NUMBER_WITH_UNIT =
            Pattern.compile("\\p{Sc} ?[-\\d.,]++|-?\\d[\\d.,]*+ ?(%|\\p{Sc}|\\p{L}{1,6})");

    /** (2.5) and 2.5-, which are meant as numbers but are not surely negative. */
    private static final Pattern LEDGER_NEGATIVE = Pattern.compile("\\([\\d.,]++\\)|\\d++[.,][\\d.,]++-");

    private static final String FACTOR_CURE = " If the column holds categories, put it in factor().";

    /** Fewer values than this, such as 10 mg and 20 mg, make a reasonable factor. */
    private static final int MANY_LEVELS = 6;

    private final TextColumn column;
    private final NumberCells numberCells;

    TextReading(TextColumn column, List<TextColumn> neighbours) {
        this.column = column;
        numberCells = new NumberCells(column, neighbours);
    }

    Column.Numbers numbers() {
        return numberCells
                .read()
                .or(() -> TruthCells.of(column).map(TruthCells::numbers))
                .orElseThrow(() -> numberCells.fault(""));
    }

    Column times() {
        Optional<Column.Numbers> numbers = numberCells.read();
        if (numbers.isPresent()) {
            return NumericDates.recognise(numbers.get(), column.origin());
        }
        if (isMostly(NumberSyntax::isNumber) && !isMostly(TextReading::isDate)) {
            throw numberCells.fault("");
        }
        return DateCells.read(column);
    }

    Column values() {
        Optional<Column.Numbers> numbers = numberCells.read();
        if (numbers.isPresent()) {
            return numbers.get();
        }
        Optional<TruthCells> truths = TruthCells.of(column).filter(TruthCells::isLogical);
        if (truths.isPresent()) {
            return truths.get().logicals();
        }
        if (isMostly(TextReading::isDate)) {
            return DateCells.read(column);
        }
        if (isMostly(text ->
                NumberSyntax.isNumber(text) || LEDGER_NEGATIVE.matcher(text).matches())) {
            throw numberCells.fault(FACTOR_CURE);
        }
        Column.Labels labels = LabelCells.read(column);
        refuseUnits(labels.levels());
        return labels;
    }

    private static boolean isDate(String text) {
        return WrittenDate.parse(text) != null;
    }

    /** Whether half the distinct cells, or half the rows, are of a kind: the rest are then strays. */
    private boolean isMostly(Predicate<String> kind) {
        int[] votes = new int[column.codeCount()];
        int cells = 0;
        // A sample of the distinct cells is enough for a vote, and the reader that wins still checks every one.
        for (int code = 0; code < Math.min(votes.length, 10_000); code++) {
            String text = column.text(code);
            if (text != null) {
                votes[code] = kind.test(text) ? 1 : -1;
                cells += votes[code];
            }
        }
        int rows = 0;
        for (int code : column.cells().codes().get()) {
            rows += votes[code];
        }
        return cells >= 0 || rows >= 0;
    }

    private void refuseUnits(List<String> levels) {
        Set<String> units = new HashSet<>();
        for (String level : levels) {
            Matcher number = NUMBER_WITH_UNIT.matcher(level);
            if (!number.matches()) {
                return;
            }
            units.add(String.valueOf(number.group(1)));
        }
        if (levels.size() >= MANY_LEVELS && units.size() == 1) {
            throw new InputException(column.about() + " holds numbers with a unit, such as "
                    + CellText.quoted(levels.get(0)) + ". Take the unit out of the cells." + FACTOR_CURE);
        }
    }
}
