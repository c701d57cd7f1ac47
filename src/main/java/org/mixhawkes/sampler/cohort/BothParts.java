package org.mixhawkes.sampler.cohort;

import java.util.List;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.threads.SharedTasks;
import org.mixhawkes.threads.Threads;

/** Given the parents the two parts are independent, so their moves may run side by side. */
public final class BothParts implements CohortMove, SharedTasks.Task {
    private final SharedTasks crew;
    private final List<List<CohortMove>> parts;
    private Phase phase = Phase.WARM_UP;

    public BothParts(SharedTasks crew, List<CohortMove> background, List<CohortMove> offspring) {
        this.crew = crew;
        parts = List.of(background, offspring);
    }

    @Override
    public void apply(Phase now) {
        phase = now;
        crew.run(parts.size(), this);
    }

    @Override
    public void run(int worker, int task) {
        List<CohortMove> moves = parts.get(task);
        for (int k = 0; k < moves.size(); k++) {
            Threads.checkInterrupt();
            moves.get(k).apply(phase);
        }
    }

    @Override
    public void transfer(StateTransfer saved) {
        parts.forEach(moves -> moves.forEach(move -> move.transfer(saved)));
    }
}
