package org.mixhawkes.model;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    static Variable text(String value) {
        return new Text(value);
    }

    static Variable truth(boolean value) {
        return new Truth(value);
    }

    static Variable weekday() {
        return InTime.Calendar.WEEKDAY;
    }

    static Variable month() {
        return InTime.Calendar.MONTH;
    }

    /** Sines and cosines of a known period, in the model's unit of time. */
    static Variable cycle(double period, int harmonics) {
        return new Curve.Cycle(period, harmonics);
    }

    /** A natural spline in follow-up time. */
    static Variable trend(int df) {
        return new Curve.Trend(df);
    }

    /** A natural spline, with knots at quantiles. */
    default Variable ns(int df) {
        return new Curve.Spline(this, df, List.of(), List.of(), true);
    }

    /** Orthogonal polynomials. */
    default Variable poly(int degree) {
        return new Curve.Polynomial(this, degree, false, false);
    }

    /** An arithmetic operation, a comparison, {@code &} or {@code |}, with this on the left. */
    default Variable apply(Operator operator, Variable right) {
        return operator.isLogical() ? new Logical(operator, this, right) : new Arithmetic(operator, this, right);
    }

    /** A function of one argument, such as {@code log1p}. */
    default Variable apply(Transform transform) {
        return new Transformed(transform, this);
    }

    default Variable not() {
        return new Not(this);
    }

    /** {@code this %in% c(...)}, of constants. */
    default Variable among(Variable... constants) {
        return new Among(this, List.of(constants));
    }

    /** {@code ifelse(this, yes, no)}. */
    default Variable ifElse(Variable yes, Variable no) {
        return new Choice(this, yes, no);
    }

    default Variable pmin(Variable other) {
        return new Extreme(false, List.of(this, other));
    }

    default Variable pmax(Variable other) {
        return new Extreme(true, List.of(this, other));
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

    /** The columns and the variables in time from which this is worked out, in order of mention. */
    default List<Variable> sources() {
        Set<Variable> sources = new LinkedHashSet<>();
        if (this instanceof Named || this instanceof InTime) {
            sources.add(this);
        }
        for (Variable argument : arguments()) {
            sources.addAll(argument.sources());
        }
        return List.copyOf(sources);
    }

    /** The names of the columns among the sources. */
    default List<String> columns() {
        return sources().stream()
                .flatMap(source -> source instanceof Named named ? Stream.of(named.name()) : Stream.empty())
                .toList();
    }

    private static String joined(String function, List<Variable> arguments) {
        return arguments.stream().map(Variable::toString).collect(Collectors.joining(", ", function + "(", ")"));
    }

    private static int precedence(Variable variable) {
        if (variable instanceof Logical logical) {
            return logical.operator().precedence();
        }
        if (variable instanceof Among) {
            return Operator.IN.precedence();
        }
        if (variable instanceof Not) {
            return Operator.NOT_PRECEDENCE;
        }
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
        IDENTITY,
        EXP,
        LOG2,
        LOG10,
        LOG1P,
        ABS,
        IS_NA;

        String word() {
            return this == IDENTITY ? "I" : name().toLowerCase(Locale.ROOT).replace('_', '.');
        }
    }

    record Named(String name) implements Variable {
        @Override
        public String toString() {
            return Deparse.name(name);
        }
    }

    /** NaN is R's {@code NA}. */
    record Literal(double value) implements Variable {
        @Override
        public String toString() {
            return Double.isNaN(value) ? "NA" : Deparse.number(value);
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

    record Text(String value) implements Variable {
        @Override
        public String toString() {
            return Deparse.string(value);
        }
    }

    record Truth(boolean value) implements Variable {
        @Override
        public String toString() {
            return value ? "TRUE" : "FALSE";
        }
    }

    /** A comparison, {@code &} or {@code |}. */
    record Logical(Operator operator, Variable left, Variable right) implements Variable {
        @Override
        public List<Variable> arguments() {
            return List.of(left, right);
        }

        @Override
        public String toString() {
            return operator.write(left.toString(), precedence(left), right.toString(), precedence(right));
        }
    }

    record Not(Variable argument) implements Unary {
        @Override
        public String toString() {
            return precedence(argument) < Operator.NOT_PRECEDENCE ? "!(" + argument + ")" : "!" + argument;
        }
    }

    /** Brackets round a logical operation, which R keeps in its name. */
    record Bracketed(Variable argument) implements Unary {
        @Override
        public String toString() {
            return "(" + argument + ")";
        }
    }

    /** {@code %in%}. */
    record Among(Variable argument, List<Variable> constants) implements Unary {
        public Among {
            constants = List.copyOf(constants);
        }

        @Override
        public String toString() {
            return Operator.IN.write(
                    argument.toString(), precedence(argument), joined("c", constants), Operator.ATOM_PRECEDENCE);
        }
    }

    /** {@code ifelse}. */
    record Choice(Variable test, Variable yes, Variable no) implements Variable {
        @Override
        public List<Variable> arguments() {
            return List.of(test, yes, no);
        }

        @Override
        public String toString() {
            return joined("ifelse", arguments());
        }
    }

    /** {@code pmax} or {@code pmin}. */
    record Extreme(boolean largest, List<Variable> arguments) implements Variable {
        public Extreme {
            arguments = List.copyOf(arguments);
        }

        @Override
        public String toString() {
            return joined(largest ? "pmax" : "pmin", arguments);
        }
    }

    /** A variable that gives several columns, whose coefficients together describe one curve. */
    sealed interface Curve extends Variable {
        /** {@code ns(x, df = 3)}, or with {@code knots}. An empty {@code boundary} is the range of the data. */
        record Spline(Variable argument, int df, List<Double> knots, List<Double> boundary, boolean named)
                implements Curve {
            public Spline {
                knots = List.copyOf(knots);
                boundary = List.copyOf(boundary);
            }

            @Override
            public List<Variable> arguments() {
                return List.of(argument);
            }

            @Override
            public String toString() {
                String size = knots.isEmpty()
                        ? (named ? "df = " : "") + df
                        : "knots = " + (knots.size() == 1 ? Deparse.number(knots.get(0)) : Deparse.vector(knots));
                return "ns(" + argument + ", " + size
                        + (boundary.isEmpty() ? "" : ", Boundary.knots = " + Deparse.vector(boundary)) + ")";
            }
        }

        /** {@code poly(x, 2)}: orthogonal polynomials, or with {@code raw} the plain powers. */
        record Polynomial(Variable argument, int degree, boolean raw, boolean named) implements Curve {
            @Override
            public List<Variable> arguments() {
                return List.of(argument);
            }

            @Override
            public String toString() {
                return "poly(" + argument + (named ? ", degree = " : ", ") + degree + (raw ? ", raw = TRUE)" : ")");
            }
        }

        /** {@code cycle(period, harmonics = 1)}: sines and cosines of time. */
        record Cycle(double period, int harmonics) implements Curve, InTime {
            @Override
            public String toString() {
                return "cycle(" + Deparse.number(period) + (harmonics == 1 ? ")" : ", harmonics = " + harmonics + ")");
            }
        }

        /** {@code trend(df = 4)}: a natural spline in follow-up time. */
        record Trend(int df) implements Curve, InTime {
            @Override
            public String toString() {
                return "trend(df = " + df + ")";
            }
        }
    }

    /** A variable that is worked out from time itself, and from no column. */
    sealed interface InTime extends Variable {
        /** The factors {@code weekday()} and {@code month()}. */
        enum Calendar implements InTime {
            WEEKDAY,
            MONTH;

            @Override
            public String toString() {
                return name().toLowerCase(Locale.ROOT) + "()";
            }
        }
    }
}
