package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Moment;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Terms;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Other files of the kinds in {@link LayoutCasesTest}, small enough to read by eye. */
class LayoutsTest {
    @TempDir
    Path folder;

    private final Bindings bindings = new Bindings();

    private static String model(String observed) {
        return "observed ~ " + observed + "\nbackground ~ constant(1)";
    }

    private String read(String observed, String rows) {
        BoundModel bound = bindings.bind(model(observed), rows);
        Bindings.assertTravels(bound);
        return Bindings.diaries(bound);
    }

    private String refusal(String observed, String rows) {
        return assertThrows(InputException.class, () -> bindings.bind(model(observed), rows))
                .getMessage();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-02-28",
                "2025 - 2 - 28",
                "'2025-02-28'",
                "2025/02/28",
                "28/02/2025",
                "\"2/28/2025\"",
                "\"28.2.2025\"",
                "28-02-2025",
                "\"28 Feb 2025\"",
                "\"February 28, 2025\"",
                "\"28FEB2025\"",
                "as.Date(\"2025-02-28\")",
                "2025\u201302\u201328"
            })
    void aDateIsNeverArithmetic(String date) {
        Moment day = Moment.of(LocalDate.of(2025, 2, 28));
        assertThat(Model.parse(model("times(t, end = " + date + ", origin = " + date + ")"), "m")
                        .observed())
                .isEqualTo(Observed.times("t", End.at(day)).withOrigin(day));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2025-02-30 | not a day",
                "03/04/2025 | could be 2025-04-03 or 2025-03-04",
                "28-02-25 | not one whole date",
                "2025-02 | not one whole date",
                "2025-02-28 + 7 | not one whole date"
            })
    void aDoubtfulDateIsRefused(String date, String reason) {
        assertThatThrownBy(() -> Model.parse(model("times(t, end = " + date + ")"), "m"))
                .hasMessageContaining(reason);
    }

    @Test
    void theBuilderSpellsEachLayout() {
        Variable seizure = Variable.column("type").apply(Operator.EQUAL, Variable.text("sz"));
        Map.of(
                        Observed.wide("d 1", "d 9").withWidth(7), "counts(`d 1`:`d 9`, width = 7)",
                        Observed.wide("2024-03-01", "2024-03-09"), "counts(2024-03-01:2024-03-09)",
                        Observed.times("d", End.status("s")).withClock("c").withWhere(seizure),
                                "times(d, clock = c, status = s, where = type == 'sz')",
                        Observed.times("t", End.at(52 * 7)).withOrigin(Moment.of(-3)),
                                "times(t, end = 52 * 7, origin = -3)",
                        Observed.times("t", End.at(Moment.of(LocalDateTime.of(2024, 3, 1, 8, 0)))),
                                "times(t, end = '2024-03-01 8:00')",
                        Observed.intervals("s", "a", "b").withResolution(2),
                                "intervals(s, start = a, stop = b, resolution = 2)")
                .forEach((built, text) -> assertThat(Model.builder()
                                .observed(built)
                                .background(Background.constant(Terms.intercept()))
                                .build())
                        .isEqualTo(Model.parse(model(text), "m")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "times(T, status = ev, subject = pt) | Ev,t,PT / 0,9,a / 1,2,a / 0,4,b | a: 0 exact 9 at 2; b: 0 exact 4",
                "times(t, status = s, subject = id) | id,t,s / a,2,2 / a,9,1 / b,4,1 | a: 0 exact 9 at 2; b: 0 exact 4",
                "times(t, status = s, subject = id) | id,t,s / a,9,FALSE / a,9,TRUE | a: 0 exact 9 at 9",
                "times(t, status = s, origin = 2024-03-01) | t,s / 2 Mar 2024,1 / 3 Mar 2024,0 | 1: 0 [0] 1 [1] 2 [0] 3",
                "times(t, end = '2024-03-02 00:00', origin = 2024-03-01) | t / 2024-03-01 06:00 | 1: 0 exact 1 at 0.25",
                "times(t, end = 2024-03-02, origin = 2024-03-01) | t / 2024-03-01 06:00 | 1: 0 exact 2 at 0.25",
                "times(t, end = e, origin = o) | t,o,e / 2,2024-03-01,2024-03-11 | 1: 0 exact 10 at 2",
                "times(d, clock = c, status = s, origin = 2024-03-01) | d,c,s / 2024-03-01,6:00,1 / 2024-03-02,,0 | 1: 0 exact 2 at 0.25",
                "intervals(s, start = a, stop = b, resolution = 1) | a,b,s / 0,2,1 / 2,2,1 / 3,4,0 | 1: 0 [0] 1 [2] 2 ? 3 [0] 4",
                "counts(n, time = t, origin = 100) | t,n / 101,0 / 102,3 | 1: 0 [0] 1 [3] 2",
                "counts(D1:D10, subject = id) | d1,d10,d2,id / 1,0,,a | a: 0 [1] 1 ? 9 [0] 10",
                "counts(w0_n:w2_n, subject = id) | id,W0_n,W1_n,W2_n,W3_n / a,1,0,2,7 / b,,,, | a: 0 [1] 1 [0] 2 [2] 3",
                "counts(1:3, subject = id) | id,1,2,3 / a,1,0,2 | a: 0 [1] 1 [0] 2 [2] 3",
                "counts(45352:45353, subject = id) | id,45352,45353 / a,1,0 | a: 0 [1] 1 [0] 2",
                "counts(1:6, subject = id) | Ward 3 report / id,1,2,3,4,5,6 / a,1,,,,,2 | a: 0 [1] 1 ? 5 [2] 6",
                "counts(2024-03-01:2024-03-05, subject = id) | Diary / id,2024-03-01,2024-03-02,2024-03-03,2024-03-04,2024-03-05 / a,1,,,,2 | a: 0 [1] 1 ? 4 [2] 5",
                "counts(jan:mar, subject = id) | id,Jan,Feb,Mar / a,1,0,2 | a: 0 [1] 1 [0] 2 [2] 3",
                "counts(`30/01/2024`:`01/02/2024`, subject = id) | id,30/01/2024,31/01/2024,01/02/2024 / a,1,0,2 / b,,3,0 | a: 0 [1] 1 [0] 2 [2] 3; b: 0 [3] 1 [0] 2",
                "counts(X2024.03.01:X2024.03.02, subject = id) | id,X2024.03.01,X2024.03.02 / a,1,0 | a: 0 [1] 1 [0] 2",
                "counts(d1:d2, subject = id, where = p == 'sz') | id,p,d1,d2 / a,sleep,7.5,poor / a,sz,1,0 | a: 0 [1] 1 [0] 2",
                "counts(n, time = t, subject = id) | n,id,t / (per day),code,[d] / 1,a,1 / 0,a,2 | a: 0 [1] 1 [0] 2",
                "counts(v, time = t, where = k == 'n') | t,k,v / 1,n,2 / 1,mood,fine / 2,n,0 | 1: 0 [2] 1 [0] 2",
                "times(t, end = 9, subject = id, where = k == 'sz') | id,t,k / a,1,sz / a,1,pill / b,2,pill | a: 0 exact 9 at 1; b: 0 exact 9",
                "times(t, end = 9, subject = id, where = k != 'pill' & age >= 18) | id,t,k,age / a,1,sz,30 / a,2,pill,30 / b,2,pill,40 / c,3,sz,9 | a: 0 exact 9 at 1; b: 0 exact 9",
                "times(t, status = s, subject = id, where = k %in% c(1, 2)) | id,t,s,k / a,1,1,2 / a,2,1,3 / a,5,0, / b,4,0, | a: 0 exact 5 at 1; b: 0 exact 4"
            })
    void reads(String observed, String rows, String diaries) {
        assertThat(read(observed, rows)).isEqualTo(diaries);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "6:00 | 18:00",
                "06:00:00 | 18:00:00.0",
                "6:00 AM | 6:00 p.m.",
                "6am | 6PM",
                "6h00 | 18h",
                "600 | 1800",
                "0.25 | 0.75",
                "6 | 18",
                "21600 | 64800",
                "1899-12-30 06:00 | 1899-12-30 18:00"
            })
    void readsATimeOfDay(String morning, String evening) {
        assertThat(read(
                        "times(d, clock = c, end = 2, origin = 2024-03-13)",
                        "c,d / " + evening + ",14/03/2024 / " + morning + ",13/03/2024"))
                .isEqualTo("1: 0 exact 2 at 0.25 1.75");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "times(d, clock = c, end = 2) | d,c / 2024-03-01,8.30 / 2024-03-01,9.15 | not clear",
                "times(d, clock = c, end = 2) | d,c / 2024-03-01,noon / 2024-03-01,25:00 | 'noon' and '25:00'",
                "times(d, clock = c, end = 2) | d,c / 2024-03-01,8:00 / 2024-03-01, | line 3: 'c' is missing",
                "times(t, status = s, subject = id) | id,t,s / a,1,1 / b,2,0 | for 1 subject (a)",
                "times(t, status = s) | t,s / 1,0 / 2,0 | one end of follow-up",
                "times(t, status = s) | t,s / 3,1 / 2,0 | outside follow-up",
                "times(t, end = 20240302) | t / 2024-03-01 | Write end = \"2024-03-02\"",
                "times(t, end = 9, where = k == 'Sz') | t,k / 1,sz | Sz",
                "counts(d1:d3, subject = id) | id,d1,d2,d3 / a,0,-1,0 | line 2, under 'd2'",
                "counts(d3:d1, subject = id) | id,d1,d2,d3 / a,0,1,0 | backwards",
                "counts(n, time = t, subject = id) | id,t,n / P1,first,many / P2,1,0 / P2,2,1 | 'many'"
            })
    void refuses(String observed, String rows, String reason) {
        assertThat(refusal(observed, rows)).contains(reason);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counts(n, time = t) | Patient,V01,V02,V03,V04 / a,1,0,0,2 | a: 0 [1] 1 [0] 2 [0] 3 [2] 4",
                "counts(x, time = t) | Test,t,x / Weight,1,70 / Headaches,1,2 / Headaches,2,0 | 1: 0 [2] 1 [0] 2",
                "times(at, end = 2, origin = 2024-03-01) | at,on / 6:00,2024-03-01 / 18:00,2024-03-02 | 1: 0 exact 2 at 0.25 1.75",
                "times(t, end = 2) | t / 1 / 1 | 1: 0 [2] 1 [0] 2",
                "times(t, end = 2) | t,what / 1,SEIZURE / 1,dose / 1.5,seizure | 1: 0 exact 2 at 1 1.5",
                "intervals(s, start = a, stop = b) | a,b,s / 0,1,1 / 1,1,1 / 1,2,0 | 1: 0 [2] 1 [0] 2"
            })
    void theLineInAnErrorReadsTheFile(String observed, String rows, String diaries) {
        assertThat(Bindings.diaries(bindings.bind(LayoutCasesTest.advised(refusal(observed, rows)), rows)))
                .isEqualTo(diaries);
    }

    @Test
    void theOtherCuresWork() {
        String intervals = "intervals(s, start = a, stop = b)";
        assertThat(refusal(intervals, "a,b,s / 0,1,1 / 1,2,3")).contains("data[[\"s\"]] <- data[[\"s\"]] == 1");
        assertThat(read(intervals, "a,b,s / 0,1,TRUE / 1,2,FALSE")).isEqualTo("1: 0 exact 2 at 1");

        String early = "id,t,o,e / a,-2,2024-03-01,2024-03-05 / b,1,2024-03-01,2024-03-05 / c,,2024-03-01,2024-03-05";
        assertThat(refusal("times(t, end = e, origin = o, subject = id)", early))
                .contains("where = t > 0");
        assertThat(read("times(t, end = e, origin = o, subject = id, where = t > 0)", early))
                .isEqualTo("a: 0 exact 4; b: 0 exact 4 at 1; c: 0 exact 4");

        String late = "t,e / 2024-03-01 06:00,2024-03-01 00:00";
        assertThat(refusal("times(t, end = e)", late)).contains("give the date alone");
        assertThat(read("times(t, end = e, origin = 2024-03-01)", late.replace(" 00:00", "")))
                .isEqualTo("1: 0 exact 1 at 0.25");

        String unknown = "d,c / 2024-03-01,8:00 / 2024-03-02,";
        assertThat(refusal("times(d, clock = c, end = 2, origin = 2024-03-01)", unknown))
                .contains("remove clock = c");
        assertThat(read("times(d, end = 2, origin = 2024-03-01)", unknown)).isEqualTo("1: 0 [1] 1 [1] 2");

        assertThat(refusal("times(t, status = s)", "t,s / 1,1 / 4,1")).contains("at the time of the last event");
        assertThat(read("times(t, status = s)", "t,s / 1,1 / 4,1 / 4,0")).isEqualTo("1: 0 exact 4 at 1 4");

        String halves = "t,half,n / 1,am,1 / 1,pm,2 / 2,am,0";
        assertThat(refusal("counts(n, time = t)", halves))
                .contains("differ in 'half'", "repeated = sum")
                .doesNotContain("observed ~");
        assertThat(read("counts(n, time = t, repeated = sum)", halves)).isEqualTo("1: 0 [3] 1 [0] 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "times(t, end = 9) | t,type,trigger / 1,focal,stress / 2,Tonic-clonic,lack of sleep | ''",
                "times(t, end = 9, where = k == 'sz') | t,k / 1,sz / 2, | missing on 1 row",
                "times(t, end = 9, where = t < 5) | t / 1 / 7 | does not shorten follow-up",
                "counts(d1:d3) | d1,dd2,d3,who / 1,1,0,a | dd2",
                "intervals(s, start = a, stop = b) | a,b,s / 0,1,1 / 1,2,1 / 2,3,2 | the wrong way round",
                "times(t, end = 9) | t,Status / 1,yes / 2,yes / 8,censored | where = Status != \"censored\""
            })
    void warnsOnlyOfADoubt(String observed, String rows, String doubt) {
        bindings.bind(model(observed), rows);
        assertThat(bindings.notes().warnings())
                .hasSize(doubt.isEmpty() ? 0 : 1)
                .allMatch(warning -> warning.contains(doubt));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "times(d, clock = c, status = s, origin = 2024-03-01, where = k == 'sz'",
                "counts(day1:day10",
                "times(t, origin = 100, end = 110"
            })
    void aStudyRunsInTheLayout(String observed) {
        Shell shell = new Shell(folder);
        shell.write(
                "s.study",
                model(observed + ", subject = id)")
                        + "\noffspring ~ none\ntruth ~ values(background_Intercept = 0)\nsubjects ~ 5\nfollow_up ~ 10\nreplicates ~ 1");
        assertThat(shell.succeed("study s.study").out()).contains("background_Intercept");
    }

    @Test
    void aConditionOnTheSubjectsTableLeavesSubjectsOut() {
        BoundModel bound = bindings.bind(
                model("times(t, end = 9, subject = id, where = arm == 'x')"),
                "id,t / a,1 / b,2",
                "id,arm / a,x / b,y / c,x / d,y");
        assertThat(Bindings.diaries(bound)).isEqualTo("a: 0 exact 9 at 1; c: 0 exact 9");
        Bindings.assertTravels(bound);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "intervals(s, start = a, stop = b) | a,b,s / 0,1,2 / 1,2,1 | a,b,s / 0,3,1 | 1: 0 exact 3",
                "times(t, end = 9, subject = id, where = k == 'sz') | id,t,k / a,1,sz / a,2,pill | id,t,k / z,1,pill | z: 0 exact 9",
                "counts(d1:d3, subject = id) | id,d1,d2,d3 / a,1,0,2 | id,d1,d2 / z,0,4 | z: 0 [0] 1 [4] 2"
            })
    void aNewDiaryIsReadAsTheFittedOnesWere(String observed, String fitted, String rows, String diaries) {
        BoundModel bound = bindings.bind(model(observed), fitted);
        assertThat(Bindings.diaries(
                        bound.bindNew(Optional.of(bindings.table("new.csv", rows)), Optional.empty(), new Notes())))
                .isEqualTo(diaries);
    }

    @Test
    void eachFileOfAFolderIsASubjectEvenIfEmpty() {
        Shell shell = new Shell(folder);
        shell.write("a.csv", "t,dose\ndays,mg\n1.5,3\n2,4\n");
        shell.write("b.csv", "t,dose\n");
        shell.write("c.csv", "dose,t\nmg,days\n5,1.75\n");
        InputTable files = TableFiles.read(folder, ReadOptions.DEFAULT, new Notes());
        BoundModel bound = BoundModel.bind(
                Model.parse(model("times(t, end = 9, subject = who)"), "m"), files, Optional.empty(), new Notes());
        assertThat(Bindings.diaries(bound)).isEqualTo("a: 0 exact 9 at 1.5 2; b: 0 exact 9; c: 0 exact 9 at 1.75");

        Notes notes = new Notes();
        BoundModel.bind(Model.parse(model("times(t, end = 9)"), "m"), files, Optional.empty(), notes);
        assertThat(Bindings.diaries(BoundModel.bind(
                        Model.parse(LayoutCasesTest.advised(notes.warnings().get(0)), "m"),
                        files,
                        Optional.empty(),
                        new Notes())))
                .isEqualTo(Bindings.diaries(bound));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "times(t, status = s",
                "times(t, end = 110, origin = 100",
                "times(t, end = e, origin = 100",
                "times(t, end = 2024-03-10, origin = 2024-03-01",
                "times(d, clock = c, end = 2024-03-10, origin = o",
                "times(d, clock = c, status = s, origin = o, where = k == 'sz' & n > 2",
                "times(t, status = s, origin = 2024-03-01",
                "times(t, status = s, resolution = 1, origin = 2024-03-01",
                "counts(day01:day10",
                "counts(2024-03-01:2024-03-10",
                "counts(n, time = t, origin = 2024-03-01, unlisted = zero, end = 2024-03-10",
                "counts(n, time = t, origin = 5, where = p != 'sleep'",
                "counts(n, start = a, stop = b, origin = 2024-03-01",
                "intervals(s, start = a, stop = b, resolution = 1, origin = 2024-03-01"
            })
    void newSubjectsAreSimulatedInTheLayout(String observed) {
        Shell shell = new Shell(folder);
        String model = model(observed + ", subject = id)") + "\noffspring ~ none";
        shell.write("m.hawkes", model);
        String diary = shell.succeed(
                        "simulate m.hawkes --n-subjects 20 --follow-up 10 --seed 1 --at background_Intercept=0")
                .out();
        Problem problem = bindings.bind(model, diary).problem();
        assertThat(problem.subjects().stream().map(subject -> subject.diary().end()))
                .hasSize(20)
                .containsOnly(10.0);
        // Poisson with mean 200, which falls outside these limits less than once in 100,000 times.
        assertThat((double) problem.events()).isBetween(135.0, 270.0);
    }
}
