package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Prior;

class PriorsTest {
    /** 4 events in 5 tracked days; follow-up 4, 1 and 1; R: sd(c(20, 30, 70)) is 26.45751. */
    private static final String COHORT =
            "id,day,count,arm,age,h / 1,1,0,a,20,1 / 1,2,1,a,20,1 / 1,4,0,a,20,1 / 2,1,3,b,30,2 / 3,1,0,c,70,6";

    private final Bindings bindings = new Bindings();

    @Test
    void defaultsFollowTheDataAndAreAllPrinted() {
        BoundModel bound = bindings.bind("background ~ weibull(arm + age + offset(h)) + re(gamma)", COHORT);
        // log(4/5) − 3 = −3.22314, and 2.5/26.45751 = 0.0944911.
        assertThat(bound.modelText()).isEqualTo("""
                observed   ~ counts(count, time = day, subject = id)
                background ~ weibull(arm + age + offset(h)) + re(gamma)
                offspring  ~ exponential(1) + re(gamma)

                prior shape ~ gamma(2, 1)
                prior decay ~ gamma(2, 1)
                prior precision(background) ~ gamma(2, 0.1)
                prior precision(offspring) ~ gamma(2, 0.1)
                # background Intercept: the log mean rate over the first 2 days, at mean covariates, is normal(-3.22314, 5)
                prior coef(background, armb) ~ normal(0, 2.5)
                prior coef(background, armc) ~ normal(0, 2.5)
                prior coef(background, age) ~ normal(0, 0.0944911)
                # offspring Intercept: the log branching ratio is normal(-1, 2)
                """);
        assertThat(Model.parse(bound.modelText(), "printed").priors()).hasSize(7);
        Regression.Anchor anchor = bound.problem().background().anchor().orElseThrow();
        assertThat(anchor.centre()).containsExactly(new double[] {1, 1 / 3.0, 1 / 3.0, 40}, within(1e-12));
        assertThat(anchor.time()).isEqualTo(2);
    }

    @Test
    void theDecaysPriorFollowsTheScaleOfTime() {
        assertThat(decay("counts(count, time = day, subject = id, width = 24)", COHORT))
                .isEqualTo(new Prior.Gamma(2, 24));
        assertThat(decay("counts(n, start = a, stop = b)", "a,b,n / 0,1,0 / 1,8,1 / 8,38,0"))
                .isEqualTo(new Prior.Gamma(2, 7));
        assertThat(decay("times(t, end = 99, subject = id)", "id,t / 1,1 / 1,2 / 1,6 / 2,50 / 2,59"))
                .isEqualTo(new Prior.LogNormal(-StrictMath.log(4), 2.5));
        assertThat(decay("times(t, end = 99, subject = id)", "id,t / 1,1 / 2,NA"))
                .isEqualTo(new Prior.LogNormal(-StrictMath.log(99), 2.5));
    }

    private Prior decay(String observed, String rows) {
        return bindings.bind("background ~ weibull(1); observed ~ " + observed, rows)
                .problem()
                .offspring()
                .orElseThrow()
                .decay()
                .family();
    }

    @Test
    void theMoreSpecificStatementWinsAndTheInterceptsIsLiteral() {
        Regression background = bindings.bind("""
                background ~ weibull(arm + age)
                prior coef(background, armc) ~ fixed(-1)
                prior coef(background, arm) ~ student_t(3, 0, 1)
                prior exp(coef(background)) ~ inv_gamma(1, 2)
                """, COHORT).problem().background();
        ParameterPrior general = ParameterPrior.onExp(new Prior.InverseGamma(1, 2));
        assertThat(background.priors())
                .containsExactly(
                        general,
                        ParameterPrior.onValue(new Prior.StudentT(3, 0, 1)),
                        ParameterPrior.onValue(new Prior.Fixed(-1)),
                        general);
        assertThat(background.anchor()).isEmpty();
    }

    @Test
    void withoutAnInterceptEachLevelHasTheInterceptsPrior() {
        Regression background = bindings.bind("background ~ constant(0 + arm)", COHORT)
                .problem()
                .background();
        assertThat(background.priors())
                .hasSize(3)
                .containsOnly(ParameterPrior.onValue(new Prior.Normal(StrictMath.log(0.8), 5)));
        assertThat(background.anchor()).isEmpty();
    }

    @Test
    void dataTooPoorToFitStillBindWithProperPriors() {
        Regression background = bindings.bind("background ~ constant(x + y)", "id,day,count,x,y / 1,1,0,3,a")
                .problem()
                .background();
        assertThat(background.priors())
                .extracting(ParameterPrior::family)
                .containsExactly(new Prior.Normal(StrictMath.log(0.5), 5), new Prior.Normal(0, 2.5));
    }
}
