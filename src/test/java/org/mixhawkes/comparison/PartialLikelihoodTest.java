package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.DiaryBuilder;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Reporting;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Keeping;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.simulation.Simulator;

/** About 20 estimates are each allowed 4.5 standard errors, so a false alarm has a chance of 1 in 7,000. */
public class PartialLikelihoodTest implements ToDoubleFunction<String> {
    private static final Effort EFFORT = new Effort(0.01, 1e6);
    private static final Covariates CHANGING = new Covariates(
            new double[][] {{1, -0.5}, {1, 1}},
            new double[] {0.2, -0.2},
            new double[] {1.4, 3.7, Double.POSITIVE_INFINITY},
            new int[] {0, 1, 0});

    /** Words are a day's count or range, or "gap". */
    private static Diary diary(String text, double reported) {
        DiaryBuilder diary = new DiaryBuilder();
        String[] words = text.split(" ", -1);
        for (int k = 0; k < words.length; k++) {
            int day = k;
            Reporting.Range.parse(words[k])
                    .ifPresent(range -> diary.add(day, day + 1, Stretch.range(range.fewest(), range.most())));
        }
        return diary.build().reportedWith(reported);
    }

    /** Each case is: scenario; diary; reported, the branching ratio, the effects' variance, and that of spells and of noise. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "PLAIN; 1+ 0 1+ 1+; 1 0.5 0 0",
                "PLAIN; 1+ 1+ 1+ 1+ 1+ 1+ 1+ 1+ 1+; 1 2.2 0 0",
                "PLAIN; 2-3 0-1 gap 3+; 1 0.6 0.6 0",
                "PLAIN; 1 0 0 2; 0.5 0.6 0 0",
                "TRUNCATED; 1-2 gap 0 2+; 0.4 0.6 0.8 0",
                "POISSON; 1+ 0 2-4; 0.7 0 0.5 0",
                "PLAIN; 1+ 0 gap 1+ 1+; 1 0.4 0 1",
                "PLAIN; 0 1-2 gap 2; 0.6 0.5 0.5 1"
            })
    void isTheShareOfSimulatedDiariesThatMatch(String sketch) {
        assertThat(applyAsDouble(sketch)).isLessThan(4.5);
    }

    @Test
    void aPlantedBugIsCaught(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("PartialCrossing", "room -= room > 0 &&", "room -= room > 1 &&");
        assertThat(bug.run(PartialLikelihoodTest.class, "PLAIN; 2-3 0-1 gap 3+; 1 0.6 0.6 0", scratch))
                .isGreaterThan(4.5);
    }

    /** The standard errors between the estimate and plain simulation. */
    @Override
    public double applyAsDouble(String sketch) {
        String[] parts = sketch.split("; ", -1);
        double[] x = Arrays.stream(parts[2].split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        Parameters rates = new Parameters(
                0.85,
                1.2,
                x[2],
                x[1] == 0 ? 0 : x[2] / 2,
                new double[] {0.2, 0.5},
                x[1] == 0 ? new double[0] : new double[] {Math.log(1.2 * x[1]), -0.3});
        Parameters at = x[3] == 0 ? rates : WanderingSketches.wandering(rates, x[3], x[3], 0);
        Problem model =
                Scenario.valueOf(parts[0]).model().with(x[3] == 0 ? Wandering.NONE : WanderingSketches.grid(2, 1));
        Diary diary = diary(parts[1], x[0]);
        Subject subject =
                new Subject("s", diary, CHANGING, x[1] == 0 ? Covariates.constant(new double[0], 0) : CHANGING);
        Variates random = new Variates(41);
        int runs = x[1] > 1 ? 3_000 : 60_000;
        int matches = 0;
        for (int run = 0; run < runs; run++) {
            Simulator simulator = new Simulator(subject, at, RandomEffects.draw(model, subject, at, random));
            boolean match = true;
            double excitation = 0;
            // In these sketches, a day of over 300 events fails an upper end, and any later day has at least one.
            for (int k = 0; match && k < diary.stretches(); k++) {
                Optional<double[]> times =
                        simulator.events(diary.edges()[k], excitation, diary.edges()[k + 1], 300, random);
                if (times.isEmpty()) {
                    match = Arrays.stream(diary.entries())
                            .skip(k)
                            .allMatch(bin -> !bin.isTracked() || bin.most() == Stretch.OPEN);
                    break;
                }
                long count = Arrays.stream(times.get())
                        .filter(unused -> random.uniform() < x[0])
                        .count();
                match = !diary.stretch(k).isTracked()
                        || (count >= diary.stretch(k).count()
                                && count <= diary.stretch(k).most());
                excitation = simulator
                        .intensity()
                        .excitationAfter(excitation, diary.edges()[k], times.get(), diary.edges()[k + 1]);
            }
            matches += match ? 1 : 0;
        }
        double error = Math.sqrt(1.0 / matches - 1.0 / runs);
        LogLikelihood result = SubjectLikelihood.of(model, subject, at, EFFORT, 1, 0);
        assertThat(Math.hypot(error, result.mcse())).isLessThan(0.08);
        return Math.abs(result.value() - Math.log((double) matches / runs)) / Math.hypot(error, result.mcse());
    }

    /** To first order in their width, narrow bins that hold the times have the times' density times that width. */
    @Test
    void reportedTimesHaveTheDensityOfNarrowBins() {
        double[] times = {0.7, 0.9, 3.2};
        double width = 1e-5;
        DiaryBuilder bins = new DiaryBuilder();
        double from = 0;
        for (double time : times) {
            bins.add(from, time - width, Stretch.bin(0));
            bins.add(time - width, time, Stretch.bin(1));
            from = time;
        }
        bins.add(from, 5, Stretch.bin(0));
        Parameters at = Sketches.rates(0.8, 1.5, 0.7, 0.9);
        List<LogLikelihood> both = Stream.of(Diary.ofTimes(times, 5), bins.build())
                .map(diary -> SubjectLikelihood.of(
                        Scenario.PLAIN.model(),
                        new Subject("s", diary.reportedWith(0.4), CHANGING, CHANGING),
                        at,
                        EFFORT,
                        1,
                        diary.stretches()))
                .toList();
        assertThat(both.get(0).value() + times.length * Math.log(width))
                .isCloseTo(
                        both.get(1).value(),
                        within(4.5 * Math.hypot(both.get(0).mcse(), both.get(1).mcse())));
    }

    @Test
    void theWalkAmongDrawsFollowsAnUncertainChance() {
        Problem model = Keeping.UNCERTAIN.model(Scenario.PLAIN);
        Subject subject = new Subject("s", diary("1 0 2+ gap 0 1-2 3 0 0 1+", 0.6), CHANGING, CHANGING);
        Parameters rates = Sketches.withVariances(Sketches.rates(0.9, 1.2, 0.5, 0.5), 0.1, 0.1);
        DrawSet draws = new DrawSet(DoubleStream.of(0.3, 0.55, 0.8)
                .mapToObj(p -> rates.with(Parameter.REPORTED, p))
                .toList());
        DrawWalk.Result walk = new DrawWalk(model, subject, draws, 1, 0).run(new Effort(0.01, 1e7));
        LogLikelihood centre = SubjectLikelihood.of(model, subject, draws.centre(), EFFORT, 1, 0);
        for (int s = 0; s < walk.logRatios().length; s++) {
            LogLikelihood direct = SubjectLikelihood.of(model, subject, draws.at[s], EFFORT, 2, s);
            double variance =
                    walk.levelVariance() + 3 * walk.scatter() + Math.pow(centre.mcse(), 2) + Math.pow(direct.mcse(), 2);
            assertThat(walk.logRatios()[s])
                    .isCloseTo(direct.value() - centre.value(), within(4.5 * Math.sqrt(variance)));
        }
        assertThat(Math.abs(walk.logRatios()[0] - walk.logRatios()[2])).isGreaterThan(0.4);
    }
}
