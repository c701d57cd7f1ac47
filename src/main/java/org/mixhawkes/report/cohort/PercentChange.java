package org.mixhawkes.report.cohort;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** Each subject's rate of events beside their baseline's, as seen in tracked time. */
public final class PercentChange {
    public static final Option<Double> BASELINE =
            Option.of(Double.class, "baseline", "TIME", "The end of the baseline, in the diary's time.");
    public static final Option<String> BASELINE_RATE =
            Option.text("baseline_rate", "COLUMN", "Or a column with each subject's baseline rate.");
    /** It has no default, since trials give baselines per 28 days whatever the diary's unit. */
    public static final Option<Double> BASELINE_PER = Option.of(
                    Double.class,
                    "baseline_per",
                    "TIME",
                    "The time that this rate is per: 4 for 28 days, if time is in weeks.")
            .check(time -> {
                if (!(time > 0)) {
                    throw new InputException(
                            Caller.option("baseline-per") + " must be above 0, but is " + Words.number(time) + ".");
                }
            });

    private PercentChange() {}

    /** A row for each subject of the problem. A change from no events, or without tracked time on both sides, is missing. */
    public static Table table(BoundModel bound, Options options) {
        if (options.has(BASELINE) == options.has(BASELINE_RATE)) {
            throw new InputException("Percent change needs one baseline. Give " + Caller.option("baseline")
                    + ", the time at which it ends, or else " + Caller.option("baseline-rate")
                    + ", a column of rates.");
        }
        double end = options.find(BASELINE).orElse(0.0);
        List<Subject> subjects = bound.problem().subjects();
        double[] before = options.find(BASELINE_RATE)
                .map(name -> given(bound, options, name))
                .orElseGet(() ->
                        subjects.stream().mapToDouble(one -> rate(one, 0, end)).toArray());
        TableBuilder rows = new TableBuilder().labels("subject").numbers("baseline_rate", "rate", "percent_change");
        for (int k = 0; k < before.length; k++) {
            double after = rate(subjects.get(k), end, Double.POSITIVE_INFINITY);
            rows.add(subjects.get(k).id())
                    .add(before[k], after, before[k] > 0 ? 100 * (after / before[k] - 1) : Double.NaN);
        }
        return rows.table();
    }

    private static double[] given(BoundModel bound, Options options, String name) {
        double per = options.find(BASELINE_PER)
                .orElseThrow(() -> new InputException("Say with " + Caller.option("baseline-per") + " how many "
                        + bound.timeUnit() + "s the rate in '" + name + "' is per. Trials often give it per 28 days."));
        double[] rates = new SubjectColumns(bound, options).numbers(name);
        if (Arrays.stream(rates).anyMatch(rate -> rate < 0)) {
            throw new InputException("'" + name + "' has a negative value, so it is no rate. Name another column.");
        }
        return Arrays.stream(rates).map(rate -> rate / per).toArray();
    }

    private static double rate(Subject subject, double from, double to) {
        Diary diary = subject.diary();
        double events = diary.timesUpTo(to) - diary.timesUpTo(from);
        double tracked = 0;
        for (int k = 0; k < diary.stretches(); k++) {
            double start = diary.edges()[k];
            double stop = diary.edges()[k + 1];
            double inside = Math.min(stop, to) - Math.max(start, from);
            if (diary.stretch(k).isTracked() && inside > 1e-9 * (stop - start)) {
                if (diary.stretch(k).most() > 0 && inside < (1 - 1e-9) * (stop - start)) {
                    throw new InputException("The baseline ends inside a bin of subject " + subject.id() + ", from "
                            + Words.number(start) + " to " + Words.number(stop)
                            + ", whose events cannot be divided. End it where a bin ends.");
                }
                tracked += inside;
                events += diary.stretch(k).count();
            }
        }
        return tracked > 0 ? events / tracked : Double.NaN;
    }
}
