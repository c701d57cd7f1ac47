package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mixhawkes.prediction.Cases.csv;
import static org.mixhawkes.prediction.Cases.numbers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.prediction.forecast.ForecastTable;
import org.mixhawkes.prediction.forecast.Forecasts;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;

/** The parameters are fixed, so that forecasts have closed forms. Margins are at least four standard errors. */
class ForecastsTest {
    private static final String POISSON = "offspring ~ none; prior coef(background) ~ fixed(log(0.5))";
    private static final String ARMS = "id,day,count,arm\n1,1,2,a\n1,2,0,a\n1,4,3,a\n2,1,0,b\n2,2,1,b\n";
    private static final Posterior MIXED = Cases.fit(
            "background ~ constant(arm) + re(gamma)\nprior precision(background) ~ fixed(2)\n" + POISSON,
            csv(ARMS),
            1_000);
    private static final String TIMES = "observed ~ times(t, end = 10, subject = id)\n";

    private final Notes notes = new Notes();

    private static Options ahead(double horizon) {
        return new Options().set(ForecastPlan.HORIZON, horizon);
    }

    private static TableSource source(InputTable table) {
        return (name, reading, told) -> table;
    }

    private Table forecast(Posterior fit, Options plan) {
        return Forecasts.table(fit, new ForecastPlan(plan, notes), Monitor.SILENT, notes);
    }

    private static double last(Table table, String column) {
        return numbers(table, column)[table.rowCount() - 1];
    }

    @Test
    void theExcitationLeftAtTheEndRaisesTheFirstDays() {
        String diary = "id,t\na,9\na,9.5\na,9.9\n";
        Posterior fit = Cases.fit(TIMES + "background ~ constant(1)" + Cases.known(1, 0.2, 0.6), csv(diary), 5);
        double left = 0.6 * (Math.exp(-1) + Math.exp(-0.5) + Math.exp(-0.1));
        // The mean rate falls from μ + left to μ / (1 − r) = 0.5, at the rate δ − a = 0.4.
        double mean = 0.5 * 5 + (0.2 + left - 0.5) * -Math.expm1(-0.4 * 5) / 0.4;
        Options asNew = ahead(5).set(TableOptions.DATA, source(csv(diary)));
        for (Options plan : List.of(ahead(5), asNew)) {
            Table table = forecast(fit, plan);
            assertThat(numbers(table, "time")).containsExactly(11, 12, 13, 14, 15);
            assertThat(last(table, "total_mean")).isCloseTo(mean, within(1e-9));
            assertThat(last(table, "p_any")).isCloseTo(-Math.expm1(-1 + left * Math.expm1(-5)), within(0.021));
            Table drawn = Forecasts.table(
                    fit, new ForecastPlan(plan, notes), ForecastTable.SIMULATIONS, Monitor.SILENT, notes);
            assertThat(Arrays.stream(numbers(drawn, "events")).sum() / 4_000).isCloseTo(mean, within(0.3));
        }
    }

    @Test
    void theWeibullAndThePiecesGoOnBeyondTheDiary() {
        String none = "\noffspring ~ none\nprior coef(background) ~ fixed(log(2))";
        Posterior weibull =
                Cases.fit(TIMES + "background ~ weibull(1)\nprior shape ~ fixed(0.5)" + none, csv("id,t\na,3\n"), 5);
        assertThat(last(forecast(weibull, ahead(6).set(ForecastPlan.STEP, 4)), "mean"))
                .isCloseTo(2 * (4 - Math.sqrt(14)), within(1e-9));
        Posterior pieces = Cases.fit(TIMES + "background ~ piecewise(1, breaks = c(2))" + none, csv("id,t\na,3\n"), 5);
        Options fromTheStart = ahead(3).set(TableOptions.SUBJECTS, source(csv("id\nnew\n")));
        assertThat(numbers(forecast(pieces, fromTheStart), "mean"))
                .containsExactly(new double[] {2, 2, 4}, within(1e-9));
    }

    /** Five events in three tracked days at the rate ν / 2 make ν Gamma(2 + 5, 2 + 1.5), and the count negative binomial. */
    @Test
    void aDiaryInformsTheForecastWhetherOrNotItWasInTheFit() {
        Options asNew = ahead(2).set(TableOptions.DATA, source(csv(ARMS)));
        for (Options plan : List.of(ahead(2), asNew)) {
            Table table = forecast(MIXED, plan.set(ForecastPlan.SUBJECT, List.of("1")));
            assertThat(last(table, "total_mean")).isCloseTo(2, within(0.1));
            assertThat(last(table, "p_any")).isCloseTo(1 - Math.pow(3.5 / 4.5, 7), within(0.03));
        }
    }

    @Test
    void fromCovariatesAloneTheCountIsThatOfThePopulation() {
        Table table = forecast(MIXED, ahead(8).set(TableOptions.SUBJECTS, source(csv("id,arm\nnew,b\n"))));
        assertThat(last(table, "total_mean")).isCloseTo(2, within(0.09));
        assertThat(last(table, "p_any")).isCloseTo(0.75, within(0.028));
        // qnbinom(c(0.025, 0.975), size = 2, mu = 2) is 0 and 7
        assertThat(last(table, "total_lower")).isZero();
        assertThat(last(table, "total_upper")).isCloseTo(7, within(1.0));
    }

    @Test
    void aChangedCovariateScalesTheRate() {
        Options plan = ahead(3).set(ForecastPlan.SUBJECT, List.of("1"));
        double before = last(forecast(MIXED, plan), "total_mean");
        assertThat(last(forecast(MIXED, plan.set(ForecastPlan.SET, Map.of("arm", "b"))), "total_mean"))
                .isCloseTo(before / 2, withinPercentage(1e-6));
        assertThatThrownBy(() -> forecast(MIXED, plan.set(ForecastPlan.SET, Map.of("arm", "c"))))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'c'", "a", "b");
    }

    /** n uniform events in (0, T] all lie more than w apart with chance (1 − (n − 1)w/T)^n. */
    @Test
    void theChanceOfAClusterIsThatOfTheScanStatistic() {
        Posterior fit = Cases.fit("background ~ constant(arm)\n" + POISSON, csv(ARMS), 5);
        double apart = 0;
        double poisson = Math.exp(-2);
        for (int n = 0; n <= 4; poisson *= 2.0 / ++n) {
            apart += poisson * Math.pow(1 - Math.max(0, n - 1) / 4.0, n);
        }
        Table table =
                forecast(fit, ahead(4).set(ForecastPlan.CLUSTER_EVENTS, 2).set(ForecastPlan.SUBJECT, List.of("1")));
        assertThat(last(table, "p_cluster")).isCloseTo(1 - apart, within(0.032));
        assertThat(numbers(table, "p_cluster")[0]).isCloseTo(1 - 1.5 * Math.exp(-0.5), within(0.019));
    }

    @Test
    void explosionsAreKeptAndToldOf() {
        Posterior fit = Cases.fit(TIMES + "background ~ constant(1)" + Cases.known(1, 0.05, 2), csv("id,t\na,1\n"), 5);
        Table table = forecast(fit, ahead(20).set(ForecastPlan.SIMULATIONS, 300));
        assertThat(numbers(table, "p_exploded")).isSorted().startsWith(0);
        assertThat(last(table, "p_exploded")).isBetween(0.1, last(table, "p_cluster"));
        assertThat(last(table, "total_upper")).isInfinite();
        assertThat(notes.warnings()).anyMatch(warning -> warning.contains("futures exploded, for a ("));
    }

    @Test
    void neitherThreadsNorCompanyChangeAForecast() {
        Options plan = ahead(2).set(ForecastPlan.SIMULATIONS, 200).set(TableOptions.DATA, source(csv(ARMS)));
        Table both = forecast(MIXED, plan.set(ForecastPlan.THREADS, 1));
        assertThat(ArrowFiles.toBytes(forecast(MIXED, plan.set(ForecastPlan.THREADS, 2))))
                .isEqualTo(ArrowFiles.toBytes(both));
        assertThat(last(forecast(MIXED, plan.set(ForecastPlan.SUBJECT, List.of("2"))), "total_mean"))
                .isEqualTo(last(both, "total_mean"));
    }

    @Test
    void senselessRequestsAreRefused() {
        assertThatThrownBy(() -> ahead(Double.NaN)).hasMessageContaining("horizon must be a positive");
        assertThatThrownBy(() -> forecast(MIXED, ahead(1e12))).hasMessageContaining("longer step");
    }
}
