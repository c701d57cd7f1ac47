package org.mixhawkes.data.layout;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.Notes;

/**
 * A user's tables as the readers take them: only the rows to use, each with its subject, its whole time and one count. A fit
 * stores this form.
 */
public record LongForm(Optional<InputTable> diary, Optional<InputTable> subjects) {
    public static LongForm of(
            Model model, Optional<InputTable> diary, Optional<InputTable> subjects, Encoding encoding, Notes notes) {
        Observed observed = model.observed();
        LongForm tables = new LongForm(
                diary.map(table -> withFileNames(observed, UnitsRow.skipped(table, notes), notes)),
                subjects.map(table -> UnitsRow.skipped(table, notes)));
        if (observed.where().isPresent() && diary.isPresent()) {
            tables = new RowFilter(model, tables, encoding, notes).kept();
        }
        return new LongForm(
                tables.diary.map(table -> {
                    if (observed.layout() instanceof Layout.Counts counts
                            && counts.wide().isPresent()) {
                        return WideSheet.toLong(model, counts, table, encoding, notes);
                    }
                    return observed.layout() instanceof Layout.Times times
                                    && times.clock().isPresent()
                            ? TimeOfDay.joined(model, times, table, notes)
                            : table;
                }),
                tables.subjects);
    }

    /** A simulated diary in long form, put into the form that the model reads. */
    public static Table restored(Model model, Encoding encoding, Table diary) {
        Observed observed = model.observed();
        Table table = diary;
        if (observed.layout() instanceof Layout.Counts counts && counts.wide().isPresent()) {
            table = WideSheet.toWide(
                    counts, BinColumns.known(encoding).orElseGet(() -> BinColumns.implied(observed)), table);
        } else if (observed.layout() instanceof Layout.Times times
                && times.clock().isPresent()) {
            table = TimeOfDay.split(times, table);
        }
        return observed.where().isPresent() ? PassingValues.added(model, table) : table;
    }

    public Inputs inputs(Model model) {
        return new Inputs(model, diary, subjects);
    }

    /** A file with no rows is a subject too, and gets a row that only names it. */
    private static InputTable withFileNames(Observed observed, InputTable table, Notes notes) {
        Optional<Column.Labels> names = observed.subject()
                .filter(name -> Sheet.find(table, name).isEmpty())
                .flatMap(table::fileNames);
        if (names.isEmpty()) {
            return table;
        }
        Column.Labels files = names.get();
        notes.note("The files of " + table.source() + " have no column '" + files.name()
                + "', so each file's name is its subject.");
        Set<Integer> filled = IntStream.of(files.codes()).boxed().collect(Collectors.toSet());
        int[] codes = IntStream.concat(
                        IntStream.of(files.codes()),
                        IntStream.range(0, files.levels().size()).filter(code -> !filled.contains(code)))
                .toArray();
        int[] rows = IntStream.range(0, codes.length)
                .map(row -> row < table.rowCount() ? row : Reshaped.EMPTY)
                .toArray();
        return Reshaped.with(Reshaped.rows(table, rows), new Column.Labels(files.name(), codes, files.levels(), true));
    }
}
