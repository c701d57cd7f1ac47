package org.mixhawkes.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.formula.Operator;

/** A column, or a function of columns. Its {@code toString} is R's name for it. */
public sealed interface Variable {
    static Variable column(String name) {
        return new Named(name);
    }

    static Variable number(double value) {
        return value < 0 ? new Negated(new Literal(-value)) : new Literal(value + 0.0);
    }

    default Variable log() {
        return new Transformed(Transform.LOG, this);
    }

    default Variable sqrt() {
        return new Transformed(Transform.SQRT, this);
    }

    default Variable center() {
        return new Transformed(Transform.CENTER, this);
    }

    default Variable scale() {
        return new Transformed(Transform.SCALE, this);
    }

    /** Fills missing values with the median, or with the commonest level. */
    default Variable impute() {
        return new Transformed(Transform.IMPUTE, this);
    }

    default Variable factor() {
        return new Factor(this, Optional.empty());
    }

    default Variable factor(String reference) {
        return new Factor(this, Optional.of(reference));
    }

    /** Groups that are split at these points, each of which belongs to the group below it. */
    default Variable cut(double... points) {
        return new Cut(this, Arrays.stream(points).boxed().toList(), true);
    }

    /** Groups of equal size. */
    default Variable cutInto(int groups) {
        return new Quantiles(this, groups);
    }

    /** The variables of which this is a function. */
    default List<Variable> arguments() {
        return List.of();
    }

    private static int precedence(Variable variable) {
        if (variable instanceof Arithmetic arithmetic) {
            return arithmetic.operator().precedence();
        }
        return variable instanceof Negated ? Operator.SIGN_PRECEDENCE : Operator.ATOM_PRECEDENCE;
    }

    /** The functions of one argument. */
    enum Transform {
        LOG,
        SQRT,
        CENTER,
        SCALE,
        IMPUTE,
        /** R's {@code I}, inside which operators are arithmetic. */
        IDENTITY;

        String word() {
            return this == IDENTITY ? "I" : name().toLowerCase(Locale.ROOT);
        }
    }

    record Named(String name) implements Variable {
        @Override
        public String toString() {
            return Deparse.name(name);
        }
    }

    record Literal(double value) implements Variable {
        @Override
        public String toString() {
            return Deparse.number(value);
        }
    }

    /** A function of one variable. */
    sealed interface Unary extends Variable {
        Variable argument();

        @Override
        default List<Variable> arguments() {
            return List.of(argument());
        }
    }

    record Negated(Variable argument) implements Unary {
        @Override
        public String toString() {
            return precedence(argument) < Operator.SIGN_PRECEDENCE ? "-(" + argument + ")" : "-" + argument;
        }
    }

    record Arithmetic(Operator operator, Variable left, Variable right) implements Variable {
        @Override
        public List<Variable> arguments() {
            return List.of(left, right);
        }

        @Override
        public String toString() {
            return operator.write(left.toString(), precedence(left), right.toString(), precedence(right));
        }
    }

    record Transformed(Transform transform, Variable argument) implements Unary {
        @Override
        public String toString() {
            return transform.word() + "(" + argument + ")";
        }
    }

    record Factor(Variable argument, Optional<String> reference) implements Unary {
        @Override
        public String toString() {
            return "factor(" + argument
                    + reference.map(level -> ", ref = " + Deparse.string(level)).orElse("") + ")";
        }
    }

    /** With {@code right}, a group holds its upper end and not its lower. */
    record Cut(Variable argument, List<Double> points, boolean right) implements Unary {
        public Cut {
            points = List.copyOf(points);
        }

        @Override
        public String toString() {
            return "cut(" + argument + ", " + Deparse.vector(points) + (right ? ")" : ", right = FALSE)");
        }
    }

    record Quantiles(Variable argument, int groups) implements Unary {
        @Override
        public String toString() {
            return "cut(" + argument + ", groups = " + groups + ")";
        }
    }
}
