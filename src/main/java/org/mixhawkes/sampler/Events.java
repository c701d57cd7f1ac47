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

    void computeHazards(double shape, double[] into) {
        if (shape == 1) {
            Arrays.fill(into, 0, size, 1);
            return;
        }
        double logShape = Math.log(shape);
        for (int j = 0; j < size; j++) {
            into[j] = logShape + (shape - 1) * logTime[j];
        }
        Exponentials.inPlace(into, size);
    }

    /** The first event follows one at {@code start}. */
    void computeFades(double decay, double start, double[] into) {
        double previous = start;
        for (int j = 0; j < size; j++) {
            into[j] = -decay * (time[j] - previous);
            previous = time[j];
        }
        Exponentials.inPlace(into, size);
    }
}
