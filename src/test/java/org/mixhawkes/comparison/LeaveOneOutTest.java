package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.numerics.LogSums;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Mutant;
import org.mixhawkes.process.PendingChain;
import org.mixhawkes.process.Twin;

/**
 * Holds {@code compare}, from the diary to elpd_loo, to leaving out each subject in earnest. The one free parameter is
 * integrated on a grid, with the exact likelihood. A false alarm takes 4.5 standard errors: a chance of 1 in 100,000.
 */
public class LeaveOneOutTest implements ToDoubleFunction<String> {
    private static final List<String> DIARIES =
            List.of("0 0 0 0", "1 0 0 1", "2 3 1 0", "0 1 gap:1 0", "4 2 3 3", "0 0 1 0", "1 gap:1 2 2", "0 2 0 0");

    @Test
    void elpdIsThatOfLeavingOutEachSubject(@TempDir Path folder) {
        assertThat(applyAsDouble(folder.toString())).isLessThan(4.5);
    }

    /** A walk that forgets the background's integral; a filter that forgets the order of a bin's events; and weights that do not leave the subject out. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "CompleteLikelihood | logMoment(genealogy.immigrants, backgroundMass[s]) | logMoment(genealogy.immigrants, 0)",
                "NarrowBinCrossing | - CombinatoricsUtils.factorialLog(count) | - 0",
                "Criteria | map(x -> -x) | map(x -> x / 100)"
            })
    void catchesAPlantedBug(String file, String original, String planted, @TempDir Path scratch, @TempDir Path folder)
            throws Exception {
        assertThat(new Mutant(file, original, planted).run(LeaveOneOutTest.class, folder.toString(), scratch))
                .isGreaterThan(4.5);
    }

    /** How many of its own standard errors the elpd lies from the exact one. */
    @Override
    public double applyAsDouble(String folder) {
        StringBuilder rows = new StringBuilder("id,day,count\n");
        for (int i = 0; i < DIARIES.size(); i++) {
            String[] counts = DIARIES.get(i).replace("gap:1", "NA").split(" ", -1);
            for (int day = 0; day < counts.length; day++) {
                rows.append("s" + i + "," + (day + 1) + "," + counts[day] + "\n");
            }
        }
        Shell shell = new Shell(Path.of(folder));
        shell.write("diary.csv", rows.toString());
        shell.write("model.hawkes", """
                background ~ constant(1)
                offspring ~ exponential(1)
                prior decay ~ fixed(1)
                prior coef(offspring) ~ fixed(log(0.4))
                prior coef(background) ~ normal(0, 1)
                """);
        shell.succeed("fit model.hawkes diary.csv --chains 2 --warmup 100 --draws 1000 --seed 1 --out one.fit");
        String[] row = shell.succeed("compare one.fit --format csv")
                .out()
                .lines()
                .toList()
                .get(1)
                .split(",", -1);
        return Math.abs(Double.parseDouble(row[1]) - exactElpd()) / Double.parseDouble(row[5]);
    }

    private static double exactElpd() {
        double[] grid = IntStream.rangeClosed(-16, 12).mapToDouble(k -> k / 8.0).toArray();
        double[][] logs = DIARIES.stream()
                .map(Sketches::diary)
                .map(subject -> Arrays.stream(grid)
                        .map(x -> PendingChain.logProbability(
                                new Twin(subject, Sketches.rates(1, 1, Math.exp(x), 0.4), Effects.NONE), 14))
                        .toArray())
                .toArray(double[][]::new);
        double[] posterior = new double[grid.length];
        Arrays.setAll(
                posterior, k -> Arrays.stream(logs).mapToDouble(own -> own[k]).sum() - grid[k] * grid[k] / 2);
        return Arrays.stream(logs)
                .mapToDouble(own -> LogSums.sum(posterior)
                        - LogSums.sum(IntStream.range(0, grid.length)
                                .mapToDouble(k -> posterior[k] - own[k])
                                .toArray()))
                .sum();
    }
}
