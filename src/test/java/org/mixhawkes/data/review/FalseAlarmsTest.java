package org.mixhawkes.data.review;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mixhawkes.numerics.Variates;

/** Diaries with no slip are seldom queried, however clustered, noisy or uneven they are. */
class FalseAlarmsTest {
    private static final String RATES = "\nbackground ~ constant(1)";

    /** In 4,000 other cohorts the rate was 0.4%, at which a change of rule fails this by chance 5% of the time. */
    @Test
    void atMostTwoOf200SimulatedCohorts() {
        assertThat(alarms(0, 200)).hasSizeLessThanOrEqualTo(2);
    }

    @Test
    @Tag("long")
    void underOneInAHundredOfManyCohorts() {
        assertThat(alarms(2_200, 6_200)).hasSizeLessThan(40);
    }

    @Test
    void noneOnTheExamples() throws IOException {
        assertThat(new Checked(
                                "observed ~ counts(seizures, time = date, subject = patient)" + RATES,
                                Files.readString(Path.of("examples/diary.csv")))
                        .warnings())
                .isEmpty();
        for (String name : List.of("treatment", "treatment-one")) {
            assertThat(new Checked("background ~ constant(drug)", Files.readString(Path.of("examples", name + ".csv")))
                            .warnings())
                    .isEmpty();
        }
    }

    static List<String> alarms(int from, int to) {
        return IntStream.range(from, to)
                .boxed()
                .flatMap(seed -> cohort(seed).warnings().stream().limit(1).map(warning -> seed + ": " + warning))
                .toList();
    }

    /** Daily counts with gaps, days with events, or exact times; with a steady, noisy or remitting background. */
    private static Checked cohort(int seed) {
        Variates random = new Variates(15, seed);
        int subjects = new int[] {1, 5, 12, 40}[random.below(4)];
        int days = new int[] {60, 120, 360}[random.below(3)];
        double ratio = new double[] {0, 0.5, 0.8, 0.9}[random.below(4)];
        double lag = new double[] {0.05, 0.5, 3}[random.below(3)];
        int kind = random.below(3);
        boolean uneven = random.below(2) == 0;
        int layout = seed % 3;
        StringBuilder rows = new StringBuilder("id,day,count,last\n");
        for (int id = 1; id <= subjects; id++) {
            int last = uneven ? 10 + (int) (days * random.exponential()) : days;
            double[] times = events(random, last, kind, ratio, lag);
            int[] counts = new int[last];
            Arrays.stream(times).forEach(time -> counts[(int) time]++);
            String start = "P" + id + ",";
            String end = "," + last + "\n";
            boolean tracked = true;
            for (int day = 0; day < last && layout < 2; day++) {
                if (layout == 0 ? tracked : counts[day] > 0) {
                    rows.append(start)
                            .append(day + 1)
                            .append(',')
                            .append(counts[day])
                            .append(end);
                }
                tracked = random.uniform() < (tracked ? 0.98 : 0.08);
            }
            Arrays.stream(times)
                    .filter(unused -> layout == 2)
                    .forEach(time -> rows.append(start).append(time).append(',').append(end));
            rows.append(times.length == 0 && layout > 0 ? start + "," + end : "");
        }
        String observed = List.of(
                        "counts(count, time = day",
                        "counts(count, time = day, unlisted = zero, end = last",
                        "times(day, end = last")
                .get(layout);
        return new Checked("observed ~ " + observed + ", subject = id)" + RATES, rows.toString());
    }

    private static double[] events(Variates random, int days, int kind, double ratio, double lag) {
        double rate = 0.15 * random.exponential();
        double variance = Math.exp(random.normal());
        double remission = kind == 2 && random.below(2) == 0 ? days * (0.1 + 0.7 * random.uniform()) : days;
        List<Double> times = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            double mean = rate
                    * (kind == 1 ? variance * Math.exp(random.logGamma(1 / variance)) : day < remission ? 1 : 0.02);
            for (double sum = random.exponential(); sum < mean; sum += random.exponential()) {
                times.add(day + random.uniform());
            }
        }
        for (int parent = 0; parent < times.size(); parent++) {
            for (double sum = random.exponential(); sum < ratio; sum += random.exponential()) {
                double time = times.get(parent) + lag * random.exponential();
                if (time < days) {
                    times.add(time);
                }
            }
        }
        return times.stream().mapToDouble(Double::doubleValue).sorted().toArray();
    }
}
