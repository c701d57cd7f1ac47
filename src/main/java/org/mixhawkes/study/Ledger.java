package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;

/**
 * The replicates of a study that have been made. Each scenario has a folder of the shelf, named by the fingerprint of
 * its definition, so that those of another definition are never read.
 */
public final class Ledger {
    private static final Pattern FOLDER = Pattern.compile("[0-9a-f]{16}");
    private static final Pattern FILE = Pattern.compile("\\d{6}\\.json");

    private final Study study;
    private final Shelf shelf;
    private final Notes notes;

    /** By fingerprint, in the order of the scenarios, and then by number. */
    private final Map<String, Map<Integer, Replicate>> made = new LinkedHashMap<>();

    /** Reads what is kept of the study. */
    public Ledger(Study study, Notes notes) {
        this.study = study;
        shelf = study.shelf();
        this.notes = notes;
        study.scenarios().forEach(scenario -> made.put(scenario.fingerprint(), new ConcurrentSkipListMap<>()));
        made.keySet().forEach(this::load);
        long foreign = shelf.list(".").stream()
                .filter(folder -> FOLDER.matcher(folder).matches() && !made.containsKey(folder))
                .mapToLong(folder -> files(folder).size())
                .sum();
        if (foreign > 0) {
            notes.note(shelf + " holds " + Words.count(foreign, "replicate")
                    + " of another definition of the study, or of another release. They are set aside, and not used.");
        }
    }

    /** Runs the replicates that are missing, every scenario's first before any second, and keeps each as it ends. */
    public Ledger complete(Runner runner, Monitor monitor) {
        List<Map<Integer, Replicate>> scenarios = List.copyOf(made.values());
        List<Runner.Task> tasks = new ArrayList<>();
        for (int number = 1; number <= study.replicates(); number++) {
            for (int scenario = 0; scenario < scenarios.size(); scenario++) {
                if (!scenarios.get(scenario).containsKey(number)) {
                    tasks.add(new Runner.Task(scenario, number));
                }
            }
        }
        if (count() > 0) {
            notes.note(shelf + " has " + count() + " of the study's " + Words.count(total(), "replicate") + ", so "
                    + (tasks.isEmpty() ? "none is" : "only the others are") + " run.");
        }
        if (!tasks.isEmpty()) {
            // A shelf that cannot be written is also found here, before any long work.
            study.scenarios()
                    .forEach(
                            scenario -> shelf.write(scenario.fingerprint() + "/definition.txt", scenario.definition()));
            runner.run(study, tasks, this::keep, monitor);
        }
        return this;
    }

    /** The results as they stand. Failed and unconverged fits, and missing replicates, are warned of. */
    public Performance performance() {
        if (count() == 0) {
            throw new InputException(shelf + " has no replicate of this study to summarise. Run the study first.");
        }
        if (count() < total()) {
            notes.warn("Only " + count() + " of the study's " + Words.count(total(), "replicate")
                    + " have been run, and the results are of those alone. Run the study again to finish it.");
        }
        List<Cell> cells = new ArrayList<>();
        for (Scenario scenario : study.scenarios()) {
            List<Replicate> replicates = List.copyOf(of(scenario.fingerprint()).values());
            for (int position = 0; position < scenario.analyses().size(); position++) {
                cells.add(new Cell(scenario, position, replicates));
            }
        }
        Cell.warn(cells, notes);
        return new Performance(study.grid(), cells);
    }

    private void keep(Replicate replicate) {
        if (of(replicate.scenario()).putIfAbsent(replicate.number(), replicate) == null) {
            shelf.write(
                    String.format(Locale.ROOT, "%s/%06d.json", replicate.scenario(), replicate.number()),
                    replicate.toJson());
        }
    }

    private void load(String fingerprint) {
        for (String file : files(fingerprint)) {
            int number = Integer.parseInt(file.substring(0, file.indexOf('.')));
            if (number < 1 || number > study.replicates()) {
                continue;
            }
            String path = fingerprint + "/" + file;
            Optional<Replicate> replicate = Replicate.fromJson(shelf.read(path))
                    .filter(read -> read.scenario().equals(fingerprint) && read.number() == number);
            replicate.ifPresentOrElse(
                    sound -> of(fingerprint).put(number, sound),
                    () -> notes.note(shelf + "/" + path + " is damaged or out of place, and counts as not yet run."));
        }
    }

    private List<String> files(String folder) {
        return shelf.list(folder).stream()
                .filter(FILE.asMatchPredicate())
                .sorted()
                .toList();
    }

    private Map<Integer, Replicate> of(String fingerprint) {
        return Objects.requireNonNull(made.get(fingerprint), "A replicate came from another study or release");
    }

    private long count() {
        return made.values().stream().mapToLong(Map::size).sum();
    }

    private long total() {
        return (long) made.size() * study.replicates();
    }
}
