package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.Data;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** Each file of a common layout gives the diaries of its clean twin, by the line that the user is told to write. */
class LayoutCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases/diaries");
    private static final String REST = "\nbackground ~ constant(1)";

    private static InputTable table(String name, String file, Notes notes) {
        return TableFiles.read(CASES.resolve(name).resolve(file), ReadOptions.DEFAULT, notes);
    }

    private static String text(String name, String file) throws IOException {
        return Files.readString(CASES.resolve(name).resolve(file));
    }

    private static BoundModel bind(String model, String name, String file, Notes notes) {
        return BoundModel.bind(Model.parse(model, "m.hawkes"), table(name, file, notes), Optional.empty(), notes);
    }

    private static String clean(String name) throws IOException {
        return Bindings.diaries(bind(text(name, "clean.hawkes"), name, "clean.csv", new Notes()));
    }

    private static void assertClean(String model, String name, String file) throws IOException {
        Notes notes = new Notes();
        BoundModel bound = bind(model, name, file, notes);
        assertThat(notes.warnings()).isEmpty();
        assertThat(Bindings.diaries(bound)).isEqualTo(clean(name));
        Bindings.assertTravels(bound);
    }

    static String advised(String message) {
        assertThat(message).contains("\n  observed ~ ");
        return message.substring(message.lastIndexOf("observed ~ ")) + REST;
    }

    @ParameterizedTest
    @CsvSource({
        "end-date-unquoted, model.hawkes, diary.csv",
        "end-date-unquoted, quoted.hawkes, diary.csv",
        "status-1-2, model.hawkes, diary.csv",
        "origin-date-constant, model.hawkes, diary.csv",
        "origin-number-constant, model.hawkes, diary.csv",
        "file-per-patient, model.hawkes, diaries",
        "units-header-row, model.hawkes, diary.csv"
    })
    void isReadAsItComes(String name, String model, String file) throws IOException {
        assertClean(text(name, model), name, file);
    }

    @Test
    void aWrittenMidnightIsThatInstant() throws IOException {
        Notes notes = new Notes();
        BoundModel bound = bind(text("end-at-midnight", "model.hawkes"), "end-at-midnight", "diary.csv", notes);
        assertThat(bound.problem().subjects())
                .hasSize(8)
                .allMatch(subject -> subject.diary().end() == 24);
        assertThat(notes.warnings()).isEmpty();
        Bindings.assertTravels(bound);
    }

    @Test
    void aMidnightThatBecameADateIsQueried() throws IOException {
        Bindings bindings = new Bindings();
        bindings.bind(
                text("end-at-midnight", "model.hawkes"),
                text("end-at-midnight", "diary.csv").replace("2024-03-02 00:00:00", "2024-03-02"));
        assertThat(bindings.notes().warnings())
                .singleElement()
                .asString()
                .contains("the whole of that day was added", "00:00");
    }

    @ParameterizedTest
    @CsvSource({"wide-sheet, diary.csv", "wide-sheet, dates.csv", "cdisc-long, diary.csv"})
    void theErrorGivesTheLine(String name, String file) throws IOException {
        String model = text(name, "model.hawkes");
        InputException fault = assertThrows(InputException.class, () -> bind(model, name, file, new Notes()));
        assertThat(fault.getMessage()).doesNotContain("add repeated = sum");
        assertClean(advised(fault.getMessage()), name, file);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "mixed-record-types | times(onset, end = 60, origin = enrolled, subject = id)",
                "status-end-rows | times(time, end = 200, subject = id)",
                "cdisc-long | counts(AVAL, time = ADT, subject = USUBJID, repeated = sum)",
                "date-and-time-columns | times(date, end = last_day, origin = enrolled, subject = id)"
            })
    void aSilentMisreadingGetsAWarningWithTheLine(String name, String observed) throws IOException {
        Notes notes = new Notes();
        bind("observed ~ " + observed + REST, name, "diary.csv", notes);
        assertClean(advised(notes.warnings().get(0)), name, "diary.csv");
    }

    @Test
    void aSumOfDateAndTimeIsToldItsSpelling() throws IOException {
        String model = text("date-and-time-columns", "model.hawkes");
        assertThatThrownBy(() -> Model.parse(model, "m")).hasMessageContaining("write date, clock = time in place");
        assertClean(model.replace("date + time", "date, clock = time"), "date-and-time-columns", "diary.csv");
    }

    @ParameterizedTest
    @CsvSource({
        "wide-sheet, diary.csv",
        "wide-sheet, dates.csv",
        "cdisc-long, diary.csv",
        "status-end-rows, diary.csv",
        "status-1-2, diary.csv",
        "date-and-time-columns, diary.csv",
        "file-per-patient, diaries",
        "units-header-row, diary.csv",
        "end-date-unquoted, clean.csv"
    })
    void theProposedModelReadsTheFile(String name, String file) throws IOException {
        assertClean(
                new Shell(CASES.resolve(name).toAbsolutePath())
                        .succeed("check " + file)
                        .out(),
                name,
                file);
    }

    @Test
    void aProposalSaysWhatItCouldNotKnow() {
        String proposal = MixHawkes.check(Data.of(CASES.resolve("mixed-record-types/diary.csv")));
        assertThat(proposal)
                .contains("where = type == \"seizure\"", "origin = enrolled", "Give the true end", "172 events");
        assertThat(MixHawkes.model(proposal).observed().subject()).contains("id");
    }
}
