package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Finds a column that has one value for each subject, in the user's tables or in what a fit keeps of them. */
public final class SubjectColumns {
    /** The user's tables as they were read, with the columns that the model does not use. */
    public static final Option<List<InputTable>> TABLES = Option.list(InputTable.class, "whole_tables", "", "");

    private static final String MISSING = "(missing)";

    private final BoundModel bound;
    private final List<InputTable> tables;

    SubjectColumns(BoundModel bound, Options options) {
        this.bound = bound;
        tables = Stream.concat(
                        options.get(TABLES).stream(),
                        Stream.concat(bound.subjectsTable().stream(), Stream.of(bound.diaryTable()))
                                .map(table -> InputTable.of(table, "the data")))
                .toList();
    }

    /** A subject whose cells are all empty has a level that says so. */
    Optional<Column.Labels> labels(String name) {
        return holding(name).map(table -> {
            Column.Labels values = table.labels(table.find(name).orElseThrow());
            List<String> own = Arrays.stream(
                            bySubject(table, name, row -> values.codes()[row] < 0 ? Double.NaN : values.codes()[row]))
                    .mapToObj(code ->
                            Double.isNaN(code) ? MISSING : values.levels().get((int) code))
                    .toList();
            List<String> levels = Stream.concat(
                            (values.declaredOrder() ? values.levels() : Ordering.subjects(values.levels())).stream(),
                            Stream.of(MISSING))
                    .distinct()
                    .toList();
            return new Column.Labels(
                    name, own.stream().mapToInt(levels::indexOf).toArray(), levels, true);
        });
    }

    double[] numbers(String name) {
        InputTable table = holding(name).orElseThrow(() -> unknown(name));
        double[] values = table.numbers(table.find(name).orElseThrow()).values();
        return bySubject(table, name, row -> values[row]);
    }

    InputException unknown(String name) {
        List<String> names = Stream.concat(
                        bound.groups().stream().map(Column::name),
                        tables.stream().flatMap(table -> table.names().stream()))
                .distinct()
                .toList();
        return new InputException("There is no column '" + name + "'." + Spelling.suggestion(name, names)
                + " The columns are " + Words.list(names)
                + ". A fit keeps only those that its model uses: give a table with any other as "
                + Caller.option("subjects") + ".");
    }

    private Optional<InputTable> holding(String name) {
        return tables.stream().filter(table -> table.find(name).isPresent()).findFirst();
    }

    /** In the order of the problem's subjects. NaN is an empty cell. */
    private double[] bySubject(InputTable table, String name, IntToDoubleFunction cell) {
        String subject = bound.model()
                .observed()
                .subject()
                .orElseThrow(() -> new InputException("The data are one series, so '" + name
                        + "' cannot describe subjects. Add subject = COLUMN to the observed statement."));
        if (table.find(subject).equals(table.find(name))) {
            throw new InputException("'" + name + "' identifies the subjects. Name a column that describes them.");
        }
        Column.Labels ids = table.find(subject).stream()
                .mapToObj(table::labels)
                .findFirst()
                .or(() -> table.fileNames(subject))
                .orElseThrow(() -> new InputException(table.source() + " has no column '" + subject + "', so its '"
                        + name + "' cannot be matched to the subjects."));
        Map<String, Double> own = new HashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            if (ids.codes()[row] >= 0) {
                String id = ids.levels().get(ids.codes()[row]);
                own.merge(id, cell.applyAsDouble(row), (old, next) -> {
                    if (!old.equals(next) && !old.isNaN() && !next.isNaN()) {
                        throw new InputException("'" + name + "' changes within subject " + id
                                + ". Name a column with one value for each subject.");
                    }
                    return old.isNaN() ? next : old;
                });
            }
        }
        List<String> all = bound.problem().subjects().stream().map(Subject::id).toList();
        List<String> absent = all.stream().filter(id -> !own.containsKey(id)).toList();
        if (!absent.isEmpty()) {
            throw new InputException(table.source() + " has no row for " + Words.count(absent.size(), "subject") + " ("
                    + Words.list(absent) + "), so '" + name
                    + "' is not known for them. Add their rows, with the ids written as in the diary.");
        }
        return all.stream().mapToDouble(own::get).toArray();
    }
}
