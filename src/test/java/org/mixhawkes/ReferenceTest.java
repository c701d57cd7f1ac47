package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.cli.Shell;

/** Whole fits against posteriors that were computed outside the project. */
class ReferenceTest {
    private static final String PRIORS = """
            prior shape ~ gamma(2, 1); prior decay ~ gamma(2, 1)
            prior exp(coef(background)) ~ inv_gamma(0.001, 0.001); prior exp(coef(offspring)) ~ inv_gamma(0.001, 0.001)
            """;
    private static final Path REFERENCE = Path.of("src/test/resources/reference");
    private static final int MEAN = 0;
    private static final int SD = 2;
    private static final int MCSE = 8;

    @TempDir
    Path folder;

    /**
     * A mean agrees within 0.1 sd and four combined errors, and an sd within 15%. The latter is over four standard errors, also for the skewed decay of one series, whose default fit has an ESS above
     * 1,200. Over these 44 variables a false alarm has chance below 0.5%.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "simulated/times | intervals(event, start = start, stop = stop, subject = id) | weibull(x1 + x2) + re(gamma) | exponential(x1 + x2) + re(gamma)",
                "simulated/study-high | counts(count, time = day, subject = id) | weibull(x1 + x2) + re(gamma) | exponential(x1 + x2) + re(gamma)",
                "simulated/cohort | counts(count, time = day, subject = id) | weibull(male + age25 + age40 + degree + pre4 + pre30 + combination) + re(gamma) | exponential(1) + re(gamma)",
                "real/myoclonic | counts(count, time = day) | weibull(1) | exponential(1)",
                "real/trial-weekly | counts(count, time = week, subject = subject) | weibull(trt) + re(gamma) | exponential(1) + re(gamma)"
            })
    void theDefaultFitAgreesWithTheReference(String data, String observed, String background, String offspring)
            throws IOException {
        String model = "observed ~ " + observed + "\nbackground ~ " + background + "\noffspring ~ " + offspring + "\n"
                + PRIORS;
        String name = Path.of(data).getFileName().toString();
        Path diary = data.startsWith("real/") ? RealData.file(name + ".csv") : REFERENCE.resolve(name + ".csv.gz");
        Map<String, double[]> reference = rows(Files.readString(REFERENCE.resolve(name + "-posterior.csv")));
        Map<String, double[]> fit = fit(model, diary, "");
        reference.forEach((variable, expected) -> {
            double[] found = fit.get(variable);
            double tolerance = 0.1 * expected[1] + 4 * Math.hypot(expected[2], found[MCSE]);
            assertThat(found[MEAN]).as(variable).isCloseTo(expected[0], within(tolerance));
            assertThat(found[SD] / expected[1]).as(variable).isBetween(0.85, 1.15);
        });
    }

    /** The maximum-likelihood estimates and standard errors that the stelfi package publishes. */
    @Test
    void retweetsLieWithinOneStandardErrorOfThePublishedEstimates() throws IOException {
        List<String> untied = Files.readAllLines(RealData.file("retweets.csv")).stream()
                .filter(line -> !line.endsWith(",1"))
                .toList();
        Map<String, double[]> fit = fit(
                "observed ~ times(time_min, end = 3143.017); background ~ constant(1)",
                Files.write(folder.resolve("retweets.csv"), untied),
                "");
        assertThat(Math.exp(fit.get("background_Intercept")[MEAN])).isCloseTo(0.06328, within(0.01778));
        assertThat(Math.exp(fit.get("offspring_Intercept")[MEAN])).isCloseTo(0.07597, within(0.00778));
        assertThat(fit.get("decay")[MEAN]).isCloseTo(0.07911, within(0.00811));
    }

    /** Eight subjects, so that the priors matter. Within 4.5 combined errors: a false alarm has chance 1e-4. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counts(count, start = a, stop = b, subject = id) | counts(count, start = a, stop = b, subject = id)",
                "times(time, end = 60, subject = id) | times(time, end = 1440, subject = id)"
            })
    void hoursAndDaysGiveTheSamePosteriorUnderTheDefaultPriors(String inDays, String inHours) throws IOException {
        String parts = "\nbackground ~ weibull(1) + re(gamma)\noffspring ~ exponential(1)";
        Shell shell = new Shell(folder);
        shell.write("truth.hawkes", "observed ~ " + inDays + parts);
        String days = shell.succeed(
                        "simulate truth.hawkes --n-subjects 8 --follow-up 60 --seed 1 --at shape=0.6,decay=0.7,"
                                + "var_background=0.5,background_Intercept=-1,offspring_Intercept=-1")
                .out();
        List<String> header = List.of(days.lines().findFirst().orElseThrow().split(",", -1));
        StringBuilder hours = new StringBuilder(String.join(",", header));
        days.lines().skip(1).forEach(line -> {
            String[] cells = line.split(",", -1);
            Arrays.setAll(
                    cells,
                    k -> List.of("a", "b", "time").contains(header.get(k)) && cells[k].matches("[0-9].*")
                            ? Double.toString(24 * Double.parseDouble(cells[k]))
                            : cells[k]);
            hours.append('\n').append(String.join(",", cells));
        });
        Map<String, double[]> first =
                fit("observed ~ " + inDays + parts, shell.write("days.csv", days), "--draws 4000");
        Map<String, double[]> second =
                fit("observed ~ " + inHours + parts, shell.write("hours.csv", hours.toString()), "--draws 4000");
        Map.of("branching_ratio", 1.0, "shape", 1.0, "decay", 24.0).forEach((variable, scale) -> {
            double error = Math.hypot(first.get(variable)[MCSE], scale * second.get(variable)[MCSE]);
            assertThat(scale * second.get(variable)[MEAN])
                    .as(variable)
                    .isCloseTo(first.get(variable)[MEAN], within(4.5 * error));
        });
    }

    private Map<String, double[]> fit(String model, Path data, String options) {
        Shell shell = new Shell(folder);
        shell.write("model.hawkes", model);
        Shell.Result result = shell.succeed(
                "fit model.hawkes '" + data.toAbsolutePath() + "' --seed 1 --no-probe --format csv " + options);
        assertThat(result.err()).doesNotContain("converged");
        return rows(result.out());
    }

    private static Map<String, double[]> rows(String csv) {
        return csv.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> !cells[0].equals("cluster_size"))
                .collect(Collectors.toMap(
                        cells -> cells[0],
                        cells -> Arrays.stream(cells)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
    }
}
