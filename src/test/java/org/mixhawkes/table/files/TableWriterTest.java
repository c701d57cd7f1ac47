package org.mixhawkes.table.files;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.NumberText;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;

class TableWriterTest {
    private static final Table TABLE = Table.of(
            new Column.Labels("=id", new int[] {1, 0, 2, -1}, List.of("-3", "=1+1", "a;\"b\"\n"), true),
            new Column.Numbers("x", new double[] {-1234.56, 0.1 + 0.2, Double.NEGATIVE_INFINITY, NaN}),
            new Column.Integers("n", new int[] {1, -2, 3, Column.Integers.MISSING}));

    private static final Table OTHER_KINDS = Table.of(
            new Column.Labels("text", new int[] {1, -1}, List.of("unused", "é"), false),
            new Column.Labels("nothing", new int[] {-1, -1}, List.of(), false),
            new Column.Logicals("truth", new byte[] {1, -1}),
            new Column.Dates("date", new double[] {-1, NaN}),
            new Column.DateTimes("moment", new double[] {1.7e9 + 0.25, NaN}, new double[] {19_676, NaN}));

    private static ByteArrayOutputStream written(TableWriter writer, Table table) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            writer.write(table, out);
        } finally {
            Locale.setDefault(before);
        }
        return out;
    }

    @Test
    void csvIsSafeInASpreadsheetAndReadsBack() throws IOException {
        String csv = written(TableWriter.CSV, TABLE).toString(StandardCharsets.UTF_8);
        assertThat(csv)
                .isEqualTo("'=id,x,n\n'=1+1,-1234.56,1\n-3,0.30000000000000004,-2\n\"a;\"\"b\"\"\n\",-Inf,3\n,,\n");
        assertThat(ReadTable.of(csv).labels("=id")).startsWith("=1+1", "-3");
    }

    @Test
    void jsonIsValidWithInfiniteAndMissingValues() throws IOException {
        JsonNode rows =
                new ObjectMapper().readTree(written(TableWriter.JSON, TABLE).toByteArray());
        assertThat(rows.get(1).get("x").doubleValue()).isEqualTo(0.1 + 0.2);
        assertThat(rows.get(2).get("=id").textValue()).isEqualTo("a;\"b\"\n");
        assertThat(rows.get(2).get("x").textValue()).isEqualTo("-Infinity");
        assertThat(rows.get(3).get("x").isNull()).isTrue();
        assertThat(written(TableWriter.JSON, OTHER_KINDS).toString(StandardCharsets.UTF_8))
                .contains("\"truth\": true, \"date\": \"1969-12-31\", \"moment\": \"2023-11-14T22:13:20.250Z\"");
    }

    @Test
    void aTableForPeopleIsAlignedAndRounded() throws IOException {
        assertThat(written(TableWriter.TABLE, TABLE).toString(StandardCharsets.UTF_8))
                .isEqualTo("""
                        =id          x   n
                        =1+1     -1235   1
                        -3         0.3  -2
                        a;"b"\\n   -Inf   3
                        NA          NA  NA
                        """);
    }

    @Test
    void arrowOutputHasPlainTypes() throws IOException {
        ReadTable reading = ReadTable.of(written(TableWriter.ARROW, OTHER_KINDS).toByteArray(), ReadOptions.DEFAULT);
        for (Column column : OTHER_KINDS.columns()) {
            assertThat(reading.labels(column.name())).isEqualTo(ReadTable.texts(column));
        }
    }

    @Test
    void theStoredFormLosesNothing() {
        for (Table table : List.of(TABLE, OTHER_KINDS, Table.of(Column.Labels.of("empty", List.of())), Table.of())) {
            assertThat(ArrowFiles.fromBytes(ArrowFiles.toBytes(table)))
                    .usingRecursiveComparison()
                    .withStrictTypeChecking()
                    .withEqualsForType(Arrays::equals, double[].class)
                    .isEqualTo(table);
        }
    }

    /** Python: repr(2e23), repr(2.0**-44). JDK 17 prints 1.9999999999999998E23 and 5.6843418860808015E-14. */
    @ParameterizedTest
    @CsvSource({"2e23,2e23", "0x1p-44,5.684341886080802e-14", "7,7", "-0.25,-0.25"})
    void numbersAreAsShortAsTheyCanBe(String value, String text) {
        assertThat(NumberText.exact(Double.parseDouble(value))).isEqualTo(text);
    }
}
