package org.mixhawkes.table.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.text.InputException;

class DateCellsTest {
    /** R: as.numeric(as.Date("2023-12-20")) */
    private static final double DECEMBER_20 = 19_711;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-12-02~2023-12-20",
                "2023/12/2~2023/12/20",
                "02/12/2023~20/12/2023",
                "12/2/2023~12/20/2023",
                "2.12.2023~20.12.2023",
                "02/12/23~20/12/23",
                "12/2/23~12/20/23",
                "02DEC2023~20DEC2023",
                "2-Dec-23~20-Dec-23",
                "2nd December 2023~Wednesday, 20 December 2023",
                "Dec 2, 2023~December 20th, 2023",
                "2. Dezember 2023~20 déc. 2023",
                "2023-Dec-02~2023年12月20日",
                "20231202~20231220",
                "2023-12-02 00:00:00~2023-12-20T00:00:00.000",
                "Dec 2 2023 12:00 AM~20DEC2023:00:00:00"
            })
    void everySpellingGivesTheSameDays(String cells) {
        Column column = ReadTable.column(cells).times("x");
        assertThat(column).isInstanceOf(Column.Dates.class);
        assertThat(Columns.doubles(column)).containsExactly(DECEMBER_20 - 18, DECEMBER_20);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    01/01/2024~01/02/2024 | line 3: '01/02/2024' in column 'x' could be 2024-02-01 or 2024-01-02
                    24-01-13~24-01-14     | Give --date-order dmy for the first, or --date-order ymd for the second
                    13/01/2024~01/14/2024 | line 3: '01/14/2024' in column 'x' is not a day of the calendar
                    2023-02-28~2023-02-29 | line 3: '2023-02-29' in column 'x' is not a day of the calendar
                    2023-02-28~soon       | line 3: 'soon' in column 'x' is not a date
                    2023-02-28~Dec 2023   | line 3: 'Dec 2023' in column 'x' is not a date
                    2023-02-28~2023-12    | line 3: '2023-12' in column 'x' is not a date
                    1~2~three             | line 4: 'three' in column 'x' is not a number
                    2023-02-28 10:00Z~2023-02-28 11:00 | line 3: '2023-02-28 11:00' in column 'x' has no time zone
                    """)
    void doubtfulDatesAreRefused(String cells, String message) {
        assertThatThrownBy(() -> ReadTable.column(cells).times("x"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"dmy,2003-02-01", "mdy,2003-01-02", "ymd,2001-02-03"})
    void theOptionSettlesTheOrder(String order, String day) {
        ReadOptions options = ReadOptions.parse(List.of(), null, order, null, null, null);
        assertThat(ReadTable.texts(ReadTable.column("01/02/03", ',', options).times("x")))
                .containsExactly(day);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2023-12-20T13:30:15.5Z",
                "2023-12-20 13:30:15.5",
                "2023-12-20T19:00:15.500+05:30",
                "2023-12-20T08:30:15,5-0500",
                "2023-12-20 14:30:15.5 CET",
                "2023-12-20T14:30:15.5+01:00[Europe/Paris]",
                "12/20/2023 1:30:15.5 PM",
                "20DEC2023:13:30:15.5"
            })
    void dateTimesAreMoments(String cell) {
        assertThat(Columns.doubles(ReadTable.column(cell).times("x")))
                .containsExactly(DECEMBER_20 * 86_400 + 13.5 * 3600 + 15.5);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-31T00:00+01:00~2024-04-01T00:00+02:00, 19813, 23",
        "2024-03-31T00:00Z~2024-03-31T23:00Z, 19813, 23",
        "2024-10-26T23:00Z~2024-10-28T00:00Z, 20023, 25",
        "2024-11-03T23:30-05:00~2024-11-04T00:30-05:00, 20030, 1"
    })
    void aChangeOfClocksNeitherLosesNorDoublesADay(String cells, double firstDay, double hoursApart) {
        Column.DateTimes times = (Column.DateTimes) ReadTable.column(cells).times("x");
        assertThat(times.localDays()).containsExactly(firstDay, firstDay + 1);
        assertThat(times.seconds()[1] - times.seconds()[0]).isEqualTo(3600 * hoursApart);
    }

    @Test
    void datesThatASpreadsheetMayHaveSwappedAreReported() {
        ReadTable swapped = ReadTable.column("2024-11-01~2024-12-01~13/01/2024");
        swapped.times("x");
        assertThat(swapped.notes().warnings()).singleElement().asString().contains("swapped their day and month");
        ReadTable sound = ReadTable.column("2024-01-12~13/01/2024~2024-01-14");
        sound.times("x");
        assertThat(sound.notes().warnings()).isEmpty();
    }

    @Test
    void excelsNumbersAreDatesOnlyInAColumnNamedSo() {
        ReadTable reading = ReadTable.of("visit_date,day,end\n45280,45280,43200\n");
        assertThat(ReadTable.texts(reading.times("visit_date"))).containsExactly("2023-12-20");
        assertThat(ReadTable.texts(reading.times("end"))).containsExactly("43200");
        assertThat(reading.notes().warnings()).isEmpty();
        assertThat(ReadTable.texts(reading.times("day"))).containsExactly("45280");
    }
}
