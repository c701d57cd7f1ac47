package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.filter.ResidualFilter;
import org.mixhawkes.filter.ResidualFilter.Transformed;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.checks.Residuals;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Keeping;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.World;
import org.mixhawkes.simulation.Simulator;

/** Ten tests at 1e-4: a false alarm has a chance of 1 in 1,000. */
class PartialResidualsTest {
    @Test
    void areUniformForRangesOfReportedEvents() {
        areUniformAndIndependentAtTheTruth(Scenario.TRUNCATED, Keeping.UNCERTAIN);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"TRUNCATED, YES_NO", "TRUNCATED, MISSED", "WANDERING, UNCERTAIN"})
    void areUniformAndIndependentAtTheTruth(Scenario scenario, Keeping keeping) {
        Transformed[] all = residuals(scenario, keeping, (at, diary) -> at.appliedTo(diary));
        assertThat(uniformity(all)).isGreaterThan(1e-4);
        assertThat(Residuals.autocorrelation(all).pValue()).isGreaterThan(1e-4);
    }

    @Test
    void showMissedEventsThatTheModelIgnores() {
        assertThat(uniformity(residuals(Scenario.TRUNCATED, Keeping.UNCERTAIN, (at, diary) -> diary.reportedWith(1))))
                .isLessThan(1e-4);
    }

    private static double uniformity(Transformed[] all) {
        return Residuals.uniformity(Arrays.stream(all)
                        .flatMapToDouble(one -> Arrays.stream(one.pits()))
                        .sorted()
                        .toArray())
                .pValue();
    }

    private static Transformed[] residuals(
            Scenario scenario, Keeping keeping, BiFunction<Parameters, Diary, Diary> assumed) {
        return IntStream.range(0, 250)
                .mapToObj(number -> {
                    Variates random = new Variates(51, number);
                    World world = World.draw(scenario, keeping, 1, random);
                    Subject subject = world.problem().subjects().get(0);
                    Effects drawn = world.effects().get(0);
                    Effects effects = new Effects(
                            drawn.logBackground(), drawn.logOffspring(), drawn.noiseVariance(), 0, Optional.empty());
                    return ResidualFilter.run(
                            assumed.apply(world.truth(), subject.diary()),
                            new Simulator(subject, world.truth(), effects),
                            MultiplierLaw.of(world.problem().wandering(), subject, world.truth(), effects),
                            random);
                })
                .toArray(Transformed[]::new);
    }
}
