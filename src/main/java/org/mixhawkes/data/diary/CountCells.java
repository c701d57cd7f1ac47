package org.mixhawkes.data.diary;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.Reporting;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.BadCells;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.table.cells.TruthCells;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/**
 * The cells of a column of counts: numbers, ranges such as 3+, and the words that the model gives a meaning.
 *
 * @param fewest the lower end of each cell's range
 * @param most the upper end of each; the same column where every cell is a number
 */
public record CountCells(Field fewest, Column.Numbers most) {
    /** Reads the column as numbers where it can, and else as it was written, which is how a fit stores it. */
    static CountCells read(Inputs inputs, String name, Reporting reporting) {
        return of(inputs.diaryField(name, (table, column) -> cells(table, column, reporting)), reporting);
    }

    /** From a column that {@link #read} has accepted. */
    public static CountCells of(Field field, Reporting reporting) {
        if (!(field.column() instanceof Column.Labels labels)) {
            return new CountCells(field, (Column.Numbers) field.column());
        }
        List<Reporting.Range> ranges = labels.levels().stream()
                .map(text -> meaning(text, reporting).orElse(Reporting.Range.exactly(0)))
                .toList();
        Function<ToIntFunction<Reporting.Range>, Column.Numbers> ends = end -> new Column.Numbers(
                labels.name(),
                IntStream.of(labels.codes())
                        .mapToDouble(code -> code < 0 ? Double.NaN : end.applyAsInt(ranges.get(code)))
                        .toArray());
        return new CountCells(
                new Field(field.sheet(), ends.apply(Reporting.Range::fewest)), ends.apply(Reporting.Range::most));
    }

    private static Column cells(InputTable table, int column, Reporting reporting) {
        if (!reporting.words().isEmpty()) {
            return written(table, column, reporting);
        }
        try {
            return table.numbers(column);
        } catch (InputException notNumbers) {
            if (Reshaped.quiet(table).labels(column).levels().stream().noneMatch(CountCells::saysHowMany)) {
                throw notNumbers;
            }
            return written(table, column, reporting);
        }
    }

    private static boolean saysHowMany(String text) {
        return BadCells.isKnownInPart(text)
                || Reporting.Range.parse(text)
                        .filter(range -> range.most() > range.fewest())
                        .isPresent();
    }

    private static Column.Labels written(InputTable table, int column, Reporting reporting) {
        Column.Labels labels = Reshaped.quiet(table).labels(column);
        boolean[] known = new boolean[labels.levels().size()];
        IntStream.range(0, known.length)
                .forEach(code -> known[code] =
                        meaning(labels.levels().get(code), reporting).isPresent());
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = 0; row < labels.size(); row++) {
            int code = labels.codes()[row];
            if (code >= 0 && !known[code]) {
                unknown.add(labels.levels().get(code));
            }
        }
        if (!unknown.isEmpty()) {
            throw refusal(table, labels, unknown, reporting);
        }
        return labels;
    }

    private static InputException refusal(
            InputTable table, Column.Labels labels, Set<String> unknown, Reporting reporting) {
        int listed = 30;
        UnaryOperator<String> cell = text -> CellText.quoted(text) + " ("
                + table.place(IntStream.range(0, labels.size())
                                .filter(row -> labels.codes()[row] >= 0
                                        && labels.levels()
                                                .get(labels.codes()[row])
                                                .equals(text))
                                .findFirst()
                                .orElseThrow())
                        .replace(table.source() + ", ", "")
                + ")";
        Set<Integer> used = IntStream.of(labels.codes())
                .filter(code -> code >= 0)
                .boxed()
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> ranges = used.stream()
                .map(labels.levels()::get)
                .filter(text -> Reporting.Range.parse(text)
                        .filter(range -> range.most() > range.fewest())
                        .isPresent())
                .limit(listed)
                .map(cell)
                .toList();
        String example = unknown.stream()
                .limit(listed)
                .map(text -> Deparse.name(text) + " = "
                        + (Set.of("no", "none", "nil", "zero").contains(CellText.folded(text)) ? "0" : "\"1+\""))
                .collect(Collectors.joining(", "));
        return new InputException(
                table.source() + ": column " + CellText.quoted(labels.name())
                        + " has cells that are not a count or a range: "
                        + unknown.stream().limit(listed).map(cell).collect(Collectors.joining(", "))
                        + (unknown.size() > listed ? " and " + (unknown.size() - listed) + " more. " : ". ")
                        + (ranges.isEmpty() ? "" : "These are read as ranges: " + String.join(", ", ranges) + ". ")
                        + "Give each word its count or range in the observed statement, as in words = c(" + example
                        + ")"
                        + (reporting.words().isEmpty() ? "" : ", beside those that it has")
                        + ". There \"1+\" says only that there was an event: write \"4+\" or \"2-5\" where you know more."
                        + " Use " + Caller.option("na")
                        + " only for a word that means 'not known'. For the others it drops the busiest bins, and biases the fit.");
    }

    private static Optional<Reporting.Range> meaning(String text, Reporting reporting) {
        return reporting.words().entrySet().stream()
                .filter(word -> CellText.folded(word.getKey()).equals(CellText.folded(text)))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> Reporting.Range.parse(text))
                .or(() -> reporting.yesNo()
                        ? TruthCells.meaning(text).map(yes -> Reporting.Range.exactly(yes ? 1 : 0))
                        : Optional.empty());
    }
}
