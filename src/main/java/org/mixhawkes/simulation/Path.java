package org.mixhawkes.simulation;

import java.util.Arrays;
import org.mixhawkes.data.Diary;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Parameters;

/**
 * One simulated run of a subject's events.
 *
 * @param explodedAfter the time up to which {@code times} is complete; infinite unless the run exploded
 */
public record Path(double[] times, double explodedAfter) {
    /** The number of events in each of the rising intervals (starts[k], stops[k]]; infinite from an explosion on. */
    public double[] counts(double[] starts, double[] stops) {
        double[] counts = new double[stops.length];
        int bin = 0;
        for (double time : times) {
            while (bin < stops.length && stops[bin] < time) {
                bin++;
            }
            if (bin < stops.length && time > starts[bin]) {
                counts[bin]++;
            }
        }
        int whole = stops.length;
        while (whole > 0 && stops[whole - 1] > explodedAfter) {
            whole--;
        }
        Arrays.fill(counts, whole, counts.length, Double.POSITIVE_INFINITY);
        return counts;
    }

    /** The events that get written down in a diary kept like this one, during it or after it. */
    public Path reported(Diary diary, Parameters at, Variates random) {
        if (!diary.missesEvents()) {
            return this;
        }
        return new Path(
                Arrays.stream(times)
                        .filter(time -> random.uniform() < at.reported(diary.recordingAfter(Math.nextDown(time))))
                        .toArray(),
                explodedAfter);
    }

    /** When {@code events} events have first fallen within {@code window} of each other; infinite if never. */
    public double firstCluster(int events, double window) {
        for (int last = events - 1; last < times.length; last++) {
            if (times[last] - times[last - events + 1] <= window) {
                return times[last];
            }
        }
        return Math.nextUp(explodedAfter);
    }
}
