package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.diary.Timeline;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Reads the columns that the terms use into a {@link Frame}. */
public final class CovariateReader {
    /** What the terms ask of a column, from the least to the most that it demands. */
    private enum Use {
        GROUP,
        FACTOR,
        ANY,
        NUMBER
    }

    private final Model model;
    private final Inputs inputs;
    private final Notes notes;
    private final List<Field> fields = new ArrayList<>();
    private final int[] varying;
    private final Frame.Builder frame;
    private final boolean[] filled;
    private boolean carried;

    public CovariateReader(Model model, List<Expansion> parts, Inputs inputs, Encoding encoding, Notes notes) {
        this.model = model;
        this.inputs = inputs;
        this.notes = notes;
        Map<String, Use> uses = new LinkedHashMap<>();
        for (Expansion part : parts) {
            part.variables().forEach(variable -> collect(variable, Use.ANY, uses));
            part.groups().forEach(column -> collect(Variable.column(column), Use.GROUP, uses));
            part.offsets().forEach(variable -> collect(variable, Use.NUMBER, uses));
        }
        uses.forEach((name, use) -> fields.add(read(name, use, encoding)));
        if (model.observed().layout() instanceof Layout.Times) {
            fields.forEach(
                    field -> inputs.requireConstant(
                            field,
                            "Under times(...) a row is an instant, so the data do not"
                                    + " say when the covariate changed. Use intervals(status, start = a, stop = b), with a new row at each change."));
        }
        varying = IntStream.range(0, fields.size())
                .filter(column -> IntStream.range(0, inputs.ids().size())
                        .anyMatch(subject -> fields.get(column).change(subject).isPresent()))
                .toArray();
        filled = new boolean[fields.size()];
        frame = new Frame.Builder(
                List.copyOf(uses.keySet()), fields.stream().map(Field::column).toList());
    }

    private static void collect(Variable variable, Use use, Map<String, Use> uses) {
        if (variable instanceof Variable.Named named) {
            uses.merge(named.name(), use, (one, other) -> one.compareTo(other) > 0 ? one : other);
        }
        for (Variable argument : variable.arguments()) {
            collect(argument, useOf(argument, variable, use), uses);
        }
    }

    private static Use useOf(Variable argument, Variable call, Use outer) {
        if (call instanceof Variable.Transformed transformed) {
            return switch (transformed.transform()) {
                case IMPUTE -> outer;
                case IS_NA -> Use.ANY;
                default -> Use.NUMBER;
            };
        } else if (call instanceof Variable.Logical logical) {
            boolean equality = logical.operator() == Operator.EQUAL || logical.operator() == Operator.UNEQUAL;
            return call.arguments().stream().anyMatch(Variable.Text.class::isInstance)
                    ? Use.FACTOR
                    : equality ? Use.ANY : Use.NUMBER;
        } else if (call instanceof Variable.Among among) {
            return among.constants().stream().anyMatch(Variable.Text.class::isInstance) ? Use.FACTOR : Use.ANY;
        } else if (call instanceof Variable.Choice choice && !argument.equals(choice.test())) {
            return outer;
        }
        return call instanceof Variable.Factor ? Use.FACTOR : Use.NUMBER;
    }

    /** A column's kind is learned, so that a level such as "2" stays a level in new data that have no other. */
    private Field read(String name, Use use, Encoding encoding) {
        List<String> known = encoding.words().get("kind " + name);
        Field field = inputs.field(
                name,
                (table, column) -> known == null
                        ? infer(table, column, use)
                        : switch (Values.Kind.valueOf(known.get(0))) {
                            case NUMBER, DATE -> table.numbers(column);
                            case LOGICAL -> logicals(table, column);
                            case FACTOR -> table.labels(column);
                        });
        inputs.requireListed(field);
        if (field.column() instanceof Column.Dates || field.column() instanceof Column.DateTimes) {
            throw model.errorAt(
                    Variable.column(name),
                    "'" + name + "' holds dates, which cannot be a covariate. Add a"
                            + " column with what matters about the date, such as an age or a weekday.");
        }
        encoding.word("kind " + name, () -> Values.kindOf(field.column()).name());
        return field;
    }

    private Column infer(InputTable table, int column, Use use) {
        if (use == Use.GROUP) {
            return table.labels(column);
        }
        try {
            Column values = table.values(column);
            return use == Use.NUMBER && values instanceof Column.Labels ? table.numbers(column) : values;
        } catch (InputException mixed) {
            if (use != Use.FACTOR) {
                throw mixed;
            }
            Column.Labels labels = table.labels(column);
            notes.warn("'" + labels.name() + "' mixes words with other values. As factor(...) asks, each is a level: "
                    + Words.list(Ordering.levels(labels.levels()))
                    + ". If one of them means 'not known', say so with " + Caller.option("na") + ".");
            return labels;
        }
    }

    private static Column logicals(InputTable table, int column) {
        Column values = table.values(column);
        double[] flags = new double[values.size()];
        for (int row = 0; row < flags.length; row++) {
            flags[row] = NumericCells.value(values, row);
            boolean flag = values instanceof Column.Logicals
                    || (values instanceof Column.Numbers && (flags[row] == 0 || flags[row] == 1));
            if (!flag && !Double.isNaN(flags[row])) {
                throw new InputException(table.place(row) + ": '" + values.name() + "' is "
                        + NumericCells.text(values, flags[row]) + ", but in the fit it was TRUE or FALSE.");
            }
        }
        return NumericCells.like(new Column.Logicals(values.name(), new byte[0]), flags);
    }

    public void add(int subject, Timeline timeline) {
        double[] profile =
                fields.stream().mapToDouble(field -> field.constant(subject)).toArray();
        int[] rows = timeline.rows();
        for (int column = 0; column < profile.length; column++) {
            Field field = fields.get(column);
            if (Arrays.binarySearch(varying, column) >= 0) {
                profile[column] = Arrays.stream(rows)
                        .mapToDouble(field::value)
                        .filter(value -> !Double.isNaN(value))
                        .findFirst()
                        .orElse(profile[column]);
            } else if (!Double.isNaN(profile[column]) && inputs.diary().equals(Optional.of(field.sheet()))) {
                filled[column] |= IntStream.range(0, rows.length)
                        .anyMatch(k -> timeline.tracked()[k] && Double.isNaN(field.value(rows[k])));
            }
        }
        if (varying.length == 0 || rows.length == 0) {
            frame.step(0, profile);
        } else {
            addSteps(subject, timeline, profile);
            carried |= timeline.diary().hasGaps();
        }
        frame.endSubject(inputs.ids().get(subject), timeline.diary());
    }

    /** A row's values hold until the next row starts. An empty cell is missing in tracked time, and else no change. */
    private void addSteps(int subject, Timeline timeline, double[] profile) {
        int[] rows = timeline.rows();
        for (int k = 0; k < rows.length; k++) {
            boolean repeat = k > 0 && timeline.starts()[k] == timeline.starts()[k - 1];
            for (int column : varying) {
                Field field = fields.get(column);
                double value = field.value(rows[k]);
                if (repeat && Double.compare(value, field.value(rows[k - 1])) != 0) {
                    throw field.error(
                            new Field.Change(rows[k - 1], rows[k]),
                            inputs.ids().get(subject),
                            "Rows that are added up into one bin must have the same covariates.");
                }
                if (timeline.tracked()[k] || !Double.isNaN(value)) {
                    profile[column] = value;
                }
            }
            frame.step(timeline.starts()[k], profile);
        }
    }

    public Frame finish() {
        String changing = Words.list(Arrays.stream(varying)
                .mapToObj(column -> "'" + fields.get(column).name() + "'")
                .toList());
        if (carried) {
            notes.note("Over untracked time, the last value of " + changing + " is carried forward, and the first is"
                    + " carried backward to time 0. A row with an empty count can give a value for such time.");
        }
        if (varying.length > 0
                && model.observed().layout() instanceof Layout.Counts counts
                && counts.zeroUntil().isPresent()) {
            notes.warn("On unlisted days, the last listed value of " + changing + " is carried forward. If a change is"
                    + " listed only at the next event, its effect will be wrong: give a row, with a count of 0 if need"
                    + " be, for the first day and for each day on which it changed.");
        }
        for (int column = 0; column < filled.length; column++) {
            if (filled[column]) {
                notes.note(
                        "'" + fields.get(column).name() + "' is empty on some rows and never changes within a subject,"
                                + " so each subject's one value holds for all its rows.");
            }
        }
        return frame.build();
    }
}
