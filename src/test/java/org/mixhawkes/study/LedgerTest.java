package org.mixhawkes.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mixhawkes.study.Studies.POISSON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.study.Runner.Task;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

class LedgerTest {
    @TempDir
    Path folder;

    private final Notes notes = new Notes();

    @Test
    void resultsDoNotDependOnThreadsOrOnTheOtherScenarios() {
        double[] means = means(Studies.run(Studies.parse(POISSON), notes));
        Ledger threaded = new Ledger(Studies.parse(POISSON), notes).complete(Runner.threads(3), Monitor.SILENT);
        assertThat(means(threaded.performance())).containsExactly(means).doesNotHaveDuplicates();
        assertThat(means(Studies.run(Studies.parse(POISSON.replace("c(10, 20)", "20")), notes)))
                .containsExactly(Arrays.copyOfRange(means, 6, 12));
        assertThat(means(Studies.run(Studies.parse(POISSON + "seed ~ 2"), notes)))
                .doesNotContain(means);
    }

    @Test
    void aStoppedStudyIsBalancedAndResumesToTheSameResults() {
        Runner stopping = (study, tasks, finished, monitor) -> {
            tasks.subList(0, 4).forEach(task -> finished.accept(study.run(task)));
            throw new CancellationException();
        };
        assertThatThrownBy(() -> ledger(POISSON).complete(stopping, Monitor.SILENT))
                .isInstanceOf(CancellationException.class);
        assertThat(Studies.numbers(ledger(POISSON).performance().summary(PointEstimate.MEAN), "replicates"))
                .containsOnly(2);
        assertThat(notes.warnings()).singleElement().asString().startsWith("Only 4 of the study's 6 replicates");

        assertThat(tasksRun(POISSON)).containsExactly(new Task(0, 3), new Task(1, 3));
        assertThat(means(ledger(POISSON).performance()))
                .containsExactly(means(Studies.run(Studies.parse(POISSON), notes)));
        assertThat(tasksRun(POISSON.replace("replicates ~ 3", "replicates ~ 4")))
                .containsExactly(new Task(0, 4), new Task(1, 4));
        assertThat(means(ledger(POISSON).performance())).hasSize(12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -0.2 | -0.3 | 6
            follow_up  ~ 10 | follow_up ~ 11 | 6
            drug = 1) | drug = 2) | 6
            draws = 40 | draws = 41 | 6
            none | none; seed ~ 2 | 6
            none | none; interval ~ hdi(0.9) | 6
            none | none; tracking ~ two_state(0.1) | 6
            none | none; prior coef(background) ~ normal(0, 3) | 6
            c(10, 20) | c(20, 30, 10) | 3
            none | none  # a comment | 0
            min_ess = 2 | min_ess = 30 | 0
            """)
    void keptReplicatesServeOnlyTheirOwnDefinition(String before, String after, int runAgain) {
        tasksRun(POISSON);
        assertThat(tasksRun(POISSON.replace(before, after))).hasSize(runAgain);
        assertThat(notes.notes().stream().anyMatch(note -> note.contains("set aside")))
                .isEqualTo(runAgain == 6);
        assertThat(tasksRun(POISSON)).isEmpty();
    }

    @Test
    void aDamagedOrMisplacedReplicateIsRunAgain() throws IOException {
        tasksRun(POISSON);
        Path scenario = folder.resolve(Studies.parse(POISSON).scenarios().get(1).fingerprint());
        Files.writeString(scenario.resolve("000002.json"), "{\"scenario\":");
        Files.writeString(scenario.resolve("000003.json"), Files.readString(scenario.resolve("000001.json")));
        assertThat(tasksRun(POISSON)).containsExactly(new Task(1, 2), new Task(1, 3));
        assertThat(notes.notes()).anyMatch(note -> note.contains("000002.json is damaged"));
    }

    @Test
    void theCommandKeepsReplicatesBesideTheFile() {
        Shell shell = new Shell(folder);
        shell.write("trial.study", POISSON);
        assertThat(shell.refuse("study trial.study --no-run")).contains("has no replicate");
        assertThat(shell.refuse("study trial.study --keep trial.study")).contains("Cannot keep replicates");
        assertThat(shell.refuse("study trial.study --out trial.study")).contains("input file");
        assertThat(shell.refuse("study trial.study --replicates 0")).contains("replicates must be");
        assertThat(shell.refuse("study trial.study --plot a.eps")).contains(".svg, .png or .pdf");
        String table =
                shell.succeed("study trial.study --format csv --plot a.svg").out();
        assertThat(folder.resolve("a.svg")).content().contains("background_armdrug");
        assertThat(table).startsWith("size,model,variable,true,mean,").hasLineCount(5);
        assertThat(folder.resolve("trial.replicates")).isNotEmptyDirectory();
        assertThat(shell.succeed("study trial.study --no-run --format csv").out())
                .isEqualTo(table);
    }

    private Ledger ledger(String text) {
        return new Ledger(Study.reparse(text, "s.study").keptIn(folder), notes);
    }

    private List<Task> tasksRun(String text) {
        List<Task> run = new ArrayList<>();
        Runner recording = (study, tasks, finished, monitor) -> {
            run.addAll(tasks);
            Runner.threads(1).run(study, tasks, finished, monitor);
        };
        ledger(text).complete(recording, Monitor.SILENT);
        return run;
    }

    private static double[] means(Performance performance) {
        return Studies.numbers(performance.fits(), "mean");
    }
}
