package org.mixhawkes.data.sheet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Limits;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Moment;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** The diary and the subjects table, joined by subject. Either may be absent. */
public final class Inputs {
    /** How a column is to be read, such as {@code InputTable::numbers}. */
    public interface Role {
        Column read(InputTable table, int column);
    }

    private final Model model;
    private final List<String> ids;
    private final Optional<Sheet> diary;
    private final Optional<Sheet> baseline;

    public Inputs(Model model, Optional<InputTable> diaryTable, Optional<InputTable> subjectsTable) {
        this.model = model;
        Optional<String> subject = model.observed().subject();
        if (diaryTable.isEmpty() && subjectsTable.isEmpty()) {
            throw new InputException("There are no subjects. Give a diary, a subjects table or both.");
        }
        if (subject.isEmpty() && diaryTable.isPresent() && subjectsTable.isPresent()) {
            throw new InputException("A subjects table was given, but the model does not say which column joins it to"
                    + " the diary. Add subject = COLUMN to the observed statement.");
        }
        InputTable last = subjectsTable.orElseGet(diaryTable::orElseThrow);
        if (last.rowCount() == 0) {
            throw new InputException(last.source() + " has no rows of data.");
        }
        Optional<Column.Labels> diaryIds = diaryTable.map(table -> subject.map(name -> ids(table, name))
                .orElseGet(() -> new Column.Labels("", new int[table.rowCount()], List.of("1"), false)));
        Optional<Column.Labels> baselineIds = subjectsTable.map(table -> subject.filter(name ->
                        diaryTable.isPresent() || Sheet.find(table, name).isPresent())
                .map(name -> ids(table, name))
                .orElseGet(() -> rowNumbers(table)));
        Set<String> present = new HashSet<>();
        Stream.concat(diaryIds.stream(), baselineIds.stream()).forEach(labels -> present.addAll(occurring(labels)));
        ids = Ordering.subjects(present);
        diary = diaryTable.map(table -> sheet(table, diaryIds.orElseThrow()));
        baseline = subjectsTable.map(table -> sheet(table, baselineIds.orElseThrow()));
    }

    /** Every subject of either table, in a fixed order. */
    public List<String> ids() {
        return ids;
    }

    /** A sentence for rows that clash, in case they clash only because the model takes them for one series. */
    public String oneSeriesHint() {
        return model.observed().subject().isEmpty()
                ? " If the rows are of different subjects, add subject = COLUMN."
                : "";
    }

    /** What to do about two rows of the diary for one bin. Adding them up is no cure if they record different things. */
    public String repeatCure(int row, int other) {
        Sheet sheet = diary.orElseThrow();
        InputTable pair = Reshaped.quiet(Reshaped.rows(sheet.table(), new int[] {row, other}));
        List<String> differences = new ArrayList<>();
        for (int column = 0; column < pair.names().size(); column++) {
            try {
                if (!sheet.uses(pair.names().get(column))
                        && pair.labels(column).codes()[0] != pair.labels(column).codes()[1]) {
                    differences.add(CellText.quoted(pair.names().get(column)));
                }
            } catch (InputException unreadable) {
                // A column that the model does not use may hold anything.
            }
        }
        return differences.isEmpty()
                ? "Remove one row, or add repeated = sum to counts(...) to add them up."
                : "The two rows differ in " + Words.list(differences)
                        + ". If they record different things, keep one kind with where = COLUMN == VALUE. Rows may be added up, by repeated = sum, only if every one of them counts the same events.";
    }

    public Optional<Sheet> diary() {
        return diary;
    }

    public Optional<Sheet> baseline() {
        return baseline;
    }

    /** A column that must be in the diary. */
    public Field diaryField(String name, Role role) {
        Sheet sheet = diary.orElseThrow();
        return used(read(sheet, name, role).orElseThrow(() -> unknown(model, name, List.of(sheet.table()))));
    }

    /** A column of either table. Where both have it, they must agree. */
    public Field field(String name, Role role) {
        Optional<Field> inDiary = diary.flatMap(sheet -> read(sheet, name, role));
        Optional<Field> inBaseline = baseline.flatMap(sheet -> read(sheet, name, role));
        if (inBaseline.isEmpty()) {
            return used(inDiary.orElseThrow(() -> unknown(
                    model,
                    name,
                    Stream.concat(diary.stream(), baseline.stream())
                            .map(Sheet::table)
                            .toList())));
        }
        requireConstant(
                inBaseline.get(),
                "A subjects table has one value for each subject. Put a covariate that"
                        + " changes over time in the diary.");
        inDiary.ifPresent(copy -> requireAgreement(copy, inBaseline.get()));
        return used(inBaseline.get());
    }

    /** A time that the model gives for all subjects, as a column that is in neither table. */
    public Field common(String name, Moment moment) {
        Column.Labels text = new Column.Labels(name, new int[ids.size()], List.of(moment.text()), false);
        Column column = moment.isDated()
                ? text
                : new Column.Numbers(
                        name,
                        DoubleStream.generate(() -> Double.parseDouble(moment.text()))
                                .limit(ids.size())
                                .toArray());
        InputTable table = InputTable.of(Table.of(column), "The model");
        return new Field(
                new Sheet(table, Column.Labels.of("", ids), ids), moment.isDated() ? instants(table, 0) : column);
    }

    /** As {@link InputTable#times}, but a time of day that is written stays one, even if it is always midnight. */
    public static Column instants(InputTable table, int column) {
        Column times = table.times(column);
        boolean written = times instanceof Column.Dates
                && table.labels(column).levels().stream().allMatch(text -> text.contains(":"));
        return written && times instanceof Column.Dates dates
                ? new Column.DateTimes(
                        dates.name(),
                        Arrays.stream(dates.days()).map(day -> day * Clock.DAY).toArray(),
                        dates.days())
                : times;
    }

    public void requireConstant(Field field, String cure) {
        for (int subject = 0; subject < ids.size(); subject++) {
            Optional<Field.Change> change = field.change(subject);
            if (change.isPresent()) {
                throw field.error(change.get(), ids.get(subject), cure);
            }
        }
    }

    /** Refuses subjects of the diary that the subjects table lacks, once a column of that table is needed. */
    public void requireListed(Field field) {
        if (!baseline.equals(Optional.of(field.sheet()))) {
            return;
        }
        List<String> absent = IntStream.range(0, ids.size())
                .filter(subject -> field.sheet().rowsOf(subject).length == 0)
                .mapToObj(ids::get)
                .toList();
        if (!absent.isEmpty()) {
            throw new InputException(
                    field.sheet().table().source() + " has no row for " + Words.count(absent.size(), "subject")
                            + " of the diary (" + Words.list(absent) + "), so '" + field.name()
                            + "' is missing for them. Ids must"
                            + " be written alike in both tables: 007 is not 7. Add their rows; a value that is not known can be"
                            + " left empty and filled by impute(...).");
        }
    }

    private void requireAgreement(Field copy, Field original) {
        for (int subject = 0; subject < ids.size(); subject++) {
            String expected = NumericCells.text(original.column(), original.constant(subject));
            double agreed = Double.NaN;
            for (int row : copy.sheet().rowsOf(subject)) {
                double value = copy.value(row);
                if (Double.isNaN(value) || value == agreed) {
                    continue;
                }
                if (!copy.text(row).equals(expected)) {
                    throw copy.error(
                            row,
                            ", but in " + original.sheet().table().source() + " it is " + expected + " for subject "
                                    + ids.get(subject) + ". Keep the column in one table, or rename one of the two.");
                }
                agreed = value;
            }
        }
    }

    private Sheet sheet(InputTable table, Column.Labels labels) {
        Sheet sheet = new Sheet(table, labels, ids);
        if (!labels.name().isEmpty()) {
            int[] subjectOfCode = NumericCells.positions(labels.levels(), ids);
            int[] subjects = IntStream.of(labels.codes())
                    .map(code -> subjectOfCode[code])
                    .toArray();
            sheet.markUsed(new Column.Labels(labels.name(), subjects, ids, true));
        }
        return sheet;
    }

    private static Optional<Field> read(Sheet sheet, String name, Role role) {
        OptionalInt column = Sheet.find(sheet.table(), name);
        return column.isEmpty()
                ? Optional.empty()
                : Optional.of(new Field(sheet, role.read(sheet.table(), column.getAsInt())));
    }

    private static Field used(Field field) {
        field.sheet().markUsed(field.column());
        for (int row = 0; row < field.column().size(); row++) {
            if (Math.abs(field.value(row)) > Limits.MAGNITUDE) {
                throw field.error(
                        row,
                        ", which is too large to be real. If that is a code for 'not known', say so with "
                                + Caller.option("na") + ".");
            }
        }
        return field;
    }

    private Column.Labels ids(InputTable table, String name) {
        Column.Labels labels = table.labels(column(model, table, name));
        for (int row = 0; row < labels.size(); row++) {
            if (labels.codes()[row] < 0) {
                throw new InputException(table.place(row) + ": '" + labels.name()
                        + "' is missing, so the row belongs to" + " no subject. Fill it in on every row.");
            }
        }
        return labels;
    }

    private static Column.Labels rowNumbers(InputTable table) {
        return Column.Labels.of(
                "",
                IntStream.rangeClosed(1, table.rowCount())
                        .mapToObj(Integer::toString)
                        .toList());
    }

    private static List<String> occurring(Column.Labels labels) {
        boolean[] seen = new boolean[labels.levels().size()];
        for (int code : labels.codes()) {
            seen[code] = true;
        }
        return IntStream.range(0, seen.length)
                .filter(code -> seen[code])
                .mapToObj(labels.levels()::get)
                .toList();
    }

    /** The place of a column that the table must have. */
    public static int column(Model model, InputTable table, String name) {
        return Sheet.find(table, name).orElseThrow(() -> unknown(model, name, List.of(table)));
    }

    private static InputException unknown(Model model, String name, List<InputTable> tables) {
        List<String> names = new ArrayList<>();
        tables.forEach(table -> names.addAll(table.names()));
        String message = "There is no column '" + name + "' in "
                + Words.choice(tables.stream().map(InputTable::source).toList()) + "."
                + Spelling.suggestion(name, names) + " The columns are "
                + Words.list(names.stream().distinct().toList()) + ".";
        if (!model.toString().startsWith("observed")
                && List.of("count", "day", "id").contains(name)) {
            message += " The model has no observed statement, so it is read as observed ~ " + model.observed()
                    + ". Write one with your own columns.";
        }
        return model.errorAt(Variable.column(name), message);
    }
}
