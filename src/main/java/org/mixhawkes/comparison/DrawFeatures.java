package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;

/**
 * Functions of the population parameters in which a subject's log likelihood is nearly linear over the posterior. They
 * are orthonormal over the draws, with mean 0. The last is 1 at the centre, where the others are 0, so the centre's
 * difference from the mean over the draws assumes nothing of the likelihood's shape.
 */
final class DrawFeatures {
    /** A parameter whose log has a larger posterior sd is far from linear in that log. */
    private static final double WIDE = 0.2;

    /** In a larger cohort, one subject's curvature is too slight to matter: its share of p_loo falls as 1/n². */
    private static final int FEW_SUBJECTS = 30;

    private static final int MOST_PRODUCTS = 120;

    /** By draw, with the centre last, then by feature. */
    final double[][] values;

    private final List<double[]> basis = new ArrayList<>();
    private final int draws;

    /** {@code subject} matters only for its groups. */
    DrawFeatures(DrawSet set, int subjects, Subject subject) {
        draws = set.size() - 1;
        List<double[]> logs = new ArrayList<>();
        for (Parameter parameter : Parameter.values()) {
            if (set.centre().get(parameter) > 0) {
                logs.add(set.values(at -> Math.log(at.get(parameter))));
            }
        }
        logs.forEach(this::add);
        Arrays.stream(set.background)
                .limit(subject.background().rows()[0].length)
                .forEach(this::add);
        Arrays.stream(set.offspring).limit(subject.offspring().rows()[0].length).forEach(this::add);
        List<double[]> grouped = new ArrayList<>();
        for (Part part : Part.values()) {
            Covariates own = part == Part.BACKGROUND ? subject.background() : subject.offspring();
            if (own.groups().length > 0) {
                grouped.add(set.values(at -> own.linearPredictor(0, at.coefficients(part))));
            }
        }
        grouped.forEach(this::add);
        List<double[]> linear = List.copyOf(basis);

        // Near 0, a likelihood is linear in the branching ratio and in the mean noise variance.
        double[] logRatio = set.values(at -> at.offspring().length == 0 ? 0 : at.offspring()[0] - Math.log(at.decay()));
        logs.add(logRatio);
        logs.add(set.values(at -> at.get(Parameter.VAR_NOISE) == 0
                ? 0
                : Math.log(at.get(Parameter.VAR_NOISE)) + Math.log1p(Math.pow(at.get(Parameter.SD_LOG_NOISE), 2) / 2)));
        logs.stream().filter(this::isWide).forEach(log -> add(of(s -> Math.exp(log[s] - log[draws]))));
        if (isWide(logRatio)) {
            add(of(s -> Math.exp(logRatio[s] - logRatio[draws]) * Math.log(set.decay[s])));
        }

        // A group may have few subjects, so each has a say in its rate, and the likelihood curves.
        for (double[] one : grouped) {
            add(of(s -> Math.exp(one[s] - one[draws])));
            grouped.forEach(other -> add(of(s -> (one[s] - one[draws]) * (other[s] - other[draws]))));
        }
        boolean allProducts = linear.size() * (linear.size() + 1) / 2 <= MOST_PRODUCTS;
        for (int j = 0; subjects <= FEW_SUBJECTS && j < linear.size(); j++) {
            for (double[] other : linear.subList(allProducts ? 0 : j, j + 1)) {
                double[] one = linear.get(j);
                add(of(s -> one[s] * other[s]));
            }
        }

        values = new double[draws + 1][basis.size() + 1];
        for (int s = 0; s < draws; s++) {
            for (int j = 0; j < basis.size(); j++) {
                values[s][j] = basis.get(j)[s];
            }
        }
        values[draws][basis.size()] = 1;
    }

    int size() {
        return basis.size() + 1;
    }

    private boolean isWide(double[] log) {
        return StatUtils.variance(log, 0, draws) > WIDE * WIDE;
    }

    private double[] of(IntToDoubleFunction function) {
        return IntStream.range(0, draws).mapToDouble(function).toArray();
    }

    /** Gram–Schmidt. A function that adds nothing to those before it is left out. */
    private void add(double[] function) {
        double mean = StatUtils.mean(function, 0, draws);
        double[] rest = of(s -> function[s] - mean);
        for (double[] earlier : basis) {
            double shared = StatUtils.sum(of(s -> rest[s] * earlier[s])) / draws;
            Arrays.setAll(rest, s -> rest[s] - shared * earlier[s]);
        }
        double size = Math.sqrt(StatUtils.sumSq(rest) / draws);
        if (size > 1e-7 * Math.sqrt(StatUtils.sumSq(function, 0, draws) / draws)) {
            basis.add(of(s -> rest[s] / size));
        }
    }
}
