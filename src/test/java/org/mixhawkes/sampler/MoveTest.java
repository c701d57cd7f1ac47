package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.process.Mutant;

class MoveTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "EFFECTS PLAIN",
                "EFFECTS TRUNCATED",
                "GAPS PLAIN",
                "GAPS VARYING",
                "GAPS SHORT_LAG",
                "GAPS INFORMATIVE",
                "GAPS POISSON",
                "GAPS EXPLOSIVE",
                "GAPS LONG_GAPS",
                "UNSHOWN VARYING MISSED",
                "UNSHOWN PLAIN UNCERTAIN",
                "BINS PLAIN",
                "BINS VARYING",
                "BINS SHORT_LAG",
                "UNIFORM_BINS PLAIN",
                "FAMILY_SHIFT SHORT_LAG",
                "FAMILY_SHIFT SHORT_LAG_VARYING",
                "FAMILIES LONG_GAPS",
                "FAMILIES LONG_GAPS_VARYING",
                "FAMILIES SHORT_LAG",
                "FAMILIES EXPLOSIVE",
                "FAR LONG_GAPS",
                "FAR_NARROW LONG_GAPS",
                "FAR_NARROW LONG_GAPS_VARYING",
                "FAR_NARROW EXPLOSIVE",
                "COUNTS PLAIN",
                "GAMMA_EFFECTS VARYING",
                "GAMMA_EFFECTS TRUNCATED",
                "COEFFICIENTS VARYING",
                "COEFFICIENTS TRUNCATED",
                "COEFFICIENTS POOLED",
                "COEFFICIENT_SLICE PLAIN",
                "COEFFICIENT_SLICE POOLED",
                "GROUP_EFFECTS GROUPS",
                "GROUP_SHIFT GROUPS",
                "PRECISION_SLICE PLAIN",
                "PRECISION_SLICE TRUNCATED",
                "SHAPE_SLICE VARYING",
                "DECAY_SLICE VARYING",
                "DECAY_SLICE TRUNCATED",
                "POPULATION PLAIN",
                "POPULATION VARYING",
                "POPULATION TRUNCATED",
                "POPULATION POOLED",
                "POPULATION POISSON",
                "MULTIPLIERS WANDERING",
                "SUMMED_EFFECTS NOISE",
                "SUMMED_POPULATION WANDERING",
                "SUMMED_POPULATION LONG_GAPS_WANDERING",
                "LEVEL_SHIFT SPELLS",
                "RHYTHM_STRENGTH RHYTHM",
                "NOISE_LAW NOISE",
                "GIBBS PAPER",
                "GIBBS POISSON"
            })
    void leavesThePosteriorInvariant(String moveAndScenario) {
        assertThat(new Invariance().applyAsDouble(moveAndScenario)).isLessThan(Invariance.LIMIT);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "UNSHOWN PLAIN YES_NO",
                "UNSHOWN VARYING RANGES",
                "UNSHOWN SHORT_LAG UNCERTAIN",
                "UNSHOWN POISSON UNCERTAIN",
                "BINS PLAIN UNCERTAIN",
                "MULTIPLIERS WANDERING UNCERTAIN"
            })
    void doesSoWhereCountsAreKnownInPart(String which) {
        leavesThePosteriorInvariant(which);
    }

    static Stream<Arguments> plantedBugs() {
        return Stream.of(
                arguments("POPULATION PLAIN", new Mutant("PopulationMove", ") - logShape;", ");")),
                arguments("POPULATION PLAIN", new Mutant("SubjectScore", "- immigrants - children;", "- immigrants;")),
                arguments("GAPS EXPLOSIVE", new Mutant("LaterEvents", "(1 - unspent) *", "(1 + unspent) *")),
                arguments("FAMILIES EXPLOSIVE", new Mutant("Skeleton", "point < excitation ?", "false ?")),
                arguments(
                        "FAR_NARROW LONG_GAPS",
                        new Mutant("Families", "return grow(1);", "growAndDrop(); return true;")),
                arguments("FAR LONG_GAPS", new Mutant("EffectsMove", " - silenced;", ";")),
                arguments(
                        "MULTIPLIERS WANDERING",
                        new Mutant("SummedLikelihood", "gamma(1 / variance + immigrants)", "gamma(1 / variance)")),
                arguments(
                        "SUMMED_POPULATION WANDERING",
                        new Mutant("Coordinates", "sum -= positive[k]", "sum += positive[k]")),
                arguments(
                        "SUMMED_POPULATION LONG_GAPS_WANDERING",
                        new Mutant("PieceMasses", "total > NEGLIGIBLE", "total < 0")),
                arguments("LEVEL_SHIFT SPELLS", new Mutant("LevelShiftMove", " + own.count * rise", "")),
                arguments(
                        "RHYTHM_STRENGTH RHYTHM", new Mutant("RhythmMove", "cycle.strength() * (back - forth) + ", "")),
                arguments("NOISE_LAW NOISE", new Mutant("NoiseLawSlice", "-size * log - squares", "-squares")),
                arguments("UNSHOWN VARYING MISSED", new Mutant("UnshownMove", "- (1 - share) * moreOffspring", "")),
                arguments("UNSHOWN PLAIN UNCERTAIN", new Mutant("Reports", "chance / (1 - chance);", "chance;")),
                arguments("GROUP_EFFECTS GROUPS", new Mutant("GroupMove", " + InlineMath.log(spread / sd)", "")),
                arguments("BINS PLAIN", new Mutant("BinMove", "+ immigrant - 1)", "+ immigrant)")),
                arguments("COEFFICIENTS POOLED", new Mutant("NewtonStep", " + backward - forward", "")),
                arguments("COEFFICIENTS TRUNCATED", new Mutant("CountLikelihood", "- priorMass", "")));
    }

    @ParameterizedTest
    @MethodSource("plantedBugs")
    void theHarnessCatchesAPlantedBug(String moveAndScenario, Mutant bug, @TempDir Path scratch) throws Exception {
        assertThat(bug.run(Invariance.class, moveAndScenario, scratch)).isGreaterThan(Invariance.LIMIT);
    }
}
