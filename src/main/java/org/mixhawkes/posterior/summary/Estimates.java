package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Branching;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.process.RandomEffects;

/** The summaries of a fit's population variables, under one kind of interval. */
public record Estimates(Posterior posterior, Interval interval) {
    /** The branching ratio and the cluster size of one pattern of offspring factors. */
    public record Clustering(FactorPattern pattern, Estimate ratio, Estimate size) {}

    /** Every variable, on the scale of its name. */
    public List<Estimate> variables() {
        return posterior.variables().stream().map(this::of).toList();
    }

    public Estimate of(String name) {
        return of(posterior.variable(name));
    }

    /**
     * exp(coefficient) for each column of a part. The mean and the interval are those of the ratio's own draws; the
     * diagnostics are the coefficient's, by which convergence was judged.
     */
    public List<Estimate> rateRatios(Part part) {
        return posterior.problem().columns(part).stream()
                .map(column -> posterior.variable(part.word() + "_" + column))
                .map(coefficient -> Estimate.of(
                        coefficient.map("exp(" + coefficient.name() + ")", Math::exp),
                        posterior.diagnostics(coefficient),
                        interval))
                .toList();
    }

    /**
     * The {@link #rateRatios} for a reader. Under {@code max_ratio} the offspring's coefficients describe a law that no
     * subject has, so these are the mean jump after truncation, and what a unit of each column multiplies that by.
     */
    public List<Estimate> actualRatios(Part part) {
        if (part == Part.BACKGROUND || Double.isInfinite(RandomEffects.maxRatio(posterior.problem()))) {
            return rateRatios(part);
        }
        List<String> columns = posterior.problem().columns(part);
        double[][] baseline = posterior.variable(Variables.BRANCHING_RATIO).draws();
        double[][] decay = posterior.variable(Parameter.DECAY.word()).draws();
        return IntStream.range(0, columns.size())
                .mapToObj(column -> {
                    double[] row = new double[columns.size()];
                    row[0] = 1;
                    row[column] = 1;
                    VariableDraws ratio = posterior.branchingRatio(new FactorPattern(columns.get(column), row, 0));
                    double[][] draws = new double[baseline.length][];
                    Arrays.setAll(
                            draws,
                            chain -> IntStream.range(0, baseline[chain].length)
                                    .mapToDouble(k -> ratio.draws()[chain][k]
                                            * (column == 0 ? decay[chain][k] : 1 / baseline[chain][k]))
                                    .toArray());
                    return of(
                            new VariableDraws("bounded(offspring_" + columns.get(column) + ")", draws, ratio.fixed()));
                })
                .toList();
    }

    public List<Clustering> patterns() {
        List<Clustering> patterns = new ArrayList<>();
        for (FactorPattern pattern : posterior.bound().offspringPatterns()) {
            VariableDraws ratio = posterior.branchingRatio(pattern);
            VariableDraws size =
                    ratio.map(Variables.CLUSTER_SIZE + "[" + pattern.label() + "]", Branching::clusterSize);
            patterns.add(new Clustering(pattern, of(ratio), of(size)));
        }
        return patterns;
    }

    /** What the printed summary adds to {@link #variables}: rate ratios and cycles' peaks, then clustering by pattern. */
    public List<Estimate> ratios() {
        List<Estimate> rows = new ArrayList<>();
        for (Part part : Part.values()) {
            List<Estimate> ratios = rateRatios(part);
            posterior.bound().readableColumns(part).forEach(column -> rows.add(ratios.get(column)));
            CyclePeak.of(this, part).forEach(peak -> rows.addAll(List.of(peak.ratio(), peak.time())));
        }
        for (Clustering clustering : patterns()) {
            rows.add(clustering.ratio());
            rows.add(clustering.size());
        }
        return rows;
    }

    private Estimate of(VariableDraws variable) {
        return Estimate.of(variable, posterior.diagnostics(variable), interval);
    }
}
