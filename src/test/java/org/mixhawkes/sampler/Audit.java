package org.mixhawkes.sampler;

import java.util.Arrays;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.World;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;

/** Recomputes from nothing what a state keeps of its events, and names the move that left it wrong. */
final class Audit {
    private Audit() {}

    static void check(State state, String move) {
        for (History history : state.histories) {
            Events events = history.events;
            for (int j = 0; j < events.size; j++) {
                double time = events.time[j];
                require(time >= (j == 0 ? 0 : events.time[j - 1]), move, "order");
                require(history.within(events.stretch[j], time) == time, move, "stretch");
                require(events.logTime[j] == InlineMath.log(time), move, "log time");
            }
            Diary shown = World.observe(history.diary, times(history));
            for (int k = 0; k < shown.stretches(); k++) {
                Stretch said = history.diary.stretch(k);
                int count = shown.stretch(k).count();
                require(
                        count >= said.count()
                                && (count <= said.most() || said.recording().missesEvents()),
                        move,
                        "count");
            }
            double[] exact = Arrays.stream(shown.times())
                    .filter(time -> Arrays.binarySearch(history.diary.times(), time) >= 0 || !history.diary.isPartial())
                    .toArray();
            require(Arrays.equals(exact, history.diary.times()), move, "exact time");
        }
    }

    static double[] times(History history) {
        return Arrays.copyOf(history.events.time, history.events.size);
    }

    private static void require(boolean holds, String move, String what) {
        if (!holds) {
            throw new AssertionError(move + " left a wrong " + what);
        }
    }
}
