package org.mixhawkes.formula;

/** R's binary operators, with R's precedence and the spacing of its {@code deparse}. */
public enum Operator {
    PLUS(" + ", 1),
    MINUS(" - ", 1),
    TIMES(" * ", 2),
    DIVIDE("/", 2),
    COLON(":", 3),
    POWER("^", 5);

    public static final int SIGN_PRECEDENCE = 4;
    public static final int ATOM_PRECEDENCE = 6;

    private final String symbol;
    private final int precedence;

    Operator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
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

    /** The arithmetic meaning, which {@code :} lacks. It is the same on every machine. */
    public double apply(double left, double right) {
        return switch (this) {
            case PLUS -> left + right;
            case MINUS -> left - right;
            case TIMES -> left * right;
            case DIVIDE -> left / right;
            case POWER -> StrictMath.pow(left, right);
            case COLON -> throw new IllegalStateException("':' is not arithmetic");
        };
    }
}
