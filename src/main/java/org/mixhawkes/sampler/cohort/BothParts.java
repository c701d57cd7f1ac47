package org.mixhawkes.sampler.cohort;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.mixhawkes.numerics.Phase;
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
    public void save(DataOutput out) throws IOException {
        for (List<CohortMove> moves : parts) {
            for (CohortMove move : moves) {
                move.save(out);
            }
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        for (List<CohortMove> moves : parts) {
            for (CohortMove move : moves) {
                move.restore(in);
            }
        }
    }
}
