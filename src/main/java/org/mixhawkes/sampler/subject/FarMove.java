package org.mixhawkes.sampler.subject;

import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/**
 * Moves a subject's effects together with the families founded far from the ends of its gaps, which would otherwise
 * hold the effects much tighter than the diary does. If none of those families outlives its gap, the other events are
 * a process with no background in the far zones. The effects move given these alone, the far families are drawn afresh,
 * and all is undone if one of them now outlives its gap.
 */
public final class FarMove implements SubjectMove {
    private final State state;
    private final Intensities terms;
    private final EffectsMove effects;
    private final FarZones zones;
    private final Families families = new Families();
    private final Events before = new Events();
    private final Events updated = new Events();

    public FarMove(State state, Intensities terms) {
        this(state, terms, new FarZones(2));
    }

    public FarMove(State state, Intensities terms, FarZones zones) {
        this.zones = zones;
        this.state = state;
        this.terms = terms;
        effects = new EffectsMove(state, terms);
    }

    @Override
    public void apply(History history, Phase phase) {
        if (!effects.exist() || !zones.choose(history, state.decay())) {
            return;
        }
        terms.load(history, state.shape(), state.decay());
        if (!zones.findNearEvents(history, terms, state.decay(), updated)) {
            return;
        }
        double logBackground = state.background.logEffect[history.index];
        double logOffspring = state.offspring.logEffect[history.index];
        before.copy(history.events);
        history.events.copy(updated);
        terms.forget();
        terms.load(history, state.shape(), state.decay());
        zones.silence(history, terms);
        boolean moved = effects.step(history, zones.immigrants(history, state.shape()), phase);
        if (!moved || !redrawFarFamilies(history)) {
            state.background.logEffect[history.index] = logBackground;
            state.offspring.logEffect[history.index] = logOffspring;
            state.setRates(history);
            history.events.copy(before);
        }
        terms.forget();
    }

    private boolean redrawFarFamilies(History history) {
        Events events = history.events;
        updated.size = 0;
        int next = 0;
        for (int zone = 0; zone < zones.size; zone++) {
            int gap = zones.gap[zone];
            double lower = history.gaps.lower()[gap];
            double upper = history.gaps.upper()[gap];
            int copied = next;
            next = events.firstAfter(lower, next);
            updated.append(events, copied, next);
            families.begin(history, lower, upper, state.decay());
            for (; next < events.size && events.time[next] <= upper; next++) {
                families.keep(events.time[next]);
            }
            double endless = families.foundImmigrants(upper - zones.margin, state.shape());
            if ((endless > 0 && history.random.exponential() < endless) || !families.growIfAllEnd()) {
                return false;
            }
            families.appendInOrder(updated, history.gaps.stretch()[gap]);
        }
        history.replaceEvents(updated, next);
        return true;
    }
}
