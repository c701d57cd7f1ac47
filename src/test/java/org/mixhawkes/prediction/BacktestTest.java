package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.backtest.Backtest;
import org.mixhawkes.prediction.backtest.BacktestPlan;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;

public class BacktestTest implements ToDoubleFunction<String> {
    private static final String COUNTS = "observed ~ counts(n, time = day, subject = id)\n";
    private static final String QUICK = " --chains 1 --warmup 20 --draws 60 --seed 1 --simulations 200 --format csv";

    @TempDir
    Path folder;

    private static Backtest backtest(String model, String diary, double after, int draws, int particles) {
        Options options = new Options()
                .set(BacktestPlan.AFTER, after)
                .set(BacktestPlan.SIMULATIONS, particles)
                .set(FitPlan.CHAINS, 1)
                .set(FitPlan.DRAWS, draws)
                .set(FitPlan.SEED, 1);
        return new Backtest(
                Cases.bind(model, Cases.csv(diary)),
                new BacktestPlan(options),
                early -> Fitting.fit(early, new FitPlan(options), Monitor.SILENT, new Notes()),
                1,
                Monitor.SILENT,
                new Notes());
    }

    /** From the day after {@code last}, counts and doses are others, and the diaries are longer. */
    private static String diary(int last) {
        StringBuilder text = new StringBuilder("id,day,n,dose\n");
        for (int id = 0; id < 4; id++) {
            Variates random = new Variates(id);
            for (int day = 1; day <= (last < 40 ? 200 : 40); day++) {
                int count = (int) (random.exponential() * (day > 22 && id == 0 ? 9 : 1));
                text.append(id + "," + day + "," + (day > last ? "5" : day % 11 == 3 ? "" : count) + ","
                        + (day > last ? 9 + day % 7 : (id + day / 5) % 4) + "\n");
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "weibull(scale(dose)) + re(gamma)\noffspring ~ exponential(center(dose)) + re(gamma, max_ratio = 0.9)",
                "constant(ns(dose, df = 2) + trend(df = 2)) + re(gamma) + spells() + noise() + rhythm()"
            })
    void laterDataCannotChangeAnEarlierForecast(String model) {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", COUNTS + "background ~ " + model);
        Function<String, List<String>> early = diary -> {
            shell.write("d.csv", diary);
            return shell.succeed("backtest m.hawkes d.csv --after 20 --table bins" + QUICK)
                    .out()
                    .lines()
                    .skip(1)
                    .filter(line -> Double.parseDouble(line.split(",", -1)[2]) <= 30)
                    .toList();
        };
        List<String> first = early.apply(diary(40));
        assertThat(first)
                .hasSize(4 * 9 * 3)
                .isEqualTo(early.apply(diary(30).replaceAll("(?m)^[123],(4[1-9]|[5-9]\\d|\\d{3}),.*\\n", "")));
        // A bin's own count moves its score and the next forecast, but not its own forecast.
        List<String> changed = early.apply(diary(40).replaceAll("(?m)^1,29,\\d+", "1,29,7"));
        Function<List<String>, List<String>> chances =
                lines -> lines.stream().map(line -> line.split(",", -1)[5]).toList();
        assertThat(chances.apply(changed).subList(0, 51))
                .isEqualTo(chances.apply(first).subList(0, 51));
        assertThat(chances.apply(changed).get(51))
                .isNotEqualTo(chances.apply(first).get(51));
    }

    /**
     * With a Gamma effect and no offspring the forecast is negative binomial. At least 20 effective draws leave an error
     * of at most about 0.2 in a log score, and far less in most, so 0.1 bounds the mean size.
     */
    @Test
    void aSubjectsRateIsLearnedAsTheClosedFormSays() {
        String model = COUNTS
                + "background ~ constant(1) + re(gamma)\noffspring ~ none\nprior coef(background, Intercept) ~ fixed(0)\nprior precision(background) ~ fixed(2)";
        String diary = "id,day,n\n"
                + IntStream.range(0, 120)
                        .mapToObj(
                                k -> k % 2 + "," + (1 + k / 2) + "," + (k % 2 == 0 ? k % 3 : k < 6 ? 0 : k % 5) + "\n")
                        .collect(Collectors.joining());
        Table bins = backtest(model, diary, 3, 1000, 2000).table(BacktestPlan.Shown.BINS);
        double error = 0;
        double shape = 0;
        for (int row = 0; row < 114 * 3; row += 3) {
            double start = Cases.numbers(bins, "start")[row];
            double count = Cases.numbers(bins, "count")[row];
            shape = start > 3 ? shape : row == 0 ? 5 : 2;
            double share = 1 / (3 + start);
            double exact = Gamma.logGamma(shape + count)
                    - Gamma.logGamma(shape)
                    - Gamma.logGamma(count + 1)
                    + shape * Math.log1p(-share)
                    + count * Math.log(share);
            error += Math.abs(Cases.numbers(bins, "log_score")[row] - exact) / 114;
            shape += count;
        }
        assertThat(error).isLessThan(0.1);
    }

    /** The log ratio of the forecast probability of a diary's last two days to their frequency in plain simulation. */
    @Override
    public double applyAsDouble(String form) {
        boolean missed = form.contains("reported");
        String model = "observed ~ counts(n, time = day" + form
                + ")\nbackground ~ constant(1) + noise()\noffspring ~ exponential(1)\nprior var_noise ~ fixed(0.8)"
                + Cases.known(2, 0.9, 1.1);
        // A long gap forgets the fitted day.
        Table bins = backtest(model, "day,n\n1,1\n12,3\n13,2\n", 1, 50, 20_000).table(BacktestPlan.Shown.BINS);
        Posterior fit = Cases.fit(model, Cases.csv("day,n\n1,1\n13,2\n"), 1);
        Subject subject = fit.problem().subjects().get(0);
        Variates random = new Variates(3);
        double hits = 0;
        int runs = 100_000;
        for (int run = 0; run < runs; run++) {
            Parameters at = fit.parameters(0, 0);
            int[] counts = new int[14];
            for (double time : new Simulator(subject, at, RandomEffects.draw(fit.problem(), subject, at, random))
                    .events(13, 100_000, random)
                    .orElseThrow()) {
                counts[(int) Math.ceil(time)] += missed && random.uniform() > 0.6 ? 0 : 1;
            }
            hits += (missed ? counts[12] >= 3 : counts[12] == 3) && counts[13] == 2 ? 1 : 0;
        }
        return Math.abs(
                Cases.numbers(bins, "log_score")[0] + Cases.numbers(bins, "log_score")[3] - Math.log(hits / runs));
    }

    /** Over 900 hits and 20,000 particles give an error below 0.04, so 0.15 is a false alarm once in 5,000. */
    @Test
    void clustersNoiseRangesAndMissedEventsAgreeWithPlainSimulation() throws Exception {
        assertThat(applyAsDouble("")).isLessThan(0.15);
        assertThat(applyAsDouble(", top = 3, reported = 0.6")).isLessThan(0.15);
        assertThat(new Mutant("ForecastParticle", "reported * (rate + excitation)", "reported * rate")
                        .run(BacktestTest.class, "", folder))
                .isGreaterThan(0.15);
    }

    @Test
    void theScoresAreThoseOfTheBins() {
        Backtest backtest = backtest(COUNTS + "background ~ constant(1) + re(gamma)", diary(40), 20, 50, 200);
        Table bins = backtest.table(BacktestPlan.Shown.BINS);
        double[] chance = Cases.numbers(bins, "p_event");
        double[] count = Cases.numbers(bins, "count");
        double[] brier = new double[3];
        double[] bySubject = new double[4];
        double wins = 0;
        double pairs = 0;
        for (int row = 0; row < count.length; row++) {
            brier[row % 3] += Math.pow(chance[row] - Math.signum(count[row]), 2) / 72;
            bySubject[row / 54] += row % 3 == 0 ? Cases.numbers(bins, "log_score")[row] / 18 : 0;
            for (int other = 0; other < count.length && row % 3 == 0 && count[row] > 0; other += 3) {
                pairs += count[other] == 0 ? 1 : 0;
                wins += count[other] == 0 ? (1 + Math.signum(chance[row] - chance[other])) / 2 : 0;
            }
        }
        Table scores = backtest.table(BacktestPlan.Shown.SCORES);
        assertThat(Cases.cell(scores, "measure", "brier", "estimate")).isCloseTo(brier[0], within(1e-12));
        assertThat(Cases.cell(scores, "measure", "brier_skill", "estimate"))
                .isCloseTo(1 - brier[0] / brier[1], within(1e-12));
        assertThat(Cases.cell(scores, "measure", "auc", "estimate")).isCloseTo(wins / pairs, within(1e-12));
        assertThat(Cases.cell(scores, "measure", "log_score", "se"))
                .isCloseTo(Math.sqrt(StatUtils.variance(bySubject) / 4), within(1e-12));
    }

    /** A Poisson process of rate 2 has a log probability of k·log 2 − 2 − log k! for k events in a step. */
    @Test
    void exactTimesAreCountedInStepsAndYesOrNoIsScoredAsItIs() {
        String known =
                "\nbackground ~ constant(1)\noffspring ~ none\nprior coef(background, Intercept) ~ fixed(log(2))";
        Table times = backtest("observed ~ times(t, end = 5.5)" + known, "t\n0.5\n2.1\n2.2\n2.9\n4.5\n", 2, 5, 100)
                .table(BacktestPlan.Shown.BINS);
        assertThat(IntStream.of(0, 3, 6)
                        .mapToDouble(row -> Cases.numbers(times, "log_score")[row])
                        .toArray())
                .containsExactly(new double[] {Math.log(8.0 / 6) - 2, -2, Math.log(2) - 2}, within(1e-9));
        Table flags = backtest("observed ~ any(n, time = day)" + known, "day,n\n1,1\n2,0\n3,1\n", 2, 5, 100)
                .table(BacktestPlan.Shown.BINS);
        assertThat(Cases.numbers(flags, "log_score"))
                .containsExactly(new double[] {Math.log1p(-Math.exp(-2)), Math.log(0.5), Math.log(0.5)}, within(1e-9));
    }

    @Test
    void theCommandDrawsItsPictureAndRefusesWhatCannotBeScored() {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", COUNTS + "background ~ constant(1) + re(gamma)");
        shell.write("d.csv", diary(40));
        assertThat(shell.succeed("backtest m.hawkes d.csv --after 20 --step 4 --picture c.svg --out s.csv" + QUICK)
                        .err())
                .contains("12 later steps of 4 subjects");
        assertThat(folder.resolve("c.svg")).content().contains("Moving average");
        assertThat(folder.resolve("s.csv")).content().startsWith("measure,forecast,estimate");
        assertThat(shell.refuse("backtest m.hawkes d.csv")).contains("--after");
        assertThat(shell.refuse("backtest m.hawkes d.csv --after 40")).contains("No wholly tracked bin");
        assertThat(shell.refuse("backtest m.hawkes d.csv --after 0.5")).contains("No subject has a whole bin");
        assertThat(shell.refuse("backtest m.hawkes d.csv --after 20 --picture c.txt"))
                .contains(".svg, .png or .pdf");
    }
}
