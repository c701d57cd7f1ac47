package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Part;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.text.InputException;

class TimeTermsTest {
    private final Bindings bindings = new Bindings();

    private static double[] rowAt(BoundModel bound, int subject, double time) {
        Covariates own = bound.problem().subjects().get(subject).background();
        return own.rows()[own.rowOfStep()[own.stepAt(time)]];
    }

    private static double[] indicators(int level, int levels) {
        return IntStream.range(0, levels)
                .mapToDouble(k -> k == 0 || k == level ? 1 : 0)
                .toArray();
    }

    /** Each form gives two subjects 400 days, from 28 February 2024 and from 3 March, with hardly a row. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "counts(n, time = t, subject = id); id,t,n / 1,2024-02-28,1 / 1,2025-04-02,0 / 2,2024-03-03,2 / 2,2025-04-06,0",
                "counts(n, start = a, stop = b, subject = id); id,a,b,n / 1,2024-02-28,2024-03-01,1 / 1,2025-04-01,2025-04-03,0 / 2,2024-03-03,2024-03-05,2 / 2,2025-04-05,2025-04-07,0",
                "times(t, end = 400, origin = o, subject = id); id,t,o / 1,2024-05-01 13:00,2024-02-28 / 2,2024-06-01 01:30,2024-03-03",
                "intervals(n, start = a, stop = b, subject = id); id,a,b,n / 1,2024-02-28 00:00,2024-03-01 10:00,1 / 1,2025-04-01 00:00,2025-04-03 00:00,0 / 2,2024-03-03 00:00,2025-04-07 00:00,0"
            })
    void theCalendarHoldsInGapsAndAhead(String observed, String diary) {
        BoundModel weekly = bindings.bind("observed ~ " + observed + "\nbackground ~ constant(weekday())", diary)
                .reaching(100);
        BoundModel monthly = bindings.bind("observed ~ " + observed + "\nbackground ~ constant(month())", diary)
                .reaching(100);
        assertThat(weekly.problem().background().columns())
                .startsWith("Intercept", "weekday()Tue")
                .endsWith("weekday()Sun");
        for (int day = 0; day < 500; day++) {
            for (int subject = 0; subject < 2; subject++) {
                LocalDate date = LocalDate.of(2024, 2, 28).plusDays(day + 4L * subject);
                assertThat(rowAt(weekly, subject, day + 0.01))
                        .isEqualTo(indicators(date.getDayOfWeek().getValue() - 1, 7));
                assertThat(rowAt(monthly, subject, day + 0.99)).isEqualTo(indicators(date.getMonthValue() - 1, 12));
            }
        }
    }

    @Test
    void exactTimesFollowTheLocalClockAndASavedFitKeepsIt() {
        List<String> times = List.of(
                "2024-03-29T00:00-05:00", "2024-03-30T23:40-05:00", "2024-04-01T00:10-04:00", "2024-04-09T15:00-04:00");
        BoundModel bound = bindings.bind(
                "observed ~ times(t, end = 20, origin = o, subject = id)\nbackground ~ constant(cycle(1) + I(weekday() %in% c('Sat', 'Sun')))",
                "id,o,t"
                        + times.stream()
                                .map(time -> " / 1,2024-03-28T06:00-05:00," + time)
                                .collect(Collectors.joining()));
        BoundModel reopened = Bindings.reopened(bound);
        for (int event = 0; event < times.size(); event++) {
            LocalDateTime local = ZonedDateTime.parse(times.get(event)).toLocalDateTime();
            // The middle of the half hour that holds the time, or that starts at it.
            double angle = 2 * Math.PI * (local.getHour() + (local.getMinute() < 30 ? 0.25 : 0.75)) / 24;
            double[] expected = {1, Math.sin(angle), Math.cos(angle), event == 1 ? 1 : 0};
            double time = bound.problem().subjects().get(0).diary().times()[event];
            assertThat(rowAt(bound, 0, time)).containsExactly(expected, within(1e-9));
            assertThat(rowAt(reopened, 0, time)).containsExactly(expected, within(1e-9));
        }
    }

    @Test
    void aLongBinGetsTheMeanRateOverItsDays() {
        BoundModel bound = bindings.bind(
                "observed ~ counts(n, time = t, width = 7, unit = 'day')\nbackground ~ constant(cycle(30))\noffspring ~ none",
                "t,n / 1,2 / 2,0 / 3,1");
        double expected = IntStream.range(7, 14)
                .mapToDouble(day -> Math.exp(2 * Math.sin(2 * Math.PI * (day + 0.5) / 30)))
                .sum();
        assertThat(background(bound, 0, 2, 0).between(7, 14)).isCloseTo(expected, within(1e-9));
    }

    private static BackgroundRate background(BoundModel bound, double... coefficients) {
        return new BackgroundRate(
                bound.problem().subjects().get(0),
                new Parameters(1, 1, 0, 0, coefficients, new double[0]),
                new Effects(0, 0));
    }

    /** With a twentyfold cycle, or a trend that swings as far, the steps give the expected events of continuous time to 0.2%. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "cycle(1); 0 1.2 0.9",
                "cycle(7, harmonics = 3); 0 0.3 0 0 0.2 1 0.5",
                "trend(df = 4); 0 2 -1 1.5 0.5"
            })
    void theGridIsFineEnough(String term, String written) {
        double[] coefficients = Arrays.stream(written.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        BoundModel bound = bindings.bind(
                "observed ~ times(t, end = 14)\nbackground ~ constant(" + term + ")\noffspring ~ none", "t / 3.3");
        // Steps a hundred times finer stand in for continuous time.
        Encoding encoding = EncodingJson.read(bound.encodingJson());
        encoding.numbers().computeIfPresent("grid " + term, (key, grid) -> List.of(grid.get(0) / 100, grid.get(1)));
        BoundModel fine =
                BoundModel.rebind(bound.model(), EncodingJson.write(encoding), bound.diaryTable(), Optional.empty());
        assertThat(fine.problem().subjects().get(0).background().ends()).hasSizeGreaterThan(19_000);
        BackgroundRate coarse = background(bound, coefficients);
        BackgroundRate continuous = background(fine, coefficients);
        for (double from = 0; from < 14; from += 1.75) {
            assertThat(coarse.between(from, from + 1.75) / continuous.between(from, from + 1.75))
                    .isCloseTo(1, within(0.002));
        }
    }

    @Test
    void aTrendInteractsAndItsRowsAreShared() {
        BoundModel bound = bindings.bind(
                "background ~ constant(arm:trend(df = 2))",
                "id,day,count,arm / 1,1,0,a / 1,40,1,a / 2,40,1,a / 3,40,0,b");
        assertThat(bound.problem().background().columns())
                .containsExactly(
                        "Intercept",
                        "arma:trend(df = 2)1",
                        "armb:trend(df = 2)1",
                        "arma:trend(df = 2)2",
                        "armb:trend(df = 2)2");
        double[] first = rowAt(bound, 0, 17);
        assertThat(rowAt(bound, 1, 17)).isSameAs(first);
        assertThat(rowAt(bound, 2, 17)).containsExactly(1, 0, first[1], 0, first[3]);
        BoundModel ahead = bound.reaching(100);
        assertThat(rowAt(ahead, 0, 17)).isEqualTo(first);
        assertThat(rowAt(ahead, 0, 140)[3] - rowAt(ahead, 0, 100)[3])
                .isPositive()
                .isCloseTo(rowAt(ahead, 0, 100)[3] - rowAt(ahead, 0, 60)[3], within(1e-9));
    }

    @Test
    void aCycleIsHeldAtItsMeanAndNotAtSomePhase() {
        BoundModel bound = bindings.bind(
                "background ~ constant(arm * cycle(7))\noffspring ~ exponential(arm + cycle(7))",
                "id,day,count,arm / 1,1,0,a / 1,40,1,a / 2,40,1,b");
        assertThat(bound.offspringPatterns().get(1).label()).isEqualTo("arm=b, cycle(7)=mean");
        assertThat(bound.offspringPatterns().get(1).row()).containsExactly(1, 1, 0, 0);
        assertThat(bound.termEffects(Part.BACKGROUND).get(0).contrasts()[1]).containsExactly(0, 1, 0, 0, 0, 0);
    }

    /** R: x <- c(20, 30, 45, 70, 52); predict(splines::ns(x, df = 3), c(10, 90)); predict(poly(x, 2), c(10, 90)). */
    @Test
    void newSubjectsGetTheFittedKnotsAndPolynomials() {
        BoundModel fitted = bindings.bind(
                "background ~ constant(ns(x, df = 3) + poly(x, 2))",
                "id,day,count,x / 1,1,0,20 / 1,2,0,20 / 2,1,1,30 / 3,1,0,45 / 4,1,2,70 / 5,1,0,52");
        BoundModel others = fitted.bindNew(
                Optional.empty(), Optional.of(bindings.table("new.csv", "id,x / a,10 / b,90")), bindings.notes());
        assertThat(rowAt(others, 0, 1))
                .containsExactly(
                        new double[] {1, 0.1888353441, -0.5138797890, 0.3250444448, -0.8591826419, 1.4921839142},
                        within(1e-9));
        assertThat(rowAt(others, 1, 1))
                .containsExactly(
                        new double[] {1, -1.3045482483, 0.5992624462, 1.7052858021, 1.1987398536, 2.8599099494},
                        within(1e-9));
    }

    @Test
    void aNewSubjectNeedsADateIfTheFitHadThem() {
        BoundModel fitted = bindings.bind(
                "observed ~ counts(n, time = t, origin = o, subject = id)\nbackground ~ constant(weekday())",
                "id,o,t,n / 1,2024-01-01,2024-01-09,1");
        BoundModel dated = fitted.bindNew(
                Optional.empty(), Optional.of(bindings.table("new.csv", "id,o / a,2025-06-06")), bindings.notes());
        assertThat(rowAt(dated.reaching(3), 0, 2.5)).isEqualTo(indicators(6, 7));
        assertThatThrownBy(() -> fitted.bindNew(
                        Optional.empty(), Optional.of(bindings.table("new.csv", "id / a")), bindings.notes()))
                .hasMessageContaining("subject a has no date");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "counts(n, time = k); weekday(); needs dates",
                "counts(n, time = t, width = 7); weekday(); cannot be seen in bins of 7 days",
                "counts(n, time = t, width = 7); cycle(14); must be more than two bins",
                "counts(n, time = t); cycle(7, harmonics = 4); Use fewer harmonics",
                "counts(n, time = t); log(trend(df = 2)); can only be a term",
                "counts(n, time = t); weekday(t); takes no argument",
                "times(k, end = 1e6); cycle(1); which is the limit",
                "counts(n, time = t); ns(x, df = 4); Too few values differ",
                "counts(n, time = t); poly(x, 2); Lower the degree",
                "counts(n, time = t); I(g > 'a'); has no order",
                "counts(n, time = t); I(x == 'many'); holds numbers",
                "counts(n, time = t); ifelse(x > 0, g, 1); is text and the other is not",
                "counts(n, time = t); ifelse(x > 0, log(x - 1), 0); log(x - 1) is undefined",
                "counts(n, time = t); I(x > 0 & y > 0); y is missing",
                "counts(n, time = t); I(0 < x < 2); cannot be chained"
            })
    void whatCannotWorkIsRefusedWithTheReason(String observed, String term, String reason) {
        assertThatThrownBy(() -> bindings.bind(
                        "observed ~ " + observed + "\nbackground ~ constant(" + term + ")",
                        "t,k,n,x,y,g / 2024-01-01,1,1,0,NA,a / 2024-01-08,2,0,1,NA,b"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aTextThatNeverOccursIsReported() {
        bindings.bind("background ~ constant(I(g %in% c('low', 'Hihg')))", "id,day,count,g / 1,1,0,low / 2,1,1,High");
        assertThat(bindings.notes().warnings())
                .anyMatch(warning -> warning.contains("g is never \"Hihg\". Did you mean 'High'?"));
    }
}
