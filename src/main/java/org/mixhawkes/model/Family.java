package org.mixhawkes.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mixhawkes.text.Words;

/** The prior families as the language spells them. This is not part of the public API. */
public enum Family {
    NORMAL("mean sd"),
    STUDENT_T("df mean scale"),
    GAMMA("shape rate"),
    INV_GAMMA("shape scale"),
    LOGNORMAL("mean sd"),
    WEIBULL("shape scale"),
    BETA("a b"),
    FIXED("value");

    private final String parameters;

    Family(String parameters) {
        this.parameters = parameters;
    }

    /** A prior taken apart. */
    public record Call(Family family, List<Double> values) {
        public static Call of(Prior prior) {
            if (prior instanceof Prior.Normal normal) {
                return new Call(NORMAL, List.of(normal.mean(), normal.sd()));
            } else if (prior instanceof Prior.StudentT t) {
                return new Call(STUDENT_T, List.of(t.df(), t.mean(), t.scale()));
            } else if (prior instanceof Prior.Gamma gamma) {
                return new Call(GAMMA, List.of(gamma.shape(), gamma.rate()));
            } else if (prior instanceof Prior.InverseGamma inverse) {
                return new Call(INV_GAMMA, List.of(inverse.shape(), inverse.scale()));
            } else if (prior instanceof Prior.LogNormal logNormal) {
                return new Call(LOGNORMAL, List.of(logNormal.mean(), logNormal.sd()));
            } else if (prior instanceof Prior.Weibull weibull) {
                return new Call(WEIBULL, List.of(weibull.shape(), weibull.scale()));
            } else if (prior instanceof Prior.Beta beta) {
                return new Call(BETA, List.of(beta.a(), beta.b()));
            }
            return new Call(FIXED, List.of(((Prior.Fixed) prior).value()));
        }

        public Prior prior() {
            return switch (family) {
                case NORMAL -> new Prior.Normal(values.get(0), values.get(1));
                case STUDENT_T -> new Prior.StudentT(values.get(0), values.get(1), values.get(2));
                case GAMMA -> new Prior.Gamma(values.get(0), values.get(1));
                case INV_GAMMA -> new Prior.InverseGamma(values.get(0), values.get(1));
                case LOGNORMAL -> new Prior.LogNormal(values.get(0), values.get(1));
                case WEIBULL -> new Prior.Weibull(values.get(0), values.get(1));
                case BETA -> new Prior.Beta(values.get(0), values.get(1));
                case FIXED -> new Prior.Fixed(values.get(0));
            };
        }

        /** The call with its values to six significant digits. */
        public Call rounded() {
            return new Call(
                    family, values.stream().map(value -> Words.round(value, 6)).toList());
        }

        @Override
        public String toString() {
            return values.stream().map(Words::number).collect(Collectors.joining(", ", family.word() + "(", ")"));
        }
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> parameters() {
        return List.of(parameters.split(" ", -1));
    }
}
