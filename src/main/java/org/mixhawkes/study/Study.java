package org.mixhawkes.study;

import java.nio.file.Path;
import java.util.List;
import org.mixhawkes.table.files.TextFiles;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;
import org.mixhawkes.workflow.Fitting;

/** A study file, read and checked. */
public final class Study {
    public static final int MAX_REPLICATES = 100_000;

    private final Source source;
    private final ScenarioGrid grid;
    private final List<Scenario> scenarios;
    private final int replicates;
    private final Shelf shelf;

    Study(Source source, ScenarioGrid grid, List<Scenario> scenarios, int replicates, Shelf shelf) {
        this.shelf = shelf;
        this.source = source;
        this.grid = grid;
        this.scenarios = scenarios;
        this.replicates = replicates;
    }

    /** Its replicates are kept beside the file, whereas those of a text are not kept. */
    public static Study read(Path file) {
        return parse(TextFiles.read(file, Fitting.MAX_MODEL_BYTES), file.toString())
                .keptOn(FolderShelf.beside(file));
    }

    /** Reads the text, and tries each model on covariates like those that it will meet. */
    public static Study parse(String text, String sourceName) {
        Study study = reparse(text, sourceName);
        study.scenarios.forEach(scenario -> scenario.cohort().check(scenario.analyses()));
        return study;
    }

    /** Reads a text that {@link #parse} has accepted, as a task on another machine must. */
    public static Study reparse(String text, String sourceName) {
        return StudyChecker.check(new Source(sourceName, text));
    }

    /** This study with another number of replicates in each scenario. */
    public Study withReplicates(int count) {
        requireReplicates(count);
        return new Study(source, grid, scenarios, count, shelf);
    }

    public static void requireReplicates(int count) {
        if (count < 1 || count > MAX_REPLICATES) {
            throw new InputException("replicates must be from 1 to " + MAX_REPLICATES + ", but is " + count + ".");
        }
    }

    public Study keptIn(Path folder) {
        return keptOn(new FolderShelf(folder));
    }

    public Study keptOn(Shelf other) {
        return new Study(source, grid, scenarios, replicates, other);
    }

    public Source source() {
        return source;
    }

    public Replicate run(Runner.Task task) {
        return scenarios.get(task.scenario()).run(task.number());
    }

    Shelf shelf() {
        return shelf;
    }

    ScenarioGrid grid() {
        return grid;
    }

    List<Scenario> scenarios() {
        return scenarios;
    }

    int replicates() {
        return replicates;
    }
}
