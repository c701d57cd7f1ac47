package org.mixhawkes.model;

import org.mixhawkes.text.Words;

/** How each event raises the rate of later ones. */
public sealed interface Offspring {
    /** No self-excitation. */
    static Offspring none() {
        return new None();
    }

    static Exponential exponential(Terms terms) {
        return new Exponential(terms, false, Double.POSITIVE_INFINITY);
    }

    record None() implements Offspring {
        @Override
        public String toString() {
            return "none";
        }
    }

    /** A jump that fades exponentially. {@code maxRatio} is infinite unless the random effect is truncated. */
    record Exponential(Terms terms, boolean randomEffect, double maxRatio) implements Offspring {
        /** {@code + re(gamma)}. */
        public Exponential withRandomEffect() {
            return withRandomEffect(Double.POSITIVE_INFINITY);
        }

        /** {@code + re(gamma, max_ratio = …)}: no subject's branching ratio exceeds the limit. */
        public Exponential withRandomEffect(double limit) {
            return new Exponential(terms, true, limit);
        }

        @Override
        public String toString() {
            String limit = maxRatio == Double.POSITIVE_INFINITY ? "" : ", max_ratio = " + Words.number(maxRatio);
            return "exponential(" + terms + ")" + (randomEffect ? " + re(gamma" + limit + ")" : "");
        }
    }
}
