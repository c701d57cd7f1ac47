package org.mixhawkes.formula;

import java.util.List;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.formula.generated.HawkesLexer;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Spelling;

/** Ends parsing at the first fault, and says what was expected there from the tokens that came before. */
final class SyntaxErrors extends BaseErrorListener {
    private final Source source;
    private final List<Token> tokens;

    SyntaxErrors(Source source, List<Token> tokens) {
        this.source = source;
        this.tokens = tokens;
    }

    @Override
    public void syntaxError(
            Recognizer<?, ?> parser,
            Object symbol,
            int line,
            int column,
            String ignored,
            @Nullable RecognitionException cause) {
        Token found = (Token) symbol;
        int at = tokens.indexOf(found);
        int first = at;
        int depth = 0;
        boolean afterTilde = false;
        while (first > 0 && !endsStatement(tokens.get(first - 1))) {
            int type = tokens.get(--first).getType();
            depth += type == HawkesLexer.OPEN ? 1 : type == HawkesLexer.CLOSE ? -1 : 0;
            afterTilde |= type == HawkesLexer.TILDE;
        }
        if (first == at) {
            throw Tokens.span(source, found)
                    .error("Expected a statement, such as background ~ weibull(1), but found " + describe(found) + ".");
        }
        Token previous = tokens.get(at - 1);
        String expected;
        String hint = "";
        if (wantsOperand(previous)) {
            expected = "a name, a number or '(' after '" + previous.getText() + "'";
        } else if (depth > 0) {
            expected = "an operator, ',' or ')'";
            hint = found.getType() == HawkesLexer.EQUALS
                    ? " To compare, write '=='."
                    : isWord(previous) && isWord(found)
                            ? " Join terms with '+', and put a name that has spaces or starts with a digit in backticks."
                            : "";
        } else if (afterTilde) {
            expected = "'+' or the end of the statement";
            hint = isWord(found) ? " Statements end at a line end or ';'." : "";
        } else {
            expected = "'~'";
            boolean misspeltPrior = at == first + 1 && isWord(found) && previous.getType() != HawkesLexer.PRIOR;
            hint = misspeltPrior ? Spelling.suggestion(previous.getText(), List.of("prior")) : "";
        }
        throw Tokens.span(source, found.getType() == Token.EOF ? previous : found)
                .error("Expected " + expected + ", but found " + describe(found) + "." + hint);
    }

    private static boolean endsStatement(Token token) {
        return token.getType() == HawkesLexer.NEWLINE || token.getType() == HawkesLexer.SEMICOLON;
    }

    private static boolean wantsOperand(Token token) {
        return Tokens.isOperator(token)
                || List.of(HawkesLexer.OPEN, HawkesLexer.COMMA, HawkesLexer.EQUALS)
                        .contains(token.getType());
    }

    private static boolean isWord(Token token) {
        return List.of(HawkesLexer.NAME, HawkesLexer.QUOTED_NAME, HawkesLexer.PRIOR, HawkesLexer.NUMBER)
                .contains(token.getType());
    }

    private static String describe(Token token) {
        return switch (token.getType()) {
            case Token.EOF -> "the end of the model";
            case HawkesLexer.NEWLINE -> "the end of the line";
            default -> "'" + token.getText() + "'";
        };
    }
}
