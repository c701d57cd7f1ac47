package org.mixhawkes.table.cells;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

class CellValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    3.0~+4~1e2~.5~5.      | , | 3~4~100~0.5~5
                    1,5~2~1,234           | ; | 1.5~2~1.234
                    0,125~1,250           | , | 0.125~1.25
                    1,234.5~1,000         | , | 1234.5~1000
                    1.234,5~1.000         | ; | 1234.5~1000
                    1,234,567~1,000       | ; | 1234567~1000
                    1 234,5~1\u202F000    | ; | 1234.5~1000
                    1'234.5~12,34,567     | ; | 1234.5~1234567
                    1.234~2               | , | 1.234~2
                    \u22122~\uFF11\uFF12  | , | -2~12
                    """)
    void numbersAreReadAsTheyWereMeant(String cells, char delimiter, String expected) {
        Column column = ReadTable.column(cells, delimiter, ReadOptions.DEFAULT).values("x");
        assertThat(column).isInstanceOf(Column.Numbers.class);
        assertThat(String.join("~", ReadTable.texts(column))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    1.234~2           | ; | line 2: '1.234' in column 'x' could be 1.234 or 1234. Give --decimal point
                    1,234~2,500       | , | could be 1234 or 1.234
                    1,5~2.5           | ; | has a decimal comma, but '2.5' (d.csv, line 3) has a decimal point
                    31~about 40~52    | , | line 3: 'about 40' in column 'x' is not a number
                    0~0~0~0~?~unknown | , | line 6: '?' in column 'x' is not a number
                    1~2~inf           | , | 'inf' in column 'x' is not a number
                    1~2~1e999         | , | '1e999' in column 'x' is not a number
                    1~2~3d            | , | '3d' in column 'x' is not a number
                    1~2~12,34,5       | , | '12,34,5' in column 'x' is not a number
                    (1.5)~2.5-~3      | , | '(1.5)' in column 'x' is not a number
                    a~b~#REF!         | , | '#REF!' in column 'x' is a spreadsheet's error value
                    """)
    void doubtfulNumbersAreRefused(String cells, char delimiter, String message) {
        assertThatThrownBy(() ->
                        ReadTable.column(cells, delimiter, ReadOptions.DEFAULT).values("x"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theOptionOrAnotherColumnSettlesTheDecimalMark() {
        ReadOptions comma = ReadOptions.parse(List.of(), null, null, "comma", null, null);
        assertThat(ReadTable.column("1.234", ';', comma).numbers("x")).containsExactly(1234);
        assertThat(ReadTable.of("x;y\n1,234;2,5\n").numbers("x")).containsExactly(1.234);
        assertThat(ReadTable.of("x;y\n1.234;2,5\n").numbers("x")).containsExactly(1234);
        assertThat(ReadTable.of("x;y\n1.234;2.5\n").numbers("x")).containsExactly(1.234);
        ReadTable counts = ReadTable.column("1,200~3");
        assertThat(counts.numbers("x")).containsExactly(1200, 3);
        assertThat(counts.notes().warnings()).singleElement().asString().contains("--decimal comma");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "NA", "N/A", "n/a", "NaN", "NULL", "#N/A", "."})
    void theUsualCodesAreMissing(String code) {
        assertThat(ReadTable.column("1~" + code).numbers("x")).containsExactly(1, NaN);
        assertThat(ReadTable.column("None~" + code).labels("x")).containsExactly("None", null);
    }

    @Test
    void namedCodesAreMissingEverywhereOrInOneColumn() {
        ReadOptions options = ReadOptions.parse(List.of("-99", "lost", "N=9"), null, null, null, null, null);
        ReadTable reading = ReadTable.of("day,n\n9,9\n-99.0,lost\n", options);
        assertThat(reading.numbers("day")).containsExactly(9, NaN);
        assertThat(reading.numbers("n")).containsExactly(NaN, NaN);
        Table typed = Table.of(new Column.Integers("n", new int[] {-99, 1}));
        assertThat(InputTable.of(typed, "data", options, reading.notes())
                        .numbers(0)
                        .values())
                .containsExactly(NaN, 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"TRUE~FALSE~FALSE", "True~false~False", "T~F~F", "WAHR~FALSCH~FALSCH", "yes~N~no"})
    void truthIsReadHoweverItIsSpelled(String cells) {
        assertThat(ReadTable.column(cells).values("x"))
                .isInstanceOfSatisfying(
                        Column.Logicals.class,
                        column -> assertThat(column.values()).containsExactly(1, 0, 0));
    }

    @Test
    void yesAndNoStayAFactorUnlessANumberIsNeeded() {
        assertThat(ReadTable.texts(ReadTable.column("Yes~No").values("x"))).containsExactly("Yes", "No");
        assertThat(ReadTable.column("Yes~No").numbers("x")).containsExactly(1, 0);
        assertThat(ReadTable.texts(ReadTable.column("F~F").values("x"))).containsExactly("F", "F");
    }

    @Test
    void labelsThatLookAlikeAreReported() {
        ReadTable reading = ReadTable.column("007~7~M~M ~m");
        assertThat(reading.labels("x")).containsExactly("007", "7", "M", "M", "m");
        assertThat(reading.notes().notes()).singleElement().asString().contains("'M' and 'M '");
        assertThat(reading.notes().warnings()).singleElement().asString().contains("'M' and 'm'");
    }

    @Test
    void numbersWithUnitsAreNotQuietlyAFactor() {
        ReadTable reading = ReadTable.column("61 kg~62 kg~70.5 kg~80 kg~55 kg~90 kg");
        assertThatThrownBy(() -> reading.values("x")).hasMessageContaining("numbers with a unit, such as '61 kg'");
        assertThat(ReadTable.column("10 mg~20 mg").values("x")).isInstanceOf(Column.Labels.class);
    }

    @Test
    void tablesInMemoryKeepFactorsAndReadText() {
        ReadTable reading = ReadTable.of(
                new Column.Labels("dose", new int[] {1, 0, -1}, List.of("20", "10"), true),
                Column.Labels.of("text", List.of("1,5", "NA", " 2")),
                new Column.Numbers("id", new double[] {7, 1e6, 2.5}),
                new Column.Numbers("end", new double[] {1, Double.POSITIVE_INFINITY, 2}));
        assertThat(reading.values("dose")).isInstanceOfSatisfying(Column.Labels.class, dose -> {
            assertThat(dose.levels()).containsExactly("20", "10");
            assertThat(dose.declaredOrder()).isTrue();
        });
        assertThat(reading.numbers("dose")).containsExactly(10, 20, NaN);
        assertThat(reading.numbers("text")).containsExactly(1.5, NaN, 2);
        assertThat(reading.labels("id")).containsExactly("7", "1000000", "2.5");
        assertThatThrownBy(() -> reading.times("end"))
                .hasMessageContaining("data, row 2: column 'end' has an infinite");
    }
}
