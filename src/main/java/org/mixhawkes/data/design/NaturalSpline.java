package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;

/**
 * Cubic splines that are straight beyond the outer knots, and 0 at the first. The columns are those of R's {@code ns}: the
 * B-splines after the first, turned by two Householder reflections so that the last ones have no curvature at either end.
 */
final class NaturalSpline implements Basis {
    private static final int ORDER = 4;

    /** With each outer knot four times. */
    private final double[] knots;

    private final double lower;
    private final double upper;
    private final double[][] mirrors = new double[2][];

    /** The knots increase, and include the outer two. */
    NaturalSpline(List<Double> distinct) {
        knots = new double[distinct.size() + 2 * (ORDER - 1)];
        Arrays.setAll(knots, k -> distinct.get(Math.max(0, Math.min(distinct.size() - 1, k - ORDER + 1))));
        lower = knots[0];
        upper = knots[knots.length - 1];
        mirrors[0] = mirror(splines(lower, 2), 0);
        mirrors[1] = mirror(reflect(splines(upper, 2), mirrors[0]), 1);
    }

    @Override
    public List<String> suffixes() {
        return Basis.numbered(knots.length - ORDER - 3);
    }

    @Override
    public double[] at(double value) {
        double inside = Math.max(lower, Math.min(upper, value));
        double[] columns = splines(inside, 0);
        if (value != inside) {
            double[] slopes = splines(inside, 1);
            Arrays.setAll(columns, k -> columns[k] + (value - inside) * slopes[k]);
        }
        return Arrays.copyOfRange(reflect(reflect(columns, mirrors[0]), mirrors[1]), 2, columns.length);
    }

    /** A derivative of each B-spline but the first, by the recurrence of Cox and de Boor. */
    private double[] splines(double x, int derivative) {
        double[] values = new double[knots.length - 1];
        int span = ORDER - 1;
        while (x >= knots[span + 1] && knots[span + 1] < upper) {
            span++;
        }
        values[span] = 1;
        for (int degree = 1; degree < ORDER; degree++) {
            boolean differentiate = degree >= ORDER - derivative;
            for (int k = span - degree; k <= span; k++) {
                double left = values[k] == 0 ? 0 : values[k] / (knots[k + degree] - knots[k]);
                double right = values[k + 1] == 0 ? 0 : values[k + 1] / (knots[k + degree + 1] - knots[k + 1]);
                values[k] = differentiate
                        ? degree * (left - right)
                        : (x - knots[k]) * left + (knots[k + degree + 1] - x) * right;
            }
        }
        return Arrays.copyOfRange(values, 1, knots.length - ORDER);
    }

    /** The normal of the reflection that clears the vector after this element. */
    private static double[] mirror(double[] vector, int element) {
        Arrays.fill(vector, 0, element, 0);
        double length = Math.sqrt(dot(vector, vector));
        vector[element] += vector[element] < 0 ? -length : length;
        return vector;
    }

    private static double[] reflect(double[] vector, double[] mirror) {
        double along = 2 * dot(vector, mirror) / dot(mirror, mirror);
        Arrays.setAll(vector, k -> vector[k] - along * mirror[k]);
        return vector;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int k = 0; k < one.length; k++) {
            sum += one[k] * other[k];
        }
        return sum;
    }
}
