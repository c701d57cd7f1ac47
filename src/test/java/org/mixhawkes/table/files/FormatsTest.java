package org.mixhawkes.table.files;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.text.InputException;

/** The files were written by src/test/resources/tables/make.py, which holds the expected values too. */
class FormatsTest {
    static Stream<String> diaries() {
        return ReadTable.fixtureNames().stream().filter(name -> !name.startsWith("types"));
    }

    static Stream<String> typedDiaries() {
        return diaries().filter(name -> !name.endsWith(".xlsx") && !name.endsWith(".gz"));
    }

    @ParameterizedTest
    @MethodSource("diaries")
    void everyFormatGivesTheSameDiary(String name) {
        ReadTable reading = ReadTable.fixture(name);
        assertThat(reading.labels("id")).containsExactly("007", "007", "7", "Zoë, the one with a long name");
        assertThat(ReadTable.texts(reading.times("date")))
                .containsExactly("2024-03-30", "2024-03-31", "2024-04-01", "2024-04-02");
        assertThat(reading.numbers("count")).containsExactly(0, NaN, 3, 1200);
        assertThat(reading.numbers("weight")).containsExactly(61.5, 61.5, 1.234, NaN);
        assertThat(ReadTable.texts(reading.values("treated"))).containsExactly("TRUE", "TRUE", "FALSE", null);
        assertThat(reading.labels("dose")).containsExactly("high", "high", "low", "medium");
    }

    @ParameterizedTest
    @MethodSource("typedDiaries")
    void factorsAndZonesKeepTheirMeaning(String name) {
        ReadTable reading = ReadTable.fixture(name);
        Column.Labels dose = (Column.Labels) reading.values("dose");
        assertThat(dose.declaredOrder()).isTrue();
        assertThat(dose.levels()).containsExactly("low", "medium", "high");
        Column.DateTimes stamps = (Column.DateTimes) reading.times("stamp");
        assertThat(stamps.localDays()).containsExactly(Columns.doubles(reading.times("date")));
        assertThat(ReadTable.texts(stamps)).containsSequence("2024-03-30T23:00:00Z", "2024-03-31T22:00:00Z");
        if (name.matches("(like-r|pyarrow).*")) {
            assertThat(((Column.Labels) reading.values("tags")).levels()).containsExactly("61", "ff");
        } else {
            assertThatThrownBy(() -> reading.values("tags")).hasMessageContaining("which a model cannot use");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"polars-zstd.parquet", "polars-zstd.feather"})
    void theOrderOfAPolarsCategoricalMeansNothing(String name) {
        assertThat(((Column.Labels) ReadTable.fixture(name).values("site")).declaredOrder())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"types.parquet", "types.feather"})
    void everyTypeKeepsItsValue(String name) {
        ReadTable reading = ReadTable.fixture(name);
        Map.ofEntries(
                        Map.entry("int8", "-128"),
                        Map.entry("uint8", "255"),
                        Map.entry("uint16", "65535"),
                        Map.entry("uint32", "4294967295"),
                        Map.entry("int64", "9007199254740993"),
                        Map.entry("uint64", "18446744073709551615"),
                        Map.entry("float16", "-2.5"),
                        Map.entry("float32", "-2.5"),
                        Map.entry("decimal128", "-2.5"),
                        Map.entry("decimal256", "-2.5"),
                        Map.entry("date64", "1969-12-31"),
                        Map.entry("nanoseconds", "2023-11-14T22:13:20.250Z"),
                        Map.entry("view", "more than twelve bytes"))
                .forEach((column, text) ->
                        assertThat(reading.labels(column)).as(column).containsExactly(text, null));
        assertThat(reading.numbers("null")).containsExactly(NaN, NaN);
        assertThatThrownBy(() -> reading.numbers("duration")).hasMessageContaining("duration");
        assertThat(reading.labels("time")).containsExactly("00:00:01", null);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pandas-snappy.parquet", "pandas-lz4.feather", "polars.arrows", "polars.xlsx"})
    void aStreamIsReadAndACutOneIsRefused(String name) throws IOException {
        byte[] bytes = Files.readAllBytes(ReadTable.FIXTURES.resolve(name));
        assertThat(ReadTable.of(bytes, ReadOptions.DEFAULT).numbers("count")).containsExactly(0, NaN, 3, 1200);
        assertThatThrownBy(() -> ReadTable.of(Arrays.copyOf(bytes, bytes.length - 100), ReadOptions.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cut short or damaged");
    }

    @Test
    void aWorkbookNamesItsSheetAndRows() {
        ReadTable reading = ReadTable.fixture("openpyxl.xlsx");
        assertThat(reading.said()).contains("Only 'Diary' was read. Choose with --sheet.");
        assertThat(ReadTable.texts(reading.times("moment"))).startsWith("2024-03-30T08:30:00Z");
        assertThatThrownBy(() -> reading.numbers("formula")).hasMessageContaining("sheet 'Diary', row 4");
    }

    @Test
    void formulasGiveTheirStoredResults() {
        ReadTable reading = ReadTable.fixture("types.xlsx");
        assertThat(reading.numbers("sum")).containsExactly(2, NaN);
        assertThat(reading.labels("date")).containsExactly("2023-12-20", "2023-12-21");
        assertThatThrownBy(() -> reading.times("clock"))
                .hasMessageContaining("'12:00' in column 'clock' is not a date");
        assertThatThrownBy(() -> reading.numbers("uncalculated")).hasMessageContaining("#UNCALCULATED!");
        assertThatThrownBy(() -> reading.numbers("error")).hasMessageContaining("row 3: '#DIV/0!'");
    }

    @Test
    void aSheetIsChosenByNameOrNumber() throws IOException {
        byte[] bytes = Files.readAllBytes(ReadTable.FIXTURES.resolve("openpyxl.xlsx"));
        assertThat(ReadTable.of(bytes, sheet("baseline")).numbers("age")).containsExactly(41);
        assertThat(ReadTable.of(bytes, sheet("3")).numbers("age")).containsExactly(41);
        assertThatThrownBy(() -> ReadTable.of(bytes, sheet("4")))
                .hasMessageContaining("'Read me', 'Diary', 'Baseline'");
    }

    private static ReadOptions sheet(String name) {
        return ReadOptions.parse(List.of(), name, null, null, null, null);
    }
}
