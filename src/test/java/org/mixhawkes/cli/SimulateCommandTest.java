package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.Data;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.Simulate;

/** Each mean is held to 4.5 standard errors, so all together fail falsely less than once in 10,000 seeds. */
class SimulateCommandTest {
    /** A rate of 1, a jump of 1 and a decay of 2. */
    private static final String AT = " --at background_Intercept=0,offspring_Intercept=0,decay=2";

    private Shell shell;

    @BeforeEach
    void open(@TempDir Path folder) {
        shell = new Shell(folder);
    }

    private List<String[]> simulate(String arguments) {
        String csv = shell.succeed("simulate --seed 1 " + arguments).out();
        shell.write("out.csv", csv);
        return csv.lines().skip(1).map(line -> line.split(",", -1)).toList();
    }

    /** The mean over subjects of the total count in some of the rows {@code id,day,count}. */
    private static void assertMeanCount(List<String[]> rows, Predicate<String[]> chosen, double expected) {
        SummaryStatistics totals = new SummaryStatistics();
        rows.stream()
                .filter(chosen)
                .collect(Collectors.groupingBy(
                        row -> row[0], Collectors.summingDouble(row -> Double.parseDouble(row[2]))))
                .values()
                .forEach(totals::addValue);
        double error = totals.getStandardDeviation() / Math.sqrt((double) totals.getN());
        assertThat(totals.getMean()).isCloseTo(expected, within(4.5 * error));
        assertThat(4.5 * error).as("the power to see a fault of a fifth").isLessThan(expected / 5);
    }

    @Test
    void binnedCountsHaveTheHawkesMean() {
        shell.write("m", "background ~ constant(1) + re(gamma); offspring ~ exponential(1)");
        List<String[]> rows = simulate("m --n-subjects 2000 --follow-up 3" + AT + ",var_background=0.5");
        // The mean intensity is 2 − exp(−t).
        assertMeanCount(rows, row -> row[1].equals("1"), 1 + Math.exp(-1));
        assertMeanCount(rows, row -> true, 5 + Math.exp(-3));
    }

    @Test
    void changingCovariatesAndPiecesSetTheRate() {
        shell.write("m", "background ~ piecewise(drug, breaks = c(2)); offspring ~ none");
        StringBuilder diary = new StringBuilder("id,day,count,drug\n");
        for (int id = 0; id < 1000; id++) {
            diary.append(id + ",1,0,0\n" + id + ",2,0,1\n" + id + ",4,0,1\n");
        }
        shell.write("d.csv", diary.toString());
        List<String[]> rows = simulate("m d.csv --at background_Intercept=1,background_drug=-1,background_piece2=2");
        assertThat(rows).hasSize(3000);
        assertMeanCount(rows, row -> row[1].equals("1") && row[3].equals("0"), Math.E);
        assertMeanCount(rows, row -> row[1].equals("2") && row[3].equals("1"), 1);
        assertMeanCount(rows, row -> row[1].equals("4"), Math.exp(2));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "counts(n, time = t, width = 0.5",
                "counts(n, time = t, unlisted = zero, end = e, origin = o",
                "counts(n, time = t, unlisted = zero, end = 20",
                "counts(n, start = a, stop = b",
                "intervals(n, start = a, stop = b",
                "times(t, end = e",
                "times(t, end = e, resolution = 0.1"
            })
    void theSameModelReadsWhatWasSimulated(String observed) {
        shell.write("m", "observed ~ " + observed + ", subject = who); background ~ constant(arm)");
        shell.write("s.csv", "arm\n" + "a\nb\n".repeat(4));
        String at = AT + ",background_armb=-1";
        boolean listed = observed.startsWith("times");
        List<String[]> rows =
                simulate("m --subjects s.csv --follow-up 20 --dropout 0.02" + (listed ? "" : " --missing 0.2") + at);
        int column = observed.contains("start") ? 3 : listed ? 1 : 2;
        int events = rows.stream()
                .map(row -> row[column])
                .filter(cell -> cell.matches("[0-9.]+"))
                .mapToInt(cell -> listed ? 1 : Integer.parseInt(cell))
                .sum();
        Shell.Result first = shell.succeed("check m out.csv");
        assertThat(first.out()).containsPattern("Subjects +8,").containsPattern("Events +" + events + " ");
        assertThat(first.err()).doesNotContain("Warning");

        shell.succeed("simulate m out.csv --seed 2 --out again.csv" + at);
        assertThat(line(shell.succeed("check m again.csv").out(), "Tracked")).isEqualTo(line(first.out(), "Tracked"));
    }

    private static String line(String text, String heading) {
        return text.lines()
                .filter(line -> line.strip().startsWith(heading))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aDiarysDatesGapsAndJoinedCovariatesAreKept() {
        shell.write(
                "m", "observed ~ counts(n, time = date, subject = id); background ~ constant(sex); offspring ~ none");
        shell.write("d.csv", "id,date,n\nb,2024-03-01,4\na,2024-01-05,1\na,2024-01-01,NA\na,2024-01-02,0\n");
        shell.write("s.csv", "id,sex\na,F\nb,M\n");
        assertThat(simulate("m d.csv --subjects s.csv --at background_Intercept=-99,background_sexM=0"))
                .extracting(row -> String.join(" ", row).replace("NA", ""))
                .containsExactly("a 2024-01-01  F", "a 2024-01-02 0 F", "a 2024-01-05 0 F", "b 2024-03-01 0 M");
    }

    @Test
    void anExplosionIsAnErrorThatALimitOnTheRatioCures() {
        String arguments = "simulate m --seed 1 --n-subjects 40 --follow-up 300" + AT + ",var_offspring=2";
        shell.write("m", "background ~ constant(1); offspring ~ exponential(1) + re(gamma)");
        assertThat(shell.refuse(arguments)).contains("exploded", "max_ratio");
        shell.write("m", "background ~ constant(1); offspring ~ exponential(1) + re(gamma, max_ratio = 0.9)");
        assertThat(shell.succeed(arguments).err()).isEmpty();
    }

    @Test
    void aFitGivesReplicatesOfItsOwnDiary() {
        shell.write("m", "background ~ constant(1); offspring ~ none");
        List<String[]> rows = simulate("m --n-subjects 5 --follow-up 40 --at background_Intercept=1");
        double total =
                rows.stream().mapToDouble(row -> Double.parseDouble(row[2])).sum();
        shell.succeed("fit m out.csv --seed 1 --chains 1 --warmup 50 --draws 200 --out m.fit");
        List<String[]> replicates = simulate("m.fit --replicates 50");
        assertThat(replicates).hasSize(50 * 200);
        // Under a vague prior, the predictive mean of a Poisson total is the total that was seen.
        assertMeanCount(
                replicates.stream()
                        .map(row -> new String[] {row[0], row[2], row[3]})
                        .toList(),
                row -> true,
                total);
    }

    @Test
    void javaGivesTheRowsOfTheCommand() {
        Path model = shell.write("m", "background ~ constant(1)");
        List<String> counts = simulate("m --n-subjects 3 --follow-up 30 --missing 0.3" + AT).stream()
                .map(row -> row[2])
                .toList();
        Map<String, Double> at = Map.of("background_Intercept", 0.0, "offspring_Intercept", 0.0, "decay", 2.0);
        try (RootAllocator allocator = new RootAllocator();
                VectorSchemaRoot fresh = new Simulate(MixHawkes.model(model), at)
                        .seed(1)
                        .followUp(30)
                        .missing(0.3)
                        .newSubjects(3, allocator);
                VectorSchemaRoot like =
                        new Simulate(MixHawkes.model(model), at).seed(2).like(Data.of(fresh), allocator)) {
            assertThat(IntStream.range(0, fresh.getRowCount())
                            .mapToObj(row ->
                                    "" + ((Number) fresh.getVector("count").getObject(row)).intValue()))
                    .isEqualTo(counts);
            assertThat(like.getVector("day")).hasToString(fresh.getVector("day").toString());
            assertThat(like.contentToTSVString()).isNotEqualTo(fresh.contentToTSVString());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constant(1)                                      | --follow-up 5                               | --n-subjects
            constant(1)                                      | --n-subjects 2                              | --follow-up
            constant(1)                                      | --n-subjects 2 --follow-up 5.5              | whole number of bins
            constant(1)                                      | --n-subjects 2 --follow-up 5 --missing 25   | below 1
            constant(1)                                      | --n-subjects 2 --follow-up 1e12             | the limit
            constant(1)                                      | --n-subjects 2 --follow-up 5 --replicates 2 | saved fit
            constant(x)                                      | --n-subjects 2 --follow-up 5                | --subjects
            weibull(1)                                       | --n-subjects 2 --follow-up 5                | No value is given for shape
            constant(1); observed ~ times(t, end = 5)        | --n-subjects 2                              | one series
            constant(1); observed ~ times(t, end = 5)        | --missing 0.5                               | intervals(
            constant(1); observed ~ times(t, end = 5)        | --follow-up 6                               | ends at 5
            """)
    void aFaultyCallSaysWhatToDo(String model, String arguments, String message) {
        shell.write("m", "background ~ " + model);
        assertThat(shell.refuse("simulate m " + arguments + AT)).contains(message);
    }
}
