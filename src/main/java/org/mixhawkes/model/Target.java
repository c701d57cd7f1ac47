package org.mixhawkes.model;

import java.util.Optional;
import org.mixhawkes.formula.Deparse;

/** What a prior is for. */
public sealed interface Target {
    static Target shape() {
        return new Shape();
    }

    static Target decay() {
        return new Decay();
    }

    static Target precision(Part part) {
        return new Precision(part);
    }

    /** A parameter by its name in results, such as {@code var_spells}. */
    static Target named(String name) {
        return new Named(name);
    }

    /** All coefficients of a part, with its intercept. */
    static Coefficients coef(Part part) {
        return new Coefficients(part, Optional.empty(), false);
    }

    /** One coefficient, such as {@code sexM}, or all those of one term, such as {@code sex}. */
    static Coefficients coef(Part part, String name) {
        return new Coefficients(part, Optional.of(name), false);
    }

    record Shape() implements Target {
        @Override
        public String toString() {
            return "shape";
        }
    }

    record Decay() implements Target {
        @Override
        public String toString() {
            return "decay";
        }
    }

    record Named(String name) implements Target {
        @Override
        public String toString() {
            return Deparse.name(name);
        }
    }

    record Precision(Part part) implements Target {
        @Override
        public String toString() {
            return "precision(" + part.word() + ")";
        }
    }

    record Coefficients(Part part, Optional<String> name, boolean exponentiated) implements Target {
        /** The rate ratios in place of their logarithms. */
        public Coefficients exp() {
            return new Coefficients(part, name, true);
        }

        @Override
        public String toString() {
            String which = name.map(text -> ", " + (Deparse.name(text).equals(text) ? text : Deparse.string(text)))
                    .orElse("");
            String call = "coef(" + part.word() + which + ")";
            return exponentiated ? "exp(" + call + ")" : call;
        }
    }
}
