package org.mixhawkes.sampler;

/** Draws each event's parent from the terms of its intensity. */
final class ParentMove implements SubjectMove {
    /** After this many steps back the search turns to bisection, so that a slow decay is not quadratic. */
    private static final int LONGEST_WALK = 24;

    private final State state;
    private final Intensities terms;

    /** The excitation just after each event. */
    private double[] after = new double[0];

    ParentMove(State state, Intensities terms) {
        this.state = state;
        this.terms = terms;
    }

    @Override
    public void apply(History history, Phase phase) {
        Events events = history.events;
        if (history.parent.length < events.size) {
            history.parent = new int[events.time.length];
        }
        if (after.length < events.size) {
            after = new double[2 * events.size];
        }
        terms.load(history);
        double excitation = 0;
        for (int j = 0; j < events.size; j++) {
            excitation *= events.fade[j];
            double point = history.random.uniform() * (terms.background[j] + excitation);
            history.parent[j] = point < excitation ? parentAt(events, j, point) : History.NO_PARENT;
            excitation += terms.jump[j];
            after[j] = excitation;
        }
    }

    /** The first event k at which the excitation that events up to k leave at the child passes {@code point}. */
    private int parentAt(Events events, int child, double point) {
        int parent = child - 1;
        double fade = events.fade[child];
        for (int steps = 0; steps < LONGEST_WALK; steps++) {
            fade *= events.fade[parent];
            if (parent == 0 || after[parent - 1] * fade <= point) {
                return parent;
            }
            parent--;
        }
        int below = -1;
        while (parent - below > 1) {
            int middle = (parent + below) >>> 1;
            if (after[middle] * Math.exp(-state.decay() * (events.time[child] - events.time[middle])) > point) {
                parent = middle;
            } else {
                below = middle;
            }
        }
        return parent;
    }
}
