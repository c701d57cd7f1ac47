package org.mixhawkes.sampler;

import java.util.Arrays;
import org.mixhawkes.data.Diary;
import org.mixhawkes.process.World;

/** Recomputes a state's caches from nothing, and names the move that left one wrong. */
final class Audit {
    private Audit() {}

    static void check(State state, String move) {
        for (History history : state.histories) {
            Events events = history.events;
            for (int j = 0; j < events.size; j++) {
                double time = events.time[j];
                double wait = time - (j == 0 ? 0 : events.time[j - 1]);
                double hazard = state.shape() * Math.pow(time, state.shape() - 1);
                require(wait >= 0, move, "order");
                require(history.within(events.stretch[j], time) == time, move, "stretch");
                require(near(events.logTime[j], Math.log(time)), move, "log time");
                require(near(events.hazard[j], hazard), move, "hazard");
                require(near(events.fade[j], Math.exp(-state.decay() * wait)), move, "fade");
            }
            Diary shown = World.observe(history.diary, times(history));
            require(Arrays.equals(shown.counts(), history.diary.counts()), move, "count");
            require(Arrays.equals(shown.times(), history.diary.times()), move, "exact time");
        }
    }

    static double[] times(History history) {
        return Arrays.copyOf(history.events.time, history.events.size);
    }

    private static boolean near(double cached, double fresh) {
        return Math.abs(cached - fresh) <= 1e-10 * (1 + Math.abs(fresh));
    }

    private static void require(boolean holds, String move, String what) {
        if (!holds) {
            throw new AssertionError(move + " left a wrong " + what);
        }
    }
}
