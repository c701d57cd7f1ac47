package org.mixhawkes.simulation;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.RowKey;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.Parameters;

/**
 * Gives a subject's effects new multipliers, which everything that simulates a known subject needs, since a fit keeps
 * none. Where the background does not wander, the effects stay as they are and no random number is used. Threads may
 * share it.
 */
public final class MultiplierDraws {
    private final Wandering wandering;

    /** The law of the levels is costly, and every subject meets the same draws of the parameters. */
    private final Map<RowKey, Levels> laws = new ConcurrentHashMap<>();

    public MultiplierDraws(Problem problem) {
        wandering = problem.wandering();
    }

    /** The subject's follow-up over again, from a level of the long-run law. */
    public Span over(Diary diary) {
        return over(diary, diary.end());
    }

    /** The same, up to an earlier or a later time. */
    public Span over(Diary diary, double end) {
        return new Span(wandering.pieces(diary, Math.max(end, diary.end())).upTo(end), false);
    }

    /** From the end of the diary to a later time, starting at the subject's final level. */
    public Span after(Diary diary, double end) {
        Pieces all = wandering.pieces(diary, end);
        // One piece stands for all before the diary's last, so that a long diary costs no more than a short one.
        int last = all.upTo(diary.end()).size() - 1;
        int first = Math.max(0, last - 1);
        double[] edges = Arrays.copyOfRange(all.edges(), first, all.size() + 1);

        int[] cells = Arrays.stream(all.cells(), first, all.size())
                .map(cell -> Math.max(0, cell - all.cells()[last]))
                .toArray();
        return new Span(new Pieces(edges, cells, cells.length, end), true);
    }

    /** One subject's stretch of time. */
    public final class Span {
        private final Pieces pieces;
        private final boolean continues;

        private Span(Pieces pieces, boolean continues) {
            this.pieces = pieces;
            this.continues = continues;
        }

        public Effects draw(Parameters at, Effects effects, Variates random) {
            if (!wandering.exists()) {
                return effects;
            }
            Levels law = law(at);
            int level = continues ? effects.finalLevel() : law.draw(random);
            return effects.with(Multipliers.drawFrom(0, level, pieces, law, effects.noiseVariance(), random));
        }

        /** The mean of {@link #draw}. Expected counts are linear in the background, so it gives them exactly. */
        public Effects mean(Parameters at, Effects effects) {
            if (continues && wandering.exists()) {
                return effects.with(Multipliers.meanFrom(effects.finalLevel(), pieces, law(at)));
            }
            // A rhythm acts only over pieces, which a level of 1 supplies.
            return wandering.hasRhythm()
                    ? effects.with(Multipliers.meanFrom(0, pieces, Levels.of(Wandering.NONE, at)))
                    : effects;
        }

        private Levels law(Parameters at) {
            return laws.computeIfAbsent(new RowKey(at.scalars()), unused -> Levels.of(wandering, at));
        }
    }
}
