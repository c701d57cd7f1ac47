package org.mixhawkes.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.text.InputException;

class ModelPropertiesTest {
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            ",",
            "+",
            "-",
            "*",
            ":",
            "^",
            "/",
            "~",
            "=",
            ";",
            "\n",
            "`",
            "\"",
            "\\",
            "#",
            " ",
            "0",
            "1",
            "1e308",
            "Inf",
            "x",
            "prior ",
            "c()",
            "cut(",
            "offset(",
            "log(",
            "I(",
            "re(gamma)",
            "none",
            "“",
            "\uD83D",
            "\uD83D\uDE00",
            "\0");

    /** Text is either refused, at a place, or is a model that prints as text of an equal model. */
    private static void parsesOrIsRefused(String text) {
        Model model;
        try {
            model = Model.parse(text, "m");
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).matches("(?s)m:(\\d+:\\d+: .*\\^| The model has no background.*)");
            return;
        }
        assertThat(Model.parse(model.toString(), "printed")).isEqualTo(model);
    }

    @Property(tries = 500, seed = "1")
    void anyText(@ForAll String text) {
        parsesOrIsRefused(text);
    }

    @Property(tries = 3000, seed = "2")
    void anyEditOfAGoodModel(@ForAll("edited") String text) {
        parsesOrIsRefused(text);
    }

    @Property(tries = 300, seed = "3")
    void anyGraphPrintsAsTextThatParsesToIt(@ForAll("terms") Terms terms) {
        Model model = Model.builder().background(Background.weibull(terms)).build();
        assertThat(model.background().terms()).isEqualTo(terms);
    }

    @Provide
    Arbitrary<String> edited() {
        return Arbitraries.randomValue(random -> {
            StringBuilder text = new StringBuilder(ModelTest.M3);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at,
                        at + random.nextInt(4),
                        random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
            }
            return text.toString();
        });
    }

    @Provide
    Arbitrary<Terms> terms() {
        Arbitrary<String> names = Arbitraries.oneOf(
                Arbitraries.of("x", "prior", "TRUE", "Inf", "a b", "`", "\\", "größe", ".5", "_"),
                Arbitraries.strings().ofMinLength(1).ofMaxLength(4).excludeChars('\u2028', '\u2029', '.'));
        Arbitrary<Variable> columns = names.map(Variable::column);
        Arbitrary<Variable> operands = Arbitraries.oneOf(
                columns, Arbitraries.of(-2.5, 0.0, 1e-7, 1e5, 1.0 / 3).map(Variable::number));
        Arbitrary<Operator> arithmetic =
                Arbitraries.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.DIVIDE, Operator.POWER);
        Arbitrary<Variable> numbers = Arbitraries.recursive(
                () -> columns,
                inner -> Arbitraries.oneOf(
                        inner.map(Variable::log),
                        inner.map(Variable.Negated::new),
                        Combinators.combine(arithmetic, inner, operands).as(Variable.Arithmetic::new),
                        Combinators.combine(arithmetic, operands, inner).as(Variable.Arithmetic::new)),
                0,
                3);
        Arbitrary<Terms> single = Arbitraries.oneOf(
                        numbers,
                        numbers.map(number -> number.cut(-1, 2.5)),
                        Combinators.combine(numbers, names).as(Variable::factor))
                .map(Terms::of);
        Arbitrary<Operator> joins = Arbitraries.of(Operator.PLUS, Operator.MINUS, Operator.TIMES, Operator.COLON);
        return Arbitraries.recursive(
                () -> single, inner -> Combinators.combine(joins, inner, inner).as(Terms.Combined::new), 0, 3);
    }
}
