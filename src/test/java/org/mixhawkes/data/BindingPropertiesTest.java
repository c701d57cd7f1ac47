package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.text.InputException;

class BindingPropertiesTest {
    private static final List<String> OBSERVED = List.of(
            "counts(n, time = a",
            "counts(n, time = a, repeated = sum, width = 2",
            "counts(n, time = a, unlisted = zero, end = e",
            "counts(n, start = a, stop = b",
            "times(a, end = e",
            "times(a, end = 9, resolution = 2",
            "intervals(n, start = a, stop = b");
    private static final List<String> TERMS = List.of(
            "1",
            "x",
            "0 + x",
            "factor(x)",
            "impute(x)",
            "scale(x)",
            "cut(x, groups = 2)",
            "impute(cut(x, c(1)))",
            "offset(log(x))",
            "x:a",
            "I(x * x)");
    private static final List<String> ODD =
            List.of("NA", "NA", "NA", "0", "0", "-1", "0.5", "1e300", "1e-300", "word", "TRUE", "2024-01-01");

    /** Any table is refused, or gives a problem that keeps the sampler's contract and comes back from storage. */
    @Property(tries = 2500, seed = "1")
    void anyTableIsBoundOrRefused(@ForAll Random random) {
        String model = "observed ~ " + pick(OBSERVED, random) + ", subject = id"
                + (random.nextInt(4) == 0 ? ", origin = o)" : ")") + "; background ~ piecewise(" + pick(TERMS, random)
                + ", c(2)); offspring ~ exponential(" + pick(TERMS, random) + ")";
        String time = pick(List.of("", "", "2024-01-1", "2024-01-01 10:0"), random);
        StringBuilder rows = new StringBuilder("id,a,b,e,o,n,x");
        for (int row = random.nextInt(5); row >= 0; row--) {
            rows.append('\n').append(random.nextInt(2));
            int start = row + random.nextInt(2);
            for (String cell : List.of(
                    time + start,
                    time + (start + 1),
                    time + 8,
                    time + 0,
                    "" + random.nextInt(2),
                    "" + (1 + random.nextInt(2)))) {
                rows.append(',').append(random.nextInt(12) == 0 ? pick(ODD, random) : cell);
            }
        }
        Bindings bindings = new Bindings();
        BoundModel bound;
        try {
            bound = bindings.bind(model, rows.toString());
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).doesNotContain("null");
            return;
        }
        String input = model + "\n" + rows;
        bound.problem().subjects().forEach(subject -> keepsTheContract(subject, input));
        assertThat(bound.modelText() + bound.describe() + bound.brief())
                .as(input)
                .doesNotContain("NaN");
        BoundModel restored =
                BoundModel.rebind(bound.model(), bound.encodingJson(), bound.diaryTable(), Optional.empty());
        assertThat(Bindings.diaries(restored) + restored.modelText())
                .as(input)
                .isEqualTo(Bindings.diaries(bound) + bound.modelText());
    }

    private static void keepsTheContract(Subject subject, String input) {
        Diary diary = subject.diary();
        assertThat(diary.edges())
                .as(input)
                .startsWith(0)
                .isSorted()
                .doesNotHaveDuplicates()
                .doesNotContain(Double.POSITIVE_INFINITY);
        assertThat(Diaries.code(diary.stretch(diary.stretches() - 1))).as(input).isNotEqualTo(Diaries.UNTRACKED);
        assertThat(diary.times()).as(input).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(diary.times()).allMatch(time -> time > 0 && time <= diary.end()))
                .as(input)
                .isTrue();
        for (Covariates covariates : List.of(subject.background(), subject.offspring())) {
            assertThat(covariates.ends())
                    .as(input)
                    .isSorted()
                    .doesNotHaveDuplicates()
                    .doesNotContain(0)
                    .endsWith(Double.POSITIVE_INFINITY);
            assertThat(Arrays.stream(covariates.rows())
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(Double::isFinite))
                    .as(input)
                    .isTrue();
        }
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
