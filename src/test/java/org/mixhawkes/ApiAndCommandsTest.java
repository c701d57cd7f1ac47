package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowFileReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.model.Model;
import org.mixhawkes.text.InputException;

/** Each Java method gives what its command gives, with every option away from its default so that a lost one shows. */
class ApiAndCommandsTest {
    private static final String INPUTS = "m.hawkes d.csv --subjects s.csv";
    private static final Map<String, Double> VALUES = Map.of(
            "background_Intercept",
            -1.0,
            "background_x",
            0.3,
            "var_background",
            0.5,
            "offspring_Intercept",
            -1.5,
            "decay",
            0.8);
    private static final String AT =
            " --at background_Intercept=-1,background_x=0.3,var_background=0.5,offspring_Intercept=-1.5,decay=0.8";

    @TempDir
    static Path folder;

    private static Shell shell;
    private static Model model;
    private static Data covariates;
    private static Data data;
    private static Fit fit;
    private static Map<String, Fit> both;

    @BeforeAll
    static void fitTwoModels() {
        shell = new Shell(folder);
        model = MixHawkes.model(
                shell.write("m.hawkes", "background ~ constant(x) + re(gamma); offspring ~ exponential(1)"));
        covariates = Data.of(shell.write("s.csv", "id,x\nAnn,0\nBob,1\nCai,0\nDee,1\n"));
        shell.succeed("simulate m.hawkes --subjects s.csv --follow-up 25 --missing 0.2 --seed 1 --out d.csv" + AT);
        data = Data.of(folder.resolve("d.csv")).withSubjects(covariates);
        fit = MixHawkes.fit(model, data, quick().out(folder.resolve("a.fit")));
        Model poisson = MixHawkes.model("background ~ constant(x); offspring ~ none");
        both = new TreeMap<>(Map.of("a", fit, "b", MixHawkes.fit(poisson, data, quick().out(folder.resolve("b.fit")))));
    }

    @Test
    void fitsAndTheirTables() {
        assertThat(fit.seed()).isEqualTo(7);
        assertThat(fit.model().background()).isEqualTo(model.background());
        same(fit.withHighestDensityIntervals(0.6)::ratios, "summary a.fit --ratios --level 0.6");
        same(fit.withEqualTailedIntervals(0.6)::subjects, "summary a.fit --subjects --level 0.6 --interval eti");
        same(fit::subjectDraws, "draws a.fit --subjects");
        same(allocator -> fit.simulate(2, 3, allocator), "simulate a.fit --replicates 2 --seed 3");
        assertThat(shell.succeed("--version").out().strip()).endsWith(" " + MixHawkes.version());

        Model paper = MixHawkes.model(shell.write("g.hawkes", """
                background ~ constant(x)
                prior exp(coef(background)) ~ inv_gamma(1, 1); prior exp(coef(offspring)) ~ inv_gamma(1, 1)
                """));
        shell.succeed(
                "fit g.hawkes d.csv --chains 2 --warmup 10 --draws 15 --seed 7 --thin 2 --sampler gibbs --out g.fit");
        same(MixHawkes.fit(paper, data, quick().thin(2).threads(1).sampler("gibbs"))::draws, "draws g.fit");
    }

    @Test
    void checksAndForecasts() {
        fit.save(folder.resolve("fit.fit"));
        same(
                fit.ppc(checks().table("counts").subjects("Bob"))::table,
                "ppc fit.fit --table counts --subject Bob --replicates 5 --seed 2");
        Path fresh = shell.write("new.csv", "id,x\nEve,0\nFay,1\n");
        Result forecast =
                fit.forecast(ahead().table("totals").newSubjects(Data.of(fresh)).subjects("Fay"));
        Shell.Result command = same(
                forecast::table,
                "forecast a.fit --horizon 3 --simulations 20 --seed 2 --table totals --subjects new.csv --subject Fay");
        assertThat(forecast.notes()).isEqualTo(told("Note", command));
    }

    @Test
    void effectsAndBacktests() {
        EffectsOptions contrast = new EffectsOptions()
                .set("x", "1", "0")
                .baseline(5)
                .window(6, 20)
                .cluster(2, 3)
                .level(0.8)
                .simulations(10)
                .seed(2)
                .threads(1);
        same(
                fit.effects(contrast)::table,
                "effects a.fit --set x=1 --against x=0 --baseline 5 --from 6 --to 20 --cluster-events 2 --cluster-window 3 --level 0.8 --simulations 10 --seed 2");
        BacktestOptions later = new BacktestOptions(12)
                .table("bins")
                .step(2)
                .window(6)
                .simulations(100)
                .picture(folder.resolve("calibration.svg"));
        same(
                MixHawkes.backtest(model, data, later, quick())::table,
                "backtest " + INPUTS
                        + " --after 12 --table bins --step 2 --window 6 --simulations 100 --chains 2 --warmup 10 --draws 15 --seed 7");
        assertThat(folder.resolve("calibration.svg")).content().contains("Perfect calibration");
    }

    @Test
    void likelihoods() {
        same(
                new Likelihood().mcse(0.02).seed(5).threads(1).at(model, data, VALUES)::table,
                "loglik " + INPUTS + AT + " --mcse 0.02 --seed 5");
        same(new Likelihood().atDraws(fit)::table, "loglik a.fit");
        same(new Likelihood().compareSubjects(both)::table, "compare a.fit b.fit --subjects");
    }

    /** Read as told, the file has 3 events on 2 January and 1 on the 3rd, at a Poisson rate of 2 × dose a day. */
    @Test
    void fileOptionsSettleWhatAFileLeavesOpen() throws IOException {
        Path file = Files.writeString(
                folder.resolve("odd.txt"),
                "day!count!dosé\n01/02/2024!3!1,500\n01/03/2024!1!0,250\n",
                StandardCharsets.UTF_16LE);
        Data odd = Data.of(
                file,
                new FileOptions()
                        .dateOrder("mdy")
                        .decimal("comma")
                        .encoding("UTF-16LE")
                        .delimiter("!"));
        Model poisson = MixHawkes.model(
                "observed ~ counts(count, time = day); background ~ constant(offset(log(`dosé`))); offspring ~ none");
        Result result = new Likelihood().at(poisson, odd, Map.of("background_Intercept", Math.log(2)));
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot table = result.table(allocator)) {
            assertThat((Double) table.getVector("loglik").getObject(0))
                    .isCloseTo(Math.log(27.0 / 6) - 3 + Math.log(0.5) - 0.5, within(1e-9));
        }
        assertThat(MixHawkes.check(poisson, odd)).doesNotContain("2024-02-01", "2024-03-01");
        Data absent = Data.of(Path.of("src/test/resources/tables/types.xlsx"), new FileOptions().sheet("Visits"));
        assertThatThrownBy(() -> MixHawkes.check(poisson, absent))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("sheet", "Visits");
    }

    @Test
    void anArrowReaderGivesTheFilesData() throws IOException {
        shell.succeed("simulate m.hawkes --subjects s.csv --follow-up 25 --missing 0.2 --seed 1 --out d.arrow" + AT);
        try (BufferAllocator allocator = new RootAllocator();
                var reader = new ArrowFileReader(Files.newByteChannel(folder.resolve("d.arrow")), allocator)) {
            same(MixHawkes.fit(model, Data.of(reader), quick())::draws, "draws a.fit");
        }
    }

    @Test
    void simulations() {
        Simulate leaving = new Simulate(model, VALUES).seed(4).followUp(30).dropout(0.1);
        same(
                allocator -> leaving.newSubjects(covariates, allocator),
                "simulate m.hawkes --subjects s.csv --seed 4 --follow-up 30 --dropout 0.1" + AT);
        assertThat(leaving.warnings()).isEmpty();

        Map<String, Double> explosive = Map.of("background_Intercept", 0.0, "offspring_Intercept", 0.1, "decay", 1.0);
        Simulate unseeded = new Simulate(MixHawkes.model("background ~ constant(1)"), explosive).followUp(3);
        assertThat(text(allocator -> unseeded.newSubjects(2, allocator))).hasLineCount(1 + 2 * 3);
        assertThat(unseeded.notes()).anyMatch(note -> note.contains("seed"));
        assertThat(unseeded.warnings()).anyMatch(warning -> warning.contains("branching ratio"));
    }

    @Test
    void pictures() throws IOException {
        Pictures ofData = Pictures.of(model, data);
        same(ofData.diary("Bob", "Cai")::table, "plot diary " + INPUTS + " --subject Bob,Cai");
        same(ofData.rate()::table, "plot rate " + INPUTS);
        same(ofData.cohort()::table, "plot cohort " + INPUTS);
        assertThat(text(ofData.hidingIds().diary()::table)).contains("#1").doesNotContain("Bob");

        Pictures one = Pictures.of(Map.of("a", fit));
        same(one.trace("decay")::table, "plot trace a.fit --variable decay");
        same(one.rank("decay")::table, "plot rank a.fit --variable decay");
        same(one.forecast(ahead())::table, "plot forecast a.fit --horizon 3 --simulations 20 --seed 2");
        same(one.sensitivity(1, 3)::table, "plot sensitivity a.fit --factors 1,3");
        same(one.subjects()::table, "plot subjects a.fit");

        Pictures two = Pictures.of(both);
        same(two.background()::table, "plot background a.fit b.fit");
        same(two.groups(checks())::table, "plot groups a.fit b.fit --replicates 5 --seed 2");
        same(two.statistics(checks())::table, "plot statistics a.fit b.fit --replicates 5 --seed 2");
        same(two.trajectories(checks())::table, "plot trajectories a.fit b.fit --replicates 5 --seed 2");
        same(two.residuals(checks())::table, "plot residuals a.fit b.fit --replicates 5 --seed 2");

        Picture forest = two.forest();
        Shell.Result command = shell.succeed("plot forest a.fit b.fit");
        forest.save(folder.resolve("forest.svg"));
        assertThat(Files.readString(folder.resolve("forest.svg"))).isEqualTo(command.out());
        assertThat(forest.caption()).containsIgnoringCase("rate ratio");
        assertThat(command.err()).contains(forest.caption());
        assertThat(forest.warnings()).isNotEmpty().isEqualTo(inJava(command));

        List<String> warnings = one.report(folder.resolve("java.html"), checks(), "checks");
        command = shell.succeed("report a.fit --without checks");
        assertThat(Files.readString(folder.resolve("java.html"))).isEqualTo(inJava(command.out()));
        assertThat(warnings).isNotEmpty().isEqualTo(inJava(command));
    }

    private static List<String> inJava(Shell.Result command) {
        return told("Warning", command).stream().map(ApiAndCommandsTest::inJava).toList();
    }

    private static String inJava(String text) {
        return text.replace("--resume extends", "Fit.extend() extends");
    }

    @Test
    void studies() {
        String text = """
                replicates ~ 50; seed ~ 1; subjects ~ 4; follow_up ~ 20
                background ~ constant(1); offspring ~ none
                truth ~ values(background_Intercept = -1)
                sampling ~ tuned(chains = 1, warmup = 10, draws = 30, max_rhat = 3, min_ess = 1)
                """;
        Path file = shell.write("small.study", text);
        List<Double> shares = new ArrayList<>();
        StudyResult result = MixHawkes.study(text)
                .replicates(3)
                .keep(folder.resolve("small.replicates"))
                .threads(1)
                .progress(shares::add)
                .run();
        assertThat(shares).isSorted().endsWith(1.0);
        assertThat(result.warnings()).isEmpty();

        String anew = "study small.study --replicates 3 --keep anew";
        same(result::fits, anew + " --fits");
        same(result.withMedians()::summary, anew + " --estimate median --plot command.svg");
        result.withMedians().plot(folder.resolve("study.svg"));
        assertThat(folder.resolve("study.svg")).hasSameBinaryContentAs(folder.resolve("command.svg"));

        StudyResult kept = MixHawkes.study(file).kept();
        Shell.Result command = same(kept::summary, "study small.study --no-run");
        assertThat(text(kept::fits)).isEqualTo(text(result::fits));
        assertThat(kept.notes()).isEqualTo(told("Note", command));
        assertThat(kept.warnings()).isNotEmpty().isEqualTo(told("Warning", command));
    }

    @Test
    void aFitSaysHowItsDataWereRead() {
        Path dates = shell.write("dates.csv", "day,count\n30/01/2024,1\n31/01/2024,0\n01/02/2024,2\n");
        Model series = MixHawkes.model("observed ~ counts(count, time = day); background ~ constant(1)");
        assertThat(MixHawkes.fit(series, Data.of(dates), quick()).notes()).anyMatch(note -> note.contains("day first"));
    }

    private static FitOptions quick() {
        return new FitOptions().chains(2).warmup(10).draws(15).seed(7);
    }

    private static PpcOptions checks() {
        return new PpcOptions().replicates(5).seed(2).threads(1);
    }

    private static ForecastOptions ahead() {
        return new ForecastOptions(3).simulations(20).seed(2).threads(1);
    }

    private static List<String> told(String kind, Shell.Result result) {
        return result.err()
                .lines()
                .filter(line -> line.startsWith(kind + ": "))
                .map(line -> line.substring(kind.length() + 2))
                .toList();
    }

    private static Shell.Result same(Function<BufferAllocator, VectorSchemaRoot> table, String command) {
        String found = text(table);
        Shell.Result result = shell.succeed(command + " --out table.arrow --force");
        try (BufferAllocator allocator = new RootAllocator();
                var reader = new ArrowFileReader(Files.newByteChannel(folder.resolve("table.arrow")), allocator)) {
            assertThat(reader.loadNextBatch()).isTrue();
            assertThat(reader.getVectorSchemaRoot().getRowCount()).as(command).isPositive();
            assertThat(found).as(command).isEqualTo(reader.getVectorSchemaRoot().contentToTSVString());

        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return result;
    }

    private static String text(Function<BufferAllocator, VectorSchemaRoot> table) {
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot root = table.apply(allocator)) {
            return root.contentToTSVString();
        }
    }
}
