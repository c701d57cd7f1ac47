package org.mixhawkes.sampler.wandering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.Gaps;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.Families;

/**
 * One subject's families that were founded in a zone: the cells of a gap that lie more than a margin before its end.
 * Their events would pin the levels and the parameters that made them. So while the multipliers are summed out, a zone
 * whose families all end inside the gap is summed out with them: its events are set aside, and its background counts
 * only by the chance of {@link Survival}. In any other zone the events stay, and it is known which descend from it.
 */
final class FarFamilies {
    static final int NEAR = -1;

    /** About how many of a subject's far families should outlive their gaps. */
    private static final double OUTLIVING = 0.1;

    /** A zone's families end in its gap, or have an event after it, or will have one if the process goes on past T. */
    enum Fate {
        ENDED,
        SEEN,
        UNBORN
    }

    /** The steps from {@code first} up to {@code last}, which are the times (from, to] of a gap that ends at {@code upper}. */
    record Zone(int gap, int firstCell, int lastCell, int first, int last, double from, double to, double upper) {
        boolean holds(double time) {
            return time > from && time <= to;
        }
    }

    private final History history;
    private final Pieces pieces;
    private final Pieces steps;
    private double margin;
    private boolean labelled;

    Zone[] zones = new Zone[0];

    /** For each event, the zone in which its family was founded, or {@link #NEAR}. */
    int[] zoneOf = new int[0];

    /** By zone, from {@link #setAside} until {@link #restore}. At other times it is empty. */
    Fate[] fates = new Fate[0];

    // By zone, roughly: the derivatives of the log of the mass that was last left to it, in log a and log δ.
    double[] byJump = new double[0];
    double[] byDecay = new double[0];

    /** Over that time, the events that are known not to be background. */
    int[] offspring = new int[0];

    /** Any margin leaves the posterior invariant. An infinite one leaves no zone. */
    FarFamilies(History history, Pieces pieces, Pieces steps, double firstMargin) {
        this.history = history;
        this.pieces = pieces;
        this.steps = steps;
        setMargin(firstMargin);
    }

    private void setMargin(double value) {
        margin = value;
        Gaps gaps = history.gaps;
        List<Zone> found = new ArrayList<>();
        for (int gap = 0; gap < gaps.size(); gap++) {
            double upper = gaps.upper()[gap];
            if (upper - gaps.lower()[gap] > 2 * margin) {
                double from = cellEdge(gaps.lower()[gap], 1);
                double to = cellEdge(upper - margin, -1);
                if (to - from > margin) {
                    found.add(new Zone(
                            gap,
                            pieces.cells()[pieces.pieceAt(Math.nextUp(from))],
                            pieces.cells()[pieces.pieceAt(to)],
                            steps.pieceAt(Math.nextUp(from)),
                            steps.pieceAt(to) + 1,
                            from,
                            to,
                            upper));
                }
            }
        }
        zones = found.toArray(Zone[]::new);
        byJump = new double[zones.length];
        byDecay = new double[zones.length];
    }

    /** The nearest edge of a cell from a time, onwards (1) or backwards (−1). */
    private double cellEdge(double time, int way) {
        int edge = pieces.pieceAt(time) + (way > 0 && time > 0 ? 1 : 0);
        while (edge > 0 && edge < pieces.size() && pieces.cells()[edge] == pieces.cells()[edge - 1]) {
            edge += way;
        }
        return pieces.edge(edge);
    }

    /** Follows the state: a family outlives a margin m with a chance of about r·exp(−δ(1 − r)m). */
    void learnMargin(State state) {
        if (margin == Double.POSITIVE_INFINITY) {
            return;
        }
        double decay = state.decay();
        double ratio = Math.min(0.9, history.jump.at(history.end) / decay);
        double rate = (history.seenEvents + 1) / history.trackedTime;
        double wanted =
                Math.log1p(rate * ratio * Math.max(1, zones.length) / decay / OUTLIVING) / (decay * (1 - ratio));
        setMargin(0.85 * margin + 0.15 * Math.min(wanted, history.end));
    }

    /** Finds each event's zone from its parents, and then sorts the events. */
    void labelAndSort() {
        Events events = history.events;
        labelled = true;
        if (zones.length == 0) {
            history.sort();
            return;
        }
        if (zoneOf.length < events.size) {
            zoneOf = new int[events.time.length];
        }
        Map<Double, Integer> shuffled = new HashMap<>();
        for (int j = 0, zone = 0; j < events.size; j++) {
            while (zone + 1 < zones.length && events.time[j] > zones[zone].to) {
                zone++;
            }
            int parent = history.parent[j];
            zoneOf[j] = parent != History.NO_PARENT ? zoneOf[parent] : zones[zone].holds(events.time[j]) ? zone : NEAR;
            if (zoneOf[j] != NEAR && history.isCounted(j)) {
                shuffled.put(events.time[j], zoneOf[j]);
            }
        }
        history.sort();
        for (int j = 0; j < events.size && !shuffled.isEmpty(); j++) {
            zoneOf[j] = history.isCounted(j) ? shuffled.getOrDefault(events.time[j], NEAR) : zoneOf[j];
        }
    }

    /** Takes out the families of each zone whose fate is to have ended. The subject's rates must be up to date. */
    void setAside(double decay, Phase phase) {
        Events events = history.events;
        if (zones.length == 0 || (!labelled && phase != Phase.WARM_UP)) {
            return;
        }
        if (!labelled) {
            // A chain starts with its gaps empty.
            zoneOf = new int[events.size];
            Arrays.fill(zoneOf, NEAR);
        }
        drawFates(decay);
        IntStream.Builder silent = IntStream.builder();
        int kept = 0;
        for (int j = 0, zone = 0; j < events.size; j++) {
            int own = zoneOf[j];
            if (own == NEAR || fates[own] != Fate.ENDED) {
                while (zone + 1 < zones.length && events.time[j] > zones[zone].to) {
                    zone++;
                }
                if (own != (zones[zone].holds(events.time[j]) ? zone : NEAR)) {
                    silent.add(kept);
                }
                events.time[kept] = events.time[j];
                events.logTime[kept] = events.logTime[j];
                events.stretch[kept] = events.stretch[j];
                zoneOf[kept++] = own;
            }
        }
        events.size = kept;
        offspring = silent.build().toArray();
    }

    private void drawFates(double decay) {
        Events events = history.events;
        fates = new Fate[zones.length];
        Arrays.fill(fates, Fate.ENDED);
        for (int j = 0; j < events.size; j++) {
            int own = zoneOf[j];
            double age = decay * (history.end - events.time[j]);
            if (own != NEAR && events.time[j] > zones[own].upper) {
                fates[own] = Fate.SEEN;
            } else if (own != NEAR
                    && age < History.FORGOTTEN
                    && decay * history.random.exponential() < history.jump.at(events.time[j]) * InlineMath.exp(-age)) {
                fates[own] = Fate.UNBORN;
            }
        }
    }

    /** Draws afresh the families that were set aside, given the multipliers. The two last arguments are scratch space. */
    void restore(State state, Families families, Events updated) {
        Events events = history.events;
        updated.size = 0;
        int next = 0;
        for (int k = 0; k < fates.length; k++) {
            if (fates[k] == Fate.ENDED) {
                int first = events.firstAfter(zones[k].from, next);
                updated.append(events, next, first);
                next = families.addThoseThatEnd(
                        history, zones[k].gap, zones[k].from, zones[k].to, first, state, updated);
            }
        }
        if (updated.size > 0) {
            history.replaceEvents(updated, next);
        }
        fates = new Fate[0];
        offspring = new int[0];
    }

    void transfer(StateTransfer saved) {
        setMargin(saved.of(margin));
        labelled = saved.of((byte) (labelled ? 1 : 0)) != 0;
        zoneOf = Arrays.copyOf(zoneOf, labelled && zones.length > 0 ? history.events.size : 0);
        Arrays.setAll(zoneOf, j -> saved.of(zoneOf[j]));
    }
}
