package org.mixhawkes.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Makes a diary from its tracked stretches, in order. The time between them is untracked. */
public final class DiaryBuilder {
    private final DoubleStream.Builder times = DoubleStream.builder();
    private double[] edges = new double[17];
    private int[] counts = new int[16];
    private int size;

    /** Adds a bin, or a stretch whose count is {@link Diary#EXACT}. */
    public void add(double start, double stop, int count) {
        if (start > edges[size]) {
            append(start, Diary.UNTRACKED);
        }
        if (count == Diary.EXACT && size > 0 && counts[size - 1] == Diary.EXACT) {
            edges[size] = stop;
        } else {
            append(stop, count);
        }
    }

    public void event(double time) {
        times.add(time);
    }

    public Diary build() {
        return new Diary(
                Arrays.copyOf(edges, size + 1),
                Arrays.copyOf(counts, size),
                times.build().toArray());
    }

    private void append(double edge, int count) {
        if (size == counts.length) {
            counts = Arrays.copyOf(counts, 2 * size);
            edges = Arrays.copyOf(edges, 2 * size + 1);
        }
        counts[size++] = count;
        edges[size] = edge;
    }
}
