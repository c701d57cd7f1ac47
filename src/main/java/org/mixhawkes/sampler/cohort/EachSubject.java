package org.mixhawkes.sampler.cohort;

import java.util.List;
import java.util.function.Function;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.SubjectMove;
import org.mixhawkes.threads.SharedTasks;

/** Applies a list of moves to every subject, one subject at a time so that its events stay in the cache. */
public final class EachSubject implements CohortMove, SharedTasks.Task {
    private final State state;
    private final List<Intensities> terms;
    private final List<List<SubjectMove>> moves;
    private Phase phase = Phase.WARM_UP;

    /** Each worker gets its own moves, which share one {@link Intensities}. */
    public EachSubject(State state, Function<Intensities, List<SubjectMove>> make) {
        this.state = state;
        terms = state.crew.forEachWorker(Intensities::new);
        moves = terms.stream().map(make).toList();
    }

    @Override
    public void apply(Phase now) {
        phase = now;
        state.crew.run(state.histories.length, this);
    }

    @Override
    public void run(int worker, int task) {
        History history = state.busiestFirst[task];
        state.setRates(history);
        terms.get(worker).forget();
        List<SubjectMove> own = moves.get(worker);
        for (int k = 0; k < own.size(); k++) {
            own.get(k).apply(history, phase);
        }
    }
}
