package org.mixhawkes.sampler.subject;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.Gaps;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;

/** The parts of a subject's gaps that lie more than a margin before their ends. */
public final class FarZones {
    private final double caution;
    int size;
    int[] gap = new int[0];
    double margin;

    // The excitation that comes from near events, from far ones of the gap in hand, and from far ones of earlier gaps.
    private double near;
    private double far;
    private double outlived;

    /** The caution multiplies the margin, and any positive value leaves the move exact. */
    public FarZones(double caution) {
        this.caution = caution;
    }

    /**
     * Draws a margin, and tells whether the zones are worth a move. The choice may not depend on the effects or the
     * latent events, so it rests on the seen rate, and tries margins that suit branching ratios from 0.5 to 0.95.
     */
    boolean choose(History history, double decay) {
        Gaps gaps = history.gaps;
        double untracked = history.end - history.trackedTime;
        if (untracked < history.trackedTime) {
            return false;
        }
        double rate = (history.seenEvents + 1) / history.trackedTime;
        double spread = history.random.uniform();
        margin = caution
                * InlineMath.exp(2.3 * spread * spread)
                * InlineMath.log1p(2 * rate * gaps.size() / decay)
                / decay;
        if (gaps.longest() < 1.5 * margin) {
            return false;
        }
        if (gap.length < gaps.size()) {
            gap = new int[gaps.size()];
        }
        size = 0;
        double length = 0;
        for (int k = 0; k < gaps.size(); k++) {
            double zone = gaps.upper()[k] - gaps.lower()[k] - margin;
            if (zone > margin / 2) {
                gap[size++] = k;
                length += zone;
            }
        }
        return length > untracked / 3;
    }

    /**
     * Draws which events descend from a background event of a zone, and lists the others. False if such a family
     * outlives its gap. The process is imagined to go on past T, as in {@link Reach}.
     */
    boolean findNearEvents(History history, Intensities terms, double decay, Events into) {
        Events events = history.events;
        into.size = 0;
        into.reserve(events.size);
        near = 0;
        far = 0;
        outlived = 0;
        int next = 0;
        for (int zone = 0; zone < size; zone++) {
            double upper = history.gaps.upper()[gap[zone]];
            int first = events.firstAfter(history.gaps.lower()[gap[zone]], next);
            int cut = events.firstAfter(upper - margin, first);
            int end = events.firstAfter(upper, cut);
            if (!label(history, terms, next, first, 0, into)
                    || !label(history, terms, first, cut, 1, into)
                    || !label(history, terms, cut, end, 0, into)) {
                return false;
            }
            outlived += far;
            far = 0;
            next = end;
        }
        if (!label(history, terms, next, events.size, 0, into)) {
            return false;
        }
        double last = events.size == 0 ? 0 : events.time[events.size - 1];
        return decay * history.random.exponential() >= outlived * InlineMath.exp(-decay * (history.end - last));
    }

    /** @param inZone 1 if background events here are far, and 0 if they are near */
    private boolean label(History history, Intensities terms, int from, int to, double inZone, Events into) {
        Events events = history.events;
        Variates random = history.random;
        for (int j = from; j < to; j++) {
            near *= terms.fade[j];
            far *= terms.fade[j];
            outlived *= terms.fade[j];
            double point = random.uniform() * (terms.background[j] + near + far + outlived) - outlived;
            if (point < 0) {
                return false;
            }
            if (point < far + inZone * terms.background[j]) {
                far += terms.jump[j];
            } else {
                near += terms.jump[j];
                into.time[into.size] = events.time[j];
                into.logTime[into.size] = events.logTime[j];
                into.stretch[into.size++] = events.stretch[j];
            }
        }
        return true;
    }

    /** Takes the background out of the intensity of the near events that lie in a zone. */
    void silence(History history, Intensities terms) {
        for (int zone = 0; zone < size; zone++) {
            int first = history.events.firstAfter(history.gaps.lower()[gap[zone]], 0);
            int cut = history.events.firstAfter(history.gaps.upper()[gap[zone]] - margin, first);
            Arrays.fill(terms.background, first, cut, 0);
        }
    }

    /** The expected number of background events in the zones. */
    double immigrants(History history, double shape) {
        double sum = 0;
        for (int zone = 0; zone < size; zone++) {
            double upper = history.gaps.upper()[gap[zone]];
            sum += history.rateByClock(upper)
                    * (history.clock(upper - margin, shape)
                            - history.clock(history.gaps.lower()[gap[zone]], shape));
        }
        return sum;
    }
}
