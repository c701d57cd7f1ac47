package org.mixhawkes.data.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.text.Notes;

/** Each kind of slip is queried with its place and its cure, and the cure gives the clean diary. */
class SlipsTest {
    private static void warns(Checked slip, String... words) {
        assertThat(slip.warnings()).singleElement().asString().contains(words);
    }

    private static void cures(Checked cured, Checked clean) {
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.diaries()).isEqualTo(clean.diaries());
    }

    @ParameterizedTest
    @CsvSource({"999, 302", "99, 2", "888, 1441", "9999, 700", "77, 40", "998, 41", "99999, 121"})
    void aMissingCode(String code, int line) {
        Checked clean = Checked.clean("count-999");
        Checked slip = clean.onLine(line, "[^,]*$", code);
        warns(slip, "line " + line, "--na count=" + code);
        cures(slip.withMissing("count=" + code), clean.onLine(line, "[^,]*$", "NA"));
    }

    @Test
    void codesThatAreCommonOrSeveral() {
        Checked clean = Checked.clean("count-999");
        warns(clean.inDiary("(,\\d*7),\\d+$", "$1,99"), "on 144 rows", "--na count=99");
        Checked two = clean.inDiary("(,17),\\d+$", "$1,888").inDiary("(,18),\\d+$", "$1,999");
        assertThat(two.warnings()).hasSize(2);
        cures(two.withMissing("count=888", "count=999"), clean.inDiary("(,1[78]),\\d+$", "$1,"));
        warns(clean.inDiary(",([4-9]|\\d\\d)$", ",3").inDiary("(,17),\\d+$", "$1,9"), "--na count=9.");
    }

    @ParameterizedTest
    @CsvSource({"60, 302", "120, 2", "2023, 1441"})
    void aCountFarBeyondTheOthers(String count, int line) {
        Checked slip = Checked.clean("count-999").onLine(line, "[^,]*$", count);
        warns(slip, "line " + line + ": 'count' is " + count, "leave the cell empty");
        assertThat(slip.onLine(line, "[^,]*$", "").warnings()).isEmpty();
    }

    @Test
    void countsThatAreNeverAboveOne() {
        String cure = "any(any_seizure, time = day, subject = id)";
        warns(Checked.faulty("yes-no-diary"), "is above 1", "too low", cure);
        warns(Checked.of("yes-no-diary", "model", "words"), cure);
        warns(new Checked("background ~ constant(1)", "id,day,count\na,1,no\na,2,yes\na,3,no"), "any(count");
    }

    @Test
    void onlyDaysWithEventsAreListed() {
        String name = "event-days-one-zero";
        for (Checked slip : List.of(Checked.faulty(name), Checked.of(name, "model", "no-zero"))) {
            warns(slip, "is zero", "unlisted = zero");
            cures(slip.inModel("subject = id", "subject = id, unlisted = zero, end = 120"), Checked.clean(name));
        }
        warns(Checked.faulty(name), "line 69");
    }

    @ParameterizedTest
    @CsvSource({"302, 2203", "302, 2024", "302, 2022", "2, 2022", "2, 2032", "1441, 2024", "1441, 1923"})
    void aMistypedYear(int line, String year) {
        Checked clean = Checked.clean("date-year-typo");
        Checked slip = clean.onLine(line, "2023", year);
        warns(slip, "line " + line + ": 'date' is " + year, "Correct it");
        cures(slip.onLine(line, year, "2023"), clean);
    }

    @Test
    void aMonthOfRowsInTheWrongYear() {
        warns(
                Checked.clean("date-year-typo").inDiary("P03,2023-01", "P03,2022-01"),
                "'date' is 2022-01-31",
                "subject P03");
    }

    @Test
    void aMistypedEndOrOrigin() {
        Checked clean = Checked.clean("end-year-typo");
        warns(Checked.faulty("end-year-typo"), "'last_day' is 2032-04-30", "subject P05", "3408 days");
        cures(Checked.faulty("end-year-typo").inDiary("2032", "2023"), clean);
        warns(clean.inDiary("^(P0[15].*),2023-04-30", "$1,2024-04-30"), "subject P01", "subject P05");
        warns(clean.inDiary("^(P02,.*,)2023-01-01,", "$12022-01-01,"), "'enrolled' is 2022-01-01", "subject P02");
        warns(clean.inDiary(",2023-04-30$", ",2032-04-30"), "Every event is in the first", "'last_day' is 2032-04-30");
        warns(
                Checked.clean("empty-event-date").inDiary("^(P02.*),2024-04-29", "$1,2025-04-29"),
                "'last_day' is 2025-04-29");
    }

    @Test
    void aMistypedEndAmongVeryUnevenDiaries() {
        int[] ends = {30, 45, 60, 90, 150, 200, 280, 400, 600, 900};
        Checked clean = new Checked(
                "observed ~ times(day, end = last, subject = id)\nbackground ~ constant(1)",
                "id,day,last\n"
                        + IntStream.range(0, 200)
                                .mapToObj(k -> k / 20 + "," + ends[k / 20] * Math.sqrt((k % 20 + 0.5) / 20) + ","
                                        + ends[k / 20] + "\n")
                                .collect(Collectors.joining()));
        assertThat(clean.warnings()).isEmpty();
        warns(clean.inDiary(",150$", ",3437"), "'last' is 3437", "subject 4");
    }

    @Test
    void unixTimes() {
        Checked slip = Checked.faulty("unix-times");
        warns(slip, "Unix time, in seconds", "last 0.3%", "origin = COLUMN");
        cures(
                slip.inDiary("(?<=\\d)$", ",1700000000")
                        .inDiary("end$", "end,start")
                        .inModel("subject = id", "subject = id, origin = start"),
                Checked.clean("unix-times"));
        cures(slip.inModel("subject = id", "subject = id, origin = 1700000000"), Checked.clean("unix-times"));
        warns(
                slip.inDiary("(\\d{10})", "$1000").inModel(", unit = \"second\"", ""),
                "Unix time, in milliseconds",
                "origin = COLUMN");
        assertThat(slip.inDiary("(\\d{10})", "$1000").warnings())
                .anyMatch(warning -> warning.contains("milliseconds are being called seconds"));
    }

    @Test
    void excelTimes() {
        Checked slip = Checked.faulty("excel-serial-times");
        warns(slip, "Excel's date numbers", "days are being called hours", "unit = \"day\"");
        assertThat(slip.inModel("hour", "day").warnings()).isEmpty();
        cures(
                slip.mapped(
                        "45\\d{3}\\.\\d+",
                        serial -> LocalDateTime.of(1899, 12, 30, 0, 0)
                                .plusSeconds(Math.round(Double.parseDouble(serial) * 86_400))
                                .toString()),
                Checked.clean("excel-serial-times"));
        warns(slip.inModel("origin = admitted, unit = \"hour\", ", ""), "Excel's date numbers", "origin = COLUMN");
    }

    @Test
    void tiesThatWereMovedApart() {
        Checked slip = Checked.faulty("jittered-ties");
        warns(slip, "line 3", "nearly tied", "Add resolution = 1 to");
        cures(slip.inModel("subject = id", "subject = id, resolution = 1"), Checked.clean("jittered-ties"));
        Checked further = slip.inDiary("\\.0000(\\d\\d)$", ".0$1");
        warns(further, "Put them back as they were, and add resolution = 1 to");
        cures(
                further.inDiary("\\.\\d+$", "").inModel("subject = id", "subject = id, resolution = 1"),
                Checked.clean("jittered-ties"));
    }

    @Test
    void eventsThatWereEnteredTwice() {
        Checked clean = Checked.faulty("forecast-fine-resolution").inModel(", resolution = 0.001", "");
        Checked slip = clean.inDiary("^(P01,13\\.\\d+)$", "$1\n$100001");
        warns(slip, "nearly tied", "If a row is a copy, remove it");
        cures(slip.inDiary("^.*00001\n", ""), clean);
    }

    @Test
    void eventsWithNoDate() {
        Checked slip = Checked.faulty("empty-event-date");
        warns(slip, "'onset' is missing on 40 rows", "diary.csv, line ", "and 30 more");
        assertThat(slip.inDiary("^P\\d+,,.*\n", "").warnings()).isEmpty();
        assertThat(Checked.clean("empty-event-date")
                        .inDiary("last_day$", "last_day\nP99,,,2024-03-01,2024-04-29")
                        .warnings())
                .isEmpty();
    }

    @Test
    void rowsThatOnlyMarkTheEnd() {
        Map<String, String> ends = Checked.read("status-end-rows", "subjects.csv")
                .lines()
                .map(line -> line.split(",", -1))
                .collect(Collectors.toMap(row -> row[0], row -> row[1]));
        Checked slip =
                Checked.faulty("status-end-rows").mapped("^.+$", row -> row + "," + ends.get(row.split(",", -1)[0]));
        Checked unmarked = slip.inDiary(",[01],", ",,");
        warns(unmarked, "30 of 30 subjects", "line 3", "status = COLUMN");
        warns(
                unmarked.inModel("subject = id", "subject = id, resolution = 1")
                        .mapped("(?<=,)\\d+\\.\\d+", time -> "" + Math.ceil(Double.parseDouble(time))),
                "exactly at the end");
        Checked cured = slip.inDiary("^(\\w+),[\\d.]+,0,(?<end>.*)$", "$1,,0,${end}");
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.bind(new Notes()).problem().events()).isEqualTo(106);
        cures(slip.inModel("end = end", "status = status"), cured);
    }

    @Test
    void slipsInOtherLayouts() {
        Checked wide = new Checked(
                "observed ~ counts(d1:d9, subject = id)\nbackground ~ constant(1)",
                "id,d1,d2,d3,d4,d5,d6,d7,d8,d9\na,0,1,0,2,0,0,1,0,0\nb,0,0,3,999,0,1,0,0,1\n");
        warns(wide, "line 3", "--na 999");
        cures(wide.withMissing("999"), wide.inDiary("999", ""));
        warns(wide.inDiary("999", "140"), "line 3", "is 140");
        warns(wide.inDiary(",0", ",no").inDiary(",\\d+", ",yes"), "any(d1:d9");

        Checked status = Checked.faulty("status-end-rows").inModel("end = end", "status = status");
        warns(status.inDiary("^P01,76,0", "P01,7600,0"), "line 3", "subject P01");

        String rows = IntStream.range(0, 40)
                .mapToObj(k -> "a," + (k == 0 ? 0 : moved(k - 1)) + "," + moved(k) + "," + (k < 39 ? 1 : 0) + "\n")
                .collect(Collectors.joining());
        Checked intervals = new Checked(
                "observed ~ intervals(event, start = from, stop = to)\nbackground ~ constant(1)",
                "id,from,to,event\n" + rows);
        warns(intervals, "nearly tied", "Put them back as they were, and add resolution = 1 to intervals(...)");
        Checked cured = intervals.inDiary("\\.\\d+", "").inModel("stop = to", "stop = to, resolution = 1");
        assertThat(cured.warnings()).isEmpty();
        assertThat(cured.bind(new Notes()).problem().events()).isEqualTo(39);
        cures(intervals.inModel("stop = to", "stop = to, resolution = 1"), cured);
    }

    /** Every fourth time is a tie that was moved. */
    private static double moved(int k) {
        return k % 4 == 1 ? 2 * k - 1 + 1e-7 : 2 * k + 1;
    }

    @Test
    void idsTypedInTwoWays() {
        Checked slip = Checked.faulty("near-duplicate-ids");
        warns(
                slip,
                "'P01' with 'P1'",
                "'P-02' with 'P02'",
                "'P 03' with 'P03'",
                "'P04' with 'PO4'",
                "stops before the other starts");
        cures(slip.inDiary("^P[- O]?0?([1-4]),", "P0$1,"), Checked.clean("near-duplicate-ids"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P_10", "p 10", "P010", "P1O", "Pl0", "10", "#P10", "P.10", "P1 0"})
    void anotherSpellingOfAnId(String typed) {
        warns(Checked.clean("near-duplicate-ids").inDiary("^P10(,1\\d\\d,)", typed + "$1"), "'" + typed + "'", "'P10'");
    }

    @Test
    void idsThatOnlyLookAlikeAreLeftAlone() {
        Checked clean = Checked.clean("near-duplicate-ids");
        assertThat(clean.inDiary("^P01", "1-11")
                        .inDiary("^P02", "11-1")
                        .inDiary("^P03", "C1")
                        .inDiary("^P04", "CO1")
                        .inDiary("^P05", "6")
                        .warnings())
                .isEmpty();
    }

    @Test
    void anOffsetThatShouldBeALog() {
        Checked slip = Checked.faulty("offset-without-log");
        warns(slip, "offset(log(hours))", "from 8 to 24");
        warns(slip.inModel("offset.hours.", "offset(hours / 24)"), "offset(log(hours/24))");
        warns(slip.mapped("(?<=,)\\d+$", hours -> "" + Double.parseDouble(hours) / 24), "offset(log(hours))");
        cures(slip.inModel("offset.hours.", "offset(log(hours))"), Checked.clean("offset-without-log"));
        assertThat(slip.mapped("(?<=,)\\d+$", hours -> "" + Math.log(Double.parseDouble(hours)))
                        .warnings())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"count", "COUNT", "log(count)", "I(count > 0)", "day:count", "offset(count)"})
    void theOutcomeIsNoTerm(String term) {
        Checked clean = Checked.clean("count-999");
        assertThatThrownBy(clean.inModel("constant.1.", "constant(" + term + ")")::warnings)
                .hasMessageContaining("'count' is the outcome");
        assertThatThrownBy(clean.inModel("exponential.1.", "exponential(" + term + ")")::warnings)
                .hasMessageContaining("'count' is the outcome");
    }

    @Test
    void theIdAsANumber() {
        Checked slip = Checked.faulty("id-as-covariate");
        warns(slip, "term id", "re(gamma)");
        warns(slip.inModel("constant.id.", "constant(scale(ID))"), "term scale(ID)");
        assertThat(slip.inModel("constant.id.", "constant(1)").warnings()).isEmpty();
        assertThat(slip.inModel("constant.id.", "constant(factor(id))").warnings())
                .isEmpty();
    }

    @Test
    void aFactorWithVeryManyLevels() {
        Checked slip = new Checked(
                "background ~ constant(site)",
                "id,day,count,site\n"
                        + IntStream.range(0, 600)
                                .mapToObj(id -> id + ",1," + id % 3 + ",s" + id / 2 + "\n")
                                .collect(Collectors.joining()));
        warns(slip, "site has 300 levels", "(1 | site)", "merge them");
        assertThat(slip.inDiary("(,s\\d)\\d+$", "$1").warnings()).isEmpty();
    }

    @Test
    void allTheBadCellsOfAColumnAreListed() {
        assertThatThrownBy(Checked.clean("count-999")
                        .onLine(3, "[^,]*$", "?")
                        .onLine(9, "[^,]*$", "x")
                        .onLine(12, "[^,]*$", "?")::warnings)
                .hasMessageContainingAll("line 3: '?'", "'?' (line 12)", "'x' (line 9)", "--na");
        assertThatThrownBy(Checked.clean("count-999").onLine(3, "[^,]*$", "-1").onLine(900, "[^,]*$", "1.5")::warnings)
                .hasMessageContainingAll("line 3", "1.5 (diary.csv, line 900)");
        assertThatThrownBy(Checked.clean("date-year-typo")
                        .onLine(3, "-01-", "-13-")
                        .onLine(900, "2023-..-..", "2023-02-30")::warnings)
                .hasMessageContainingAll("line 3", "'2023-02-30' (line 900)");
        assertThatThrownBy(Checked.clean("date-year-typo")
                        .onLine(3, "2023-..-..", "unknown")
                        .onLine(900, "2023-..-..", "spring")::warnings)
                .hasMessageContainingAll("line 3", "'spring' (line 900)");
    }

    @Test
    void cellsThatSayRoughlyHowManyAreNotCalledMissing() {
        Checked clean = Checked.clean("count-999");
        assertThatThrownBy(clean.onLine(3, "[^,]*$", "many").onLine(9, "[^,]*$", "several")::warnings)
                .hasMessageContainingAll("'many'", "'several' (line 9)", "biases")
                .hasMessageNotContaining("name it with --na");
    }

    @Test
    void aReportThatHidesIdsWithholdsTheWarningsThatNameThem(@TempDir Path folder) throws IOException {
        Checked slip = Checked.faulty("near-duplicate-ids").onLine(900, "[^,]*$", "250");
        Shell shell = new Shell(folder);
        shell.write("model.hawkes", slip.inModel("exponential.1.", "none").model());
        shell.write("diary.csv", slip.diary());
        assertThat(shell.succeed("check model.hawkes diary.csv").err()).contains("'PO4'", "is 250");
        assertThat(shell.succeed("fit model.hawkes diary.csv --chains 1 --warmup 20 --draws 20 --out a.fit")
                        .err())
                .containsOnlyOnce("'PO4'");
        shell.succeed("report a.fit --hide-ids --without checks --out a.html");
        assertThat(Files.readString(folder.resolve("a.html")))
                .contains("withheld")
                .doesNotContain("may be one subject", "other counts of subject");
    }
}
