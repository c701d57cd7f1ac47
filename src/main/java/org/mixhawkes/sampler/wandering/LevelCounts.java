package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;

/** One subject's background events and exposure at each level, given its levels, its noise and the parents. */
final class LevelCounts {
    final int[] immigrants = new int[Levels.COUNT];

    /** The level of each cell. */
    int[] levels = new int[0];

    // Runs of time with one design row and one level, and the integral of noise·α·t^(α − 1) over each.
    private int[] row = new int[4];
    private int[] level = new int[4];
    private double[] amount = new double[4];
    private int runs;

    /** Kept only for a subject who may have a crowded piece. */
    private @Nullable Multipliers crowded;

    void begin(Multipliers path) {
        levels = path.levelOfCell();
        runs = 0;
    }

    void add(int ownRow, int ownLevel, double exposure) {
        if (runs > 0 && row[runs - 1] == ownRow && level[runs - 1] == ownLevel) {
            amount[runs - 1] += exposure;
            return;
        }
        if (runs == row.length) {
            row = Arrays.copyOf(row, 2 * runs);
            level = Arrays.copyOf(level, 2 * runs);
            amount = Arrays.copyOf(amount, 2 * runs);
        }
        row[runs] = ownRow;
        level[runs] = ownLevel;
        amount[runs++] = exposure;
    }

    void countImmigrants(History history, Pieces pieces) {
        Arrays.fill(immigrants, 0);
        for (int j = 0, piece = 0; j < history.events.size; j++) {
            if (history.parent[j] == History.NO_PARENT) {
                piece = pieces.pieceAt(history.events.time[j], piece);
                immigrants[levels[pieces.cells()[piece]]]++;
            }
        }
    }

    void keep(@Nullable Multipliers path) {
        crowded = path;
    }

    /** For each level, the expected number of background events if that level and ν were 1. */
    double[] masses(PartState background, int subject) {
        double[] masses = new double[Levels.COUNT];
        double rate = 0;
        for (int run = 0; run < runs; run++) {
            if (run == 0 || row[run] != row[run - 1]) {
                rate = InlineMath.exp(background.design.linearPredictor(
                        background.design.firstCell[subject] + row[run], background.coefficients));
            }
            masses[level[run]] += rate * amount[run];
        }
        return masses;
    }

    /** Gives the state the subject's exposures and multipliers, with every cell so many levels higher. */
    void settle(State state, int subject, int shift) {
        double[] values = state.wandering.levels().values();
        int first = state.background.design.firstCell[subject];
        Arrays.fill(state.background.exposure, first, state.background.design.firstCell[subject + 1], 0);
        for (int run = 0; run < runs; run++) {
            state.background.exposure[first + row[run]] += amount[run] * values[level[run] + shift];
        }
        state.wandering.finalLevel[subject] = levels[levels.length - 1] + shift;
        state.wandering.lastMultipliers[subject] = crowded == null
                ? new double[0]
                : new Multipliers(
                                crowded.pieces(),
                                values,
                                Arrays.stream(levels).map(k -> k + shift).toArray(),
                                crowded.noise())
                        .values();
    }
}
