package org.mixhawkes.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.design.RowCondition;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * {@code where =}. A part of the condition whose columns never change within a subject chooses subjects. Any other part chooses
 * rows, and leaves the subject in: someone with records of medication and none of seizures was followed, and had no event.
 */
final class RowFilter {
    /** Leaving out a few events from before the start is no attempt to shorten follow-up. */
    private static final double FEW = 0.05;

    private final Model model;
    private final Observed observed;
    private final Variable condition;
    private final Optional<InputTable> subjectsTable;
    private final Encoding encoding;
    private final Notes notes;

    /** The diary, and under it an empty row for each subject that only the subjects table has. */
    private final InputTable diary;

    private final int listed;
    private final Column.Labels ids;

    RowFilter(Model model, LongForm tables, Encoding encoding, Notes notes) {
        this.model = model;
        this.encoding = encoding;
        this.notes = notes;
        observed = model.observed();
        condition = observed.where().orElseThrow();
        subjectsTable = tables.subjects().filter(unused -> observed.subject().isPresent());
        InputTable given = tables.diary().orElseThrow();
        listed = given.rowCount();
        List<String> names = new ArrayList<>(idsOf(given));
        Set<String> seen = new HashSet<>(names);
        subjectsTable.ifPresent(table -> idsOf(table).stream().filter(seen::add).forEach(names::add));
        ids = Column.Labels.of("", names);
        diary = Reshaped.rows(
                given,
                IntStream.range(0, names.size())
                        .map(row -> row < listed ? row : Reshaped.EMPTY)
                        .toArray());
    }

    /** The columns that say what happened and when. */
    static List<String> roles(Layout layout) {
        if (layout instanceof Layout.Counts counts) {
            return List.of(counts.time(), counts.count());
        } else if (layout instanceof Layout.Bins bins) {
            return List.of(bins.start(), bins.stop(), bins.count());
        } else if (layout instanceof Layout.Intervals intervals) {
            return List.of(intervals.start(), intervals.stop(), intervals.status());
        }
        Layout.Times times = (Layout.Times) layout;
        return Stream.of(
                        Stream.of(times.time()),
                        times.clock().stream(),
                        times.end() instanceof End.Status status ? Stream.of(status.column()) : Stream.<String>empty())
                .flatMap(names -> names)
                .toList();
    }

    /** The rows whose status is 0, or 1 where it is coded 1 and 2. */
    static IntPredicate endRows(Model model, InputTable table, End.Status status) {
        double[] codes =
                table.numbers(Inputs.column(model, table, status.column())).values();
        double none = Arrays.stream(codes).noneMatch(code -> code == 0)
                        && Arrays.stream(codes).anyMatch(code -> code == 2)
                ? 1
                : 0;
        return row -> codes[row] == none;
    }

    LongForm kept() {
        double[] byRow = DoubleStream.generate(() -> 1).limit(ids.size()).toArray();
        double[] bySubject =
                DoubleStream.generate(() -> 1).limit(ids.levels().size()).toArray();
        for (Variable part : parts(condition)) {
            double[] passes = RowCondition.test(model, part, diary, this::column, notes);
            boolean ofSubjects = encoding.word("where " + part, () -> isOfSubjects(part) ? "subjects" : "rows")
                    .equals("subjects");
            boolean joined =
                    part.columns().stream().allMatch(name -> inSubjects(name).isPresent());
            for (int row = 0; row < (joined ? passes.length : listed); row++) {
                double[] into = ofSubjects ? bySubject : byRow;
                int at = ofSubjects ? ids.codes()[row] : row;
                into[at] = Operator.AND.apply(into[at], passes[row]);
            }
        }
        IntPredicate chosen = row -> bySubject[ids.codes()[row]] == 1;
        BitSet used = new BitSet();
        IntStream.range(0, listed).filter(chosen).filter(row -> byRow[row] == 1).forEach(used::set);
        if (used.isEmpty() && !encoding.words().containsKey("time unit")) {
            throw model.errorAt(
                    condition,
                    "No row of " + diary.source() + " has " + condition + ". Check the spelling and the letter case.");
        }
        keepEnds(used, chosen);
        report(used, chosen, byRow, bySubject);
        Set<String> left = IntStream.range(0, ids.size())
                .filter(chosen.negate())
                .mapToObj(row -> ids.levels().get(ids.codes()[row]))
                .collect(Collectors.toSet());
        return new LongForm(Optional.of(withQuietSubjects(used, chosen)), subjectsTable.map(table -> {
            List<String> own = idsOf(table);
            return left.isEmpty()
                    ? table
                    : Reshaped.rows(
                            table,
                            IntStream.range(0, own.size())
                                    .filter(row -> !left.contains(own.get(row)))
                                    .toArray());
        }));
    }

    static List<Variable> parts(Variable condition) {
        if (condition instanceof Variable.Bracketed bracketed) {
            return parts(bracketed.argument());
        }
        return condition instanceof Variable.Logical both && both.operator() == Operator.AND
                ? Stream.concat(parts(both.left()).stream(), parts(both.right()).stream())
                        .toList()
                : List.of(condition);
    }

    private boolean isOfSubjects(Variable part) {
        return observed.subject().isPresent()
                && roles(observed.layout()).stream().noneMatch(role -> mentions(part, role))
                && part.columns().stream()
                        .allMatch(name ->
                                !ColumnSurvey.varies(Arrays.copyOf(Columns.doubles(column(name)), listed), ids));
    }

    private static boolean mentions(Variable part, String column) {
        return part.columns().stream().anyMatch(name -> CellText.folded(name).equals(CellText.folded(column)));
    }

    private Optional<InputTable> inSubjects(String name) {
        return subjectsTable.filter(table -> Sheet.find(table, name).isPresent());
    }

    private Column column(String name) {
        InputTable table = inSubjects(name).orElse(diary);
        if (inSubjects(name).isPresent()) {
            List<String> own = idsOf(table);
            Map<String, Integer> rows = new HashMap<>();
            IntStream.range(0, own.size()).forEach(row -> rows.putIfAbsent(own.get(row), row));
            table = Reshaped.rows(
                    table,
                    IntStream.of(ids.codes())
                            .map(code -> rows.getOrDefault(ids.levels().get(code), Reshaped.EMPTY))
                            .toArray());
        }
        int column = Inputs.column(model, table, name);
        try {
            return table.values(column);
        } catch (InputException mixed) {
            // Codes such as 1, 2 and 2b can still be compared as text.
            return table.labels(column);
        }
    }

    /** A missing id is empty text here, and is reported later if its row is kept. */
    private List<String> idsOf(InputTable table) {
        Optional<Column.Labels> labels =
                observed.subject().map(name -> table.labels(Inputs.column(model, table, name)));
        return IntStream.range(0, table.rowCount())
                .mapToObj(row -> labels.filter(known -> known.codes()[row] >= 0)
                        .map(known -> known.levels().get(known.codes()[row]))
                        .orElse(""))
                .toList();
    }

    /** The row that ends follow-up is of no type. It is kept unless the subject has another that meets the condition. */
    private void keepEnds(BitSet used, IntPredicate chosen) {
        if (observed.layout() instanceof Layout.Times times && times.end() instanceof End.Status status) {
            int[] ends = IntStream.range(0, listed)
                    .filter(chosen)
                    .filter(endRows(model, diary, status))
                    .toArray();
            BitSet ended = subjectsOf(Arrays.stream(ends).filter(used::get));
            Arrays.stream(ends).filter(row -> !ended.get(ids.codes()[row])).forEach(used::set);
        }
    }

    private BitSet subjectsOf(IntStream rows) {
        BitSet subjects = new BitSet();
        rows.forEach(row -> subjects.set(ids.codes()[row]));
        return subjects;
    }

    /** Of a chosen subject with no row to use, one row is kept for its id, origin, end and covariates. */
    private InputTable withQuietSubjects(BitSet used, IntPredicate chosen) {
        BitSet present = subjectsOf(used.stream());
        BitSet kept = (BitSet) used.clone();
        boolean wide = observed.layout() instanceof Layout.Counts counts
                && counts.wide().isPresent();
        for (int row = 0; row < listed && !wide; row++) {
            int id = ids.codes()[row];
            if (chosen.test(row)
                    && !present.get(id)
                    && (observed.subject().isEmpty() || !ids.levels().get(id).isEmpty())) {
                present.set(id);
                kept.set(row);
            }
        }
        int[] rows = kept.stream().toArray();
        InputTable table = Reshaped.rows(diary, rows);
        for (String role : wide ? List.<String>of() : roles(observed.layout())) {
            table = Reshaped.emptied(table, Inputs.column(model, table, role), row -> !used.get(rows[row]));
        }
        return table;
    }

    private void report(BitSet used, IntPredicate chosen, double[] byRow, double[] bySubject) {
        List<String> left = IntStream.range(0, bySubject.length)
                .filter(id -> bySubject[id] != 1)
                .mapToObj(ids.levels()::get)
                .toList();
        notes.note("where = " + condition + " keeps " + used.cardinality() + " of " + Words.count(listed, "row")
                + (left.isEmpty() ? "." : ", and leaves out " + Words.count(left.size(), "subject") + "."));
        String time = roles(observed.layout()).get(0);
        OptionalInt column = Sheet.find(diary, time);
        int[] times = column.isPresent()
                ? Reshaped.quiet(diary).labels(column.getAsInt()).codes()
                : new int[listed];
        int[] open = IntStream.range(0, listed)
                .filter(row -> !used.get(row)
                        && Double.isNaN(
                                Operator.AND.apply(bySubject[ids.codes()[row]], times[row] < 0 ? 1 : byRow[row])))
                .toArray();
        if (open.length > 0) {
            notes.warn("A value that " + condition + " needs is missing on " + Words.count(open.length, "row")
                    + ", from " + diary.place(open[0])
                    + ", and they were left out. Fill it in, or say what becomes of them with is.na(...).");
        }
        boolean unlistedAreZero = observed.layout() instanceof Layout.Times
                || (observed.layout() instanceof Layout.Counts counts
                        && counts.zeroUntil().isPresent());
        for (Variable part : parts(condition)) {
            if (unlistedAreZero && mentions(part, time)) {
                double[] passes = RowCondition.test(model, part, diary, this::column, notes);
                if (IntStream.range(0, listed)
                                .filter(chosen)
                                .filter(row -> passes[row] == 0)
                                .count()
                        > FEW * used.cardinality()) {
                    notes.warn(part
                            + " leaves out events, but does not shorten follow-up. Unless the origin and the end say the same, the time"
                            + " that it leaves out counts as free of events.");
                }
            }
        }
    }
}
