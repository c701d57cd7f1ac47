package org.mixhawkes.model;

import java.util.List;
import java.util.OptionalDouble;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.text.Words;

/** A factor of the background that is random in time, has mean 1, and is each subject's own. */
public sealed interface Multiplier {
    /** {@code + spells()}: a level that jumps and creeps. It changes only between cells, whose default suits the data. */
    record Spells(OptionalDouble cell) implements Multiplier {
        @Override
        public String toString() {
            return "spells(" + (cell.isPresent() ? "cell = " + Words.number(cell.getAsDouble()) : "") + ")";
        }
    }

    /** {@code + rhythm()}: a cycle of the subject's own. The default range of its period suits the data. */
    record Rhythm(List<Double> periods) implements Multiplier {
        /** The shortest and the longest period, or none. */
        public Rhythm {
            periods = List.copyOf(periods);
        }

        @Override
        public String toString() {
            return "rhythm(" + (periods.isEmpty() ? "" : "periods = " + Deparse.vector(periods)) + ")";
        }
    }

    /** {@code + noise()}: a multiplier for each bin, or for each interval of a given width. */
    record Noise(OptionalDouble width) implements Multiplier {
        @Override
        public String toString() {
            return "noise(" + (width.isPresent() ? "width = " + Words.number(width.getAsDouble()) : "") + ")";
        }
    }
}
