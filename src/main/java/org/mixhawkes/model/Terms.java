package org.mixhawkes.model;

import org.mixhawkes.formula.Operator;

/** The right side of an R formula, as it was written. There is an intercept unless it is taken away. */
public sealed interface Terms {
    /** {@code 1}. */
    static Terms intercept() {
        return new Intercept(true);
    }

    /** The sum of the named columns. */
    static Terms of(String first, String... others) {
        Terms terms = of(Variable.column(first));
        for (String other : others) {
            terms = terms.plus(of(Variable.column(other)));
        }
        return terms;
    }

    static Terms of(Variable variable) {
        boolean arithmetic = variable instanceof Variable.Arithmetic
                || variable instanceof Variable.Negated
                || variable instanceof Variable.Logical
                || variable instanceof Variable.Not
                || variable instanceof Variable.Among;
        return new Single(arithmetic ? new Variable.Transformed(Variable.Transform.IDENTITY, variable) : variable);
    }

    /** {@code offset(variable)}: a term on the log scale whose coefficient is 1. */
    static Terms offset(Variable variable) {
        return new Offset(variable);
    }

    /** {@code (1 | column)}: a normal effect for each level of the column, with a learned sd. */
    static Terms randomIntercepts(String column) {
        return new RandomIntercepts(column);
    }

    default Terms plus(Terms other) {
        return new Combined(Operator.PLUS, this, other);
    }

    default Terms minus(Terms other) {
        return new Combined(Operator.MINUS, this, other);
    }

    /** {@code this * other}: both, and their interaction. */
    default Terms cross(Terms other) {
        return new Combined(Operator.TIMES, this, other);
    }

    /** {@code this:other}: the interaction alone. */
    default Terms interact(Terms other) {
        return new Combined(Operator.COLON, this, other);
    }

    private static int precedence(Terms terms) {
        if (terms instanceof Combined combined) {
            return combined.operator().precedence();
        }
        return terms instanceof Power ? Operator.POWER.precedence() : Operator.ATOM_PRECEDENCE;
    }

    /** {@code 1} or {@code 0}. */
    record Intercept(boolean present) implements Terms {
        @Override
        public String toString() {
            return present ? "1" : "0";
        }
    }

    record Single(Variable variable) implements Terms {
        @Override
        public String toString() {
            return variable.toString();
        }
    }

    record Offset(Variable variable) implements Terms {
        @Override
        public String toString() {
            return "offset(" + variable + ")";
        }
    }

    record RandomIntercepts(String column) implements Terms {
        @Override
        public String toString() {
            return "(1 | " + Variable.column(column) + ")";
        }
    }

    record Combined(Operator operator, Terms left, Terms right) implements Terms {
        @Override
        public String toString() {
            return operator.write(left.toString(), precedence(left), right.toString(), precedence(right));
        }
    }

    /** {@code (a + b + c)^2}: all interactions up to an order. */
    record Power(Terms base, int order) implements Terms {
        @Override
        public String toString() {
            return Operator.POWER.write(
                    base.toString(), precedence(base), Integer.toString(order), Operator.ATOM_PRECEDENCE);
        }
    }
}
