package org.mixhawkes.sampler.state;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.process.WeibullExposure;
import org.mixhawkes.text.InputException;

/** One subject's part of a chain's state: every event, seen or latent, and the subject's own random stream. */
public final class History {

    /** The parent of a background event. */
    public static final int NO_PARENT = -1;

    /** exp(−37) is lost in rounding beside 1. */
    public static final double FORGOTTEN = 37;

    /** Insertion sort is quadratic in the count of a bin. */
    private static final int MOST_FOR_INSERTION = 200;

    public final int index;
    public final Subject subject;
    public final Diary diary;
    public final Gaps gaps;
    public final double widestCountedBin;
    public final int largestCount;
    public final int seenEvents;
    public final double trackedTime;

    /** The stretches that may hold more events than they show. */
    public final int[] partial;

    /** A rough number of those events, from the diary alone. */
    final double unshownEvents;

    private final boolean[] counted;

    /** T. */
    public final double end;

    public final Variates random;
    public final Events events = new Events();
    public final WeibullExposure exposure;

    /** b(t) and a(t), random effects included, as of the last {@link State#setRates}. */
    public final StepRate background;

    public final StepRate jump;

    /** With terms in time, the factor of b(t) that changes. {@link #background} then holds the rest. */
    public final @Nullable SubjectCourse course;

    /** During a visit of a subject whose background has multipliers, the background with them. */
    public @Nullable BackgroundRate multiplied;

    /** Each event's parent. It holds from the draw of parents until the events are sorted or replaced. */
    public int[] parent = new int[0];

    /** Whether events have moved within their bins since the last {@link #sort}. */
    public boolean shuffled;

    History(
            int index,
            Subject subject,
            Covariates levels,
            @Nullable SubjectCourse course,
            boolean multiplied,
            Variates random) {
        this.index = index;
        this.course = course;
        this.subject = subject;
        this.random = random;
        diary = subject.diary().withEmptyBinsJoined();
        gaps = Gaps.of(subject, diary, multiplied || course != null);
        counted = new boolean[diary.stretches()];
        for (int k = 0; k < counted.length; k++) {
            counted[k] = diary.stretch(k).count() > 0;
        }
        largestCount =
                Arrays.stream(diary.entries()).mapToInt(Stretch::count).max().orElse(0);
        partial = IntStream.range(0, diary.stretches())
                .filter(k -> diary.stretch(k).isPartial())
                .toArray();
        unshownEvents = Arrays.stream(partial)
                .mapToDouble(k -> (shown(k) + (diary.stretch(k).isRange() ? 1 : 0))
                                / diary.stretch(k).recording().reported()
                        - shown(k))
                .sum();
        end = diary.end();
        seenEvents = diary.events();
        trackedTime = diary.trackedTime();
        widestCountedBin = IntStream.range(0, diary.stretches())
                .filter(k -> diary.stretch(k).count() > 0)
                .mapToDouble(k -> diary.edges()[k + 1] - diary.edges()[k])
                .max()
                .orElse(0);
        exposure = new WeibullExposure(levels, diary.end(), course);
        background = new StepRate(levels);
        jump = new StepRate(subject.offspring());
    }

    /** Takes these times, in order, as all the events. */
    public void setEvents(double[] times) {
        events.reserve(times.length);
        events.size = times.length;
        int stretch = 0;
        for (int j = 0; j < times.length; j++) {
            while (times[j] > diary.edges()[stretch + 1]) {
                stretch++;
            }
            events.time[j] = times[j];
            events.logTime[j] = InlineMath.log(times[j]);
            events.stretch[j] = stretch;
        }
    }

    /** Takes the updated events in place of those before {@code from}. */
    public void replaceEvents(Events updated, int from) {
        updated.append(events, from, events.size);
        requireWithinLimit(updated.size);
        events.copy(updated);
    }

    public void requireWithinLimit(long count) {
        if (count > Limits.SUBJECT_EVENTS && partial.length > 0) {
            throw runaway();
        }
        if (count > Limits.SUBJECT_EVENTS) {
            throw new InputException("Subject " + subject.id() + " would have more than " + Limits.SUBJECT_EVENTS
                    + " events once its untracked time is filled in, which is the limit. Its rate is high and its gaps"
                    + " are long: check its times for a slip such as a wrong year, start its diary later with `origin`,"
                    + " or bound the branching ratio with `re(gamma, max_ratio = 0.99)`.");
        }
    }

    public InputException runaway() {
        return new InputException(
                "The events of subject " + subject.id()
                        + " grow without limit once those that its diary does not show are filled in. A long run of counts with no upper end,"
                        + " such as a yes on every day, allows that, and so does a tiny `reported`. Bound the branching ratio with `re(gamma, max_ratio = 0.95)` in the offspring, or give the counts an upper end.");
    }

    /** Spreads each bin's events evenly at random, with about as many more as went unreported. The gaps stay empty. */
    public void scatterEvents(ReportingState reporting) {
        DoubleStream.Builder times = DoubleStream.builder();
        Arrays.stream(diary.times()).forEach(times);
        long size = 0;
        for (int k = 0; k < diary.stretches(); k++) {
            Stretch stretch = diary.stretch(k);
            long count = stretch.count();
            if (stretch.recording().missesEvents()) {
                count += (long) (shown(k) * (1 / reporting.of(stretch) - 1) + random.uniform());
                size += count;
                requireWithinLimit(size);
            }
            for (long n = 0; n < count; n++) {
                times.add(within(k, random.uniform(diary.edges()[k], diary.edges()[k + 1])));
            }
        }
        setEvents(times.build().sorted().toArray());
    }

    private int shown(int stretch) {
        return diary.stretch(stretch).isExact()
                ? diary.timesUpTo(diary.edges()[stretch + 1]) - diary.timesUpTo(diary.edges()[stretch])
                : diary.stretch(stretch).count();
    }

    /** Undoes any rounding that has pushed a time out of its stretch. */
    public double within(int stretch, double time) {
        double lower = diary.edges()[stretch];
        double upper = diary.edges()[stretch + 1];
        return time <= lower ? Math.nextUp(lower) : time > upper ? upper : time;
    }

    public boolean scaleVaries() {
        return multiplied != null || course != null || background.varies();
    }

    /** b(t), with any multipliers. */
    public double scaleAt(double time) {
        if (course != null) {
            return background.at(time) * course.course.factorAt(time);
        }
        return multiplied == null ? background.at(time) : multiplied.scaleAt(time);
    }

    /** A clock by which the background events of a gap come at a constant rate: t^α, the G of a course, or with multipliers ∫μ. */
    public double clock(double time, double shape) {
        if (course != null) {
            return course.course.upTo(time);
        }
        return multiplied == null ? Arrivals.power(time, shape) : multiplied.upTo(time);
    }

    public double timeOnClock(double reading, double shape) {
        if (course != null) {
            return course.course.timeOf(reading);
        }
        return multiplied == null ? Arrivals.root(reading, shape) : multiplied.timeOf(reading);
    }

    /** That rate, in the gap that ends at a time. */
    public double rateByClock(double gapEnd) {
        return multiplied == null ? background.at(gapEnd) : 1;
    }

    /** The mean rate of background events over the follow-up, without multipliers. */
    public double immigration(double shape) {
        return exposure.at(shape).total(background) / end;
    }

    public boolean isCounted(int event) {
        return counted[events.stretch[event]];
    }

    /** Restores the order and the log times after events have moved within their bins. */
    public void sort() {
        if (!shuffled) {
            return;
        }
        shuffled = false;
        for (int first = 0; first < events.size; ) {
            int last = first;
            while (last < events.size && isCounted(last)) {
                last++;
            }
            if ((partial.length > 0 ? last - first : largestCount) <= MOST_FOR_INSERTION) {
                Events.insertionSort(events.time, first, last);
            } else {
                Arrays.sort(events.time, first, last);
            }
            for (int j = first; j < last; j++) {
                events.logTime[j] = InlineMath.log(events.time[j]);
            }
            for (first = last; first < events.size && !isCounted(first); ) {
                first++;
            }
        }
    }

    /** The offspring intensity at the end of follow-up. */
    double finalExcitation(double decay) {
        double sum = 0;
        for (int j = events.size - 1; j >= 0; j--) {
            double term = jump.at(events.time[j]) * InlineMath.exp(-decay * (diary.end() - events.time[j]));
            sum += term;
            if (term <= 1e-20 * sum) {
                break;
            }
        }
        return sum;
    }

    void transfer(StateTransfer saved) {
        random.transfer(saved);
        setEvents(saved.of(Arrays.copyOf(events.time, events.size)));
    }
}
