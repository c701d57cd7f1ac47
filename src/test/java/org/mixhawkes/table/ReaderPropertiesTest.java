package org.mixhawkes.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.NumberSyntax;
import org.mixhawkes.table.cells.WrittenDate;
import org.mixhawkes.table.csv.CsvScanner;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.InputException;

class ReaderPropertiesTest {
    @Property(seed = "1", tries = 300)
    void anyBytesGiveATableOrAClearError(@ForAll byte[] bytes) {
        readEverything(bytes);
        resultOrClearError(() -> assertThat(TextFiles.decode(bytes, "d.csv")).doesNotContain("\r"));
    }

    @Property(seed = "2", tries = 3000)
    void anyTextGivesATableOrAClearError(@ForAll("pieces") List<String> pieces) {
        readEverything(String.join("", pieces).getBytes(UTF_8));
    }

    @Provide
    Arbitrary<List<String>> pieces() {
        return Arbitraries.of(
                        "a,b\n",
                        "x",
                        ",",
                        ",",
                        ";",
                        "\t",
                        "\n",
                        "\n",
                        "\r",
                        "\"",
                        " ",
                        "1",
                        "0",
                        "234",
                        ".",
                        "-",
                        "/",
                        "e",
                        "NA",
                        "T",
                        "é",
                        "2024-01-31",
                        "12/13/99",
                        " 10:30",
                        "+01",
                        "Dec",
                        "sep=",
                        "# ",
                        "=",
                        "'",
                        "20240229",
                        "date",
                        "45000",
                        "\uFEFF")
                .list()
                .ofMaxSize(30);
    }

    @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
    void aDamagedFileGivesATableOrAClearError(@ForAll("fixtures") String name, @ForAll long seed) throws IOException {
        byte[] bytes = Files.readAllBytes(ReadTable.FIXTURES.resolve(name));
        Random random = new Random(seed);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        readEverything(bytes);
    }

    @Provide
    Arbitrary<String> fixtures() {
        return Arbitraries.of(ReadTable.fixtureNames());
    }

    private static void readEverything(byte[] bytes) {
        resultOrClearError(() -> {
            InputTable table = ReadTable.of(bytes, ReadOptions.DEFAULT).table();
            for (IntFunction<Column> role :
                    List.<IntFunction<Column>>of(table::values, table::numbers, table::times, table::labels)) {
                for (int i = 0; i < table.names().size(); i++) {
                    int column = i;
                    resultOrClearError(
                            () -> assertThat(role.apply(column).size()).isEqualTo(table.rowCount()));
                }
            }
        });
    }

    private static void resultOrClearError(Runnable reading) {
        try {
            reading.run();
        } catch (InputException e) {
            assertThat(e.getMessage()).startsWith("d.csv").endsWith(".").doesNotContain("Exception", "\n");
        }
    }

    @Property(seed = "4", tries = 300)
    void theScannerReadsWhatFastCsvWrites(@ForAll("rows") List<List<String>> rows) throws IOException {
        StringWriter text = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder().build(text)) {
            rows.forEach(writer::writeRecord);
        }
        CsvScanner scanner =
                new CsvScanner(new ByteArrayInputStream(text.toString().getBytes(UTF_8)), "d.csv", ',');
        List<List<String>> read = new ArrayList<>();
        while (scanner.next()) {
            read.add(scanner.cells());
        }
        assertThat(read).isEqualTo(rows);
    }

    @Provide
    Arbitrary<List<List<String>>> rows() {
        Arbitrary<String> cell = Arbitraries.strings().withChars("aé,\"\r\n ").ofMaxLength(6);
        return cell.map(text -> "\"" + text + "z")
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .list()
                .ofMaxSize(6);
    }

    @Property(seed = "6", tries = 3000)
    void theFastPathForStampsAgreesWithThePattern(@ForAll long seed) {
        Random random = new Random(seed);
        char[] text = "2024-01-31T18:30:15.25+05:30"
                .substring(0, 19 + random.nextInt(10))
                .toCharArray();
        String characters = "0123456789 .:+-Z";
        text[random.nextInt(text.length)] = characters.charAt(random.nextInt(characters.length()));
        assertThat(WrittenDate.parse(new String(text))).isEqualTo(WrittenDate.match(new String(text)));
    }

    @Property(seed = "5", tries = 2000)
    void everyNumberReadsBackExactly(@ForAll long seed) {
        double value = Double.longBitsToDouble(new Random(seed).nextLong());
        if (Double.isFinite(value)) {
            assertThat(NumberSyntax.parse(NumberText.exact(value), DecimalMark.POINT))
                    .isEqualTo(value);
        }
    }
}
