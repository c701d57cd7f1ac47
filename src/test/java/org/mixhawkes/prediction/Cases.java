package org.mixhawkes.prediction;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.Simulation;

/** Small data sets and fits, and ways into their tables. */
final class Cases {
    private Cases() {}

    static InputTable csv(String text) {
        return TableFiles.read(
                new ByteArrayInputStream(text.getBytes(UTF_8)), "data", ReadOptions.DEFAULT, new Notes());
    }

    static InputTable file(Path path) {
        return TableFiles.read(path, ReadOptions.DEFAULT, new Notes());
    }

    static BoundModel bind(String model, InputTable diary) {
        return BoundModel.bind(Model.parse(model, "model"), diary, Optional.empty(), new Notes());
    }

    static Table simulate(String model, String at, CohortPlan plan, long seed) {
        return Simulation.ofNewSubjects(
                Model.parse(model, "model"),
                Optional.empty(),
                plan,
                problem -> ParameterValues.parse(at, problem),
                seed,
                new Notes());
    }

    static Posterior fit(String model, InputTable diary, int drawsPerChain) {
        FitPlan plan = new FitPlan(new Options()
                .set(FitPlan.CHAINS, 2)
                .set(FitPlan.WARMUP, 100)
                .set(FitPlan.DRAWS, drawsPerChain)
                .set(FitPlan.SEED, 1));
        return Fitting.fit(bind(model, diary), plan, Monitor.SILENT, new Notes());
    }

    /** Statements that hold the decay, the background's intercept and the jump at known values. */
    static String known(double decay, double rate, double jump) {
        return "\nprior decay ~ fixed(" + decay + ")\nprior coef(background, Intercept) ~ fixed(log(" + rate
                + "))\nprior coef(offspring) ~ fixed(log(" + jump + "))";
    }

    static double[] numbers(Table table, String name) {
        Column column = table.column(name);
        return column instanceof Column.Integers whole
                ? IntStream.of(whole.values()).asDoubleStream().toArray()
                : ((Column.Numbers) column).values();
    }

    static List<String> labels(Table table, String name) {
        Column.Labels column = (Column.Labels) table.column(name);
        return IntStream.of(column.codes()).mapToObj(column.levels()::get).toList();
    }

    /** The value in the first row whose {@code key} column holds {@code label}. */
    static double cell(Table table, String key, String label, String name) {
        return numbers(table, name)[labels(table, key).indexOf(label)];
    }

    /** The labels of the rows that are flagged. */
    static List<String> flagged(Table table, String name) {
        byte[] flags = ((Column.Logicals) table.column("flagged")).values();
        List<String> labels = labels(table, name);
        return IntStream.range(0, flags.length)
                .filter(row -> flags[row] == 1)
                .mapToObj(labels::get)
                .toList();
    }
}
