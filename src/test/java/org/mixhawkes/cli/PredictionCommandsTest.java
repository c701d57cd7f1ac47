package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.Data;
import org.mixhawkes.Fit;
import org.mixhawkes.ForecastOptions;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.PpcOptions;
import org.mixhawkes.Result;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.table.files.TableWriter;

/** The commands that simulate from a fit, and their twins in the Java API. */
class PredictionCommandsTest {
    @TempDir
    static Path folder = Path.of("");

    private final Shell shell = new Shell(folder);
    private final Fit fit = MixHawkes.load(folder.resolve("a.fit"));

    @BeforeAll
    static void fit() {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", "background ~ constant(arm) + re(gamma); offspring ~ exponential(1)");
        shell.write("d.csv", "id,day,count,arm\n1,1,2,x\n1,3,1,x\n1,9,0,x\n2,1,0,y\n2,2,1,y\n2,5,0,y\n");
        shell.write("new.csv", "id,day,count,arm\n7,1,4,y\n");
        shell.write("odd.csv", "id,arm\n7,z\n");
        shell.succeed("fit m.hawkes d.csv --chains 2 --draws 20 --seed 1 --out a.fit");
    }

    private void agree(String command, Result result) throws Exception {
        Shell.Result printed = shell.succeed(command + " --format csv");
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        try (RootAllocator allocator = new RootAllocator();
                VectorSchemaRoot table = result.table(allocator)) {
            TableWriter.CSV.write(ArrowTables.read(table, null), csv);
        }
        assertThat(csv.toString(StandardCharsets.UTF_8)).isEqualTo(printed.out());
        assertThat(result.warnings()).isNotEmpty().allMatch(printed.err()::contains);
    }

    @Test
    void theJavaApiGivesTheSameTablesAndWarnings() throws Exception {
        agree(
                "ppc a.fit --table counts --replicates 3 --subject 2 --seed 5",
                MixHawkes.ppc(
                        Map.of("a", fit),
                        new PpcOptions()
                                .table("counts")
                                .replicates(3)
                                .subjects("2")
                                .seed(5)));
        agree(
                "forecast a.fit --horizon 3 --step 2 --data new.csv --set arm=x --cluster-events 2 --cluster-window 2"
                        + " --level 0.5 --simulations 100",
                fit.forecast(new ForecastOptions(3)
                        .step(2)
                        .newDiary(Data.of(folder.resolve("new.csv")))
                        .set("arm", "x")
                        .cluster(2, 2)
                        .level(0.5)
                        .simulations(100)));
        agree("origins a.fit", fit.origins());
        agree("origins a.fit --subjects", fit.subjectOrigins());
        agree("sensitivity a.fit --factors 3", fit.sensitivity(3));
    }

    @Test
    void badCallsAreExplained() {
        assertThat(shell.refuse("forecast a.fit")).contains("--horizon 28");
        assertThat(shell.refuse("forecast a.fit --horizon -1")).contains("must be a positive");
        assertThat(shell.refuse("forecast a.fit --horizon 2 --subjects odd.csv"))
                .contains("'z'", "known levels are x, y");
        assertThat(shell.refuse("forecast a.fit --horizon 2 --set arms=x")).contains("Did you mean 'arm'");
        assertThat(shell.refuse("forecast a.fit --horizon 2 --data new.csv --out new.csv"))
                .contains("new.csv");
        assertThat(shell.refuse("ppc a.fit --table worst")).contains("summary, subjects");
        assertThat(shell.refuse("ppc a.fit --replicates 0")).contains("at least 1");
        assertThat(shell.refuse("sensitivity a.fit --factors 1,-2")).contains("positive number");
    }
}
