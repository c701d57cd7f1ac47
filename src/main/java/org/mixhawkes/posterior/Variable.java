package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The draws of one quantity, by chain and then by draw.
 *
 * @param fixed whether the model makes it a constant, which a chain that is merely stuck does not
 */
public record Variable(String name, double[][] draws, boolean fixed) {
    public Variable map(String newName, DoubleUnaryOperator function) {
        return new Variable(newName, Diagnostics.map(draws, function), fixed);
    }

    public Sample sample() {
        return Sample.of(draws);
    }

    boolean finite() {
        return Arrays.stream(draws).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }
}
