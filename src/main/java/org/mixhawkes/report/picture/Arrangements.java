package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.report.cohort.Arm;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** Arrangements that several pictures share. */
final class Arrangements {
    private Arrangements() {}

    /** A point with the interval around it. */
    static List<Mark> across(Ink ink, double y, double centre, double lower, double upper) {
        return List.of(Mark.segment(ink.solid(), lower, y, upper, y), Mark.point(ink.sized(3), centre, y));
    }

    /** How far from the middle of its row one of several series lies. */
    static double dodge(int series, int count) {
        return 0.8 * ((series + 0.5) / count - 0.5);
    }

    /** At most that many, the first and the last among them. */
    static <T> List<T> evenlySpaced(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(k -> all.get((int) Math.round((double) k * (all.size() - 1) / (most - 1))))
                        .toList();
    }

    /** The numbers at risk, to go under an axis of time. */
    static List<Panel.Footer> atRisk(List<Arm> arms) {
        List<Panel.Footer> rows = new ArrayList<>();
        if (!arms.get(0).isAll()) {
            rows.add(new Panel.Footer("At risk", unused -> ""));
        }
        arms.forEach(arm -> rows.add(
                new Panel.Footer(arm.isAll() ? "At risk" : Phrases.arm(arm), time -> Phrases.plain(arm.atRisk(time)))));
        return arms.get(0).isAll() && arms.get(0).size() == 1 ? List.of() : rows;
    }

    /** Tables with the same columns, one under another, after a column that names each. */
    static Table stacked(String column, Map<String, Table> parts) {
        List<String> names = new ArrayList<>();
        parts.forEach((name, part) -> names.addAll(Collections.nCopies(part.rowCount(), name)));
        List<Column> columns = new ArrayList<>(List.of(Column.Labels.of(column, names)));
        for (Column first : parts.values().iterator().next().columns()) {
            List<ResultRows> rows = parts.values().stream()
                    .flatMap(part -> ResultRows.of(part).each().stream())
                    .toList();
            String name = first.name();
            columns.add(
                    first instanceof Column.Labels
                            ? Column.Labels.of(
                                    name,
                                    rows.stream().map(row -> row.text(name)).toList())
                            : first instanceof Column.Integers
                                    ? new Column.Integers(
                                            name,
                                            rows.stream()
                                                    .mapToInt(row -> (int) row.number(name))
                                                    .toArray())
                                    : new Column.Numbers(
                                            name,
                                            rows.stream()
                                                    .mapToDouble(row -> row.number(name))
                                                    .toArray()));
        }
        return new Table(columns);
    }

    /** A table for each arm, under a column {@code group} if the subjects are divided. */
    static Table byArm(List<Arm> arms, Function<Arm, Table> table) {
        Map<String, Table> parts = new LinkedHashMap<>();
        arms.forEach(arm -> parts.put(arm.name(), table.apply(arm)));
        return arms.stream().allMatch(Arm::isAll) ? parts.values().iterator().next() : stacked("group", parts);
    }

    static ResultRows rowsOf(ResultRows rows, List<Arm> arms, Arm arm) {
        return arms.stream().allMatch(Arm::isAll) ? rows : rows.where("group", arm.name());
    }
}
