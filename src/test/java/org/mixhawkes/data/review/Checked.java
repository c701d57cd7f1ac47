package org.mixhawkes.data.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** A model and a diary as text, to spoil, check and cure. */
record Checked(String model, String diary, List<String> missing) {
    Checked(String model, String diary) {
        this(model, diary, List.of());
    }

    /** Two files of a folder of src/test/resources/cases/diaries. */
    static Checked of(String name, String model, String diary) {
        return new Checked(read(name, model + ".hawkes"), read(name, diary + ".csv"));
    }

    static Checked faulty(String name) {
        return of(name, "model", "diary");
    }

    static Checked clean(String name) {
        return of(name, "clean", "clean");
    }

    static String read(String name, String file) {
        try {
            return Files.readString(Path.of("src/test/resources/cases/diaries", name, file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Checked inModel(String regex, String with) {
        return new Checked(changed(model, model.replaceAll(regex, with)), diary, missing);
    }

    Checked inDiary(String regex, String with) {
        return new Checked(model, changed(diary, diary.replaceAll("(?m)" + regex, with)), missing);
    }

    Checked onLine(int line, String regex, String with) {
        List<String> lines = new ArrayList<>(diary.lines().toList());
        lines.set(line - 1, lines.get(line - 1).replaceFirst(regex, with));
        return new Checked(model, changed(diary, String.join("\n", lines) + "\n"), missing);
    }

    /** Changes each match in the rows. */
    Checked mapped(String regex, UnaryOperator<String> change) {
        return new Checked(
                model,
                changed(
                        diary,
                        Pattern.compile("(?m)" + regex)
                                .matcher(diary)
                                .replaceAll(match -> change.apply(match.group()))),
                missing);
    }

    Checked withMissing(String... codes) {
        return new Checked(model, diary, List.of(codes));
    }

    private static String changed(String before, String after) {
        if (before.equals(after)) {
            throw new IllegalArgumentException("The edit changed nothing.");
        }
        return after;
    }

    BoundModel bind(Notes notes) {
        Options options = new Options().set(TableOptions.NA, missing);
        InputTable table = TableFiles.read(
                new ByteArrayInputStream(diary.getBytes(UTF_8)),
                "diary.csv",
                TableOptions.reading(options, TableOptions.SHEET),
                notes);
        return BoundModel.bind(Model.parse(model, "model.hawkes"), table, Optional.empty(), notes);
    }

    List<String> warnings() {
        Notes notes = new Notes();
        bind(notes);
        return notes.warnings();
    }

    /** What the sampler would see of each subject: the end, the tracked time and the time and size of each bin with events. */
    List<String> diaries() {
        return bind(new Notes()).problem().subjects().stream()
                .map(Subject::diary)
                .map(diary -> Words.rounded(diary.end()) + " " + Words.rounded(diary.trackedTime())
                        + IntStream.range(0, diary.stretches())
                                .filter(k -> diary.stretch(k).count() > 0)
                                .mapToObj(k -> " " + Words.rounded(diary.edges()[k]) + ":"
                                        + diary.stretch(k).count())
                                .collect(Collectors.joining())
                        + Arrays.stream(diary.times())
                                .mapToObj(time -> " " + Math.round(time))
                                .collect(Collectors.joining()))
                .toList();
    }
}
