package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.RealData;
import org.mixhawkes.data.binding.BoundModel;

class ObservedFormsTest {
    private final Bindings bindings = new Bindings();

    private static String model(String observed) {
        return "background ~ constant(1); observed ~ " + observed;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counts(n, time = t)                       | t,n / 5,1 / 2,3 / 3,NA / 6,0 / 7,NA         | 0 ? 1 [3] 2 ? 4 [1] 5 [0] 6
            counts(N, time = T, width = 7)            | t,n / 1,0 / 2,3                             | 0 [0] 7 [3] 14
            counts(n, time = t)                       | t,n / 0,2 / 1,0                             | 0 [2] 1 [0] 2
            counts(n, time = t, origin = o)           | t,n,o / 101,2,100 / 102,0,100               | 0 [2] 1 [0] 2
            counts(n, time = t, origin = o)           | t,n,o / 101,2,101 / 102,0,101               | 0 [2] 1 [0] 2
            counts(n, time = t)                       | t,n / 2024-03-01,0 / 2024-02-28,2           | 0 [2] 1 ? 2 [0] 3
            counts(n, time = t, origin = o)           | t,n,o / 2024-01-03,2,2024-01-01             | 0 ? 2 [2] 3
            counts(n, time = t, width = 7)            | t,n / 2024-01-01,2 / 2024-01-08,0           | 0 [2] 7 [0] 14
            counts(n, time = t, unit = week)          | t,n / 2024-01-01,2 / 2024-01-08,0           | 0 [2] 1 [0] 2
            counts(n, time = t, unit = hour)          | t,n / 2024-01-01 23:00,2 / 2024-01-02 01:00,0 | 0 [2] 1 ? 2 [0] 3
            counts(n, time = t)                       | t,n / 2024-03-30T23:30+01:00,2 / 2024-03-31T00:30+01:00,0 / 2024-04-01T00:10+02:00,1 | 0 [2] 1 [0] 2 [1] 3
            counts(n, time = t, repeated = sum)       | t,n / 1,2 / 2,0 / 1,3                       | 0 [5] 1 [0] 2
            counts(n, time = t, repeated = sum)       | t,n / 1,2 / 2,0 / 1,NA                      | 0 ? 1 [0] 2
            counts(n, time = t, unlisted = zero, end = 4) | t,n / 2,3 / 3,NA                        | 0 [0] 1 [3] 2 ? 3 [0] 4
            counts(n, time = t, unlisted = zero, end = 2) | t,n / 0,3                               | 0 [3] 1 [0] 2 [0] 3
            counts(n, time = t, unlisted = zero, end = e, origin = o) | t,n,o,e / 2024-01-02,1,2024-01-01,2024-01-03 | 0 [0] 1 [1] 2 [0] 3
            counts(n, time = t, unlisted = zero, end = 3, origin = o) | t,n,o / 2024-01-02,1,2024-01-01 | 0 [0] 1 [1] 2 [0] 3
            counts(n, start = a, stop = b)            | a,b,n / 7,9.5,0 / 1,7,4 / 11,12,1           | 0 ? 1 [4] 7 [0] 9.5 ? 11 [1] 12
            counts(n, start = a, stop = b)            | a,b,n / 0,0.30000000000000004,1 / 0.3,1,0   | 0 [1] 0.30000000000000004 [0] 1
            counts(n, start = a, stop = b)            | a,b,n / 2024-01-01,2024-01-08,4 / 2024-01-08,2024-01-10,0 | 0 [4] 7 [0] 9
            counts(n, start = a, stop = b)            | a,b,n / 2024-01-01,2024-01-07,4 / 2024-01-08,2024-01-09,0 | 0 [4] 7 [0] 9
            times(t, end = 10)                        | t / 4.5 / 1 / 10                            | 0 exact 10 at 1 4.5 10
            times(t, end = e, origin = o)             | t,e,o / 104,110,100                         | 0 exact 10 at 4
            times(t, end = 10)                        | t / 0 / 4                                   | 0 exact 10 at 4e-18 4
            times(t, end = 3.5, resolution = 1)       | t / 2 / 2 / 3.2                             | 0 [0] 1 [2] 2 [0] 3 [1] 3.5
            times(t, end = 0.4, resolution = 0.1)     | t / 0.30000000000000004                     | 0 [0] 0.1 [0] 0.2 [1] 0.30000000000000004 [0] 0.4
            times(t, end = 2, resolution = 1)         | t / 0 / 0 / 2                               | 0 [2] 1 [0] 2 [1] 3
            times(t, end = 1e5, resolution = 1)       | t / 7 / 7                                   | 0 [0] 6 [2] 7 [0] 100000
            times(t, end = e, origin = o)             | t,o,e / 2024-01-02,2024-01-01,2024-01-03 / 2024-01-02,NA,NA | 0 [0] 1 [2] 2 [0] 3
            times(t, end = e, origin = o, unit = hour) | t,o,e / 2024-01-01 10:30,2024-01-01,2024-01-02 | 0 exact 48 at 10.5
            times(t, end = 5, origin = o, unit = hour) | t,o / 2024-03-31T03:30+02:00,2024-03-31T01:00+01:00 | 0 exact 5 at 1.5
            intervals(s, start = a, stop = b)         | a,b,s / 2,5,0 / 0,2,1 / 7,8,1 / 8,8,0 / 8,9,NA | 0 exact 5 ? 7 exact 8 at 2 8
            intervals(s, start = a, stop = b)         | a,b,s / 0,0,TRUE / 0,4,FALSE                | 0 exact 4 at 4e-18
            """)
    void eachFormGivesItsDiary(String observed, String rows, String diary) {
        assertThat(Bindings.diaries(bindings.bind(model(observed), rows))).isEqualTo("1: " + diary);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counts(n, time = t)                 | t,n / 1,2 / 5,1                              | unlisted = zero
            counts(n, time = t, width = 7)      | t,n / 7,0 / 14,1 / 21,0 / 28,0 / 35,0 / 42,0 | the closest are 7 bins apart
            counts(n, time = t)                 | t,n / 2001,0 / 2002,1                        | origin = COLUMN
            counts(n, start = a, stop = b)      | a,b,n / 1,7,0 / 8,14,1                       | subtract 1
            times(t, end = 9)                   | t / 2024-01-01                               | origin = COLUMN
            """)
    void aLikelyMisreadingIsWarnedOf(String observed, String rows, String warning) {
        bindings.bind(model(observed), rows).requireFittable(bindings.notes());
        assertThat(bindings.notes().warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void oneSubjectsBinZeroShiftsEverySubject() {
        assertThat(Bindings.diaries(bindings.bind("background ~ weibull(1)", "id,day,count / a,0,1 / b,1,0 / c,4,NA")))
                .isEqualTo("a: 0 [1] 1; b: 0 ? 1 [0] 2");
        assertThat(bindings.notes().notes())
                .containsExactly(
                        "'day' counts from 0, so bin 0 is the first bin of every subject.",
                        "Dropped 1 subject with no tracked time: c.");
        assertThat(bindings.notes().warnings()).isEmpty();
    }

    @Test
    void aSubjectWithNoEventsIsExposure() {
        String subjects = "id,e / 7,3 / 007,1 / 10,2";
        assertThat(Bindings.diaries(
                        bindings.bind(model("times(t, end = e, subject = id)"), "id,t / 7,1.5 / 10,NA", subjects)))
                .isEqualTo("007: 0 exact 1; 7: 0 exact 3 at 1.5; 10: 0 exact 2");
        assertThat(Bindings.diaries(bindings.bind(
                        model("counts(n, time = t, subject = id, unlisted = zero, end = e)"),
                        "id,t,n / 7,3,4",
                        subjects)))
                .isEqualTo("007: 0 [0] 1; 7: 0 [0] 1 [0] 2 [4] 3; 10: 0 [0] 1 [0] 2");
    }

    @Test
    void idsWrittenDifferentlyInTheTwoTablesAreWarnedOf() {
        bindings.bind(model("times(t, end = 5, subject = id)"), "id,t / 7,1.5", "id / 007");
        assertThat(bindings.notes().warnings()).singleElement().asString().contains("007", "counted twice");
    }

    @Test
    void aNewDiaryCountsFromZeroIfTheFitsDid() {
        for (String observed : List.of("counts(n, time = t)", "times(t, end = 2, resolution = 1)")) {
            BoundModel bound = bindings.bind(model(observed), "t,n / 0,1");
            assertThat(Bindings.diaries(bound.bindNew(
                            Optional.of(bindings.table("new.csv", "t,n / 1,1")), Optional.empty(), bindings.notes())))
                    .endsWith(" 1 [1] 2");
        }
    }

    @Test
    void theUnitComesFromTheModelTheDatesOrTheColumnsName() {
        assertThat(bindings.bind(model("counts(n, time = week)"), "week,n / 1,0")
                        .timeUnit())
                .isEqualTo("week");
        assertThat(bindings.bind(model("counts(n, time = week, width = 7)"), "week,n / 1,0")
                        .timeUnit())
                .isEqualTo("time unit");
        assertThat(bindings.bind(model("counts(n, time = week)"), "week,n / 2024-01-01,0")
                        .timeUnit())
                .isEqualTo("day");
        assertThat(bindings.bind(model("times(t, end = 2, unit = year)"), "t / 1")
                        .timeUnit())
                .isEqualTo("year");
    }

    @Test
    void theRetweetsBindWithTiesRemovedOrWithAResolution() throws IOException {
        String all = Files.readString(RealData.file("retweets.csv"));
        String untied = all.lines().filter(line -> !line.endsWith(",1")).collect(Collectors.joining("\n"));
        Diary exact = bindings.bind(model("times(time_min, end = 3143.017)"), untied)
                .problem()
                .subjects()
                .get(0)
                .diary();
        assertThat(exact.times())
                .hasSize(4890 - 118)
                .isSorted()
                .doesNotHaveDuplicates()
                .doesNotContain(0);
        Diary binned = bindings.bind(model("times(time_min, end = 3143.017, resolution = 1/60)"), all)
                .problem()
                .subjects()
                .get(0)
                .diary();
        assertThat(binned.events()).isEqualTo(4890);
        assertThat(Arrays.stream(Diaries.codes(binned)).filter(count -> count > 0))
                .hasSize(4890 - 118);
    }
}
