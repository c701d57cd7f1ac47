package org.mixhawkes.data;

import org.mixhawkes.model.Prior;

/** The prior of a quantity {@code u} on the real line: a coefficient, or the log of a shape, decay or precision. */
public record ParameterPrior(Prior family, Scale scale) {
    /** What the family describes. */
    public enum Scale {
        /** {@code u} itself. */
        IDENTITY,
        /** {@code exp(u)}. */
        EXP
    }

    public static ParameterPrior onValue(Prior family) {
        return new ParameterPrior(family, Scale.IDENTITY);
    }

    public static ParameterPrior onExp(Prior family) {
        return new ParameterPrior(family, Scale.EXP);
    }
}
