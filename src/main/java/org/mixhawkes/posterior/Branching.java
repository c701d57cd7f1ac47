package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.TruncatedGamma;
import org.mixhawkes.process.Parameters;

/** The branching ratio of the population, and the cluster size that follows from it. */
public final class Branching {
    private static final double NEGLIGIBLE = 0.02;

    private Branching() {}

    /** The mean branching ratio of subjects with one offspring design row: exp(z'ζ) / δ, unless it is truncated. */
    static VariableDraws ratio(String name, Problem problem, List<List<double[]>> chains, double[] row) {
        Problem.Offspring offspring = problem.offspring().orElseThrow();
        Covariates covariates = Covariates.constant(row, 0);
        boolean truncated = Double.isFinite(offspring.maxRatio());
        double[][] draws = Variables.each(chains, draw -> {
            Parameters at = Parameters.fromArray(problem, draw);
            double ratio = Math.exp(covariates.linearPredictor(0, at.offspring())) / at.decay();
            return truncated ? ratio * meanEffect(1 / at.offspringVariance(), offspring.maxRatio() / ratio) : ratio;
        });
        Set<String> fixed = FixedValues.of(problem).keySet();
        List<String> columns = offspring.regression().columns();
        boolean constant = fixed.contains(Parameter.DECAY.word())
                && (!truncated || fixed.contains(Parameter.VAR_OFFSPRING.word()))
                && IntStream.range(0, row.length)
                        .allMatch(k -> row[k] == 0 || fixed.contains("offspring_" + columns.get(k)));
        return new VariableDraws(name, draws, constant);
    }

    /** Whether the draws leave no clustering plausible: a ratio below 0.02 has a probability of 5% or more, in every subject. */
    static boolean isNegligible(Problem problem, List<List<double[]>> chains) {
        if (problem.offspring().isEmpty()) {
            return false;
        }
        List<double[]> rows = problem.subjects().stream()
                .flatMap(subject -> Arrays.stream(subject.offspring().rows()))
                .toList();
        // The highest ratio lies at an extreme of the covariates, so each column's two extremes stand for all rows.
        return IntStream.range(0, rows.get(0).length)
                .mapToObj(k -> Comparator.<double[]>comparingDouble(row -> row[k]))
                .flatMap(order -> Stream.of(Collections.min(rows, order), Collections.max(rows, order)))
                .allMatch(row -> ratio("", problem, chains, row).sample().quantile(0.05) < NEGLIGIBLE);
    }

    /** The expected events of a cluster, its first included. */
    public static double clusterSize(double ratio) {
        return ratio < 1 ? 1 / (1 - ratio) : Double.POSITIVE_INFINITY;
    }

    /** E[ω | ω ≤ bound] for ω ~ Gamma(ξ, rate ξ), which is P(ξ + 1, ξ·bound) / P(ξ, ξ·bound). */
    static double meanEffect(double precision, double bound) {
        double logBound = Math.log(precision * bound);
        return Math.exp(TruncatedGamma.logMass(precision + 1, logBound) - TruncatedGamma.logMass(precision, logBound));
    }
}
