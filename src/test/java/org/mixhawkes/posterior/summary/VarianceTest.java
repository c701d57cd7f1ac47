package org.mixhawkes.posterior.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.summary.Variation.Source;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.ParameterValues;

/**
 * The parts of the variance against simulation, with sources switched on one after another. Each of 8 comparisons
 * allows 4.5 standard errors, so false alarms are under 1 in 10,000.
 */
public class VarianceTest implements ToDoubleFunction<String> {
    private static final double LIMIT = 4.5;
    private static final int RUNS = 6_000;

    /** The process is within 0.1% of stationary from here on. */
    private static final int SETTLED = 16;

    private static final Problem PROBLEM = problem("constant(1) + re(gamma) + spells(cell = 3) + noise()");

    private static Problem problem(String background) {
        String diary = IntStream.rangeClosed(1, 28)
                .mapToObj(day -> "a," + day + ",1\nb," + day + ",1\n")
                .collect(Collectors.joining("", "id,day,count\n", ""));
        InputTable table = TableFiles.read(
                new ByteArrayInputStream(diary.getBytes(StandardCharsets.UTF_8)),
                "data",
                ReadOptions.DEFAULT,
                new Notes());
        return BoundModel.bind(
                        Model.parse("background ~ " + background + "\noffspring ~ exponential(1)", "model"),
                        table,
                        Optional.empty(),
                        new Notes())
                .problem();
    }

    private static Parameters at(double spells) {
        return ParameterValues.parse(
                "decay=1,offspring_Intercept=-0.7,background_Intercept=0,var_background=1,spell_length=8,"
                        + "creep_rate=0.3,var_noise=1,sd_log_noise=0,var_spells=" + spells,
                PROBLEM);
    }

    private static Effects effects(int subject, double apart, double noise) {
        return new Effects(subject * apart, -subject * apart, noise, 0, Optional.empty());
    }

    /** The z of the simulated variance against the sum of the first so many of chance, clustering, subjects, spells and noise. */
    private static double errors(int bins, int sources) {
        Map<Source, Double> parts = new VarianceParts(PROBLEM, 1, bins)
                .at(at(sources > 3 ? 0.5 : 0), k -> effects(k, sources > 2 ? 1 : 0, sources > 4 ? 0.8 : 0));
        Variates random = new Variates(bins, sources);
        MultiplierDraws.Span span =
                new MultiplierDraws(PROBLEM).over(PROBLEM.subjects().get(0).diary());
        Parameters at = at(sources > 3 ? 0.5 : 0);
        double[] squares = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            Effects own = span.draw(at, effects(run % 2, sources > 2 ? 1 : 0, sources > 4 ? 0.8 : 0), random);
            double start = SETTLED + run % 3;
            double[] times = new Simulator(PROBLEM.subjects().get(0), at, own)
                    .events(start + bins, 100_000, random)
                    .orElseThrow();
            squares[run] =
                    Math.pow(Arrays.stream(times).filter(time -> time > start).count() - parts.get(Source.CHANCE), 2);
        }
        double total = parts.values().stream().mapToDouble(part -> part).sum();
        return Math.abs(StatUtils.mean(squares) - total) / Math.sqrt(StatUtils.variance(squares) / RUNS);
    }

    @Override
    public double applyAsDouble(String bins) {
        return IntStream.rangeClosed(2, 5)
                .mapToDouble(sources -> errors(Integer.parseInt(bins), sources))
                .max()
                .orElseThrow();
    }

    @Test
    void thePartsAddUpToTheSimulatedVariance(@TempDir Path scratch) throws Exception {
        assertThat(applyAsDouble("1")).isLessThan(LIMIT);
        assertThat(applyAsDouble("10")).isLessThan(LIMIT);
        Mutant oneSided = new Mutant("WindowVariance", "+ 2 * (own * next", "+ (own * next");
        assertThat(oneSided.run(VarianceTest.class, "10", scratch)).isGreaterThan(LIMIT);
    }

    /** Under a shape of 2, day k has the mean 2k − 1, and these have the variance (28² − 1)/3. */
    @Test
    void aTrendIsSlowChange() {
        Problem problem = problem("weibull(1)");
        Parameters at =
                ParameterValues.parse("shape=2,decay=1,offspring_Intercept=-40,background_Intercept=0", problem);
        Map<Source, Double> parts = new VarianceParts(problem, 1, 1).at(at, k -> Effects.NONE);
        assertThat(parts.get(Source.SLOW_CHANGE)).isCloseTo(261, within(1e-6));
        assertThat(parts.get(Source.CHANCE)).isCloseTo(28, within(1e-6));
        assertThat(parts.get(Source.SUBJECTS)).isZero();
    }

    @Test
    void anEndlessClusterCountsAtTheHighestRatio() {
        Map<Source, Double> parts = new VarianceParts(PROBLEM, 1, 1).at(at(0), k -> new Effects(0, 3));
        assertThat(parts.get(Source.CHANCE)).isCloseTo(1 / (1 - Variation.HIGHEST_RATIO), within(1e-9));
    }

    /** A constant multiplier of variance 1 scales the whole mean, 1/(1 − ratio), however long the lag. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-4, 0.05, 1, 1e3})
    void aLevelThatNeverChangesScalesTheMean(double decay) {
        assertThat(new WindowVariance(1, 7, lag -> 1).at(0.5, decay)).isCloseTo(4, within(1e-4));
    }

    /** exp(cos θ)/I₀(1) has the variance I₀(2)/I₀(1)² − 1 = 0.42214, and 28 days are two whole periods. */
    @Test
    void aRhythmIsSlowChange() {
        Problem problem = problem("constant(1) + rhythm(periods = c(5, 20))");
        Parameters at = ParameterValues.parse(
                "rhythm_strength=1,decay=1,offspring_Intercept=-40,background_Intercept=0", problem);
        Map<Source, Double> parts =
                new VarianceParts(problem, 1, 1).at(at, k -> Effects.NONE.with(new OwnCycle(14, 1, 1)));
        assertThat(parts.get(Source.SLOW_CHANGE)).isCloseTo(0.42214, within(1e-4));
    }
}
