package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;

/** A growable list of events in time order. */
public final class Events {
    public int size;
    public double[] time = new double[0];
    public double[] logTime = new double[0];

    /** The diary's stretch that holds the event. */
    public int[] stretch = new int[0];

    public void reserve(int capacity) {
        if (capacity > time.length) {
            int length = capacity + capacity / 4 + 4;
            time = Arrays.copyOf(time, length);
            logTime = Arrays.copyOf(logTime, length);
            stretch = Arrays.copyOf(stretch, length);
        }
    }

    public void append(Events other, int from, int to) {
        int count = to - from;
        reserve(size + count);
        System.arraycopy(other.time, from, time, size, count);
        System.arraycopy(other.logTime, from, logTime, size, count);
        System.arraycopy(other.stretch, from, stretch, size, count);
        size += count;
    }

    public void copy(Events other) {
        size = 0;
        append(other, 0, other.size);
    }

    /** Appends events of one stretch. */
    public void append(double[] times, int count, int inStretch) {
        reserve(size + count);
        for (int j = 0; j < count; j++) {
            time[size] = times[j];
            logTime[size] = InlineMath.log(times[j]);
            stretch[size++] = inStretch;
        }
    }

    /** The first event from {@code from} on that is later than the time, or {@link #size}. */
    public int firstAfter(double limit, int from) {
        int later = size;
        for (int earlier = from - 1; later - earlier > 1; ) {
            int middle = (earlier + later) >>> 1;
            if (time[middle] > limit) {
                later = middle;
            } else {
                earlier = middle;
            }
        }
        return later;
    }

    public static void insertionSort(double[] values, int from, int to) {
        for (int j = from + 1; j < to; j++) {
            double value = values[j];
            int k = j;
            for (; k > from && values[k - 1] > value; k--) {
                values[k] = values[k - 1];
            }
            values[k] = value;
        }
    }
}
