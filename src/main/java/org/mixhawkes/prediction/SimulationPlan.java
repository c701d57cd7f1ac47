package org.mixhawkes.prediction;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Threads;

/** The settings that checks and forecasts share. Each method changes and returns the plan. */
public abstract class SimulationPlan<P extends SimulationPlan<P>> {
    /** The most rows in a table of results. */
    public static final long MAX_ROWS = 50_000_000;

    private @Nullable Long seed;
    private int threads = Threads.available();
    private List<String> subjects = List.of();

    protected abstract P self();

    /** The fit's own unless given. */
    public P seed(long value) {
        seed = value;
        return self();
    }

    public P threads(int count) {
        threads = within("threads", count, 1, Integer.MAX_VALUE);
        return self();
    }

    public P subjects(List<String> ids) {
        subjects = ids.stream().distinct().toList();
        return self();
    }

    public long seedFor(Posterior posterior) {
        return Objects.requireNonNullElse(seed, posterior.settings().seed());
    }

    public int threadCount() {
        return threads;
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

    protected static int within(String name, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException("The number of " + name + " must be "
                    + (value < least ? "at least " + least : "at most " + most) + ", but is " + value + ".");
        }
        return value;
    }
}
