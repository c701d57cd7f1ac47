package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Words;

/** The cohort's characteristics: its follow-up and events, and each variable of the model at time 0. */
public final class CohortPicture {
    private static final double NONE = Double.NaN;
    private static final String TRACKED = "Follow-up tracked (%)";
    private static final Ink BOX = Ink.BLUE.faded(0.45);

    private CohortPicture() {}

    /** Of all subjects, and then of each arm if they are divided. */
    public static Table table(BoundModel bound, List<Arm> arms) {
        return Arrangements.byArm(withAll(bound, arms), arm -> table(bound, arm));
    }

    private static List<Arm> withAll(BoundModel bound, List<Arm> arms) {
        return arms.get(0).isAll()
                ? arms
                : Stream.concat(Stream.of(Arm.all(bound)), arms.stream()).toList();
    }

    private static Table table(BoundModel bound, Arm arm) {
        TableBuilder table = new TableBuilder()
                .labels("characteristic", "level")
                .integers("subjects")
                .numbers("percent", "mean", "sd", "min", "q1", "median", "q3", "max");
        List<Diary> diaries = arm.diaries();
        String unit = bound.timeUnit();
        add(table, "Follow-up (" + unit + "s)", each(diaries, Diary::end));
        add(table, TRACKED, each(diaries, one -> 100 * one.trackedTime() / one.end()));
        add(table, "Events seen", each(diaries, Diary::events));
        add(table, "Events per tracked " + unit, each(diaries, one -> one.events() / one.trackedTime()));
        List<Column.Labels> groups = bound.groups();
        for (Column column : bound.covariates().columns().stream().skip(1).toList()) {
            Column.Labels group = groups.stream()
                    .filter(one -> one.name().equals(column.name()))
                    .findFirst()
                    .orElse(null);
            if (group != null) {
                add(table, group, arm);
            } else if (column instanceof Column.Numbers numbers) {
                add(table, untransformed(numbers, bound), arm);
            }
        }
        return table.table();
    }

    static Drawing of(BoundModel bound, List<Arm> arms) {
        Table table = table(bound, arms);
        boolean whole = arms.get(0).isAll();
        List<Panel> boxes = new ArrayList<>();
        List<Panel> bars = new ArrayList<>();
        ResultRows.of(table).by("characteristic").forEach((name, rows) -> {
            if (Double.isNaN(rows.number("percent"))) {
                boxes.add(box(name, rows, arms));
            } else if (!arms.get(0).name().startsWith(name + "=")) {
                bars.add(bars(name, rows, arms));
            }
        });
        boxes.addAll(bars);
        List<Swatch> legend = new ArrayList<>(List.of(
                Swatch.point("Median", Ink.BLACK.sized(3)),
                Swatch.area("Middle half", whole ? BOX : Ink.GREY.faded(0.45)),
                Swatch.line("Range", Ink.GREY)));
        for (int k = 0; !whole && k < arms.size(); k++) {
            legend.add(Swatch.area(
                    Phrases.arm(arms.get(k)) + " (n = " + arms.get(k).size() + ")", Ink.series(k)));
        }
        return new Drawing(
                "The cohort",
                Words.count(bound.problem().subjects().size(), "subject")
                        + ". Variables are those of the model, at the start of follow-up.",
                new Figure(boxes, 2, legend),
                table);
    }

    /** A reader wants to know age, and not scale(age). */
    private static Column.Numbers untransformed(Column.Numbers variable, BoundModel bound) {
        Matcher call = Phrases.TRANSFORMED.matcher(variable.name());
        Optional<String> ids = bound.model().observed().subject();
        if (!call.matches() || ids.isEmpty()) {
            return variable;
        }
        String name = call.group(2);
        return Stream.concat(bound.subjectsTable().stream(), Stream.of(bound.diaryTable()))
                .filter(input -> input.columns().stream()
                        .anyMatch(one ->
                                one instanceof Column.Numbers && one.name().equals(name)))
                .filter(input -> input.columns().stream()
                        .anyMatch(one ->
                                one instanceof Column.Labels && one.name().equals(ids.get())))
                .map(input -> ResultRows.of(input).by(ids.get()))
                .map(rows -> bound.problem().subjects().stream()
                        .map(one -> rows.get(one.id()))
                        .mapToDouble(own -> own == null ? NONE : own.number(name))
                        .toArray())
                .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                .map(values -> new Column.Numbers(name, values))
                .findFirst()
                .orElse(variable);
    }

    private static double[] each(List<Diary> diaries, ToDoubleFunction<Diary> value) {
        return diaries.stream().mapToDouble(value).toArray();
    }

    /** A number with two values is a code. */
    private static void add(TableBuilder table, Column.Numbers numbers, Arm arm) {
        double[] distinct = Arrays.stream(numbers.values()).distinct().sorted().toArray();
        if (distinct.length == 2) {
            int[] codes = Arrays.stream(numbers.values())
                    .mapToInt(value -> value == distinct[0] ? 0 : 1)
                    .toArray();
            add(
                    table,
                    new Column.Labels(
                            numbers.name(),
                            codes,
                            Arrays.stream(distinct).mapToObj(Words::rounded).toList(),
                            true),
                    arm);
        } else {
            add(
                    table,
                    numbers.name(),
                    Arrays.stream(arm.places())
                            .mapToDouble(place -> numbers.values()[place])
                            .toArray());
        }
    }

    private static void add(TableBuilder table, String name, double[] values) {
        SortedDraws sample = SortedDraws.of(values);
        table.add(name, "")
                .add(values.length, NONE, sample.mean(), values.length > 1 ? sample.sd() : NONE)
                .add(
                        sample.quantile(0),
                        sample.quantile(0.25),
                        sample.median(),
                        sample.quantile(0.75),
                        sample.quantile(1));
    }

    private static void add(TableBuilder table, Column.Labels group, Arm arm) {
        for (int level = 0; level < group.levels().size(); level++) {
            int code = level;
            int count = (int) Arrays.stream(arm.places())
                    .filter(place -> group.codes()[place] == code)
                    .count();
            table.add(group.name(), Phrases.label(group.levels().get(level)))
                    .add(count, 100.0 * count / arm.size(), NONE, NONE, NONE, NONE, NONE, NONE, NONE);
        }
    }

    private static Panel box(String name, ResultRows rows, List<Arm> arms) {
        List<Mark> marks = new ArrayList<>();
        for (int k = 0; k < arms.size(); k++) {
            ResultRows row = Arrangements.rowsOf(rows, arms, arms.get(k));
            marks.add(Mark.segment(Ink.GREY, row.number("min"), k, row.number("max"), k));
            marks.add(new Mark.Boxes(Ink.series(k).faded(0.45))
                    .add(row.number("q1"), k - 0.3, row.number("q3"), k + 0.3)
                    .mark());
            marks.add(Mark.point(Ink.BLACK.sized(3), row.number("median"), k));
        }
        return new Panel(
                name,
                name.equals(TRACKED) ? Axis.linear("").including(0, 100) : Axis.linear(""),
                Axis.rows(
                        "",
                        arms.stream()
                                .map(arm -> arm.isAll() ? "" : Phrases.arm(arm))
                                .toList()),
                12 + 20 * arms.size(),
                marks);
    }

    /** Arms differ in size, so their bars are shares. */
    private static Panel bars(String name, ResultRows rows, List<Arm> arms) {
        boolean whole = arms.get(0).isAll();
        List<Mark> marks = new ArrayList<>();
        double half = 0.3 / arms.size();
        for (int k = 0; k < arms.size(); k++) {
            Mark.Boxes bars = new Mark.Boxes(whole ? Ink.GREY : Ink.series(k));
            double[] lengths = Arrangements.rowsOf(rows, arms, arms.get(k)).numbers(whole ? "subjects" : "percent");
            for (int level = 0; level < lengths.length; level++) {
                double y = level + Arrangements.dodge(k, arms.size());
                if (lengths[level] > 0) {
                    bars.add(0, y - half, lengths[level], y + half);
                }
            }
            marks.add(bars.mark());
        }
        List<String> levels = rows.distinct("level");
        return new Panel(
                name,
                Axis.whole(whole ? "Subjects" : "Subjects (%)"),
                Axis.rows("", levels),
                (7 + 10 * arms.size()) * levels.size(),
                marks);
    }
}
