package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The draws of one quantity, by chain and then by draw.
 *
 * @param fixed whether the model makes it a constant, which a chain that is merely stuck does not
 */
public record VariableDraws(String name, double[][] draws, boolean fixed) {
    public VariableDraws map(String newName, DoubleUnaryOperator function) {
        return new VariableDraws(newName, Diagnostics.map(draws, function), fixed);
    }

    public SortedDraws sample() {
        return SortedDraws.of(draws);
    }

    boolean finite() {
        return Arrays.stream(draws).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    }
}
