package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mixhawkes.model.Variable;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Words;

/** Views of the subjects' covariates, for tables and for checks by group. */
public final class Profiles {
    private Profiles() {}

    /** Each variable of the designs once, in order of mention. */
    public static Map<Variable, Values> variables(List<DesignMatrix> designs) {
        Map<Variable, Values> all = new LinkedHashMap<>();
        for (DesignMatrix design : designs) {
            for (int k = 0; k < design.variables().size(); k++) {
                all.putIfAbsent(design.variables().get(k), design.values().get(k));
            }
        }
        return all;
    }

    /** Without those that come from time itself, which say nothing of a subject. */
    private static Map<Variable, Values> ofSubjects(List<DesignMatrix> designs) {
        Map<Variable, Values> all = variables(designs);
        all.keySet().removeIf(variable -> variable.sources().stream().anyMatch(InTime.class::isInstance));
        return all;
    }

    public static Table atStart(Frame frame, List<DesignMatrix> designs) {
        List<Column> columns = new ArrayList<>();
        columns.add(Column.Labels.of(
                "subject", frame.tracks().stream().map(Frame.Track::id).toList()));
        Set<String> taken = new HashSet<>(Set.of("subject"));
        ofSubjects(designs).forEach((variable, values) -> {
            String name = name(variable, taken);
            columns.add(
                    values.isGrouped()
                            ? categories(frame, name, values)
                            : new Column.Numbers(
                                    name,
                                    frame.tracks().stream()
                                            .mapToDouble(track -> values.values()[track.first()])
                                            .toArray()));
        });
        return new Table(columns);
    }

    public static List<Column.Labels> groups(Frame frame, List<DesignMatrix> designs) {
        List<Column.Labels> groups = new ArrayList<>();
        Set<String> taken = new HashSet<>(Set.of("subject"));
        ofSubjects(designs).forEach((variable, values) -> {
            String name = name(variable, taken);
            if (values.isCategory()) {
                groups.add(categories(frame, name, values));
            }
        });
        return groups;
    }

    private static String name(Variable variable, Set<String> taken) {
        String name = taken.contains(DesignMatrix.plainName(variable))
                ? variable.toString()
                : DesignMatrix.plainName(variable);
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    private static Column.Labels categories(Frame frame, String name, Values values) {
        int[] codes = frame.tracks().stream()
                .mapToInt(track -> (int) values.values()[track.first()])
                .toArray();
        return new Column.Labels(name, codes, values.categories(), true);
    }

    public static List<FactorPattern> patterns(Frame frame, DesignMatrix design) {
        List<Values> variables = design.values();
        if (variables.isEmpty()) {
            return List.of();
        }
        double[] means = variables.stream()
                .mapToDouble(values -> values.isCategory() ? 0 : values.typical(frame))
                .toArray();
        boolean[] category = new boolean[means.length];
        for (int k = 0; k < category.length; k++) {
            category[k] = variables.get(k).isCategory();
        }
        Map<double[], Set<String>> subjects = new TreeMap<>(Arrays::compare);
        for (Frame.Track track : frame.tracks()) {
            for (int profile = track.first(); profile < track.first() + track.profiles(); profile++) {
                double[] pattern = means.clone();
                for (int k = 0; k < pattern.length; k++) {
                    pattern[k] = category[k] ? variables.get(k).values()[profile] : means[k];
                }
                if (profile == track.first() || frame.time()[profile] > 0) {
                    subjects.computeIfAbsent(pattern, unused -> new HashSet<>()).add(track.id());
                }
            }
        }
        List<FactorPattern> patterns = new ArrayList<>();
        subjects.forEach((pattern, ids) -> {
            List<String> parts = IntStream.range(0, pattern.length)
                    .mapToObj(k -> DesignMatrix.plainName(design.variables().get(k)) + "="
                            + (category[k] ? variables.get(k).categories().get((int) pattern[k]) : mean(means[k])))
                    .toList();
            patterns.add(new FactorPattern(String.join(", ", parts), design.row(k -> pattern[k], 0), ids.size()));
        });
        return patterns;
    }

    /** The mean of a centred variable is 0 but for rounding. */
    private static String mean(double value) {
        return Double.isNaN(value) ? "mean" : Math.abs(value) < 1e-12 ? "0" : Words.rounded(value);
    }
}
