package org.mixhawkes.sampler.subject;

import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.ReportingState;

/**
 * Draws which of a subject's events are the ones that its diary shows. A chain keeps no such labels: given all the events
 * of a bin, every set of an allowed size is as likely as any other of that size. A bin of "at least k" shows its first k
 * reported events, and of those after them it says only that not too many were reported.
 */
public final class Reports {
    enum Label {
        /** The diary shows it. */
        SHOWN,
        MISSED,
        /** Reported, but beyond the lower end of its bin's range. */
        SURPLUS
    }

    /** For each event of a partial stretch. */
    Label[] label = new Label[0];

    private double[] weights = new double[0];
    private int missed;
    private int written;

    /** Labels the events, which are sorted. */
    public void draw(History history, ReportingState reporting) {
        Events events = history.events;
        if (label.length < events.size) {
            label = new Label[2 * events.size];
        }
        missed = 0;
        written = 0;
        for (int first = 0, end = 0; first < events.size; first = end) {
            while (end < events.size && events.stretch[end] == events.stretch[first]) {
                end++;
            }
            Stretch stretch = history.diary.stretch(events.stretch[first]);
            if (stretch.isPartial() && stretch.isExact()) {
                matchTimes(history, first, end);
            } else if (stretch.isPartial()) {
                choose(stretch, first, end, reporting.of(stretch), history.random);
            }
        }
    }

    /** The events of partial stretches that were reported in the last draw. */
    public int written() {
        return written;
    }

    public int missed() {
        return missed;
    }

    private void matchTimes(History history, int first, int end) {
        double[] times = history.diary.times();
        int next = history.diary.timesUpTo(Math.nextDown(history.events.time[first]));
        for (int j = first; j < end; j++) {
            boolean shown = next < times.length && times[next] == history.events.time[j];
            next += shown ? 1 : 0;
            set(j, shown ? Label.SHOWN : Label.MISSED);
        }
    }

    private void choose(Stretch stretch, int first, int end, double chance, Variates random) {
        int left = chance == 1 ? end - first : reportedCount(stretch, end - first, chance, random);
        int toShow = stretch.count();
        for (int j = first; j < end; j++) {
            if (left == end - j || (left > 0 && random.uniform() * (end - j) < left)) {
                left--;
                set(j, toShow-- > 0 ? Label.SHOWN : Label.SURPLUS);
            } else {
                set(j, Label.MISSED);
            }
        }
    }

    private void set(int event, Label value) {
        label[event] = value;
        missed += value == Label.MISSED ? 1 : 0;
        written += value == Label.MISSED ? 0 : 1;
    }

    /** A binomial count within the bin's range. Its weights are worked outwards from the largest, so none overflows. */
    private int reportedCount(Stretch stretch, int events, double chance, Variates random) {
        int fewest = stretch.count();
        int most = Math.min(stretch.most(), events);
        if (fewest == most) {
            return fewest;
        }
        if (weights.length <= most) {
            weights = new double[2 * most + 1];
        }
        int mode = Math.max(fewest, Math.min(most, (int) ((events + 1) * chance)));
        double odds = chance / (1 - chance);
        weights[mode] = 1;
        double total = 1;
        for (int n = mode + 1; n <= most; n++) {
            weights[n] = weights[n - 1] * odds * (events - n + 1) / n;
            total += weights[n];
        }
        for (int n = mode - 1; n >= fewest; n--) {
            weights[n] = weights[n + 1] / odds * (n + 1) / (events - n);
            total += weights[n];
        }
        int count = fewest;
        for (double point = random.uniform() * total; count < most && point > weights[count]; count++) {
            point -= weights[count];
        }
        return count;
    }
}
