package org.mixhawkes.comparison;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Every subject's log likelihood at given parameters, with latent events and random effects integrated out. */
public final class Likelihoods {
    private static final double DEFAULT_MCSE = 0.002;
    private static final double DEFAULT_WORK = 3e8;

    /** Above this, a few replicates carry an estimate, and its standard error is itself in doubt. */
    static final double DOUBTFUL_MCSE = 0.35;

    private Likelihoods() {}

    /**
     * The table {@code subject, loglik, mcse}.
     *
     * @param mcse the error to reach for each subject, however long it takes; if absent, the work is limited
     */
    public static Table table(
            Problem problem, Parameters at, OptionalDouble mcse, long seed, int threads, Monitor monitor, Notes notes) {
        List<Subject> subjects = problem.subjects();
        Effort[] efforts = Effort.shared(
                subjects, mcse.orElse(DEFAULT_MCSE), mcse.isPresent() ? Double.POSITIVE_INFINITY : DEFAULT_WORK, 25);
        LogLikelihood[] results = new LogLikelihood[subjects.size()];
        forEach(subjects, threads, monitor, i -> {
            results[i] = SubjectLikelihood.of(problem, subjects.get(i), at, efforts[i], seed, i);
            requireNumber(results[i].value(), subjects.get(i));
        });
        List<String> ids = subjects.stream().map(Subject::id).toList();
        List<String> doubtful = IntStream.range(0, results.length)
                .filter(i -> results[i].mcse() > DOUBTFUL_MCSE)
                .mapToObj(ids::get)
                .toList();
        if (!doubtful.isEmpty()) {
            notes.warn("The log likelihood of " + named(doubtful) + " rests on a few simulations, so it may be too low"
                    + " by more than its mcse. That happens where a diary is very long, or very unlikely at these"
                    + " parameters. Ask for a smaller mcse, such as 0.1, to simulate for longer.");
        }
        TableBuilder rows = new TableBuilder().labels("subject").numbers("loglik", "mcse");
        for (int i = 0; i < results.length; i++) {
            rows.add(ids.get(i)).add(results[i].value(), results[i].mcse());
        }
        return rows.table();
    }

    /** Runs a task for each subject, the largest first, so that no thread is left with a long one at the end. */
    static void forEach(List<Subject> subjects, int threads, Monitor monitor, IntConsumer task) {
        int[] events = subjects.stream().mapToInt(s -> s.diary().events()).toArray();
        List<Integer> order = IntStream.range(0, events.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -events[i]))
                .toList();
        Parallel.run("Likelihood", events.length, threads, monitor, k -> task.accept(order.get(k)));
    }

    static void requireNumber(double logLikelihood, Subject subject) {
        if (!Double.isFinite(logLikelihood)) {
            throw new InputException("The likelihood of subject " + subject.id() + " cannot be computed at these"
                    + " parameters: its rates are too near 0 or too large for the arithmetic. Check the values;"
                    + " coefficients are on the log scale.");
        }
    }

    static String named(List<String> ids) {
        return (ids.size() == 1 ? "subject " : "subjects ") + Words.list(ids);
    }
}
