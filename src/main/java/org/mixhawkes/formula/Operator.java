package org.mixhawkes.formula;

import java.util.Arrays;

/** R's binary operators, with R's precedence and the spacing of its {@code deparse}. */
public enum Operator {
    PLUS(" + ", 1),
    MINUS(" - ", 1),
    TIMES(" * ", 2),
    DIVIDE("/", 2),
    COLON(":", 3),
    POWER("^", 5),
    EQUAL(" == ", 0),
    UNEQUAL(" != ", 0),
    LESS(" < ", 0),
    AT_MOST(" <= ", 0),
    GREATER(" > ", 0),
    AT_LEAST(" >= ", 0),
    AND(" & ", -2),
    OR(" | ", -3),
    /** It binds less than {@code :}, which never stands beside it in a name. */
    IN(" %in% ", 3);

    public static final int NOT_PRECEDENCE = -1;

    public static final int SIGN_PRECEDENCE = 4;
    public static final int ATOM_PRECEDENCE = 6;

    private final String symbol;
    private final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    static Operator written(String symbol) {
        return Arrays.stream(values())
                .filter(operator -> operator.symbol.strip().equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    /** Whether the result is TRUE or FALSE. */
    public boolean isLogical() {
        return precedence <= 0 || this == IN;
    }

    public int precedence() {
        return precedence;
    }

    /** Writes the operation, with brackets round an operand that would otherwise be read differently. */
    public String write(String left, int leftPrecedence, String right, int rightPrecedence) {
        boolean bareLeft = this == POWER ? leftPrecedence > precedence : leftPrecedence >= precedence;
        boolean bareRight = this == POWER ? rightPrecedence >= SIGN_PRECEDENCE : rightPrecedence > precedence;
        return (bareLeft ? left : "(" + left + ")") + symbol + (bareRight ? right : "(" + right + ")");
    }

    /** The meaning for two numbers, the same on every machine. TRUE is 1, FALSE is 0, and NaN is missing. */
    public double apply(double left, double right) {
        boolean missing = Double.isNaN(left) || Double.isNaN(right);
        return switch (this) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIVIDE -> left / right;
            case POWER -> StrictMath.pow(left, right);
            case EQUAL -> truth(left == right, missing);
            case UNEQUAL -> truth(left != right, missing);
            case LESS -> truth(left < right, missing);
            case AT_MOST -> truth(left <= right, missing);
            case GREATER -> truth(left > right, missing);
            case AT_LEAST -> truth(left >= right, missing);
            case AND -> left == 0 || right == 0 ? 0 : truth(true, missing);
            case OR -> Math.abs(left) > 0 || Math.abs(right) > 0 ? 1 : truth(false, missing);
            case COLON, IN -> throw new IllegalStateException(this + " does not take two numbers");
        };
    }

    private static double truth(boolean holds, boolean missing) {
        return missing ? Double.NaN : holds ? 1 : 0;
    }
}
