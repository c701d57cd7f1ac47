package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;

/** The sufficient statistics given the parents. They do not need the events of a bin to be in order. */
public final class Tally {
    private final State state;

    /** For each offspring cell, the events that fall in it. */
    private final int[] parents;

    public Tally(State state) {
        this.state = state;
        parents = new int[state.offspring.count.length];
    }

    /** Sets the subject's counts and exposures in both parts, from its parents. */
    public void count(History history) {
        Events events = history.events;
        if (history.course != null) {
            history.course.clear();
            for (int j = 0; j < events.size; j++) {
                if (history.parent[j] == History.NO_PARENT) {
                    history.course.add(events.time[j], InlineMath.log(events.time[j]));
                }
            }
        }
        if (!history.background.varies() && !history.jump.varies()) {
            int immigrants = 0;
            for (int j = 0; j < events.size; j++) {
                immigrants += history.parent[j] >>> 31;
            }
            count(history, immigrants);
            return;
        }
        PartState background = state.background;
        PartState offspring = state.offspring;
        int firstBackground = background.design.firstCell[history.index];
        int firstOffspring = offspring.design.firstCell[history.index];
        Arrays.fill(background.count, firstBackground, background.design.firstCell[history.index + 1], 0);
        Arrays.fill(offspring.count, firstOffspring, offspring.design.firstCell[history.index + 1], 0);
        Arrays.fill(parents, firstOffspring, offspring.design.firstCell[history.index + 1], 0);
        for (int j = 0; j < events.size; j++) {
            parents[firstOffspring + history.jump.rowAt(events.time[j])]++;
            if (history.parent[j] == History.NO_PARENT) {
                background.count[firstBackground + history.background.rowAt(events.time[j])]++;
            } else {
                offspring.count[firstOffspring + history.jump.rowAt(events.time[history.parent[j]])]++;
            }
        }
        setBackgroundExposure(history);
        setOffspringExposure(history);
    }

    /** The same for a subject whose covariates never change, from its number of background events. */
    public void count(History history, int immigrants) {
        int offspringCell = state.offspring.design.firstCell[history.index] + history.jump.rowAt(0);
        state.background.count[state.background.design.firstCell[history.index] + history.background.rowAt(0)] =
                immigrants;
        state.offspring.count[offspringCell] = history.events.size - immigrants;
        parents[offspringCell] = history.events.size;
        setBackgroundExposure(history);
        setOffspringExposure(history);
    }

    public void setBackgroundExposure(History history) {
        PartState part = state.background;
        int first = part.design.firstCell[history.index];
        history.exposure.at(state.shape());
        for (int cell = first; cell < part.design.firstCell[history.index + 1]; cell++) {
            part.exposure[cell] = history.exposure.ofRow(cell - first);
        }
    }

    public void setOffspringExposure(History history) {
        PartState part = state.offspring;
        if (!part.exists()) {
            return;
        }
        double decay = state.decay();
        int first = part.design.firstCell[history.index];
        for (int cell = first; cell < part.design.firstCell[history.index + 1]; cell++) {
            part.exposure[cell] = parents[cell] / decay;
        }
        Events events = history.events;
        double end = history.end;
        for (int j = events.size - 1; j >= 0; j--) {
            // The events of a bin may be out of order.
            double latest = history.isCounted(j) ? history.diary.edges()[events.stretch[j] + 1] : events.time[j];
            if (decay * (end - latest) > History.FORGOTTEN) {
                break;
            }
            double age = decay * (end - events.time[j]);
            if (age < History.FORGOTTEN) {
                int cell = first + history.jump.rowAt(events.time[j]);
                // Rounding must not take the exposure of an event at T below zero.
                part.exposure[cell] = Math.max(0, part.exposure[cell] - InlineMath.exp(-age) / decay);
            }
        }
    }

    /** Σ log t over the background events. */
    public double immigrantLogTimes() {
        double sum = 0;
        for (History history : state.histories) {
            for (int j = 0; j < history.events.size; j++) {
                if (history.parent[j] == History.NO_PARENT) {
                    sum += InlineMath.log(history.events.time[j]);
                }
            }
        }
        return sum;
    }

    /** The summed lags from parent to child. */
    public double lags() {
        double sum = 0;
        for (History history : state.histories) {
            sum = addLags(history, sum);
        }
        return sum;
    }

    public static double addLags(History history, double before) {
        double sum = before;
        for (int j = 0; j < history.events.size; j++) {
            if (history.parent[j] != History.NO_PARENT) {
                sum += history.events.time[j] - history.events.time[history.parent[j]];
            }
        }
        return sum;
    }
}
