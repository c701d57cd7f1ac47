package org.mixhawkes.table.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.ReadTable;
import org.mixhawkes.text.Notes;

class FolderTest {
    @TempDir
    Path folder;

    /** Names and texts in turn. */
    private ReadTable read(String... files) throws IOException {
        for (int i = 0; i < files.length; i += 2) {
            Files.createDirectories(folder.resolve(files[i]).getParent());
            Files.writeString(folder.resolve(files[i]), files[i + 1]);
        }
        Notes notes = new Notes();
        return new ReadTable(TableFiles.read(folder, ReadOptions.DEFAULT, notes), notes);
    }

    @Test
    void columnsAreMatchedByNameAndInterpretedAsOne() throws IOException {
        ReadTable table = read(
                "a.csv",
                "date,n\n01/02/2024,1\n",
                "b.tsv",
                "N\textra\tDate\n2\tx\t13/02/2024\n",
                ".DS_Store",
                "\0",
                "_SUCCESS",
                "",
                "~$b.xlsx",
                "\0",
                "part-7.csv",
                "");
        assertThat(table.numbers("n")).containsExactly(1, 2);
        assertThat(ReadTable.texts(table.times("date"))).containsExactly("2024-02-01", "2024-02-13");
        assertThat(table.said()).contains("2 files read as one table, without _SUCCESS");
        assertThatThrownBy(() -> table.values("extra")).hasMessageContaining("a.csv has no column 'extra'");
    }

    @Test
    void aFaultNamesItsFileAndLine() throws IOException {
        ReadTable table = read("a.csv", "id,n\nA,1\nA,2\n", "b.csv", "id,n\n", "c.csv", "id,n\n\nC,3\nC,many\n");
        assertThatThrownBy(() -> table.numbers("n")).hasMessageContaining("c.csv, line 4: 'many'");
    }

    @Test
    void foldersNamedKeyAndValueAreColumns() throws IOException {
        ReadTable table =
                read("arm=__HIVE_DEFAULT_PARTITION__/age=7/p.csv", "n\n1\n", "arm=a%2Fb+%C3%A9/age=40/p.csv", "n\n2\n");
        assertThat(table.labels("arm")).containsExactly(null, "a/b+é");
        assertThat(table.numbers("age")).containsExactly(7, 40);
        assertThatThrownBy(() -> table.table().fileNames("id")).hasMessageContaining("would both be 'p'");
    }

    @Test
    void everyFileCanNameASubject() throws IOException {
        Column.Labels names = read("007.csv", "n\n1\n2\n", "P.1.txt", "n\n", "P.2", "n\n3\n")
                .table()
                .fileNames("id")
                .orElseThrow();
        assertThat(names.levels()).containsExactly("007", "P.1", "P.2");
        assertThat(names.codes()).containsExactly(0, 0, 2);
        assertThat(ReadTable.of("n\n1\n").table().fileNames("id")).isEmpty();
    }

    @Test
    void formatsMixAndKeepTheirMeaning() throws IOException {
        Files.copy(ReadTable.FIXTURES.resolve("pandas-snappy.parquet"), folder.resolve("a"));
        Files.copy(ReadTable.FIXTURES.resolve("pandas-lz4.feather"), folder.resolve("b"));
        assertThat(((Column.Labels) read().values("dose")).levels()).containsExactly("low", "medium", "high");
        ReadTable table = read("c.csv", "weight;stamp\n2.5;2024-05-01T22:00-06:00\n");
        assertThat(table.numbers("weight")).startsWith(61.5, 61.5, 1.234).endsWith(2.5);
        assertThat(((Column.DateTimes) table.times("stamp")).localDays())
                .startsWith(19812, 19813, 19814, 19815)
                .endsWith(19844);
    }

    @Test
    void aFolderWithNoTablesOrWithALogIsRefused() {
        assertThatThrownBy(this::read).hasMessageContaining("no tables in it");
        assertThatThrownBy(() -> read("p.csv", "n\n1\n", "_delta_log/0.json", "{}"))
                .hasMessageContaining("Delta Lake");
    }
}
