package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.mixhawkes.numerics.Exponentials;
import org.mixhawkes.numerics.InlineMath;

/**
 * The terms of λ(t_j) = background_j + excitation_j of the subject in hand. Working them out at each visit is quicker
 * than fetching every subject's from memory.
 */
public final class Intensities {
    private static final int FEWEST_FOR_VECTORS = 32;

    /** b(t_j)·α·t_j^(α − 1). */
    public double[] background = new double[0];

    /** a(t_j). */
    public double[] jump = new double[0];

    /** exp(−δ(t_j − t_(j−1))). */
    public double[] fade = new double[0];

    private boolean loaded;

    /** The subject, its events or its rates have changed. */
    public void forget() {
        loaded = false;
    }

    /** Fills the arrays from the subject's rates and sorted events, unless they are still up to date. */
    public void load(History history, double shape, double decay) {
        if (loaded) {
            return;
        }
        loaded = true;
        Events events = history.events;
        int size = events.size;
        if (size > jump.length) {
            background = new double[2 * size];
            jump = new double[2 * size];
            fade = new double[2 * size];
        }
        if (size < FEWEST_FOR_VECTORS) {
            loadOneByOne(events, shape - 1, decay);
        } else {
            loadFades(events.time, size, decay);
            loadPowers(events.logTime, size, shape - 1);
        }
        if (history.scaleVaries()) {
            for (int j = 0; j < size; j++) {
                background[j] *= shape * history.scaleAt(events.time[j]);
            }
        } else {
            multiply(background, size, shape * history.background.at(0));
        }
        if (history.jump.varies()) {
            for (int j = 0; j < size; j++) {
                jump[j] = history.jump.at(events.time[j]);
            }
        } else {
            Arrays.fill(jump, 0, size, history.jump.at(0));
        }
    }

    /** Follows a change of the subject's random effects. */
    public void multiply(int size, double backgroundFactor, double jumpFactor) {
        multiply(background, size, backgroundFactor);
        multiply(jump, size, jumpFactor);
    }

    private void loadOneByOne(Events events, double exponent, double decay) {
        double previous = 0;
        for (int j = 0; j < events.size; j++) {
            fade[j] = InlineMath.exp(-decay * (events.time[j] - previous));
            background[j] = InlineMath.exp(exponent * events.logTime[j]);
            previous = events.time[j];
        }
    }

    private void loadFades(double[] time, int size, double decay) {
        double previous = 0;
        for (int j = 0; j < size; j++) {
            fade[j] = -decay * (time[j] - previous);
            previous = time[j];
        }
        Exponentials.inPlace(fade, size);
    }

    private void loadPowers(double[] logTime, int size, double exponent) {
        if (exponent == 0) {
            Arrays.fill(background, 0, size, 1);
        } else {
            System.arraycopy(logTime, 0, background, 0, size);
            multiply(background, size, exponent);
            Exponentials.inPlace(background, size);
        }
    }

    private static void multiply(double[] values, int size, double factor) {
        for (int j = 0; j < size; j++) {
            values[j] *= factor;
        }
    }
}
