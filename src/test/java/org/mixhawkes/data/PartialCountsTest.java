package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Reporting;
import org.mixhawkes.model.Target;
import org.mixhawkes.model.Terms;
import org.mixhawkes.text.InputException;

class PartialCountsTest {
    private static final String REST = ", time = day, subject = id)\nbackground ~ constant(1)";
    private final Bindings bindings = new Bindings();

    private BoundModel bind(String call, String... cells) {
        return bindings.bind(
                "observed ~ " + call + REST,
                "id,day,n,p / "
                        + IntStream.range(0, cells.length)
                                .mapToObj(k -> "a," + (k + 1) + "," + cells[k] + (cells[k].contains(",") ? "" : ",1"))
                                .collect(Collectors.joining(" / ")));
    }

    /** As "2-3 ? 1+@0.5", and the same once the fit is stored and reopened. */
    private static String entries(BoundModel bound) {
        Diary diary = bound.problem().subjects().get(0).diary();
        BoundModel reopened = Bindings.reopened(bound);
        assertThat(reopened.problem().subjects().get(0).diary().entries()).isEqualTo(diary.entries());
        return Arrays.stream(diary.entries())
                .map(one -> !one.isTracked()
                        ? "?"
                        : new Reporting.Range(one.count(), one.most())
                                + (one.recording().missesEvents()
                                        ? "@" + one.recording().reported()
                                        : ""))
                .collect(Collectors.joining(" "));
    }

    @Test
    void rangesAreReadWithOrWithoutATop() {
        assertThat(entries(bind("counts(n", "3+", ">5", "2-3", "", "0", "<3", ">=2", "1 to 4", "4")))
                .isEqualTo("3+ 6+ 2-3 ? 0 0-2 2+ 1-4 4");
        assertThat(entries(bind("counts(n, top = 3", "3", "2", ">5", "2-3", "0")))
                .isEqualTo("3+ 2 6+ 2-3 0");
        assertThat(bindings.notes().warnings()).isEmpty();
        assertThat(entries(bind("counts(n, top = 3", "0", "99"))).isEqualTo("0 3+");
        assertThat(bindings.notes().warnings())
                .anyMatch(warning -> warning.contains("above its top of 3") && warning.contains("line 3"));
    }

    @Test
    void yesMeansAtLeastOne() {
        assertThat(entries(bind("any(n", "1", "0", "", "1"))).isEqualTo("1+ 0 ? 1+");
        assertThat(entries(bind("any(n", "yes", "no"))).isEqualTo("1+ 0");
        assertThat(entries(bind("any(n, words = c(headache = 1)", "Headache", "no")))
                .isEqualTo("1+ 0");
        assertThatThrownBy(() -> bind("any(n", "1", "2"))
                .hasMessageContainingAll("line 3", "words = c(`1` = 1, `2` = 0)", "top = 1");
        assertThat(entries(bind("any(n, words = c(`1` = 1, `2` = 0)", "1", "2")))
                .isEqualTo("1+ 0");
        assertThat(entries(bind("counts(n, top = 1", "0", "2"))).isEqualTo("0 1+");
    }

    @ParameterizedTest
    @CsvSource({"re(gamma), 1", "'re(gamma, max_ratio = 0.95)', 0"})
    void aDiaryThatEndsInALongRunOfYesNeedsABound(String effect, int warnings) {
        String rows = IntStream.rangeClosed(1, 60)
                .mapToObj(day -> "a," + day + "," + (day > 20 ? 1 : 0) + " / b," + day + "," + day % 2)
                .collect(Collectors.joining(" / "));
        bindings.bind("observed ~ any(n" + REST + "\noffspring ~ exponential(1) + " + effect, "id,day,n / " + rows);
        assertThat(bindings.notes().warnings())
                .filteredOn(warning -> warning.startsWith("For a, the last 30"))
                .hasSize(warnings);
    }

    @Test
    void rowsOfOneBinAddTheirRanges() {
        assertThat(entries(bindings.bind(
                        "observed ~ counts(n, top = 3, repeated = sum" + REST,
                        "id,day,n / a,1,2 / a,1,2 / a,2,3 / a,2,1 / a,3,1-2 / a,3,1-2")))
                .isEqualTo("4 4+ 2-4");
    }

    @Test
    void aWideSheetTakesRangesToo() {
        assertThat(entries(bindings.bind(
                        "observed ~ counts(d1:d3, subject = id, words = c(many = \"5+\"))\nbackground ~ constant(1)",
                        "id,d1,d2,d3 / a,0,2-3,many")))
                .isEqualTo("0 2-3 5+");
    }

    @Test
    void reportedIsANumberOrAColumn() {
        assertThat(entries(bind("any(n, reported = 1/2", "1", "0"))).isEqualTo("1+@0.5 0@0.5");
        assertThat(entries(bind("counts(n, reported = p", "1,0.5", ",", "0,1", "2,0.25")))
                .isEqualTo("1@0.5 ? 0 2@0.25");
        assertThatThrownBy(() -> bind("counts(n, reported = p", "1,50"))
                .hasMessageContainingAll("line 2", "0.5 for 50%");
        assertThatThrownBy(() -> bind("counts(n, reported = p", "1,0.5", "1,", "0,1"))
                .hasMessageContainingAll("line 3", "needs one probability");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "counts(n, time = t, reported = 50)||at most 1",
                "any(n, time = t, top = 2)||whose top is 1",
                "counts(n, time = t, words = c(many = \"5-2\"))||not a count or a range",
                "counts(n, time = t, reported = p)|prior reported ~ beta(2, 2)|from a column",
                "counts(n, time = t)|prior reported ~ gamma(2, 2)|must be beta(a, b)",
                "counts(n, time = t)|prior decay ~ beta(2, 2)|suits only reported"
            })
    void aFaultInTheModelIsNamed(String observed, @Nullable String prior, String message) {
        assertThatThrownBy(() -> Model.parse(
                        "observed ~ " + observed + "\nbackground ~ constant(1)\n"
                                + Objects.requireNonNullElse(prior, ""),
                        "m"))
                .hasMessageContaining(message);
    }

    @Test
    void theBuilderSaysTheSame() {
        Model built = Model.builder()
                .observed(Observed.counts("n", "day")
                        .withTop(3)
                        .withWord("a few", new Reporting.Range(2, 4))
                        .withReported(0.6))
                .background(Background.constant(Terms.intercept()))
                .prior(Target.named("reported"), new Prior.Beta(6, 4))
                .build();
        assertThat(built)
                .isEqualTo(Model.parse(
                        "observed ~ counts(n, time = day, top = 3, words = c(`a few` = \"2-4\"), reported = 0.6)\nbackground ~ constant(1)\nprior reported ~ beta(6, 4)",
                        "m"));
        assertThat(Observed.any("n", "day").withReported("p")).hasToString("any(n, time = day, reported = p)");
    }

    @Test
    void allTheWordsAreListedAndTheCureLosesNoBin() throws IOException {
        Path folder = Path.of("src/test/resources/cases/diaries/counts-as-words");
        String model = Files.readString(folder.resolve("model.hawkes"));
        String diary = Files.readString(folder.resolve("diary.csv"));
        String message = assertThrows(InputException.class, () -> bindings.bind(model, diary))
                .getMessage();
        assertThat(message).contains("'2-3' (line 16)", "'many'", "'yes'", "'>5'", "'3+'", "'no'", "biases the fit");
        String cure = Pattern.compile("words = c\\([^)]*\\)")
                .matcher(message)
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        BoundModel cured = bindings.bind(model.replace("subject = id", "subject = id, " + cure), diary);
        List<Stretch> bins = cured.problem().subjects().stream()
                .flatMap(one -> Arrays.stream(one.diary().entries()))
                .filter(Stretch::isBin)
                .toList();
        assertThat(bins).hasSize((int) diary.lines().count() - 1);
        assertThat(bins).filteredOn(Stretch::isRange).hasSize(5);
        // The other cells have 153 events, and these have at least 2, 1, 1, 6, 3 and 0.
        assertThat(cured.problem().events()).isEqualTo(166);
    }

    @ParameterizedTest
    @ValueSource(strings = {"diary.csv", "words.csv"})
    void theCureForAYesNoDiaryIsRead(String file) throws IOException {
        Path folder = Path.of("src/test/resources/cases/diaries/yes-no-diary");
        BoundModel cured = bindings.bind(
                Files.readString(folder.resolve("model.hawkes")).replace("counts(", "any("),
                Files.readString(folder.resolve(file)));
        assertThat(entries(cured).split(" ", -1)).containsOnly("0", "1+");
        assertThat(bindings.notes().warnings()).isEmpty();
    }
}
