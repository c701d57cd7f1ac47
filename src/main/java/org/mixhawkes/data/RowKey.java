package org.mixhawkes.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers as a key of a map. A {@code DoubleBuffer} will not do: it hashes only their whole parts. */
public final class RowKey {
    private final double[] values;

    /** The two zeros are the same number. */
    public RowKey(double[] row) {
        values = new double[row.length];
        Arrays.setAll(values, k -> row[k] + 0.0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RowKey key && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
        // Whole numbers differ only in their highest bits, which Arrays.hashCode does not spread.
        long hash = 0;
        for (double value : values) {
            hash = Long.rotateLeft(hash ^ Double.doubleToLongBits(value), 29) * 0x9E3779B97F4A7C15L;
        }
        return Long.hashCode(hash);
    }
}
