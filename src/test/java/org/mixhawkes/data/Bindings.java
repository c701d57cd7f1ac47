package org.mixhawkes.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Binds small tables, whose rows are written with line ends or " / " between them, and keeps the notes. */
final class Bindings {
    private final Notes notes = new Notes();

    Notes notes() {
        return notes;
    }

    InputTable table(String name, String rows) {
        return TableFiles.read(
                new ByteArrayInputStream(rows.replace(" / ", "\n").getBytes(UTF_8)), name, ReadOptions.DEFAULT, notes);
    }

    BoundModel bind(String model, String diary) {
        return BoundModel.bind(Model.parse(model, "m.hawkes"), table("diary.csv", diary), Optional.empty(), notes);
    }

    BoundModel bind(String model, String diary, String subjects) {
        return BoundModel.bind(
                Model.parse(model, "m.hawkes"),
                table("diary.csv", diary),
                Optional.of(table("subjects.csv", subjects)),
                notes);
    }

    /** As "a: 0 [2] 1 ? 3 exact 5 at 4.5; b: …": edges, with each stretch's count between them. */
    static String diaries(BoundModel bound) {
        return bound.problem().subjects().stream()
                .map(subject -> {
                    Diary diary = subject.diary();
                    StringBuilder text = new StringBuilder(subject.id() + ": 0");
                    for (int k = 0; k < diary.stretches(); k++) {
                        int count = Diaries.code(diary.stretch(k));
                        text.append(
                                count == Diaries.UNTRACKED
                                        ? " ? "
                                        : count == Diaries.EXACT ? " exact " : " [" + count + "] ");
                        text.append(Words.number(diary.edges()[k + 1]));
                    }
                    return text + (diary.times().length == 0 ? "" : " at " + numbers(diary.times()));
                })
                .collect(Collectors.joining("; "));
    }

    /** As "1 0 until 28, 1 1 until Inf", with "+ offset" after a row that has one. */
    static String steps(Covariates covariates) {
        StringBuilder text = new StringBuilder();
        for (int step = 0; step < covariates.ends().length; step++) {
            int row = covariates.rowOfStep()[step];
            double offset = covariates.offsets()[row];
            text.append((step == 0 ? "" : ", ") + numbers(covariates.rows()[row])
                    + (offset == 0 ? "" : " + " + Words.number(offset)) + " until "
                    + Words.number(covariates.ends()[step]));
        }
        return text.toString();
    }

    private static String numbers(double[] values) {
        return Arrays.stream(values).mapToObj(Words::number).collect(Collectors.joining(" "));
    }

    /** The binding again, from the text and the bytes that a fit stores. */
    static BoundModel reopened(BoundModel bound) {
        Model model = Model.parse(bound.model().toString(), "m.hawkes");
        assertThat(model).isEqualTo(bound.model());
        return BoundModel.rebind(
                model,
                bound.encodingJson(),
                ArrowFiles.fromBytes(ArrowFiles.toBytes(bound.diaryTable())),
                bound.subjectsTable());
    }

    /** The binding reopens from what a fit stores, and the model reads the diaries that it simulates, as data and as new diaries. */
    static void assertTravels(BoundModel bound) {
        BoundModel reopened = reopened(bound);
        Model model = reopened.model();
        assertThat(diaries(reopened)).isEqualTo(diaries(bound));
        // Subject k gets k % 3 events, in the middle of its first tracked stretches.
        List<Subject> subjects = bound.problem().subjects();
        List<double[]> events = IntStream.range(0, subjects.size())
                .mapToObj(k -> {
                    Diary diary = subjects.get(k).diary();
                    return IntStream.range(0, diary.stretches())
                            .filter(stretch -> diary.stretch(stretch).isTracked())
                            .limit((k + 1) % 3)
                            .mapToDouble(stretch -> (diary.edges()[stretch] + diary.edges()[stretch + 1]) / 2)
                            .toArray();
                })
                .toList();
        InputTable written = InputTable.of(reopened.writer().table(events), "simulated");
        for (BoundModel read : List.of(
                BoundModel.bind(model, written, Optional.empty(), new Notes()),
                reopened.bindNew(Optional.of(written), Optional.empty(), new Notes()))) {
            assertThat(read.problem().subjects()).hasSameSizeAs(subjects);
            for (int k = 0; k < subjects.size(); k++) {
                Diary diary = read.problem().subjects().get(k).diary();
                assertThat(diary.events()).isEqualTo(events.get(k).length);
                assertThat(diary.end()).isCloseTo(subjects.get(k).diary().end(), within(1e-6));
            }
        }
    }
}
