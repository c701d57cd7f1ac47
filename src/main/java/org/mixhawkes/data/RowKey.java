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
        return Arrays.hashCode(values);
    }
}
