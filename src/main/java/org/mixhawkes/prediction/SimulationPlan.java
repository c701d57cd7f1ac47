package org.mixhawkes.prediction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Threads;

/** The settings that checks and forecasts share.  */
public abstract class SimulationPlan {
    /** The most rows in a table of results. */
    public static final long MAX_ROWS = 50_000_000;

    public static final Option<List<String>> SUBJECT =
            Option.list(String.class, "subject", "ID", "Only these subjects.");
    public static final Option<Long> SEED = Option.of(Long.class, "seed", "N", "Default: the fit's seed.");
    public static final Option<Integer> THREADS = count(
                    "threads",
                    "threads",
                    "N",
                    Integer.MAX_VALUE,
                    "Default: all processors. Results do not depend on it.")
            .orElse(Threads.available());
    public static final List<Option<?>> SHARED = List.of(SUBJECT, SEED, THREADS);

    protected final Options options;
    private final List<String> subjects;

    protected SimulationPlan(Options options) {
        this.options = options;
        subjects = options.get(SUBJECT).stream().distinct().toList();
    }

    public long seedFor(Posterior posterior) {
        return options.find(SEED).orElse(posterior.settings().seed());
    }

    public int threadCount() {
        return options.get(THREADS);
    }

    public List<String> chosenIds() {
        return subjects;
    }

    /** The places of the subjects that were asked for, or else of all. */
    public int[] chosenOrAll(Problem problem) {
        return subjects.isEmpty()
                ? IntStream.range(0, problem.subjects().size()).toArray()
                : find(subjects, problem);
    }

    public static int[] find(List<String> wanted, Problem problem) {
        List<String> ids = problem.subjects().stream().map(Subject::id).toList();
        Map<String, Integer> places = new HashMap<>();
        ids.forEach(id -> places.put(id, places.size()));
        return wanted.stream()
                .mapToInt(id -> {
                    Integer place = places.get(id);
                    if (place == null) {
                        throw new InputException("There is no subject '" + id + "'." + Spelling.suggestion(id, ids)
                                + " The subjects are " + Words.list(ids) + ".");
                    }
                    return place;
                })
                .toArray();
    }

    protected static Option<Integer> count(String name, String things, String label, int most, String help) {
        return Option.of(Integer.class, name, label, help)
                .check(count -> Option.requireWithin("The number of " + things, count, 1, most));
    }
}
