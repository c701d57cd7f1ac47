package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.DiaryAtParameters;
import org.mixhawkes.filter.ExcitationFilter;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.PendingChain;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;
import org.mixhawkes.simulation.Simulator;

/** About 60 estimates are each allowed 4.5 standard errors, so a false alarm has a chance of 1 in 2,000. */
class SubjectLikelihoodTest {
    private static final Problem MODEL = Scenario.PLAIN.model();
    private static final Effort EFFORT = new Effort(0.01, 2e6);

    private static void assertAgrees(LogLikelihood estimate, double expected, double itsError, double largestMcse) {
        assertThat(estimate.mcse()).isLessThan(largestMcse);
        assertThat(estimate.value()).isCloseTo(expected, within(4.5 * Math.hypot(estimate.mcse(), itsError)));
    }

    /** From another implementation, whose errors are at most 0.003. */
    @ParameterizedTest
    @CsvSource({
        "1 gap:1 0 2, -4.739, -5.293",
        "gap:3 3 1, -4.4725, -4.996",
        "0 0 gap:6 0, -1.2262, -0.590",
        "2 1 gap:2 4, -7.091, -7.430",
        "0 0 0 0, -1.3195, -0.6458"
    })
    void matchesTheShortDiaries(String diary, double fixed, double mixed) {
        Parameters plain = Sketches.rates(0.7, 0.8, 0.5, 0.6);
        Parameters varied = Sketches.withVariances(Sketches.rates(0.7, 0.8, 0.5, 0.4), 2, 0.25);
        assertAgrees(SubjectLikelihood.of(MODEL, Sketches.diary(diary), plain, EFFORT, 1, 0), fixed, 0.002, 0.011);
        assertAgrees(SubjectLikelihood.of(MODEL, Sketches.diary(diary), varied, EFFORT, 1, 0), mixed, 0.002, 0.011);
    }

    /** Far enough from time 0 for a Weibull background's bins to be crossed by strata. */
    @Test
    void narrowBinsUnderAFallingBackgroundAgreeWithTheExactChain() {
        Subject subject = Sketches.diary("gap:13 2 0 5 1 gap:1 3");
        Parameters at = Sketches.rates(0.5, 0.8, 4, 0.4);
        double exact = PendingChain.logProbability(new Twin(subject, at, Effects.NONE), 40);
        assertAgrees(SubjectLikelihood.of(MODEL, subject, at, EFFORT, 1, 0), exact, 0.001, 0.011);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a year's gap, 2 gap:365 3 0 1, 0.9, 0.6, 0.5, 0.3, 40",
        "a year's gap at a ratio of 1, 1 gap:365 0 1, 1, 0.3, 0.02, 0.3, 70",
        "a year's gap at a ratio of 1.5, 1 gap:365 2 0 1, 1, 0.4, 0.05, 0.6, 50",
        "an explosion in a gap, 1 gap:8 18 27, 1, 0.8, 0.2, 1.2, 110",
        "a cluster from a sparse background's gap, 0 gap:30 0 3 1, 1, 0.6, 0.00001, 0.4, 30",
        "a burst from nothing, 0 15 2, 1, 0.6, 0.001, 0.5, 50",
        "lags far shorter than a bin, 12 0 gap:1 25 3, 1, 40, 4, 24, 22",
        "a steep first bin, 4 0 2, 0.4, 1.5, 1, 0.7, 25"
    })
    void matchesTheExactChain(
            String name, String diary, double shape, double decay, double background, double jump, int states) {
        Subject subject = Sketches.diary(diary);
        Parameters at = Sketches.rates(shape, decay, background, jump);
        double exact = PendingChain.logProbability(new Twin(subject, at, Effects.NONE), states);
        assertAgrees(SubjectLikelihood.of(MODEL, subject, at, EFFORT, 1, 0), exact, 0.001, 0.03);
    }

    @ParameterizedTest
    @EnumSource(names = {"VARYING", "PIECEWISE", "INFORMATIVE", "SHORT_LAG", "EXPLOSIVE"})
    void matchesTheExactChainInEveryKindOfDiary(Scenario scenario) {
        World world = World.draw(scenario, 4, new Variates(11));
        Parameters at = Sketches.withVariances(world.truth(), 0, 0);
        for (Subject subject : world.problem().subjects()) {
            if (subject.diary().events() < 30) {
                double exact = PendingChain.logProbability(new Twin(subject, at, Effects.NONE), 60);
                assertAgrees(SubjectLikelihood.of(world.problem(), subject, at, EFFORT, 1, 0), exact, 0.001, 0.05);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "TRUNCATED", "EXPLOSIVE"})
    void integratesTheEffectsAsDrawsFromTheirLawDo(Scenario scenario) {
        Variates random = new Variates(12);
        World world = World.draw(scenario, 2, random);
        for (Subject subject : world.problem().subjects()) {
            DiaryAtParameters course = new DiaryAtParameters(subject, world.truth());
            double[] logs = IntStream.range(0, 8000)
                    .mapToObj(k -> RandomEffects.draw(world.problem(), subject, world.truth(), random))
                    .mapToDouble(effects -> new ExcitationFilter(course, effects, 4, random).finish())
                    .toArray();
            double mean = LogSums.mean(logs);
            double squares = IntStream.range(0, logs.length)
                    .mapToDouble(k -> Math.pow(Math.expm1(logs[k] - mean), 2))
                    .sum();
            LogLikelihood estimate = SubjectLikelihood.of(world.problem(), subject, world.truth(), EFFORT, 1, 0);
            assertAgrees(estimate, mean, Math.sqrt(squares) / logs.length, 0.05);
        }
    }

    @Test
    void staysAccurateOverThousandsOfEvents() {
        Subject tracking = Sketches.diary(("0 ".repeat(150) + "gap:20 ").repeat(3) + "0");
        Parameters at = Sketches.rates(1, 0.8, 2.5, 0.4);
        double[] times = new Simulator(tracking, at, Effects.NONE)
                .events(tracking.diary().end(), 100_000, new Variates(13))
                .orElseThrow();
        Subject subject = new Subject("s", World.observe(tracking.diary(), times), Sketches.PLAIN, Sketches.PLAIN);
        assertThat(subject.diary().events()).isGreaterThan(2000);
        double exact = PendingChain.logProbability(new Twin(subject, at, Effects.NONE), 26);
        assertAgrees(SubjectLikelihood.of(MODEL, subject, at, new Effort(0.01, 3e7), 1, 0), exact, 0.01, 0.15);
    }

    /** Steering that costs a little at every gap would swamp the estimate here. */
    @Test
    void staysAccurateOverHundredsOfShortGaps() {
        Subject subject = Sketches.diary(("0 gap:2 ".repeat(9) + "1 gap:1 ").repeat(25) + "0");
        Parameters at = Sketches.rates(1, 0.65, 0.05, 0.3);
        double exact = PendingChain.logProbability(new Twin(subject, at, Effects.NONE), 16);
        assertAgrees(SubjectLikelihood.of(MODEL, subject, at, new Effort(0.01, 1e7), 1, 0), exact, 0.001, 0.05);
    }

    /** The ratio's own standard error is 0.09. */
    @Test
    void theStandardErrorIsTheSpreadOverSeeds() {
        Subject subject = Sketches.diary("2 0 5 gap:12 1 3 0 0 gap:2 7 4 1");
        Parameters at = Sketches.withVariances(Sketches.rates(0.8, 0.7, 0.6, 0.45), 1.5, 0.3);
        LogLikelihood[] runs = IntStream.range(0, 60)
                .mapToObj(seed -> SubjectLikelihood.of(MODEL, subject, at, new Effort(0, 1e5), seed, 0))
                .toArray(LogLikelihood[]::new);
        double spread = StatUtils.variance(
                IntStream.range(0, 60).mapToDouble(k -> runs[k].value()).toArray());
        double claimed = StatUtils.mean(IntStream.range(0, 60)
                .mapToDouble(k -> Math.pow(runs[k].mcse(), 2))
                .toArray());
        assertThat(Math.sqrt(spread / claimed)).isBetween(0.6, 1.35);
    }

    /** The twin's density, averaged over a fine grid in log ν and log ω. */
    @ParameterizedTest
    @CsvSource({"PLAIN, 2, 0.25", "PLAIN, 8, 0.01", "TRUNCATED, 0.5, 0.6"})
    void exactTimesNeedNoSimulation(Scenario scenario, double backgroundVariance, double offspringVariance) {
        Subject subject = Sketches.times(10, 0.4, 0.5, 0.9, 6, 6.2, 9.5);
        Parameters at =
                Sketches.withVariances(Sketches.rates(0.7, 0.8, 0.5, 0.4), backgroundVariance, offspringVariance);
        double top = Math.min(4, Math.log(RandomEffects.maxRatio(scenario.model()) * 0.8 / 0.4));
        double weighted = 0;
        double backgroundTotal = 0;
        double offspringTotal = 0;
        for (int i = 0; i < 1200; i++) {
            double x = 7 - 0.2 * i;
            double first = Math.exp((x - Math.expm1(x)) / backgroundVariance);
            backgroundTotal += first;
            for (int j = 0; j < 700 && x > -20; j++) {
                double y = top - 0.02 * (j + 0.5);
                double second = Math.exp((y - Math.expm1(y)) / offspringVariance);
                offspringTotal += i == 0 ? second : 0;
                Twin twin = new Twin(subject, at, new Effects(x, y));
                weighted += first
                        * second
                        * Math.exp(twin.logLikelihood(subject.diary().times()));
            }
        }
        LogLikelihood result = SubjectLikelihood.of(scenario.model(), subject, at, EFFORT, 1, 0);
        assertThat(result.mcse()).isZero();
        assertThat(result.value()).isCloseTo(Math.log(weighted / backgroundTotal / offspringTotal), within(3e-5));
    }
}
