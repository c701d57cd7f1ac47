package org.mixhawkes.sampler;

import java.util.Arrays;

/** Scratch space for the terms of λ(t_j) = background_j + excitation_j of the subject in hand. */
final class Intensities {
    /** b(t_j)·α·t_j^(α − 1). */
    double[] background = new double[0];

    /** a(t_j). */
    double[] jump = new double[0];

    /** Fills both arrays from the subject's rates and the given hazards. */
    void load(History history, double[] hazard) {
        Events events = history.events;
        int size = events.size;
        if (size > jump.length) {
            background = new double[2 * size];
            jump = new double[2 * size];
        }
        if (history.background.varies()) {
            for (int j = 0; j < size; j++) {
                background[j] = history.background.at(events.time[j]) * hazard[j];
            }
        } else {
            double scale = history.background.at(0);
            for (int j = 0; j < size; j++) {
                background[j] = scale * hazard[j];
            }
        }
        if (history.jump.varies()) {
            for (int j = 0; j < size; j++) {
                jump[j] = history.jump.at(events.time[j]);
            }
        } else {
            Arrays.fill(jump, 0, size, history.jump.at(0));
        }
    }

    void load(History history) {
        load(history, history.events.hazard);
    }
}
