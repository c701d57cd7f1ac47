package org.mixhawkes.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import org.mixhawkes.formula.generated.HawkesLexer;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Span;

/** Lexes a model, joins continued lines, and holds it to the limits that keep every later recursion shallow. */
final class Tokens {
    private static final Set<Integer> OPERATORS = Set.of(
            HawkesLexer.PLUS,
            HawkesLexer.MINUS,
            HawkesLexer.STAR,
            HawkesLexer.SLASH,
            HawkesLexer.COLON,
            HawkesLexer.CARET,
            HawkesLexer.COMPARE,
            HawkesLexer.IN,
            HawkesLexer.NOT,
            HawkesLexer.AND,
            HawkesLexer.OR,
            HawkesLexer.TILDE);

    private final Source source;
    private final List<Token> kept = new ArrayList<>();
    private final Deque<Token> open = new ArrayDeque<>();
    private int operators;
    private int tildes;

    private Tokens(Source source) {
        this.source = source;
    }

    static List<Token> of(Source source) {
        Tokens tokens = new Tokens(source);
        HawkesLexer lexer = new HawkesLexer(CharStreams.fromString(source.text()));
        Token token;
        do {
            token = lexer.nextToken();
            tokens.accept(token);
        } while (token.getType() != Token.EOF);
        return tokens.kept;
    }

    static Span span(Source source, Token token) {
        return new Span(source, token.getStartIndex(), Math.max(token.getStartIndex(), token.getStopIndex() + 1));
    }

    static boolean isOperator(Token token) {
        return OPERATORS.contains(token.getType());
    }

    private void accept(Token token) {
        int type = token.getType();
        int previous =
                kept.isEmpty() ? HawkesLexer.NEWLINE : kept.get(kept.size() - 1).getType();
        if (type == HawkesLexer.NEWLINE && (!open.isEmpty() || OPERATORS.contains(previous))) {
            return;
        }
        Span span = span(source, token);
        if (!open.isEmpty()
                && (type == Token.EOF || type == HawkesLexer.SEMICOLON || (type == HawkesLexer.TILDE && tildes > 0))) {
            throw span(source, open.element()).error("This bracket is never closed. Expected a ')' to match it.");
        }
        switch (type) {
            case HawkesLexer.STRAY -> throw span.error(stray(token.getText()));
            case HawkesLexer.OPEN -> {
                open.push(token);
                if (open.size() > Syntax.MAX_NESTING) {
                    throw span.error(Syntax.TOO_DEEP);
                }
            }
            case HawkesLexer.CLOSE -> {
                if (open.poll() == null) {
                    throw span.error("This ')' has no '(' before it.");
                }
            }
            case HawkesLexer.NEWLINE, HawkesLexer.SEMICOLON -> {
                operators = 0;
                tildes = 0;
            }
            case HawkesLexer.TILDE -> tildes++;
            case HawkesLexer.PLUS, HawkesLexer.MINUS -> {
                if (previous == HawkesLexer.NEWLINE && !kept.isEmpty()) {
                    throw span.error("A statement cannot start with '" + token.getText()
                            + "'. To go on from the line above, put the operator at the end of that line.");
                }
            }
            default -> {}
        }
        if (isOperator(token) && ++operators > Syntax.MAX_OPERATORS) {
            throw span.error("A statement may have at most " + Syntax.MAX_OPERATORS + " operators.");
        }
        kept.add(token);
    }

    private static String stray(String character) {
        return switch (character) {
            case "\"", "'", "\u201C", "\u201D", "\u2018", "\u2019" -> "This quote is never closed on its line.";
            case "`" -> "Expected a name and a closing backtick after this backtick.";
            case "&&", "||" -> "Write '" + character.charAt(0) + "' once, which works row by row.";
            case "<-" ->
                "'<-' is not part of the language. A statement has the form NAME ~ VALUE, and a comparison with a negative number needs a space, as in x < -1.";
            default -> {
                int point = character.codePointAt(0);
                String shown = point > ' ' && point < 127
                        ? "'" + character + "'"
                        : String.format(Locale.ROOT, "The character U+%04X", point);
                yield shown + " is not part of the language. If it belongs to a column's name, put the name in"
                        + " backticks.";
            }
        };
    }
}
