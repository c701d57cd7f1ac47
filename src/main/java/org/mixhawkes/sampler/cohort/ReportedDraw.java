package org.mixhawkes.sampler.cohort;

import org.mixhawkes.numerics.Phase;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.Reports;

/** Draws the probability that an event is written down. Given which events were, its law is beta. The events are sorted. */
public final class ReportedDraw implements CohortMove {
    private final State state;
    private final Reports reports = new Reports();

    public ReportedDraw(State state) {
        this.state = state;
    }

    @Override
    public void apply(Phase phase) {
        if (!state.reporting.isFree()) {
            return;
        }
        long written = 0;
        long missed = 0;
        for (History history : state.histories) {
            reports.draw(history, state.reporting);
            written += reports.written();
            missed += reports.missed();
        }
        state.reporting.draw(written, missed, state.random);
    }
}
