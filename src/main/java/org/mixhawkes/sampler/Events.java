package org.mixhawkes.sampler;

import java.util.Arrays;

/** A growable list of events in time order, with what depends only on their times, the shape and the decay. */
final class Events {
    int size;
    double[] time = new double[0];
    double[] logTime = new double[0];

    /** α·t^(α − 1). */
    double[] hazard = new double[0];

    /** exp(−δ(t_j − t_(j−1))). */
    double[] fade = new double[0];

    /** The diary's stretch that holds the event. */
    int[] stretch = new int[0];

    void reserve(int capacity) {
        if (capacity > time.length) {
            int length = capacity + capacity / 4 + 4;
            time = Arrays.copyOf(time, length);
            logTime = Arrays.copyOf(logTime, length);
            hazard = Arrays.copyOf(hazard, length);
            fade = Arrays.copyOf(fade, length);
            stretch = Arrays.copyOf(stretch, length);
        }
    }

    void append(Events other, int from, int to) {
        int count = to - from;
        reserve(size + count);
        System.arraycopy(other.time, from, time, size, count);
        System.arraycopy(other.logTime, from, logTime, size, count);
        System.arraycopy(other.hazard, from, hazard, size, count);
        System.arraycopy(other.fade, from, fade, size, count);
        System.arraycopy(other.stretch, from, stretch, size, count);
        size += count;
    }

    /** Restores the order after events have moved within their bins, and takes the logs of the times that changed. */
    void sort() {
        for (int first = 0, last; first < size; first = last) {
            last = first + 1;
            while (last < size && stretch[last] == stretch[first]) {
                last++;
            }
            if (Double.isNaN(logTime[first])) {
                Arrays.sort(time, first, last);
                for (int j = first; j < last; j++) {
                    logTime[j] = Math.log(time[j]);
                }
            }
        }
    }

    static void insertionSort(double[] values, int from, int to) {
        for (int j = from + 1; j < to; j++) {
            double value = values[j];
            int k = j;
            for (; k > from && values[k - 1] > value; k--) {
                values[k] = values[k - 1];
            }
            values[k] = value;
        }
    }

    /** Moves an event within its stretch. The list is out of order until {@link #sort}. */
    void move(int event, double to) {
        time[event] = to;
        for (int j = event; j >= 0 && stretch[j] == stretch[event] && !Double.isNaN(logTime[j]); j--) {
            logTime[j] = Double.NaN;
        }
    }

    void computeHazards(double shape, int from, int to, double[] into) {
        if (shape == 1) {
            Arrays.fill(into, from, to, 1);
            return;
        }
        for (int j = from; j < to; j++) {
            into[j] = shape * Math.exp((shape - 1) * logTime[j]);
        }
    }

    void computeFades(double decay, double[] into) {
        double previous = 0;
        for (int j = 0; j < size; j++) {
            into[j] = Math.exp(-decay * (time[j] - previous));
            previous = time[j];
        }
    }
}
