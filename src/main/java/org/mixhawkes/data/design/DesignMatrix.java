package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.RowKey;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Variable;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** One part's design matrix, with the columns, names and order of R's {@code model.matrix} under treatment contrasts. */
public final class DesignMatrix {
    static final String INTERCEPT = "Intercept";
    private static final double[] NO_CURVE = {};

    /**
     * A column: the product of its factors.
     *
     * @param term the term that gave it, as written
     * @param baseline whether it stands in for the intercept, as one level of a factor that has no reference
     */
    public record Coefficient(String name, String label, String term, List<Factor> factors, boolean baseline) {}

    /** A variable's value if {@code level} is -1, and else whether it has that level; or that column of a curve. */
    public record Factor(int variable, int level) {}

    private final Part part;
    private final Expansion expansion;
    private final List<Variable> variables;
    private final List<Values> values;
    private final List<Double> breaks;
    private final double[] offsets;
    private final List<GroupLevels> groups;
    private final List<Coefficient> coefficients = new ArrayList<>();

    /** Subjects and days with the same values share one row. */
    private final Map<RowKey, double[]> shared = new HashMap<>();

    public DesignMatrix(Part part, Expansion expansion, List<Double> breaks, Evaluator evaluator, int profiles) {
        this.part = part;
        this.expansion = expansion;
        this.breaks = breaks;
        variables = expansion.variables();
        values = variables.stream().map(evaluator::complete).toList();
        groups = expansion.groups().stream().map(evaluator::groupLevels).toList();
        offsets = new double[profiles];
        for (Variable offset : expansion.offsets()) {
            evaluator.complete(offset);
            double[] own = evaluator.numbers(offset);
            Arrays.setAll(offsets, profile -> offsets[profile] + own[profile]);
        }
        if (expansion.intercept()) {
            coefficients.add(new Coefficient(INTERCEPT, INTERCEPT, INTERCEPT, List.of(), true));
        }
        addTerms();
        addPieces();
        requireDistinctNames();
    }

    public Part part() {
        return part;
    }

    public Expansion expansion() {
        return expansion;
    }

    public List<Variable> variables() {
        return variables;
    }

    public List<Values> values() {
        return values;
    }

    public List<GroupLevels> groups() {
        return groups;
    }

    /** Where the effects of one of the {@link #groups} start in the vector that {@link Grouping} lays out. */
    int firstEffect(int group) {
        return coefficients.size()
                + groups.size()
                + groups.stream()
                        .limit(group)
                        .mapToInt(earlier -> earlier.levels().size())
                        .sum();
    }

    public List<Coefficient> coefficients() {
        return coefficients;
    }

    /**
     * A factor in a term loses its reference level if the term without it lies within an earlier term, or is the
     * intercept. With no intercept, the first factor of all keeps every level.
     */
    private void addTerms() {
        boolean spanned = expansion.intercept();
        List<List<Variable>> terms = expansion.terms();
        for (int index = 0; index < terms.size(); index++) {
            List<Variable> term = terms.get(index);
            String text = term.stream().map(Variable::toString).collect(Collectors.joining(":"));
            List<Coefficient> columns = List.of(new Coefficient("", "", text, List.of(), !expansion.intercept()));
            for (Variable variable : term) {
                List<Variable> rest =
                        term.stream().filter(other -> !other.equals(variable)).toList();
                boolean contrast = rest.isEmpty()
                        || terms.subList(0, index).stream().anyMatch(earlier -> earlier.containsAll(rest));
                if (!spanned && values.get(variables.indexOf(variable)).isGrouped()) {
                    spanned = true;
                    contrast = false;
                }
                columns = multiply(columns, variable, contrast && !(variable instanceof Curve) ? 1 : 0);
            }
            coefficients.addAll(columns);
        }
    }

    /** Each column times each of the variable's own, with the earlier variables changing fastest. */
    private List<Coefficient> multiply(List<Coefficient> columns, Variable variable, int firstLevel) {
        int index = variables.indexOf(variable);
        List<String> levels = values.get(index)
                .basis()
                .map(Basis::suffixes)
                .orElse(values.get(index).levels());
        boolean grouped = values.get(index).isGrouped();
        boolean several = grouped || variable instanceof Curve;
        if (coefficients.size() + breaks.size() + (long) columns.size() * (several ? levels.size() - firstLevel : 1)
                > Limits.COLUMNS) {
            throw new InputException(
                    "The " + part.word() + " would have more than " + Limits.COLUMNS + " coefficients, which is"
                            + " the limit."
                            + (grouped
                                    ? " " + variable + " has " + Words.count(levels.size(), "level") + ": "
                                            + Words.list(levels) + "."
                                    : ""));
        }
        List<Coefficient> product = new ArrayList<>();
        for (int level = several ? firstLevel : -1; level < levels.size(); level++) {
            String name = variable + (several ? levels.get(level) : "");
            String label = grouped
                    ? plainName(variable) + ": " + levels.get(level) + (firstLevel > 0 ? " vs " + levels.get(0) : "")
                    : several ? name : plainName(variable);
            for (Coefficient column : columns) {
                List<Factor> factors = new ArrayList<>(column.factors());
                factors.add(new Factor(index, level));
                boolean alone = column.factors().isEmpty();
                product.add(new Coefficient(
                        alone ? name : column.name() + ":" + name,
                        alone ? label : column.label() + " * " + label,
                        column.term(),
                        factors,
                        column.baseline() && grouped && firstLevel == 0));
            }
        }
        return product;
    }

    /** The variable for a reader: without backticks, or the calls that only make groups or fill gaps. */
    public static String plainName(Variable variable) {
        if (variable instanceof Variable.Named named) {
            return named.name();
        }
        if (variable instanceof InTime.Calendar) {
            return variable.toString().replace("()", "");
        }
        boolean silent = variable instanceof Variable.Transformed call
                ? call.transform() == Variable.Transform.IMPUTE
                : variable instanceof Variable.Factor
                        || variable instanceof Variable.Cut
                        || variable instanceof Variable.Quantiles
                        || (variable instanceof Curve && !(variable instanceof InTime));
        return silent ? plainName(variable.arguments().get(0)) : variable.toString();
    }

    private void addPieces() {
        for (int k = 0; k < breaks.size(); k++) {
            String start = Words.number(breaks.get(k));
            String span = k + 1 < breaks.size() ? start + " to " + Words.number(breaks.get(k + 1)) : "after " + start;
            String label = "time: " + span + " vs 0 to " + Words.number(breaks.get(0));
            coefficients.add(new Coefficient("piece" + (k + 2), label, "piece", List.of(), false));
        }
    }

    private void requireDistinctNames() {
        Set<String> names = new HashSet<>();
        for (Coefficient coefficient : coefficients) {
            if (!names.add(coefficient.name())) {
                throw new InputException("Two coefficients of the " + part.word() + " would both be named '"
                        + coefficient.name() + "'. Rename a column or a level.");
            }
        }
    }

    /** The design row in a piece, given each variable's value by its position. */
    double[] row(IntToDoubleFunction valueOf, int piece) {
        double[] row = new double[coefficients.size()];
        int firstPiece = row.length - breaks.size();
        double[][] curves = new double[variables.size()][];
        for (int k = 0; k < curves.length; k++) {
            Optional<Basis> basis = values.get(k).basis();
            curves[k] = basis.isPresent() ? basis.get().at(valueOf.applyAsDouble(k)) : NO_CURVE;
        }
        for (int column = 0; column < firstPiece; column++) {
            double product = 1;
            for (Factor factor : coefficients.get(column).factors()) {
                double value = valueOf.applyAsDouble(factor.variable());
                double[] curve = curves[factor.variable()];
                product *= curve.length > 0
                        ? curve[factor.level()]
                        : factor.level() < 0 ? value : value == factor.level() ? 1 : 0;
            }
            row[column] = product + 0.0;
        }
        if (piece > 0) {
            row[firstPiece + piece - 1] = 1;
        }
        return row;
    }

    /** Whether the column belongs to a curve, so that its coefficient means nothing alone. */
    public boolean isOfCurve(int column) {
        return coefficients.get(column).factors().stream()
                .anyMatch(factor -> variables.get(factor.variable()) instanceof Curve);
    }

    private double[] sharedRow(int profile, int piece) {
        double[] key = new double[values.size() + 1];
        Arrays.setAll(key, k -> k < values.size() ? values.get(k).values()[profile] : piece);
        return shared.computeIfAbsent(new RowKey(key), unused -> row(k -> key[k], piece));
    }

    /** The subject's rows over all time, with a step wherever this part's covariates or the piece change. */
    public Covariates covariates(Frame.Track track) {
        Map<RowKey, Integer> distinct = new HashMap<>();
        List<double[]> rows = new ArrayList<>();
        DoubleStream.Builder rowOffsets = DoubleStream.builder();
        DoubleStream.Builder ends = DoubleStream.builder();
        IntStream.Builder rowOfStep = IntStream.builder();
        int step = 0;
        int piece = 0;
        int current = -1;
        double start = 0;
        while (start < Double.POSITIVE_INFINITY) {
            int profile = track.first() + track.profileOfStep()[step];
            double[] row = sharedRow(profile, piece);
            double[] key = Arrays.copyOf(row, row.length + 1);
            key[row.length] = offsets[profile];
            int index = distinct.computeIfAbsent(new RowKey(key), unused -> rows.size());
            if (index == rows.size()) {
                rows.add(row);
                rowOffsets.add(offsets[profile]);
            }
            if (index != current) {
                if (current >= 0) {
                    ends.add(start);
                }
                rowOfStep.add(index);
                current = index;
            }
            double pieceEnd = piece < breaks.size() ? breaks.get(piece) : Double.POSITIVE_INFINITY;
            start = Math.min(track.ends()[step], pieceEnd);
            step += track.ends()[step] == start ? 1 : 0;
            piece += pieceEnd == start ? 1 : 0;
        }
        return new Covariates(
                rows.toArray(double[][]::new),
                rowOffsets.build().toArray(),
                ends.add(start).build().toArray(),
                rowOfStep.build().toArray(),
                !expansion.inTime().isEmpty(),
                IntStream.range(0, groups.size())
                        .map(group -> firstEffect(group) + groups.get(group).ofProfile()[track.first()])
                        .toArray());
    }
}
