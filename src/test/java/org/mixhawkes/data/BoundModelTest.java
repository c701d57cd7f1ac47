package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Prior;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;

class BoundModelTest {
    private static final String MODEL =
            "background ~ weibull(arm + center(age)); offspring ~ exponential(cut(age, groups = 2))";
    private static final String SMALL =
            "id,day,count,arm,age / 1,1,0,placebo,20 / 1,3,2,placebo,20 / 2,1,1,drug,30 / 3,2,0,drug,70";

    private final Bindings bindings = new Bindings();

    private static void assertSameProblem(BoundModel one, BoundModel other) {
        assertThat(one.problem()).usingRecursiveComparison().isEqualTo(other.problem());
    }

    @Test
    void theOrderOfRowsNeverMatters() {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        for (int id = 1; id <= 12; id++) {
            String baseline = "," + (char) ('a' + id % 3) + "," + random.nextDouble() + ",";
            for (int day = 1; day <= 9; day += 1 + random.nextInt(2)) {
                rows.add(id + "," + day + "," + random.nextInt(3) + baseline + random.nextDouble());
            }
        }
        String model =
                "background ~ weibull(arm * scale(age) + center(dose)); offspring ~ exponential(cut(dose, groups = 3))";
        String header = "id,day,count,arm,age,dose\n";
        BoundModel ordered = bindings.bind(model, header + String.join("\n", rows));
        Collections.shuffle(rows, random);
        BoundModel shuffled = bindings.bind(model, header + String.join("\n", rows));
        assertSameProblem(shuffled, ordered);
        assertThat(shuffled.encodingJson()).isEqualTo(ordered.encodingJson());
        assertThat(ArrowFiles.toBytes(shuffled.diaryTable())).isEqualTo(ArrowFiles.toBytes(ordered.diaryTable()));
    }

    @Test
    void idsAreTheSameAsTextFactorOrNumbers() {
        BoundModel text = bindings.bind("background ~ weibull(1)", "id,day,count / 100000,1,0 / 9,1,1 / 10,1,2");
        assertThat(text.problem().subjects()).extracting(Subject::id).containsExactly("9", "10", "100000");
        for (Column ids : List.of(
                new Column.Numbers("id", new double[] {1e5, 9, 10}),
                new Column.Integers("id", new int[] {100_000, 9, 10}),
                new Column.Labels("id", new int[] {1, 3, 0}, List.of("10", "100000", "unused", "9"), true))) {
            Table table = Table.of(
                    ids,
                    new Column.Numbers("day", new double[] {1, 1, 1}),
                    new Column.Numbers("count", new double[] {0, 1, 2}));
            assertSameProblem(
                    BoundModel.bind(text.model(), InputTable.of(table, "data"), Optional.empty(), bindings.notes()),
                    text);
        }
    }

    @Test
    void aFactorKeepsItsOwnOrderOfLevels() {
        Table table = Table.of(
                new Column.Numbers("day", new double[] {1, 2}),
                new Column.Numbers("n", new double[] {0, 1}),
                new Column.Labels("arm", new int[] {2, 0}, List.of("placebo", "unused", "drug"), true));
        Model model = Model.parse("observed ~ counts(n, time = day); background ~ weibull(arm)", "m");
        assertThat(BoundModel.bind(model, InputTable.of(table, "data"), Optional.empty(), bindings.notes())
                        .problem()
                        .background()
                        .columns())
                .containsExactly("Intercept", "armdrug");
    }

    @Test
    void covariatesMayComeFromEitherTable() {
        assertSameProblem(
                bindings.bind(
                        MODEL,
                        "id,day,count,age / 1,1,0,20 / 1,3,2,NA / 2,1,1,30 / 3,2,0,70",
                        "id,arm,age / 3,drug,70 / 2,drug,30 / 1,placebo,20 / 4,other,NA"),
                bindings.bind(MODEL, SMALL));
    }

    @Test
    void aStoredBindingComesBackTheSame() {
        BoundModel bound = bindings.bind(
                "observed ~ counts(n, time = date, subject = id, origin = start); background ~ weibull(factor(id) + ok + scale(impute(age)))",
                "ID,date,n,ok,note / 007,2024-01-03,1,true,x / 7,2024-01-02,0,false,y / 007,2024-01-01,0,false,z / 8,2024-01-02,0,true,z",
                "id,start,age / 7,2024-01-01,0.1 / 007,2023-12-31,NA / 8,2024-01-02,0.7");
        assertThat(bound.diaryTable().columns())
                .extracting(Column::name)
                .containsExactlyInAnyOrder("ID", "date", "n", "ok");
        BoundModel restored = BoundModel.rebind(
                bound.model(),
                bound.encodingJson(),
                ArrowFiles.fromBytes(ArrowFiles.toBytes(bound.diaryTable())),
                bound.subjectsTable());
        assertSameProblem(restored, bound);
        assertThat(restored.describe()).isEqualTo(bound.describe());
    }

    @Test
    void aStoredEncodingOutranksTodaysDefaults() {
        BoundModel bound = bindings.bind(MODEL, SMALL);
        String older = bound.encodingJson()
                .replace("shape ~ gamma(2, 1)", "shape ~ gamma(3, 1)")
                .replace("2.5 ]", "9.0 ]");
        Problem problem = BoundModel.rebind(bound.model(), older, bound.diaryTable(), Optional.empty())
                .problem();
        assertThat(problem.shape().orElseThrow().family()).isEqualTo(new Prior.Gamma(3, 1));
        assertThat(problem.background().priors().get(1).family()).isEqualTo(new Prior.Normal(0, 9));
        assertThatThrownBy(() ->
                        BoundModel.rebind(bound.model(), older.substring(0, 40), bound.diaryTable(), Optional.empty()))
                .hasMessageContaining("damaged");
    }

    @Test
    void newSubjectsAreEncodedAsTheFitsWere() {
        BoundModel bound = bindings.bind(MODEL, SMALL);
        BoundModel unseen = bound.bindNew(
                Optional.empty(), Optional.of(bindings.table("new.csv", "arm,age / placebo,50")), bindings.notes());
        Subject subject = unseen.problem().subjects().get(0);
        assertThat(subject.diary().stretches()).isZero();
        assertThat(Bindings.steps(subject.background())).isEqualTo("1 1 10 until Inf");
        assertThat(Bindings.steps(subject.offspring())).isEqualTo("1 1 until Inf");
        assertThat(unseen.problem().background())
                .usingRecursiveComparison()
                .isEqualTo(bound.problem().background());

        InputTable diary = bindings.table("new.csv", "id,day,count,arm,age / x,2,5,drug,30");
        assertThat(Bindings.diaries(bound.bindNew(Optional.of(diary), Optional.empty(), bindings.notes())))
                .isEqualTo("x: 0 ? 1 [5] 2");
        assertThatThrownBy(() -> bound.bindNew(
                        Optional.empty(),
                        Optional.of(bindings.table("new.csv", "arm,age / Drug,50")),
                        bindings.notes()))
                .hasMessageContainingAll("'Drug'", "Did you mean 'drug'?", "The known levels are drug, placebo.");
    }

    @Test
    void changedCovariatesStartWhereEachDiaryEnds() {
        BoundModel bound = bindings.bind(MODEL, SMALL);
        assertThat(bound.withCovariatesAfterEnd(Map.of("arm", "drug", "AGE", "30")).problem().subjects().stream()
                        .map(subject -> Bindings.steps(subject.background()))
                        .collect(Collectors.joining("; ")))
                .isEqualTo("1 1 -20 until 3, 1 0 -10 until Inf; 1 0 -10 until Inf; 1 0 30 until 2, 1 0 -10 until Inf");
        assertThatThrownBy(() -> bound.withCovariatesAfterEnd(Map.of("arm", "high")))
                .hasMessageContaining("drug, placebo");
        assertThatThrownBy(() -> bound.withCovariatesAfterEnd(Map.of("age", "old")))
                .hasMessageContaining("Give a number");
        assertThatThrownBy(() -> bound.withCovariatesAfterEnd(Map.of("ag", "1")))
                .hasMessageContaining("Did you mean 'age'?");
    }

    @Test
    void theDescriptionSaysHowTheDataWereRead() {
        BoundModel bound = bindings.bind(MODEL, SMALL);
        assertThat(bound.brief()).isEqualTo("""
                Data: 3 subjects, 3 events in bins of 1 day; tracked for 4 of 6 days (66.7%).
                Reference levels: arm = drug, age = (-Inf,30].
                """);
        assertThat(bound.describe()).isEqualTo("""
                Data
                  Subjects    3, of whom 1 with no events
                  Events      3 in bins of 1 day; at most 2 in one subject
                  Follow-up   median 2 days, from 1 to 3
                  Tracked     4 of 6 days (66.7%)
                  Varying     no column changes within a subject

                Covariates
                  arm: drug (reference, 2 subjects), placebo (1 subject)
                  center(age): a number from -20 to 30, mean 0, sd 26.46; centred at 40
                  cut(age, groups = 2): (-Inf,30] (reference, 2 subjects), (30, Inf] (1 subject); cut at 30

                Coefficients
                  background  Intercept, armplacebo, center(age)
                  offspring   Intercept, cut(age, groups = 2)(30, Inf]
                """);
    }
}
