package org.mixhawkes.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mixhawkes.formula.Operator;

/** The builder's calls that ModelTest does not make, against the text that means the same. */
class BuilderTest {
    @Test
    void binsWithAFactorAndAPriorOnOneTerm() {
        Model built = Model.builder()
                .observed(Observed.counts("n", "from", "to"))
                .background(Background.constant(Terms.of(Variable.column("dose").factor())))
                .offspring(Offspring.none())
                .prior(Target.coef(Part.BACKGROUND, "Intercept"), new Prior.Fixed(2))
                .build();
        assertThat(built).isEqualTo(Model.parse("""
                observed ~ counts(n, start = from, stop = to)
                background ~ constant(factor(dose)); offspring ~ none
                prior coef(background, Intercept) ~ fixed(2)
                """, "text"));
        assertThat(built.observed().layout()).isEqualTo(new Layout.Bins("n", "from", "to", false));
    }

    @Test
    void termsInTimeCurvesAndConditions() {
        Variable age = Variable.column("age");
        Terms terms = Terms.of(Variable.weekday())
                .plus(Terms.of(Variable.month()))
                .plus(Terms.of(Variable.cycle(365.25, 2)))
                .plus(Terms.of("arm").interact(Terms.of(Variable.trend(3))))
                .plus(Terms.of(age.ns(3)))
                .plus(Terms.of(Variable.column("dose").poly(2)))
                .plus(Terms.of(age.apply(Operator.GREATER, Variable.number(40)).ifElse(age, Variable.number(0))));
        assertThat(Model.builder()
                        .background(Background.constant(terms).withRhythm(7, 30))
                        .build())
                .isEqualTo(Model.parse(
                        "background ~ constant(weekday() + month() + cycle(365.25, harmonics = 2) + arm:trend(df = 3) + ns(age, df = 3) + poly(dose, 2) + ifelse(age > 40, age, 0)) + rhythm(periods = c(7, 30))",
                        "text"));
    }

    @Test
    void exactTimesWithACommonEnd() {
        Model built = Model.builder()
                .observed(Observed.times("t", End.at(90)).withUnit(Unit.WEEK))
                .background(Background.weibull(Terms.intercept()))
                .build();
        assertThat(built)
                .isEqualTo(Model.parse("observed ~ times(t, end = 90, unit = week); background ~ weibull(1)", "text"));
        assertThat(built.observed().unit().map(Unit::seconds)).contains(604_800.0);
    }
}
