package org.mixhawkes.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.process.Mutant;

/**
 * The target has t ~ N(0, 2²), s the size of a N(t²/4, 1), and u ~ N(3t, 0.1²). From exact draws, one jump must change
 * the mean of no statistic. Four paired z below 4.5 give a false alarm once in 35,000.
 */
public class RidgeJumpTest implements ToDoubleFunction<String> {
    private static final int DRAWS = 40_000;

    private static double evaluate(double[] x, double[] gradient) {
        double centre = x[0] * x[0] / 4;
        double excess = (x[2] - 3 * x[0]) / 0.1;
        gradient[1] = centre * Math.tanh(x[1] * centre) - x[1];
        gradient[2] = -excess / 0.1;
        return Math.log(Math.cosh(x[1] * centre))
                - (x[0] * x[0] / 4 + x[1] * x[1] + centre * centre + excess * excess) / 2;
    }

    /** The largest |z|. */
    @Override
    public double applyAsDouble(String unused) {
        RidgeJump jump = new RidgeJump(0, new boolean[] {false, true, false});
        jump.trace(
                RidgeJumpTest::evaluate,
                new double[] {0.5, 1, 1.4},
                MatrixUtils.createRealDiagonalMatrix(new double[] {1, 2, 0.02}));
        Variates random = new Variates(1);
        double[] sums = new double[4];
        double[] squares = new double[4];
        for (int draw = 0; draw < DRAWS; draw++) {
            double t = 2 * random.normal();
            double[] from = {t, Math.abs(t * t / 4 + random.normal()), 3 * t + 0.1 * random.normal()};
            double[] to = jump.update(RidgeJumpTest::evaluate, from, evaluate(from, new double[3]), random);
            double[] changes = {
                to[0] - from[0],
                Math.abs(to[0]) - Math.abs(from[0]),
                to[1] - from[1],
                Math.exp(-to[1]) - Math.exp(-from[1])
            };
            Arrays.setAll(sums, k -> sums[k] + changes[k]);
            Arrays.setAll(squares, k -> squares[k] + changes[k] * changes[k]);
        }
        // Steps that ignored the ridge would have to stay below 0.1.
        assertThat(squares[0] / DRAWS).isGreaterThan(1);
        return IntStream.range(0, 4)
                .mapToDouble(k -> Math.abs(sums[k]) / Math.sqrt(squares[k]))
                .max()
                .orElseThrow();
    }

    @Test
    void longJumpsLeaveTheTargetInvariant() {
        assertThat(applyAsDouble("")).isLessThan(4.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Math.log(chances[node] / chances[next]) | 0",
                "logRatio += logSignChance | double unused = logSignChance"
            })
    void aPlantedBugIsCaught(String original, String planted, @TempDir Path scratch) throws Exception {
        assertThat(new Mutant("RidgeJump", original, planted).run(RidgeJumpTest.class, "", scratch))
                .isGreaterThan(4.5);
    }
}
