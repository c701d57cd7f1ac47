package org.mixhawkes.data.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.DesignMoments;
import org.mixhawkes.data.design.GroupLevels;
import org.mixhawkes.data.design.Values;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Terms;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** What data must have for a fit to mean something, though not for a likelihood or a simulation. */
final class Fittability {
    /** A column with less than this share of its variance left by the earlier ones is a combination of them. */
    private static final double COLLINEAR = 1e-11;

    private Fittability() {}

    static void requireEvents(Exposure exposure) {
        if (exposure.events() == 0) {
            throw new InputException("The data have no events, so there is nothing to fit. Check that the observed"
                    + " statement names the right columns.");
        }
    }

    static void requireTwoLevels(Model model, DesignMatrix design) {
        for (GroupLevels group : design.groups()) {
            if (group.levels().size() < 2) {
                throw model.errorAt(
                        Variable.column(group.column()),
                        "'" + group.column()
                                + "' has only one level, so there is no spread between levels to estimate. Remove "
                                + Terms.randomIntercepts(group.column()) + ".");
            }
        }
        for (int k = 0; k < design.variables().size(); k++) {
            Values values = design.values().get(k);
            if (values.isGrouped() && values.levels().size() < 2) {
                throw model.errorAt(
                        design.variables().get(k),
                        design.variables().get(k) + " has only one level, '"
                                + values.levels().get(0)
                                + "', so it has no effect to estimate. Remove it from the model.");
            }
        }
    }

    /** Sweeps out the columns in order, as a Cholesky factorisation does. A fixed coefficient is only an offset. */
    static void requireFullRank(List<Subject> subjects, DesignMatrix design, Regression regression) {
        List<String> names = regression.columns();
        List<Integer> free = new ArrayList<>(IntStream.range(0, names.size())
                .filter(column -> !(regression.priors().get(column).family() instanceof Prior.Fixed))
                .boxed()
                .toList());
        DesignMoments moments = new DesignMoments(subjects, design.part(), names.size());
        boolean centred = design.expansion().intercept() && free.remove(Integer.valueOf(0));
        double[][] products = moments.crossProducts(centred ? moments.mean() : new double[names.size()]);
        double[][] lower = new double[free.size()][free.size()];
        for (int i = 0; i < free.size(); i++) {
            int column = free.get(i);
            double left = 0;
            for (int j = 0; j <= i; j++) {
                left = products[column][free.get(j)];
                for (int k = 0; k < j; k++) {
                    left -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = j < i ? left / lower[j][j] : Math.sqrt(left);
            }
            String start = "The " + design.part().word() + "'s terms are collinear: " + names.get(column);
            if (products[column][column] == 0) {
                throw new InputException(start + " is " + Words.number(moments.mean()[column]) + " for every subject"
                        + " throughout follow-up, so its effect cannot be estimated. Remove the term, or merge the"
                        + " levels or pieces that have no data.");
            }
            if (left <= COLLINEAR * products[column][column]) {
                List<String> others = new ArrayList<>();
                double[] weights = backSolve(lower, i);
                for (int j = 0; j < i; j++) {
                    if (weights[j] * weights[j] * products[free.get(j)][free.get(j)]
                            > COLLINEAR * products[column][column]) {
                        others.add(names.get(free.get(j)));
                    }
                }
                throw new InputException(start + " follows from " + Words.list(others)
                        + ", so the data cannot tell their" + " effects apart. Remove one of the terms.");
            }
        }
    }

    /** The regression of column {@code row} on those before it. */
    private static double[] backSolve(double[][] lower, int row) {
        double[] weights = new double[row];
        for (int j = row - 1; j >= 0; j--) {
            double sum = lower[row][j];
            for (int k = j + 1; k < row; k++) {
                sum -= lower[k][j] * weights[k];
            }
            weights[j] = sum / lower[j][j];
        }
        return weights;
    }
}
