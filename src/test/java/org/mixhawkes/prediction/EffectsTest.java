package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.prediction.effects.Contrast;
import org.mixhawkes.prediction.effects.EffectWindow;
import org.mixhawkes.prediction.effects.EffectsPlan;
import org.mixhawkes.prediction.effects.EffectsTable;
import org.mixhawkes.prediction.effects.EventRatio;
import org.mixhawkes.prediction.effects.LeadingEffects;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.Results;

/** Parameters are fixed by their priors where a closed form is the oracle, so a fit is only a way to hold them. */
public class EffectsTest implements ToDoubleFunction<String> {
    private static final String OBSERVED = "observed ~ counts(n, time = day, subject = id)\n";
    private static final String DRUG =
            "\nprior coef(background, armdrug) ~ fixed(log(0.8))\nprior coef(offspring, armdrug) ~ fixed(log(0.5))";
    private static final String BOTH = OBSERVED + "background ~ constant(arm)\noffspring ~ exponential(arm)";
    private static final Contrast CONTRAST = new Contrast(Map.of("arm", "drug"), Map.of("arm", "control"));

    @TempDir
    Path folder;

    private static String diary(int subjects, int days) {
        StringBuilder text = new StringBuilder("id,day,n,arm,age\n");
        for (int id = 0; id < subjects; id++) {
            for (int day = 1; day <= days; day++) {
                text.append(id + "," + day + "," + ((id + day) % 4 == 0 ? 1 + id % 3 : 0) + ","
                        + (id % 2 == 0 ? "control" : "drug") + "," + (1 + id / 2) + "\n");
            }
        }
        return text.toString();
    }

    private static BoundModel bound(String model) {
        return Cases.bind(model, Cases.csv(diary(6, 20)));
    }

    private static Table effects(Posterior fit, Options options) {
        return EffectsTable.of(fit, new EffectsPlan(options), Monitor.SILENT, new Notes());
    }

    private static double cell(Table table, String contrast, String measure, String column) {
        return IntStream.range(0, Cases.labels(table, "measure").size())
                .filter(row -> Cases.labels(table, "contrast").get(row).equals(contrast)
                        && Cases.labels(table, "measure").get(row).equals(measure))
                .mapToDouble(row -> Cases.numbers(table, column)[row])
                .findFirst()
                .orElseThrow();
    }

    /** E N(T) = b/(1 − n)·(T − n(1 − e^(−(δ − a)T))/(δ − a)), with n = a/δ. */
    private static double events(double rate, double jump, double decay, double end) {
        return rate / (1 - jump / decay) * (end + jump / decay * Math.expm1((jump - decay) * end) / (decay - jump));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.7})
    void aConstantBackgroundHasItsClosedFormEvenAboveARatioOfOne(double jump) {
        Parameters at = new Parameters(
                1, 0.5, 0, 0, new double[] {0.3, Math.log(0.8)}, new double[] {Math.log(jump), Math.log(0.5)});
        EventRatio.Draw draw = new EventRatio(bound(BOTH), CONTRAST, new EffectWindow(0, 3, 30)).at(at, subject -> 0);
        double set = events(0.8, jump / 2, 0.5, 30) - events(0.8, jump / 2, 0.5, 3);
        assertThat(draw.events()).isCloseTo(set / (events(1, jump, 0.5, 30) - events(1, jump, 0.5, 3)), within(1e-9));
        assertThat(draw.background()).isCloseTo(0.8, within(1e-9));
        assertThat(draw.branchingDifference()).isCloseTo(-jump, within(1e-9));
        assertThat(draw.sizeDifference())
                .isCloseTo(jump < 0.5 ? 1 / 0.7 - 1 / 0.4 : Double.NEGATIVE_INFINITY, within(1e-9));
    }

    @Test
    void countsThatOverflowStillHaveARatio() {
        Parameters at = new Parameters(1, 0.5, 0, 0, new double[] {0, 0}, new double[] {Math.log(500), -0.1});
        assertThat(new EventRatio(bound(BOTH), CONTRAST, new EffectWindow(0, 0, 30))
                        .at(at, subject -> 0)
                        .events())
                .isBetween(0.0, 1e-100);
    }

    /** The means of 20,000 runs give the ratio to 0.6%, so 2.5% is a false alarm once in 30,000. */
    @Test
    void aWeibullBackgroundWithInteractionsAndACycleAgreesWithPlainSimulation() {
        String model = OBSERVED + "background ~ weibull(I(arm == \"drug\") * cycle(30))\noffspring ~ exponential(arm)";
        Parameters at = new Parameters(
                0.7, 0.4, 0, 0, new double[] {0.5, -0.2, 0.3, 0.1, 0.6, -0.5}, new double[] {Math.log(0.25), -0.6});
        BoundModel bound = bound(model);
        double[] totals = new double[2];
        Variates random = new Variates(1);
        for (int arm = 0; arm < 2; arm++) {
            Simulator simulator =
                    new Simulator(bound.reaching(20).problem().subjects().get(arm), at, Effects.NONE);
            for (int run = 0; run < 20_000; run++) {
                totals[arm] += DoubleStream.of(
                                simulator.events(40, 100_000, random).orElseThrow())
                        .filter(time -> time > 5)
                        .count();
            }
        }
        assertThat(new EventRatio(bound, CONTRAST, new EffectWindow(0, 5, 40))
                        .at(at, subject -> 0)
                        .events())
                .isCloseTo(totals[1] / totals[0], withinPercentage(2.5));
    }

    /** At a variance of 1, ω is exponential, and the one of rank u below c is −log(1 − u(1 − e^−c)). */
    @Test
    void underMaxRatioASubjectKeepsItsRank() {
        BoundModel one = bound(BOTH + " + re(gamma, max_ratio = 0.9)");
        Parameters at = new Parameters(1, 1, 0, 1, new double[] {0, 0}, new double[] {0, Math.log(3)});
        DoubleUnaryOperator ofRank = ceiling -> -Math.log1p(0.7 * Math.expm1(-ceiling));
        EventRatio.Draw draw = new EventRatio(one, CONTRAST, new EffectWindow(0, 0, 20))
                .at(at, subject -> Math.log(ofRank.applyAsDouble(subject % 2 == 0 ? 0.9 : 0.3)));
        assertThat(draw.branchingAgainst()).isCloseTo(ofRank.applyAsDouble(0.9), within(1e-6));
        assertThat(draw.branchingSet()).isCloseTo(3 * ofRank.applyAsDouble(0.3), within(1e-6));
    }

    /** The largest z between each setting's endpoints and those of plain simulation. */
    @Override
    public double applyAsDouble(String backgroundRatio) {
        Posterior fit = Cases.fit(
                BOTH + Cases.known(0.5, 0.3, 0.3) + DRUG.replace("0.8", backgroundRatio), Cases.csv(diary(6, 20)), 10);
        int runs = 1000;
        Table table = effects(fit, new Options().set(EffectsPlan.TO, 8.0).set(EffectsPlan.SIMULATIONS, runs));
        double largest = 0;
        for (int arm = 0; arm < 2; arm++) {
            Simulator simulator = new Simulator(fit.problem().subjects().get(arm), fit.parameters(0, 0), Effects.NONE);
            Variates random = new Variates(2, arm);
            double[] sums = new double[3];
            for (int run = 0; run < 6 * runs; run++) {
                double[] times = simulator.events(8, 100_000, random).orElseThrow();
                sums[0] += times.length == 0 ? 1 : 0;
                sums[1] += 1 - DoubleStream.of(times).map(Math::ceil).distinct().count() / 8.0;
                sums[2] += IntStream.range(2, times.length).anyMatch(k -> times[k] - times[k - 2] <= 1) ? 1 : 0;
            }
            List<String> measures = List.of("event_free", "event_free_days", "any_cluster");
            for (int k = 0; k < 3; k++) {
                String setting = arm == 0 ? "arm=control" : "arm=drug";
                double error = cell(table, setting, measures.get(k), "sd") * Math.sqrt(2.0 / runs);
                largest = Math.max(
                        largest, Math.abs(cell(table, setting, measures.get(k), "mean") - sums[k] / 6 / runs) / error);
            }
        }
        return largest;
    }

    /** Twelve z scores below 4: a false alarm once in 1,300. */
    @Test
    void pairedRunsHaveTheModelsLawInEachSetting() throws Exception {
        assertThat(applyAsDouble("1.5")).isLessThan(4);
        assertThat(applyAsDouble("0.6")).isLessThan(4);
        assertThat(new Mutant("PairedRun", "run == 0 || !shared", "run == 0").run(EffectsTest.class, "0.6", folder))
                .isGreaterThan(4);
    }

    /** With 300 events a period the median change is within a point or two of −60%. */
    @Test
    void theSettingsStartAfterTheBaselineAndShareTheirChance() {
        Posterior fit = Cases.fit(
                OBSERVED
                        + "background ~ constant(arm + age)\noffspring ~ none\nprior coef(background, Intercept) ~ fixed(log(30))\nprior coef(background, armdrug) ~ fixed(0)\nprior coef(background, age) ~ fixed(log(0.4))",
                Cases.csv(diary(6, 20).replaceAll("(?m),[12]$", ",0").replaceAll("(?m),3$", ",0.001")),
                10);
        Options options = new Options().set(EffectsPlan.BASELINE, 10.0).set(EffectsPlan.SIMULATIONS, 100);
        Table table = effects(fit, options.with(EffectsPlan.SET, "age=1").set(EffectsPlan.AGAINST, "age=0"));
        assertThat(cell(table, "age=1", "percent_change", "median")).isCloseTo(-60, within(2.0));
        assertThat(cell(table, "age=0", "percent_change", "median")).isCloseTo(0, within(3.0));
        assertThat(cell(table, "age=1 vs age=0", "responders_difference", "mean"))
                .isGreaterThan(0.9);
        assertThat(cell(effects(fit, options), "arm=drug vs arm=control", "percent_change_difference", "sd"))
                .isZero();
    }

    @Test
    void theCommandAndTheSummaryAgreeAndRefuseWhatCannotBeCompared() {
        Shell shell = new Shell(folder);
        shell.write("d.csv", diary(6, 20));
        shell.write(
                "m.hawkes",
                OBSERVED
                        + "background ~ constant(arm + age) + re(gamma) + spells() + noise()\noffspring ~ exponential(1)");
        String summary = shell.succeed("fit m.hawkes d.csv --chains 1 --warmup 20 --draws 40 --seed 1 --out m.fit")
                .out();
        List<String> lines = shell.succeed("effects m.fit --simulations 20 --format csv")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).isEqualTo("contrast,measure,mean,median,sd,lower,upper,p_above");
        assertThat(lines.get(1)).startsWith("arm=drug vs arm=control,event_ratio,");
        assertThat(summary)
                .contains(
                        "arm=drug vs arm=control  "
                                + SummaryText.digits(
                                        Double.parseDouble(lines.get(1).split(",", -1)[3])),
                        "assumes that arm leaves clusters alone");
        assertThat(shell.succeed("effects m.fit --simulations 20 --set arm=drug --threads 1 --format csv")
                        .out()
                        .lines())
                .isEqualTo(lines);
        assertThat(shell.refuse("effects m.fit --set age=3")).contains("same columns");
        assertThat(shell.refuse("effects m.fit --set arm=control")).contains("Both settings");
        assertThat(shell.refuse("effects m.fit --set arm=drgu")).contains("known levels are control, drug");
        assertThat(shell.refuse("effects m.fit --from 30")).contains("after every diary's end");
        assertThat(shell.refuse("effects m.fit --from 2 --baseline 5")).contains("inside the baseline");
    }

    /** The ages are 1, 1, 2, 2, 3 and 3, so an effect of 0.5 a year is 0.25 in the median subject and 0.5 in the first. */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "arm + age + cycle(7); armdrug; 0.5",
                "I((arm == \"drug\") * age); 'I((arm == \"drug\") * age)'; 0.25"
            })
    void theSummaryAsksOneSubjectOnlyIfAllAreAlike(String terms, String coefficient, double expected) {
        Posterior fit = Cases.fit(
                OBSERVED + "background ~ constant(" + terms + ")\noffspring ~ none\nprior coef(background, '"
                        + coefficient + "') ~ fixed(log(0.5))",
                Cases.csv(diary(6, 20)),
                5);
        assertThat(LeadingEffects.of(fit, 0.95).rows().get(0).median()).isCloseTo(expected, within(1e-9));
    }

    /** At a variance of 1 the mean of ω below c is 1 − c/(e^c − 1). The coefficients alone would say 2 and 3. */
    @Test
    void underMaxRatioTheSummaryIsOfWhatSubjectsHave() {
        Posterior fit = Cases.fit(
                BOTH + " + re(gamma, max_ratio = 0.9)" + Cases.known(1, 0.3, 2) + DRUG.replace("0.5", "3")
                        + "\nprior precision(offspring) ~ fixed(1)",
                Cases.csv(diary(6, 20)),
                10);
        DoubleUnaryOperator mean = jump -> jump - 0.9 / Math.expm1(0.9 / jump);
        assertThat(Results.text(fit, Interval.DEFAULT))
                .containsPattern("Offspring rate ratios\\s+Intercept +" + SummaryText.digits(mean.applyAsDouble(2))
                        + ".*\\s+armdrug +" + SummaryText.digits(mean.applyAsDouble(6) / mean.applyAsDouble(2)));
    }

    /** Under the gamma prior many draws have a ratio above 1, so the mean is astronomical and over 1% of futures explode. */
    @Test
    void aMeanIsKeptFromReadersWhenManyFuturesExplodeAndKeptForThemWhenNoneCan() {
        Shell shell = new Shell(folder);
        shell.write("d.csv", "id,day,n\n1,1,1\n");
        for (String offspring : List.of("gamma(2, 2)", "fixed(0.5)")) {
            shell.write(
                    "m.hawkes",
                    "observed ~ counts(n, time = day, subject = id, unit = \"week\")\nbackground ~ constant(1)\nprior decay ~ fixed(1)\nprior coef(background) ~ fixed(0)\nprior exp(coef(offspring)) ~ "
                            + offspring);
            shell.succeed("fit m.hawkes d.csv --chains 1 --warmup 20 --draws 100 --seed 1 --out m.fit");
            String ahead = " m.fit --horizon 60 --simulations 100";
            boolean explodes = offspring.startsWith("gamma");
            assertThat(shell.succeed("forecast" + ahead + " --table totals")
                            .out()
                            .endsWith(" NA\n"))
                    .isEqualTo(explodes);
            assertThat(shell.succeed("plot forecast" + ahead).err().contains("is not drawn"))
                    .isEqualTo(explodes);
        }
    }

    @Test
    void endpointsThatWeeklyBinsCannotShowAreSaidToRestOnTheModel() {
        Shell shell = new Shell(folder);
        shell.write("d.csv", diary(6, 20));
        for (String unit : List.of("week", "day")) {
            shell.write("m.hawkes", BOTH.replace("id)", "id, unit = \"" + unit + "\")"));
            shell.succeed("fit m.hawkes d.csv --chains 1 --warmup 10 --draws 10 --seed 1 --out m.fit");
            String notes = shell.succeed("effects m.fit --simulations 2").err();
            assertThat(notes).contains("3 events within 1 day.");
            assertThat(notes.contains("cannot show what happens")).isEqualTo(unit.equals("week"));
        }
    }

    @Test
    void aRunawayMeanIsKeptFromReadersAndAGibbsFitHasASensitivity() {
        Shell shell = new Shell(folder);
        shell.write("d.csv", "id,day,n\n1,1,1\n1,3,0\n2,1,0\n2,2,0\n");
        shell.write("m.hawkes", OBSERVED + "background ~ constant(1)" + Cases.known(2, 0.0001, 3));
        shell.succeed("fit m.hawkes d.csv --sampler gibbs --chains 1 --warmup 5 --draws 10 --seed 1 --out m.fit");
        String forecast = "forecast m.fit --horizon 60 --table totals --simulations 20 --subject 2";
        assertThat(Double.parseDouble(shell.succeed(forecast + " --format csv")
                        .out()
                        .lines()
                        .toList()
                        .get(1)
                        .split(",", -1)[3]))
                .isGreaterThan(1e15);
        assertThat(shell.succeed(forecast).out()).containsPattern("median.*mean\n.* NA\n");
        assertThat(shell.succeed("sensitivity m.fit --factors 2").err()).contains("The refits use the default sampler");
    }
}
