package org.mixhawkes.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mixhawkes.model.Variable.column;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.text.Golden;
import org.mixhawkes.text.InputException;

class ModelTest {
    static final String M3 = """
            # The paper's model M3
            observed   ~ counts(seizures, time = date, subject = patient)
            background ~ weibull(sex + cut(age, c(25, 40)) + `prior seizures`) + re(gamma)
            offspring  ~ exponential(1) + re(gamma)

            prior shape ~ gamma(2, 1)
            prior precision(offspring) ~ gamma(2, 0.1)
            prior exp(coef(background)) ~ inv_gamma(0.001, 0.001)
            """;

    private static Model parse(String text) {
        return Model.parse(text, "m.hawkes");
    }

    @Test
    void badModelsGetTheirExactMessages() throws IOException {
        Golden.verify("bad-models.txt", ModelTest::parse);
    }

    @Test
    void theBuilderGivesTheGraphOfTheText() {
        Terms terms = Terms.of("sex").plus(Terms.of(column("age").cut(25, 40))).plus(Terms.of("prior seizures"));
        Model built = Model.builder()
                .prior(Target.coef(Part.BACKGROUND).exp(), new Prior.InverseGamma(0.001, 0.001))
                .prior(Target.shape(), new Prior.Gamma(2, 1))
                .prior(Target.precision(Part.OFFSPRING), new Prior.Gamma(2, 0.1))
                .observed(Observed.counts("seizures", "date").withSubject("patient"))
                .background(Background.weibull(terms).withRandomEffect())
                .offspring(Offspring.exponential(Terms.intercept()).withRandomEffect())
                .build();
        assertThat(built).isEqualTo(parse(M3)).hasSameHashCodeAs(parse(M3)).isNotEqualTo(parse(M3.replace("40", "41")));
        assertThat(built.background().terms()).isEqualTo(terms);
    }

    @Test
    void theBuilderHasEveryOption() {
        Terms terms = Terms.of(column("arm").impute().factor("b"))
                .cross(Terms.of(column("x").sqrt().center())
                        .plus(Terms.of(column("y").cutInto(3))))
                .minus(Terms.intercept())
                .plus(Terms.offset(column("hours").log()));
        assertThat(Model.builder()
                        .observed(Observed.counts("n", "t")
                                .withWidth(7)
                                .withUnlistedAsZero(End.column("last"))
                                .withRepeatsSummed()
                                .withOrigin("first")
                                .withUnit(Unit.DAY))
                        .background(Background.piecewise(terms, 30, 90))
                        .offspring(Offspring.exponential(Terms.of("a")
                                        .interact(Terms.of(column("b").scale())))
                                .withRandomEffect(0.99))
                        .build())
                .hasToString("""
                        observed   ~ counts(n, time = t, width = 7, unlisted = zero, end = last, repeated = sum, origin = first, unit = "day")
                        background ~ piecewise(factor(impute(arm), ref = "b") * (center(sqrt(x)) + cut(y, groups = 3)) - 1 + offset(log(hours)), breaks = c(30, 90))
                        offspring  ~ exponential(a:scale(b)) + re(gamma, max_ratio = 0.99)
                        """);
    }

    @Test
    void theBuilderIsCheckedAsTextIs() {
        Model.Builder builder = Model.builder().background(Background.constant(Terms.intercept()));
        assertThatThrownBy(builder.prior(Target.decay(), new Prior.Gamma(-1, 1))::build)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must be positive");
        assertThatThrownBy(Model.builder()::build).hasMessageContaining("no background");
        assertThatThrownBy(() -> Observed.counts("n", "a", "b").withResolution(1))
                .hasMessageContaining("only with times");
    }

    @Test
    void aBackgroundAloneIsAWholeModel() {
        assertThat(parse("background ~ weibull(sex + age) + re(gamma)").withDefaults())
                .hasToString("""
                observed   ~ counts(count, time = day, subject = id)
                background ~ weibull(sex + age) + re(gamma)
                offspring  ~ exponential(1) + re(gamma)

                prior shape ~ gamma(2, 1)
                prior precision(background) ~ gamma(2, 0.1)
                prior precision(offspring) ~ gamma(2, 0.1)
                """);
        assertThat(parse("background ~ constant(1)").offspring()).hasToString("exponential(1)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '@', textBlock = """
            prior(decay) ~ gamma(2L, 1e-03)                      | prior decay ~ gamma(2, 0.001)
            prior decay ~ gamma(rate = 1/4, 2)                   | prior decay ~ gamma(2, .25)
            prior decay ~ lognormal(-log(1), +2.)                | prior decay ~ lognormal(0, 2)
            prior coef(background, `(Intercept)`) ~ fixed(−2)    | prior coef(background, Intercept) ~ fixed(-2)
            prior coef(offspring, log(x):`a b`) ~ fixed(0)       | prior coef(offspring, "log(x):a b") ~ fixed(0)
            offspring ~ re("gamma") + exponential(-1 + x)        | offspring ~ exponential(0 + x) + re(gamma)
            offspring ~ exponential(cut(x, breaks = c(-1, 30L), right = TRUE)) | offspring ~ exponential(cut(x, c(-1, 30)))
            offspring ~ exponential(factor(x, ref = “Crohn’s”))  | offspring ~ exponential(factor(x, ref = "Crohn’s"))
            offspring ~ exponential(factor(x, ref = ‘a’) – 1)    | offspring ~ exponential(factor(x, ref = 'a') - 1)
            observed ~ times("t", end = 10, unit = hours)        | observed ~ times(t, end = 1e1, unit = "hour")
            """)
    void spellingsFromRAndFromDocumentsAreTheSameModel(String spelling, String plain) {
        assertThat(parse("background ~ weibull(1);" + spelling)).isEqualTo(parse("background ~ weibull(1);" + plain));
    }

    @Test
    void marksLineEndsAndHardSpacesDoNotMatter() {
        String pasted = "\uFEFF"
                + M3.replace(" ~ ", "\u00A0~\u202F")
                        .replace(" + ", " + # and\n\t")
                        .replace("25, ", "25,\n");
        assertThat(parse(pasted.replace("\n", "\r\n")))
                .isEqualTo(parse(pasted.replace("\n", "\r")))
                .isEqualTo(parse(M3));
    }

    @Test
    void aRevisionReplacesStatementsAndDropsPriorsWithNoParameter() {
        assertThat(parse(M3).revise("offspring ~ none; prior coef(background) ~ normal(0, 1)"))
                .isEqualTo(parse("""
                observed ~ counts(seizures, time = date, subject = patient)
                background ~ weibull(sex + cut(age, c(25, 40)) + `prior seizures`) + re(gamma)
                offspring ~ none; prior shape ~ gamma(2, 1); prior coef(background) ~ normal(0, 1)
                """));
    }

    @Test
    void modelsUpToTheLimitsWorkAndLongerOnesAreRefused() {
        String terms = IntStream.range(0, 499).mapToObj(k -> "x" + k).collect(Collectors.joining(" + "));
        Model wide = parse("background ~ weibull(" + terms + ")");
        assertThat(parse(wide.toString())).isEqualTo(wide).hasSameHashCodeAs(wide);
        assertThatThrownBy(() -> parse("background ~ weibull(x" + " + x".repeat(20_000) + ")"))
                .hasMessageContaining("at most 600 operators");
        assertThatThrownBy(() -> parse("#".repeat(Model.MAX_LENGTH + 1))).hasMessageContaining("100,000 characters");
    }
}
