package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.process.Keeping;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.Scenario;

class CalibrationTest {
    @ParameterizedTest
    @EnumSource(Scenario.class)
    void ranksAreUniform(Scenario scenario) {
        int dataSets = scenario == Scenario.PLAIN ? 800 : 120;
        assertThat(new Calibration().applyAsDouble("TUNED " + scenario + " " + dataSets))
                .isGreaterThan(Calibration.LIMIT);
    }

    @Test
    void ranksAreUniformForYesOrNo() {
        assertThat(new Calibration().applyAsDouble("TUNED PLAIN 120 YES_NO")).isGreaterThan(Calibration.LIMIT);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(names = {"YES_NO", "RANGES", "MISSED", "UNCERTAIN"})
    void ranksAreUniformOverManyPartialDataSets(Keeping keeping) {
        for (Scenario scenario : List.of(Scenario.PLAIN, Scenario.WANDERING)) {
            double smallest = new Calibration().applyAsDouble("TUNED " + scenario + " 1000 " + keeping);
            System.out.printf(Locale.ROOT, "| %s | %s | %.4f |%n", scenario, keeping, smallest);
            assertThat(smallest).isGreaterThan(Calibration.LIMIT);
        }
    }

    /** The bug gives a z of about 4 in 800 data sets, where the limit is 4.4. In 2,400 it gives about 7. */
    @Test
    void aDroppedCompensatorTermIsCaught(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("Tally", "- InlineMath.exp(-age) / decay", "");
        assertThat(bug.run(Calibration.class, "TUNED PLAIN 2400", scratch)).isLessThan(Calibration.LIMIT);
    }

    @Test
    void aCycleThatIgnoresTheEventsTimesIsCaught(@TempDir Path scratch) throws Exception {
        Mutant bug = new Mutant("SubjectCourse", "sums[k] += values[k];", "");
        assertThat(bug.run(Calibration.class, "TUNED CYCLE 120", scratch)).isLessThan(Calibration.LIMIT);
    }

    @Tag("long")
    @ParameterizedTest
    @EnumSource(
            names = {
                "PLAIN",
                "VARYING",
                "PIECEWISE",
                "CYCLE",
                "TRUNCATED",
                "INFORMATIVE",
                "LONG_GAPS",
                "EXPLOSIVE",
                "SPELLS",
                "NOISE",
                "WANDERING",
                "LONG_GAPS_WANDERING",
                "RHYTHM",
                "CROWDED"
            })
    void ranksAreUniformOverManyDataSets(Scenario scenario) {
        int dataSets =
                scenario == Scenario.PLAIN ? 5000 : scenario.model().wandering().exists() ? 1000 : 2000;
        double[] pValues = Calibration.pValues(Sampler.TUNED, scenario, Keeping.FULL, dataSets).values().stream()
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %.4f |%n",
                scenario,
                dataSets,
                pValues.length,
                Arrays.stream(pValues).filter(p -> p < 0.05).count(),
                pValues[0]);
        assertThat(pValues[0]).isGreaterThan(Calibration.LIMIT);
    }
}
