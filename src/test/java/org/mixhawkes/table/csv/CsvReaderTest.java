package org.mixhawkes.table.csv;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.InputException;

class CsvReaderTest {
    private static final String HEADER = "id,day,weight\n";
    private static final String ROWS = "Zoë,1,61.5\n007,2,70\n";
    private static final String CLEAN = HEADER + ROWS;

    static Stream<Arguments> forms() throws IOException {
        Stream<Arguments> texts = Stream.of(
                        CLEAN,
                        CLEAN.replace(',', ';').replace('.', ','),
                        CLEAN.replace(',', '\t'),
                        CLEAN.replace(',', '|'),
                        "sep=:\n" + CLEAN.replace(',', ':'),
                        "\uFEFF" + CLEAN,
                        CLEAN.replace("\n", "\r\n"),
                        CLEAN.replace("\n", "\r"),
                        CLEAN.replace("\n", "\r\r\n"),
                        CLEAN.strip(),
                        CLEAN + "\u001A",
                        CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                        CLEAN.replaceAll("[^,\n]+", " \"$0\" "),
                        CLEAN.replaceAll("[^,\n]+", "\u00A0$0 "),
                        CLEAN.replace("007", "=\"007\""),
                        CLEAN.replace("ë", "e\u0308"),
                        CLEAN.replace("\n", ",,\n"),
                        HEADER + ROWS.replace("\n", ",\n"),
                        CLEAN.replaceAll("(?m)^", ","),
                        CLEAN.replace("\n", "\n\n  \n,,\n"),
                        " ID,Day ,WEIGHT\n" + ROWS,
                        "Seizure diary\n" + CLEAN,
                        "Seizure diary,,\n,,\n" + CLEAN,
                        "Diary, site 3\n" + CLEAN.replace(',', ';'),
                        "Diary, north site, second visit, draft\n\n" + CLEAN,
                        "Exported:,2024-01-31\n" + CLEAN,
                        "# Exported: Monday, at noon, by hand\n# Source: app\n" + CLEAN + "# end\n",
                        "Details,Values,\n" + CLEAN,
                        "```csv\n" + CLEAN + "```\n",
                        "id,day,weight,note,note\nZoë,1,61.5,\"a,\n\"\"b\"\"\",5\" tall\n007,2,70,\"odd\" day,\n")
                .map(text -> arguments(text, text.getBytes(UTF_8)));
        return Stream.concat(
                texts,
                Stream.of(
                        arguments("UTF-16BE", CLEAN.getBytes(UTF_16)),
                        arguments("UTF-16LE", ("\uFEFF" + CLEAN.replace(',', '\t')).getBytes(UTF_16LE)),
                        arguments("UTF-16LE, no mark", CLEAN.getBytes(UTF_16LE)),
                        arguments("UTF-32", ("\uFEFF" + CLEAN).getBytes(Charset.forName("UTF-32LE"))),
                        arguments("Windows-1252", CLEAN.getBytes(Charset.forName("windows-1252"))),
                        arguments("gzip in two parts", gzip(HEADER, ROWS))));
    }

    private static byte[] gzip(String... parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (String part : parts) {
            try (OutputStream out = new GZIPOutputStream(bytes)) {
                out.write(part.getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forms")
    void everyFormGivesTheCleanTable(String form, byte[] bytes) {
        ReadTable reading = ReadTable.of(bytes, ReadOptions.DEFAULT);
        assertThat(reading.labels("id")).as(form).containsExactly("Zoë", "007");
        assertThat(reading.numbers("day")).containsExactly(1, 2);
        assertThat(reading.numbers("weight")).containsExactly(61.5, 70);
        assertThat(reading.notes().warnings()).isEmpty();
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "d.csv is empty"),
                arguments(" \n,,\n", "d.csv is empty"),
                arguments("1,1,0\n1,2,3\n", "line 1 holds values"),
                arguments(CLEAN + "B,3,61,5\n", "line 4 has 4 cells, but the header in line 1 has 3"),
                arguments(CLEAN + "B,3", "line 4 has too few cells: it ends before column 'weight'"),
                arguments(CLEAN + "\"B,3,60\nC,4,50\n", "line 4: a quotation mark opens a cell and is never closed"),
                arguments(CLEAN + "Total,3,131.5\n", "line 4: 'Total' in column 'id' marks a row of totals"),
                arguments(CLEAN + CLEAN, "line 4: 'weight' in column 'weight' is not a number"),
                arguments("weight,id,weight\n1,2,3\n", "'weight' (column 1) and 'weight' (column 3)"),
                arguments("Weight,WEIGHT\n1,2\n", "more than one column that 'weight' could mean"),
                arguments("[{\"weight\": 1}]", "d.csv is JSON"),
                arguments("\1\2\3\4\5", "is not a table that can be read"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void faultsNameThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> ReadTable.of(text).numbers("weight"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void placesCountTitlesEmptyLinesAndCellsOfTwoLines() {
        InputTable table =
                ReadTable.of("Title\n\nid,n\n\"a\r\nb\",1\nc,2\n\nd,3\ne,4\n").table();
        assertThat(IntStream.range(0, 4).mapToObj(table::place))
                .containsExactly("d.csv, line 4", "d.csv, line 6", "d.csv, line 8", "d.csv, line 9");
    }

    @Test
    void aTableOfWordsKeepsItsFirstRow() {
        assertThat(ReadTable.of("id,sex\n\nA,F\nB,M\n").labels("id")).containsExactly("A", "B");
    }

    @Test
    void aSingleColumnMayHaveDecimalCommas() {
        assertThat(ReadTable.of("time\n1,5\n2\n2,25\n").numbers("time")).containsExactly(1.5, 2, 2.25);
    }

    @Test
    void aShortRowIsOnlyAWarningWhereItsColumnIsNotUsed() {
        ReadTable reading = ReadTable.of("id,n,note\nA,1,x\nB,2\n");
        assertThat(reading.numbers("n")).containsExactly(1, 2);
        assertThat(reading.notes().warnings()).singleElement().asString().contains("line 3 has 2 cells");
    }

    @Test
    void rowsBetweenStrayQuotationMarksAreReported() {
        ReadTable reading = ReadTable.of("id,n,note\nA,1,\"bad\nB,2,\nC,3,fell 5\"\n");
        assertThat(reading.notes().warnings()).singleElement().asString().contains("line 2: a quoted cell runs over 3");
    }

    @Test
    void aCutGzipFileIsRefused() throws IOException {
        byte[] whole = gzip(CLEAN);
        assertThatThrownBy(() -> ReadTable.of(Arrays.copyOf(whole, whole.length - 3), ReadOptions.DEFAULT))
                .hasMessageContaining("cut short or damaged");
    }

    @Test
    void oneWindowsByteInUtf8DoesNotMakeANewLabel() {
        byte[] bytes = "id,n\nRenéé,1\nRené?,2\n".getBytes(UTF_8);
        bytes[bytes.length - 4] = (byte) 0xE9;
        assertThat(ReadTable.of(bytes, ReadOptions.DEFAULT).labels("id")).containsExactly("Renéé", "Renéé");
    }

    @Test
    void anotherCodePageNeedsItsName() {
        byte[] bytes = "id,n\nМосква,1\n".getBytes(Charset.forName("windows-1251"));
        ReadTable guessed = ReadTable.of(bytes, ReadOptions.DEFAULT);
        assertThat(guessed.numbers("n")).containsExactly(1);
        assertThatThrownBy(() -> guessed.labels("id")).hasMessageContaining("--encoding");
        assertThat(ReadTable.of(bytes, ReadOptions.parse(List.of(), null, null, null, "cp1251", null))
                        .labels("id"))
                .containsExactly("Москва");
    }

    @Test
    void moreDistinctCellsThanTheIndexHoldsKeepTheirValues() {
        int distinct = 270_000;
        StringBuilder text = new StringBuilder("x,y\r\n");
        for (int row = 0; row < distinct + 5000; row++) {
            text.append(row < distinct ? row : row - 5000).append(".5,\"\"\"\"\r\n");
        }
        ReadTable reading = ReadTable.of(text.toString());
        assertThat(Arrays.mismatch(
                        reading.numbers("x"),
                        IntStream.range(0, distinct + 5000)
                                .mapToDouble(row -> (row < distinct ? row : row - 5000) + 0.5)
                                .toArray()))
                .isEqualTo(-1);
        assertThat(reading.table().labels(0).levels().size()).isEqualTo(distinct);
        assertThat(reading.table().labels(1).levels()).containsExactly("\"");
        assertThat(reading.table().place(distinct)).isEqualTo("d.csv, line " + (distinct + 2));
    }

    @Test
    void modelTextIsDecodedFromAnyEditor() {
        String text = "# Zoë\nbackground ~ weibull(1)\n";
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            byte[] bytes = ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(encoding));
            assertThat(TextFiles.decode(bytes, "m")).isEqualTo(text);
        }
        assertThat(TextFiles.decode(text.getBytes(Charset.forName("windows-1252")), "m"))
                .isEqualTo(text);
        assertThatThrownBy(() -> TextFiles.decode("PK\3\4\0\0".getBytes(UTF_8), "m.docx"))
                .hasMessageContaining("m.docx is not plain text");
    }
}
