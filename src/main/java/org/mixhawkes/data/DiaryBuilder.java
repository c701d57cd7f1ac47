package org.mixhawkes.data;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Makes a diary from its tracked stretches, in order. The time between them is untracked. */
public final class DiaryBuilder {
    private final DoubleStream.Builder times = DoubleStream.builder();
    private double[] edges = new double[17];
    private Stretch[] entries = new Stretch[16];
    private int size;

    public void add(double start, double stop, Stretch stretch) {
        if (start > edges[size]) {
            append(start, Stretch.UNTRACKED);
        }
        if (stretch.isExact() && size > 0 && entries[size - 1].isExact()) {
            edges[size] = stop;
        } else {
            append(stop, stretch);
        }
    }

    public void event(double time) {
        times.add(time);
    }

    public Diary build() {
        return new Diary(
                Arrays.copyOf(edges, size + 1),
                Arrays.copyOf(entries, size),
                times.build().toArray());
    }

    private void append(double edge, Stretch stretch) {
        if (size == entries.length) {
            entries = Arrays.copyOf(entries, 2 * size);
            edges = Arrays.copyOf(edges, 2 * size + 1);
        }
        entries[size++] = stretch;
        edges[size] = edge;
    }
}
