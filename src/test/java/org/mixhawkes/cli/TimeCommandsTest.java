package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Terms in time, from the data to what a reader sees. */
class TimeCommandsTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 3);

    /**
     * From R: d <- expand.grid(day = 0:139, id = 1:4); d$w <- as.integer(format(as.Date("2024-01-03") + 3 * d$id + d$day, "%u"));
     * d$n <- (d$day * 37 + d$id * 11) %% 5 + (d$w >= 6) * 2 + (d$w == 2); glm(n ~ factor(w), poisson, d[d$day %% 11 != 5, ]).
     */
    private static final double[] ESTIMATES = {0.69315, 0.41002, 0.02034, 0.00692, -0.00697, 0.68282, 0.68972};

    private static final double[] ERRORS = {0.08333, 0.10719, 0.11686, 0.11765, 0.11806, 0.10200, 0.10189};

    private static List<Map<String, String>> rows(String csv) {
        List<String[]> lines = csv.lines()
                .map(line -> line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(k -> lines.get(0)[k], k -> cells[k].replace("\"", ""))))
                .toList();
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(Objects.requireNonNull(row.get(column)));
    }

    /** At an ESS of 400, a mean strays 0.25 sd, or an sd 18%, less than once in a million. */
    @Test
    void weekdaysAgreeWithGlmAndGoOnIntoTheForecast(@TempDir Path folder) {
        Shell shell = new Shell(folder);
        StringBuilder data = new StringBuilder("id,date,n\n");
        for (int id = 1; id <= 4; id++) {
            for (int day = 0; day < 140; day++) {
                LocalDate date = START.plusDays(3L * id + day);
                int weekday = date.getDayOfWeek().getValue();
                data.append(
                        day % 11 == 5
                                ? ""
                                : id + "," + date + ","
                                        + ((day * 37 + id * 11) % 5 + (weekday >= 6 ? 2 : weekday == 2 ? 1 : 0))
                                        + "\n");
            }
        }
        shell.write("d.csv", data.toString());
        shell.write(
                "m.hawkes",
                "observed ~ counts(n, time = date, subject = id); background ~ constant(weekday()); offspring ~ none");
        List<Map<String, String>> summary =
                rows(shell.succeed("fit m.hawkes d.csv --seed 1 --chains 2 --out m.fit --format csv")
                        .out());
        for (int k = 0; k < 7; k++) {
            assertThat(number(summary.get(k), "mean")).isCloseTo(ESTIMATES[k], within(0.25 * ERRORS[k]));
            assertThat(number(summary.get(k), "sd")).isCloseTo(ERRORS[k], within(0.18 * ERRORS[k]));
        }
        List<Map<String, String>> forecast =
                rows(shell.succeed("forecast m.fit --horizon 30 --subject 1 --simulations 400 --format csv")
                        .out());
        for (int day = 0; day < 30; day++) {
            int weekday = START.plusDays(143L + day).getDayOfWeek().getValue() - 1;
            assertThat(Math.log(number(forecast.get(day), "mean")))
                    .isCloseTo(ESTIMATES[0] + (weekday == 0 ? 0 : ESTIMATES[weekday]), within(0.04));
        }
        Map<String, String> sunday = rows(shell.succeed("plot terms m.fit --term weekday --format csv")
                        .out())
                .get(6);
        assertThat(sunday).containsEntry("level", "Sun");
        assertThat(Math.log(number(sunday, "median"))).isCloseTo(ESTIMATES[6], within(0.04));
        assertThat(shell.refuse("plot terms m.fit --term weekdy")).contains("Did you mean 'weekday'?");
    }

    /**
     * The rate is exp(0.6·sin − 0.8·cos) of the time of day: e² times as high at its peak, at 0.3976 of the day, as at its trough.
     * Some 2,500 events give the amplitude a standard error of 0.032, and the peak 0.005 days; the limits are five of those.
     */
    @Test
    void aSimulatedCycleIsReadAsItsPeakAndRatio(@TempDir Path folder) {
        Shell shell = new Shell(folder);
        shell.write(
                "m.hawkes",
                "observed ~ times(t, end = 100, origin = '2024-03-01 06:00', subject = id); background ~ constant(cycle(1)); offspring ~ none");
        shell.succeed(
                "simulate m.hawkes --n-subjects 20 --seed 1 --out d.csv --at 'background_Intercept=0,background_cycle(1)sin1=0.6,background_cycle(1)cos1=-0.8'");
        String printed = shell.succeed("fit m.hawkes d.csv --seed 1 --chains 2 --out m.fit")
                .out();
        assertThat(printed.substring(printed.indexOf("rate ratios")))
                .contains("days from midnight: 09:")
                .doesNotContain("sin1");
        List<Map<String, String>> ratios =
                rows(shell.succeed("summary m.fit --ratios --format csv").out());
        assertThat(ratios)
                .extracting(row -> row.get("variable"))
                .containsExactly(
                        "exp(background_Intercept)",
                        "peak_to_trough[background_cycle(1)]",
                        "peak_time[background_cycle(1)]");
        assertThat(Math.log(number(ratios.get(1), "median"))).isCloseTo(2, within(0.32));
        assertThat(number(ratios.get(2), "median")).isCloseTo(0.3976, within(0.025));
        assertThat(shell.succeed("report m.fit --without checks").out())
                .contains("The effect of each term", "hours from midnight", "The peak is at 09:")
                .doesNotContain("could not be made");
    }
}
