package org.mixhawkes.formula;

import java.util.List;
import java.util.Optional;
import org.mixhawkes.text.Span;

/** The syntax tree, which gives no name a meaning. */
public sealed interface Expression {
    Span span();

    record Numeral(double value, Span span) implements Expression {}

    record Text(String value, Span span) implements Expression {}

    /** A name in backticks is {@code quoted}, and is then never a constant such as {@code TRUE}. */
    record Name(String value, boolean quoted, Span span) implements Expression {}

    record Call(Name function, List<Argument> arguments, Span span) implements Expression {}

    record Negation(Expression operand, Span span) implements Expression {}

    record Not(Expression operand, Span span) implements Expression {}

    /** Brackets round a logical operation, which R keeps in a name. Those round arithmetic leave no node. */
    record Bracketed(Expression inner, Span span) implements Expression {}

    record Binary(Operator operator, Expression left, Expression right, Span span) implements Expression {}

    record Argument(Optional<Name> name, Expression value) {}
}
