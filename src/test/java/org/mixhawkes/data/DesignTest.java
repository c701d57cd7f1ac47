package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.model.Part;
import org.mixhawkes.table.Column;

class DesignTest {
    private static final Path FOLDER = Path.of("src/test/resources/language");
    private static final String COHORT =
            "id,day,count,sex,age / 1,1,0,F,20 / 1,2,1,F,20 / 1,3,0,F,20 / 2,1,3,M,30 / 3,1,0,M,70 / 4,1,0,NA,NA";

    private final Bindings bindings = new Bindings();

    /** The expected names and values come from {@code model-matrix.R}, beside the files. */
    @TestFactory
    Stream<DynamicTest> matricesAreThoseOfR() throws IOException {
        String data = Files.readString(FOLDER.resolve("covariates.csv"));
        return Files.readAllLines(FOLDER.resolve("model-matrix.tsv")).stream()
                .map(line -> line.split("\t", -1))
                .collect(Collectors.groupingBy(cells -> cells[0], LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .map(entry ->
                        DynamicTest.dynamicTest(entry.getKey(), () -> compare(entry.getKey(), entry.getValue(), data)));
    }

    private void compare(String terms, List<String[]> expected, String data) {
        Problem problem =
                bindings.bind("background ~ weibull(" + terms + ")", data).problem();
        int columns = expected.size() - 1;
        assertThat(problem.background().columns())
                .as(terms)
                .isEqualTo(expected.subList(0, columns).stream()
                        .map(cells -> cells[1])
                        .toList());
        for (int k = 0; k <= columns; k++) {
            int column = k;
            assertThat(problem.subjects().stream()
                            .map(Subject::background)
                            .mapToDouble(own -> column < columns ? own.rows()[0][column] : own.offsets()[0])
                            .toArray())
                    .as(terms + ": " + expected.get(k)[1])
                    .containsExactly(
                            Arrays.stream(expected.get(k)[2].split(" ", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-9));
        }
    }

    @Test
    void whatIsLearnedCountsEachSubjectOnce() {
        // The median of 20, 30 and 70 is 30; the mean of those and the imputed 30 is 37.5. By row, F would be
        // commonest.
        BoundModel bound = bindings.bind("background ~ weibull(impute(sex) + center(impute(age)))", COHORT);
        assertThat(bound.problem().subjects().get(3).background().rows()[0]).containsExactly(1, 1, -7.5);
        assertThat(bindings.notes().notes())
                .contains("impute(sex) filled in 'M' for 1 subject: 4.", "impute(age) filled in 30 for 1 subject: 4.");
    }

    @Test
    void piecesAreColumnsWhoseStepsGoOnPastTheDiary() {
        BoundModel bound = bindings.bind(
                "background ~ piecewise(dose, breaks = c(2, 30)); offspring ~ exponential(1)",
                "id,day,count,dose / 1,1,0,5 / 1,2,1,7 / 1,3,0,5");
        assertThat(bound.problem().shape()).isEmpty();
        assertThat(bound.problem().background().columns()).containsExactly("Intercept", "dose", "piece2", "piece3");
        assertThat(bound.labels(Part.BACKGROUND)).endsWith("time: 2 to 30 vs 0 to 2", "time: after 30 vs 0 to 2");
        Subject subject = bound.problem().subjects().get(0);
        assertThat(Bindings.steps(subject.background()))
                .isEqualTo("1 5 0 0 until 1, 1 7 0 0 until 2, 1 5 1 0 until 30, 1 5 0 1 until Inf");
        assertThat(Bindings.steps(subject.offspring())).isEqualTo("1 until Inf");
    }

    @Test
    void changingValuesAreCarriedOverUntrackedTime() {
        BoundModel bound = bindings.bind(
                "background ~ constant(dose); offspring ~ exponential(offset(h))",
                "id,day,count,dose,h / 1,1,NA,NA,NA / 1,3,0,5,1 / 1,5,NA,7,NA / 1,6,NA,NA,NA / 1,8,1,5,2 / 1,12,NA,9,NA");
        Subject subject = bound.problem().subjects().get(0);
        assertThat(Bindings.steps(subject.background()))
                .isEqualTo("1 5 until 4, 1 7 until 7, 1 5 until 11, 1 9 until Inf");
        assertThat(subject.background().rows()).hasDimensions(3, 2);
        assertThat(Bindings.steps(subject.offspring())).isEqualTo("1 + 1 until 7, 1 + 2 until Inf");
        assertThat(bindings.notes().notes()).anyMatch(note -> note.contains("'dose' and 'h' is carried forward"));
        assertThat(bound.brief()).contains("Varying over time: dose, h.");
    }

    @Test
    void aChangingVariableIsCentredByTime() {
        BoundModel bound = bindings.bind(
                "background ~ constant(center(x))", "id,day,count,x / 1,1,0,0 / 1,2,0,0 / 1,3,1,0 / 1,4,0,8");
        assertThat(Bindings.steps(bound.problem().subjects().get(0).background()))
                .isEqualTo("1 -2 until 3, 1 6 until Inf");
    }

    @Test
    void aBaselineValueNeedBeOnOnlyOneRow() {
        BoundModel bound = bindings.bind("background ~ constant(x)", "id,day,count,x / 1,1,0,NA / 1,2,1,4");
        assertThat(Bindings.steps(bound.problem().subjects().get(0).background()))
                .isEqualTo("1 4 until Inf");
        assertThat(bindings.notes().notes()).anyMatch(note -> note.contains("holds for all its rows"));
    }

    @Test
    void levelsThatDifferInCaseAreKeptApartAndReported() {
        BoundModel bound =
                bindings.bind("background ~ constant(x)", "id,day,count,x / 1,1,0,Male / 2,1,1,male / 3,1,1,female");
        assertThat(bound.problem().background().columns()).containsExactly("Intercept", "xmale", "xMale");
        assertThat(bindings.notes().warnings()).anyMatch(warning -> warning.contains("differ only in case"));
    }

    @Test
    void aFixedCoefficientIsNotCollinear() {
        BoundModel bound = bindings.bind(
                "background ~ constant(x + y); prior coef(background, y) ~ fixed(1)",
                "id,day,count,x,y / 1,1,0,1e9,1e9 / 2,1,1,1000000001,1000000001");
        Assertions.assertThatCode(() -> bound.requireFittable(bindings.notes())).doesNotThrowAnyException();
    }

    @Test
    void patternsHoldNumbersAtTheirMeans() {
        BoundModel bound =
                bindings.bind("background ~ weibull(1); offspring ~ exponential(impute(sex) * impute(age))", COHORT);
        assertThat(bound.offspringPatterns())
                .extracting(FactorPattern::label)
                .containsExactly("sex=F, age=37.5", "sex=M, age=37.5");
        assertThat(bound.offspringPatterns().get(1).row()).containsExactly(1, 1, 37.5, 37.5);
        assertThat(bound.offspringPatterns().get(1).subjects()).isEqualTo(3);
        assertThat(bound.labels(Part.OFFSPRING))
                .containsExactly("Intercept", "sex: M vs F", "age", "sex: M vs F * age");
        assertThat(bound.groups())
                .singleElement()
                .satisfies(sex -> assertThat(sex.codes()).containsExactly(0, 1, 1, 1));
        assertThat(bound.covariates().columns()).extracting(Column::name).containsExactly("subject", "sex", "age");
    }
}
