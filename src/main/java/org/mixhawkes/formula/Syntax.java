package org.mixhawkes.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.mixhawkes.formula.generated.HawkesLexer;
import org.mixhawkes.formula.generated.HawkesParser;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Span;
import org.mixhawkes.text.Words;

/** Parses a model's text into statements. */
public final class Syntax {
    public static final int MAX_LENGTH = 100_000;
    public static final int MAX_NESTING = 50;
    public static final int MAX_OPERATORS = 600;
    static final String TOO_DEEP = "This is nested more than " + MAX_NESTING + " deep, which is the limit.";

    private final Source source;

    private Syntax(Source source) {
        this.source = source;
    }

    public static List<Statement> parse(Source source) {
        if (source.text().length() > MAX_LENGTH) {
            throw new InputException(source.name() + " is longer than the limit for a model, "
                    + Words.count(MAX_LENGTH, "character") + ". Is it the data? The model comes first.");
        }
        List<Token> tokens = Tokens.of(source);
        HawkesParser parser = new HawkesParser(new CommonTokenStream(new ListTokenSource(tokens)));
        parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
        parser.removeErrorListeners();
        parser.addErrorListener(new SyntaxErrors(source, tokens));
        Syntax syntax = new Syntax(source);
        List<Statement> statements = new ArrayList<>();
        for (HawkesParser.StatementContext statement : parser.model().statement()) {
            statements.add(new Statement(
                    statement.PRIOR() != null, syntax.convert(statement.sum(0)), syntax.convert(statement.sum(1))));
        }
        return statements;
    }

    private Expression convert(ParserRuleContext node) {
        Span span = Tokens.span(source, node.getStart()).to(Tokens.span(source, node.getStop()));
        if (node instanceof HawkesParser.DisjunctionContext disjunction) {
            return chain(disjunction.conjunction(), disjunction.operators);
        } else if (node instanceof HawkesParser.ConjunctionContext conjunction) {
            return chain(conjunction.inversion(), conjunction.operators);
        } else if (node instanceof HawkesParser.InversionContext inversion) {
            return inversion(inversion, span);
        } else if (node instanceof HawkesParser.ComparisonContext comparison) {
            if (comparison.operators.size() > 1) {
                throw span.error("Comparisons cannot be chained. Join them with '&', as in a < x & x < b.");
            }
            return chain(comparison.sum(), comparison.operators);
        } else if (node instanceof HawkesParser.MembershipContext membership) {
            return chain(membership.interaction(), membership.operators);
        } else if (node instanceof HawkesParser.SumContext sum) {
            return chain(sum.product(), sum.operators);
        } else if (node instanceof HawkesParser.ProductContext product) {
            return chain(product.membership(), product.operators);
        } else if (node instanceof HawkesParser.InteractionContext interaction) {
            return chain(interaction.signed(), interaction.operators);
        } else if (node instanceof HawkesParser.SignedContext signed) {
            return signed(signed, span);
        } else if (node instanceof HawkesParser.GroupContext group) {
            Expression inner = convert(group.disjunction());
            boolean logical = inner instanceof Expression.Not
                    || (inner instanceof Expression.Binary binary
                            && binary.operator().isLogical());
            return logical ? new Expression.Bracketed(inner, span) : inner;
        } else if (node instanceof HawkesParser.NameOrCallContext call) {
            return call.OPEN() == null ? name(call.name()) : call(call, span);
        } else if (node instanceof HawkesParser.TextContext) {
            return new Expression.Text(unquote(node.getText()), span);
        }
        double value = Double.parseDouble(node.getText().replace("L", ""));
        if (Double.isInfinite(value)) {
            throw span.error("This number is too large.");
        }
        return new Expression.Numeral(value, span);
    }

    private Expression chain(List<? extends ParserRuleContext> operands, List<Token> operators) {
        Expression left = convert(operands.get(0));
        Span first = Tokens.span(source, operands.get(0).getStart());
        for (int k = 0; k < operators.size(); k++) {
            Token token = operators.get(k);
            Operator operator =
                    token.getType() == HawkesLexer.MINUS ? Operator.MINUS : Operator.written(token.getText());
            ParserRuleContext right = operands.get(k + 1);
            left = new Expression.Binary(
                    operator, left, convert(right), first.to(Tokens.span(source, right.getStop())));
        }
        return left;
    }

    private Expression inversion(HawkesParser.InversionContext node, Span span) {
        if (node.NOT().size() > MAX_NESTING) {
            throw span.error(TOO_DEEP);
        }
        Expression result = convert(node.comparison());
        for (int k = 0; k < node.NOT().size(); k++) {
            result = new Expression.Not(result, span);
        }
        return result;
    }

    private Expression signed(HawkesParser.SignedContext node, Span span) {
        if (node.signed() == null) {
            return convert(node.atom());
        }
        int run = 0;
        for (HawkesParser.SignedContext inner = node.signed(); inner != null; inner = inner.signed()) {
            if (++run > MAX_NESTING) {
                throw span.error(TOO_DEEP);
            }
        }
        Expression operand = convert(node.signed());
        if (node.sign == null) {
            return new Expression.Binary(Operator.POWER, convert(node.atom()), operand, span);
        }
        return node.sign.getType() == HawkesLexer.MINUS ? new Expression.Negation(operand, span) : operand;
    }

    private Expression call(HawkesParser.NameOrCallContext call, Span span) {
        List<Expression.Argument> arguments = new ArrayList<>();
        for (HawkesParser.ArgumentContext argument : call.argument()) {
            arguments.add(new Expression.Argument(
                    argument.name() == null ? Optional.empty() : Optional.of(name(argument.name())),
                    convert(argument.disjunction())));
        }
        return new Expression.Call(name(call.name()), List.copyOf(arguments), span);
    }

    private Expression.Name name(HawkesParser.NameContext node) {
        boolean quoted = node.QUOTED_NAME() != null;
        return new Expression.Name(
                quoted ? unquote(node.getText()) : node.getText(), quoted, Tokens.span(source, node.getStart()));
    }

    private static String unquote(String quoted) {
        StringBuilder text = new StringBuilder();
        int last = quoted.length() - 1;
        int at = 1;
        while (at < last) {
            char next = quoted.charAt(at++);
            if (next == '\\' && at < last) {
                char escaped = quoted.charAt(at++);
                next = switch (escaped) {
                    case 'n' -> '\n';
                    case 'r' -> '\r';
                    case 't' -> '\t';
                    default -> escaped;
                };
            }
            text.append(next);
        }
        return text.toString();
    }
}
