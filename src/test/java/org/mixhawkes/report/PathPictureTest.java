package org.mixhawkes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;

class PathPictureTest {
    private static final String SHORT = " --chains 1 --warmup 30 --draws 30 --seed 1 --out ";

    @TempDir
    Path folder;

    private static double[] column(String csv, String name) {
        List<String> lines = csv.lines().toList();
        int place = List.of(lines.get(0).split(",", -1)).indexOf(name);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1)[place])
                .mapToDouble(cell -> cell.isEmpty() || cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
                .toArray();
    }

    /** At a rate of 0.2, a jump of 0.6 and a decay of 1, an event 0.5 after another is offspring with a known chance. */
    @Test
    void exactTimesAtKnownParametersHaveAClosedForm() {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", """
                observed ~ times(t, end = 360)
                background ~ constant(1)
                prior decay ~ fixed(1)
                prior coef(background) ~ fixed(log(0.2))
                prior coef(offspring) ~ fixed(log(0.6))""");
        shell.write("d.csv", "t\n9.75\n10.25\n");
        shell.succeed("fit m.hawkes d.csv" + SHORT + "a.fit");
        String table = shell.succeed("plot path a.fit --format csv").out();
        double added = 0.6 * Math.exp(-0.5);
        assertThat(Arrays.copyOfRange(column(table, "count"), 8, 12)).containsExactly(0, 1, 1, 0);
        assertThat(Arrays.copyOfRange(column(table, "offspring"), 8, 12))
                .containsExactly(new double[] {0, 0, added / (0.2 + added), 0}, within(1e-9));
        assertThat(column(table, "background")).hasSize(360).containsOnly(new double[] {0.2}, within(1e-9));
    }

    /** No events for 30 days, then 4 a day, but for 3 untracked days. */
    @Test
    void theBackgroundFollowsASpellAndIdsCanBeHidden() {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", "background ~ constant(1) + spells(cell = 5) + noise()\noffspring ~ none");
        shell.write(
                "d.csv",
                IntStream.rangeClosed(1, 60)
                        .filter(day -> day < 41 || day > 43)
                        .mapToObj(day -> "Ottoline," + day + "," + (day > 30 ? 4 : 0))
                        .collect(Collectors.joining("\n", "id,day,count\n", "\n")));
        shell.succeed("fit m.hawkes d.csv" + SHORT + "a.fit");
        String table = shell.succeed("plot path a.fit --subject Ottoline --hide-ids --format csv")
                .out();
        assertThat(table).contains("#1").doesNotContain("Ottoline");
        assertThat(column(table, "count")[41]).isNaN();
        assertThat(column(table, "background_upper")[10]).isLessThan(0.5);
        assertThat(column(table, "background")[41]).isBetween(3.0, 5.0);
        double[] curve =
                column(shell.succeed("plot background a.fit --format csv").out(), "background");
        assertThat(curve[20]).isLessThan(0.5);
        assertThat(curve[100]).isBetween(3.0, 5.0);
        assertThat(shell.succeed("report a.fit --hide-ids --without checks").out())
                .contains("Subject #1", "Spells", "Good and bad days", "Of the variation in counts over 30 days")
                .doesNotContain("Ottoline");
    }

    /** One event every day is less clustered than chance. */
    @Test
    void withoutClusteringNoLagIsGiven() {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", "background ~ constant(1)");
        shell.write(
                "d.csv",
                IntStream.rangeClosed(1, 400)
                        .mapToObj(day -> "a," + day + ",1")
                        .collect(Collectors.joining("\n", "id,day,count\n", "\n")));
        shell.succeed("fit m.hawkes d.csv --chains 1 --draws 200 --seed 1 --out a.fit");
        assertThat(shell.succeed("report a.fit --without checks").out())
                .contains("no evidence of clustering")
                .doesNotContain("Mean lag", "Time at risk", "Risk after an event");
    }
}
