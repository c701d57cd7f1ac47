package org.mixhawkes.sampler.state;

import java.util.stream.IntStream;
import org.mixhawkes.data.Regression;
import org.mixhawkes.process.PriorDensity;

/** The joint prior of one part's coefficients. An anchored intercept's prior is on {@code centre'β + shift}. */
public final class CoefficientPrior {
    private final PriorDensity[] each;
    private final boolean anchored;

    /** What the first prior describes, as a combination of the coefficients. */
    private final double[] centre;

    CoefficientPrior(Regression regression) {
        each = regression.priors().stream().map(PriorDensity::new).toArray(PriorDensity[]::new);
        anchored = regression.anchor().isPresent();
        centre = regression
                .anchor()
                .map(Regression.Anchor::centre)
                .orElseGet(() -> IntStream.range(0, each.length)
                        .mapToDouble(k -> k == 0 ? 1 : 0)
                        .toArray());
    }

    PriorDensity of(int coefficient) {
        return each[coefficient];
    }

    /** Not so for what follows the columns' coefficients, which has a move of its own. */
    public boolean isFree(int coefficient) {
        return coefficient < each.length && each[coefficient].isFree();
    }

    double logDensity(double[] coefficients, double shift) {
        double sum = 0;
        double first = anchored ? shift : 0;
        for (int k = 0; k < each.length; k++) {
            first += centre[k] * coefficients[k];
            sum += k == 0 ? 0 : each[k].logDensity(coefficients[k]);
        }
        return each.length == 0 ? 0 : sum + each[0].logDensity(first);
    }

    /**
     * Adds the derivatives of the last {@link #logDensity} to those of a Newton step.
     *
     * @param position where each coefficient stands in the step, or -1
     * @param shiftPosition where the parameter that sets the shift stands, before the coefficients, or -1
     * @param shiftSlope the shift's derivative in that parameter
     */
    public void addDerivatives(
            int[] position, int shiftPosition, double shiftSlope, double[] gradient, double[] information) {
        int size = gradient.length;
        boolean shifts = anchored && shiftPosition >= 0;
        if (shifts) {
            gradient[shiftPosition] += each[0].slope() * shiftSlope;
            information[shiftPosition * size + shiftPosition] += each[0].information() * shiftSlope * shiftSlope;
        }
        for (int k = 0; k < each.length; k++) {
            int at = position[k];
            if (at < 0) {
                continue;
            }
            if (k > 0) {
                gradient[at] += each[k].slope();
                information[at * size + at] += each[k].information();
            }
            gradient[at] += each[0].slope() * centre[k];
            double weight = each[0].information() * centre[k];
            if (shifts) {
                information[at * size + shiftPosition] += weight * shiftSlope;
            }
            for (int l = 0; l <= k; l++) {
                if (position[l] >= 0) {
                    information[at * size + position[l]] += weight * centre[l];
                }
            }
        }
    }
}
