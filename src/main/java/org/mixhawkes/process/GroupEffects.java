package org.mixhawkes.process;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.model.Part;
import org.mixhawkes.numerics.Variates;

/** The effects of the levels of {@code (1 | factor)}. One that is not known is NaN, until it is drawn. */
public final class GroupEffects {
    private GroupEffects() {}

    /** A fit's parameters, for other subjects whose levels the fit may not have had. */
    public static Parameters widened(Problem problem, Parameters fitted) {
        if (problem.groupings().stream()
                .allMatch(grouping -> grouping.newLevels().isEmpty())) {
            return fitted;
        }
        return new Parameters(
                fitted.scalars(), widened(problem, fitted, Part.BACKGROUND), widened(problem, fitted, Part.OFFSPRING));
    }

    private static double[] widened(Problem problem, Parameters fitted, Part part) {
        double[] known = fitted.coefficients(part);
        double[] all = Arrays.copyOf(
                known, problem.regression(part).map(Regression::size).orElse(0));
        int from = problem.columns(part).size() + problem.groupings(part).size();
        Arrays.fill(all, from, all.length, Double.NaN);
        for (Grouping grouping : problem.groupings(part)) {
            System.arraycopy(known, from, all, grouping.first(), grouping.fitted());
            from += grouping.fitted();
        }
        return all;
    }

    /** With each unknown effect drawn from N(0, sd²). */
    public static Parameters drawn(Problem problem, Parameters at, Variates random) {
        if (problem.groupings().isEmpty()) {
            return at;
        }
        Parameters drawn = new Parameters(
                at.scalars(), at.background().clone(), at.offspring().clone());
        for (Grouping grouping : problem.groupings()) {
            double[] values = drawn.coefficients(grouping.part());
            for (int k = grouping.first();
                    k < grouping.first() + grouping.levels().size();
                    k++) {
                values[k] = Double.isNaN(values[k]) ? values[grouping.sdAt()] * random.normal() : values[k];
            }
        }
        return drawn;
    }

    /** The names of the effects that are not known. */
    public static List<String> unknown(Problem problem, Parameters at) {
        List<String> names = Parameters.allNames(problem);
        double[] values = at.toArray(problem);
        return IntStream.range(0, values.length)
                .filter(k -> Double.isNaN(values[k]))
                .mapToObj(names::get)
                .toList();
    }
}
