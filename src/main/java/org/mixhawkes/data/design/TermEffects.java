package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.model.Variable;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Words;

/** Works out the {@link TermEffect} of each variable of a design. */
public final class TermEffects {
    /** A curve is drawn in this many steps. */
    private static final int POINTS = 120;

    /** An interaction with more combinations of levels than this is shown at the reference levels alone. */
    private static final int MOST_LINES = 12;

    private final Frame frame;
    private final DesignMatrix design;
    private final TimeColumns time;
    private final List<Variable> variables;

    /** Each variable's reference level or mean. */
    private final double[] typical;

    private TermEffects(Frame frame, DesignMatrix design, TimeColumns time) {
        this.frame = frame;
        this.design = design;
        this.time = time;
        variables = design.variables();
        typical = design.values().stream()
                .mapToDouble(values -> values.isCategory() ? 0 : values.typical(frame))
                .toArray();
    }

    public static List<TermEffect> of(Frame frame, DesignMatrix design, TimeColumns time) {
        TermEffects effects = new TermEffects(frame, design, time);
        // Terms such as x and I(x^2) cannot move apart.
        Map<List<Variable>, List<Integer>> bySources = new LinkedHashMap<>();
        for (int k = 0; k < design.variables().size(); k++) {
            Variable variable = design.variables().get(k);
            bySources
                    .computeIfAbsent(
                            variable.sources().size() == 1 ? variable.sources() : List.of(variable),
                            unused -> new ArrayList<>())
                    .add(k);
        }
        List<TermEffect> all = new ArrayList<>();
        bySources.forEach((source, moving) -> effects.add(source.get(0), moving, all));
        for (int k = 0; k < design.groups().size(); k++) {
            GroupLevels group = design.groups().get(k);
            all.add(new TermEffect(
                    design.part(),
                    group.column(),
                    "",
                    IntStream.range(0, group.levels().size()).asDoubleStream().toArray(),
                    group.levels(),
                    new double[0][],
                    "the median level",
                    true,
                    false,
                    Optional.empty(),
                    OptionalInt.of(design.firstEffect(k))));
        }
        return all;
    }

    /** The settings of the moving variables along the horizontal axis, each a value for every one of them. */
    private record Stations(
            String name, double[] at, List<String> levels, double[][] settings, int reference, String words) {}

    private void add(Variable source, List<Integer> moving, List<TermEffect> all) {
        Variable first = variables.get(moving.get(0));
        Stations path = moving.size() == 1 ? alone(moving.get(0)) : together(source, moving);
        Optional<TermEffect.Dial> dial =
                first instanceof Curve.Cycle cycle ? Optional.of(time.dial(cycle)) : Optional.empty();
        boolean curved = moving.stream().anyMatch(k -> variables.get(k) instanceof Curve);
        partners(moving).forEach((within, others) -> {
            double[][] rows = new double[path.at().length][];
            for (int point = 0; point < rows.length; point++) {
                double[] setting = others.clone();
                for (int k = 0; k < moving.size(); k++) {
                    setting[moving.get(k)] = path.settings()[point][k];
                }
                rows[point] = design.row(k -> setting[k], 0);
            }
            double[] base = rows[path.reference()].clone();
            if (dial.isPresent()) {
                Arrays.setAll(
                        base,
                        column -> Arrays.stream(rows)
                                        .limit(POINTS)
                                        .mapToDouble(row -> row[column])
                                        .sum()
                                / POINTS);
            }
            for (double[] row : rows) {
                Arrays.setAll(row, column -> row[column] - base[column]);
            }
            all.add(new TermEffect(
                    design.part(),
                    path.name(),
                    within,
                    path.at(),
                    path.levels(),
                    rows,
                    path.words(),
                    curved,
                    first instanceof InTime,
                    dial,
                    OptionalInt.empty()));
        });
    }

    private Stations alone(int index) {
        Variable variable = variables.get(index);
        Values values = design.values().get(index);
        String name = DesignMatrix.plainName(variable);
        if (values.isCategory()) {
            double[] at = IntStream.range(0, values.categories().size())
                    .asDoubleStream()
                    .toArray();
            return new Stations(
                    name,
                    at,
                    values.categories(),
                    singly(at),
                    0,
                    values.categories().get(0));
        } else if (variable instanceof Curve.Cycle cycle) {
            double[] at = between(0, cycle.period()).toArray();
            return new Stations(name, at, List.of(), singly(at), 0, "the cycle's geometric mean");
        }
        ValueSample sample = ValueSample.of(frame, values.values());
        double reference = variable instanceof Curve.Trend ? sample.quantile(0) : sample.quantile(0.5);
        double[] at = DoubleStream.concat(
                        between(sample.quantile(0), sample.sorted()[sample.sorted().length - 1]),
                        DoubleStream.of(reference))
                .sorted()
                .distinct()
                .toArray();
        return new Stations(
                name,
                at,
                List.of(),
                singly(at),
                Arrays.binarySearch(at, reference),
                variable instanceof Curve.Trend ? "the start" : Words.rounded(reference));
    }

    /** Several variables of one column are read off the profiles, at the values that the column takes in the data. */
    private Stations together(Variable source, List<Integer> moving) {
        int column = source instanceof Variable.Named named
                ? frame.names().indexOf(named.name())
                : frame.names().lastIndexOf(source.toString());
        double[] values = frame.values()[column];
        SortedMap<Double, Integer> profiles = new TreeMap<>();
        IntStream.range(0, values.length)
                .filter(profile -> frame.time()[profile] > 0 && !Double.isNaN(values[profile]))
                .forEach(profile -> profiles.putIfAbsent(values[profile], profile));
        List<Integer> ordered = List.copyOf(profiles.values());
        int count = Math.min(ordered.size(), 4 * POINTS);
        int[] chosen = IntStream.range(0, count)
                .map(k -> ordered.get((int) ((long) k * (ordered.size() - 1) / Math.max(1, count - 1))))
                .toArray();
        double[][] settings = Arrays.stream(chosen)
                .mapToObj(profile -> moving.stream()
                        .mapToDouble(k -> design.values().get(k).values()[profile])
                        .toArray())
                .toArray(double[][]::new);
        String name = DesignMatrix.plainName(source);
        if (frame.kinds().get(column) instanceof Column.Labels labels) {
            List<String> levels = Arrays.stream(chosen)
                    .mapToObj(profile -> labels.levels().get((int) values[profile]))
                    .toList();
            return new Stations(
                    name, IntStream.range(0, count).asDoubleStream().toArray(), levels, settings, 0, levels.get(0));
        }
        double[] at =
                Arrays.stream(chosen).mapToDouble(profile -> values[profile]).toArray();
        return new Stations(name, at, List.of(), settings, count / 2, Words.rounded(at[count / 2]));
    }

    /** Each combination of the levels of the categories that share a term with the moving variables, and its values. */
    private Map<String, double[]> partners(List<Integer> moving) {
        Map<String, double[]> settings = Map.of("", typical);
        for (int k = 0; k < variables.size(); k++) {
            Variable other = variables.get(k);
            Values values = design.values().get(k);
            boolean interacts = !moving.contains(k)
                    && design.expansion().terms().stream()
                            .anyMatch(term -> term.contains(other)
                                    && moving.stream().map(variables::get).anyMatch(term::contains));
            if (!interacts || !values.isCategory()) {
                continue;
            }
            int levels = settings.size() * values.categories().size() > MOST_LINES
                    ? 1
                    : values.categories().size();
            Map<String, double[]> crossed = new LinkedHashMap<>();
            for (Map.Entry<String, double[]> setting : settings.entrySet()) {
                for (int level = 0; level < levels; level++) {
                    double[] own = setting.getValue().clone();
                    own[k] = level;
                    crossed.put(
                            (setting.getKey().isEmpty() ? "" : setting.getKey() + ", ") + DesignMatrix.plainName(other)
                                    + "=" + values.categories().get(level),
                            own);
                }
            }
            settings = crossed;
        }
        return settings;
    }

    private static DoubleStream between(double from, double to) {
        return IntStream.rangeClosed(0, POINTS).mapToDouble(k -> k == POINTS ? to : from + (to - from) * k / POINTS);
    }

    private static double[][] singly(double[] values) {
        return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }
}
