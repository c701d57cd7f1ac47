package org.mixhawkes.table.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.text.Notes;

/** Files as other programs write them. Each is understood as a plain twin is, or is refused for what it is. */
class FormatCasesTest {
    static final Path CASES = Path.of("src/test/resources/cases/formats").toAbsolutePath();
    private final Shell shell = new Shell(CASES);

    /** How the data were understood, without the model's own text. */
    private String understood(String arguments) {
        String out = shell.succeed("check " + arguments).out();
        return out.substring(out.indexOf("\n\n", out.lastIndexOf("prior ")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parts/plain",
                "parts/hive",
                "arrow/decimal64.arrow",
                "arrow/deltas.arrow",
                "time-zone/fastparquet.parquet",
                "time-zone/denver.feather",
                "time-zone/no-schema.parquet --time-zone America/Denver",
                "time-zone/int96.parquet --time-zone=-07:00",
                "variations/unused.arrow.gz",
                "variations/unused-zstd.arrows.gz",
                "variations/unused.parquet.gz",
                "variations/bytes.parquet",
                "variations/decimal64.arrow.gz",
                "variations/decimal32.arrows.gz",
                "variations/indexed.parquet",
                "variations/lz4.parquet",
                "variations/period.parquet",
                "variations/period.feather",
                "variations/naive-int96.parquet",
                "variations/zone-int96.parquet",
                "variations/zone-offset.parquet",
                "variations/zone-levels.arrow.gz",
                "uuid/uuid.parquet",
                "uuid/uuid.arrow",
                "uuid/binary16.parquet",
                "xlsx/escape-cells.xlsx",
                "xlsx/escape-header.xlsx",
                "xlsx/array-formulas.xlsx",
                "xlsx/days360.xlsx",
                "xlsx/merged.xlsx",
                "refused/diary.xls",
                "refused/diary.ods",
                "refused/diary.sav",
                "refused/diary.sas7bdat.gz",
                "variations/merged.ods",
                "variations/merged.xls.gz",
                "variations/strict.xlsx",
                "variations/packed.sav"
            })
    void isUnderstoodAsThePlainFileIs(String data) {
        Shell.Result result = shell.succeed("check model.hawkes " + data);
        assertThat(result.out())
                .isEqualTo(shell.succeed("check model.hawkes clean.csv").out());
        assertThat(result.err()).doesNotContain("Warning: " + CASES);
    }

    @ParameterizedTest
    @CsvSource({
        "number-category/model.hawkes number-category/dose.parquet, number-category/model.hawkes number-category/dose.feather, dose10",
        "number-category/model.hawkes variations/order-groups.parquet, number-category/model.hawkes number-category/dose.feather, dose10",
        "number-category/model.hawkes variations/order-fastparquet.parquet, number-category/model.hawkes number-category/dose.feather, dose10",
        "xlsx/duration.hawkes xlsx/duration.xlsx, xlsx/duration.hawkes xlsx/duration-twin.csv, 48:00",
        "model.hawkes variations/labelled.sav, model.hawkes level-order/arm.feather, armhigh",
        "model.hawkes level-order/fastparquet.parquet, model.hawkes level-order/arm.feather, armhigh",
        "model.hawkes variations/order-groups.parquet, model.hawkes level-order/arm.feather, armhigh",
        "model.hawkes variations/order-fastparquet.parquet, model.hawkes level-order/arm.feather, armhigh",
        "model.hawkes variations/order-polars.parquet, model.hawkes level-order/arm.feather, armhigh"
    })
    void aFactorKeepsItsLevels(String arguments, String twin, String coefficient) {
        assertThat(understood(arguments)).isEqualTo(understood(twin)).contains(coefficient);
    }

    @Test
    void aLostOrderIsAlphabeticalWithAWarning() {
        String arguments = "model.hawkes level-order/no-dictionary.parquet";
        assertThat(understood(arguments)).isEqualTo(understood("model.hawkes clean.csv"));
        assertThat(shell.succeed("check " + arguments).err()).contains("lost the order", "factor(arm, ref = ...)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-schema.parquet", "int96.parquet"})
    void aLostZoneIsWarnedOf(String name) {
        assertThat(shell.succeed("check model.hawkes time-zone/" + name).err())
                .contains("counted in UTC", "--time-zone America/Denver");
    }

    @Test
    void aNamedZoneMovesOnlyMomentsThatHaveOne() {
        ReadTable table =
                ReadTable.of("a,b\n1970-01-02T03:00Z,1970-01-02 03:00\n", ReadOptions.DEFAULT.inZone("America/Denver"));
        assertThat(((Column.DateTimes) table.times("a")).localDays()).containsExactly(0);
        assertThat(((Column.DateTimes) table.times("b")).localDays()).containsExactly(1);
        assertThat(table.said()).contains("'b' has no time zone");
        assertThat(shell.refuse("check model.hawkes clean.csv --time-zone GMT-2"))
                .contains("--time-zone must be a zone");
    }

    @ParameterizedTest
    @CsvSource({"uuid.parquet, -", "uuid.arrow, -", "binary16.parquet, ''"})
    void bytesAreSpelledAsIds(String name, String dash) {
        assertThat(read("uuid/" + name).labels("patient"))
                .isEqualTo(read("uuid/twin.csv").labels("patient").stream()
                        .map(id -> id.replace("-", dash))
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "parts/joined.parquet",
                "variations/joined-short-long.parquet",
                "variations/joined-long-short.parquet",
                "variations/joined.arrow.gz",
                "variations/joined.arrows.gz"
            })
    void joinedFilesAreRefused(String data) {
        assertThat(shell.refuse("check model.hawkes " + data))
                .containsPattern("is several (Parquet|Arrow) files joined");
    }

    @Test
    void aStreamWithNoEndIsWarnedOf() throws IOException {
        byte[] bytes = Files.readAllBytes(ReadTable.FIXTURES.resolve("polars.arrows"));
        assertThat(ReadTable.of(bytes, ReadOptions.DEFAULT).said()).isEmpty();
        assertThat(ReadTable.of(Arrays.copyOf(bytes, bytes.length - 8), ReadOptions.DEFAULT)
                        .said())
                .contains("may have been cut short");
    }

    @Test
    void bigEndianArrowIsRefused(@TempDir Path folder) throws IOException {
        FlatBufferBuilder builder = new FlatBufferBuilder();
        Schema.startSchema(builder);
        Schema.addEndianness(builder, Endianness.Big);
        ByteBuffer message = MessageSerializer.serializeMessage(
                builder, MessageHeader.Schema, Schema.endSchema(builder), 0, IpcOption.DEFAULT);
        Path file = folder.resolve("big.arrows");
        try (WriteChannel out = new WriteChannel(Channels.newChannel(Files.newOutputStream(file)))) {
            MessageSerializer.writeMessageBuffer(out, message.remaining(), message, IpcOption.DEFAULT);
        }
        assertThat(shell.refuse("check model.hawkes " + file)).contains("big-endian");
    }

    @ParameterizedTest
    @ValueSource(strings = {"types.xlsx", "types.xls.gz", "types.ods", "types.sav", "types.sas7bdat.gz"})
    void eachTypeOfCellKeepsItsValue(String name) {
        ReadTable table = read("variations/" + name);
        assertThat(table.labels("text")).containsExactly("Zoë  _x0041_", null);
        assertThat(table.numbers("number")).containsExactly(1.234, Double.NaN);
        assertThat(ReadTable.texts(table.times("moment")))
                .containsExactly("2024-03-01T13:30:15Z", "1959-12-31T00:00:00Z");
        assertThat(table.labels("clock")).containsExactly("13:30:15", "00:00");
    }

    @Test
    void aFormulaThatWasNeverCalculatedIsNoValue() {
        assertThatThrownBy(() -> read("variations/types.xls.gz").numbers("formula"))
                .hasMessageContaining("#UNCALCULATED!");
        assertThatThrownBy(() -> read("variations/types.ods").numbers("formula"))
                .hasMessageContaining("#UNCALCULATED!");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "refused/diary.sas7bdat.gz",
                "variations/merged.xls.gz",
                "variations/packed.sav",
                "refused/diary.ods"
            })
    void aCutFileIsRefused(String name) throws IOException {
        byte[] stored = Files.readAllBytes(CASES.resolve(name));
        byte[] bytes =
                name.endsWith(".gz") ? new GZIPInputStream(new ByteArrayInputStream(stored)).readAllBytes() : stored;
        assertThatThrownBy(() -> ReadTable.of(Arrays.copyOf(bytes, bytes.length * 3 / 4), ReadOptions.DEFAULT))
                .hasMessageContaining("cut short or damaged");
    }

    @Test
    void aMergedCellIsNoted() {
        assertThat(shell.succeed("check model.hawkes xlsx/merged.xlsx").err())
                .contains("row 2: column 'patient' has merged cells");
    }

    @Test
    void compressedSpssTextKeepsALetterOfTwoBytes() {
        assertThat(read("variations/packed.sav").labels("split")).containsOnly("1234567é");
    }

    /** R is asked to run the lines wherever it has haven. */
    @Test
    void aFormatWithNoReaderIsNamedWithALineThatConvertsIt(@TempDir Path folder)
            throws IOException, InterruptedException {
        Map<String, String> formats = Map.of(
                "refused/diary.dta",
                "Stata",
                "refused/diary-114.dta",
                "Stata",
                "refused/diary.xpt",
                "SAS transport",
                "refused/diary.rds",
                "R .rds",
                "variations/diary.zsav",
                "SPSS");
        StringBuilder script = new StringBuilder("if (!requireNamespace('haven', quietly = TRUE)) quit(status = 3)\n");
        List<Path> copies = new ArrayList<>();
        for (Map.Entry<String, String> format : formats.entrySet()) {
            Path copy = Files.copy(
                    CASES.resolve(format.getKey()),
                    folder.resolve("it's " + Path.of(format.getKey()).getFileName()));
            String message = shell.refuse("check model.hawkes \"" + copy + "\"");
            assertThat(message).contains(format.getValue());
            script.append(message.substring(message.indexOf("write.csv")));
            copies.add(copy);
        }
        assumeTrue(Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.exists(Path.of(bin, "Rscript"))));
        Process r = new ProcessBuilder(
                        "Rscript",
                        Files.writeString(folder.resolve("convert.R"), script).toString())
                .redirectErrorStream(true)
                .start();
        String said = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assumeTrue(r.waitFor() != 3);
        assertThat(r.exitValue()).as(said).isZero();
        for (Path copy : copies) {
            assertThat(understood("model.hawkes \"" + copy + ".csv\"")).isEqualTo(understood("model.hawkes clean.csv"));
        }
    }

    static ReadTable read(String name) {
        Notes notes = new Notes();
        return new ReadTable(TableFiles.read(CASES.resolve(name), ReadOptions.DEFAULT, notes), notes);
    }
}
