package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/** What the moves that sum out the multipliers share, for each subject. */
public final class SummedSubjects {
    private static final boolean[] NO_LABELS = new boolean[0];

    final State state;

    /** The pieces, cut again where covariates change. */
    final Pieces[] steps;

    /** At the present state, from the move of the effects until the subject's visit. */
    final SummedScore[] scores;

    /** Which events are background, for a subject who may have a crowded piece. They hold until its events change. */
    final boolean[][] isImmigrant;

    /** From the visit of a subject until the end of the sweep. */
    final LevelCounts[] counts;

    /** One for each worker. */
    final List<SummedLikelihood> likelihoods;

    /** For proposals. */
    final SummedScore[] spare;

    private final double[] widest;

    final FarFamilies[] far;

    /** Whether this sweep sets no far family aside. */
    boolean keepsFar;

    /** For each cell its first piece, and then the number of pieces. */
    final int[][] starts;

    /** For a chain whose parameters are set from outside, which would leave the zones of far families out of date. */
    public SummedSubjects(State state) {
        this(state, Double.POSITIVE_INFINITY);
    }

    /** {@code margin} is that of {@link FarFamilies}, until a warm-up has found each subject a better one. */
    public SummedSubjects(State state, double margin) {
        this.state = state;
        far = new FarFamilies[state.histories.length];
        starts = new int[far.length][];
        Pieces[] pieces = state.wandering.pieces;
        steps = new Pieces[pieces.length];
        scores = new SummedScore[pieces.length];
        isImmigrant = new boolean[pieces.length][];
        counts = new LevelCounts[pieces.length];
        Arrays.setAll(counts, unused -> new LevelCounts());
        spare = new SummedScore[pieces.length];
        likelihoods = state.crew.forEachWorker(() -> new SummedLikelihood(this, new Intensities()));
        widest = new double[pieces.length];
        for (History history : state.histories) {
            int i = history.index;
            steps[i] = PieceMasses.steps(pieces[i], history.subject.background());
            scores[i] = new SummedScore(pieces[i].cellCount());
            spare[i] = new SummedScore(pieces[i].cellCount());
            isImmigrant[i] = NO_LABELS;
            starts[i] = new int[pieces[i].cellCount() + 1];
            far[i] = new FarFamilies(history, pieces[i], steps[i], margin);
            for (int piece = 0; piece < pieces[i].size(); piece++) {
                widest[i] = Math.max(widest[i], pieces[i].edge(piece + 1) - pieces[i].edge(piece));
                starts[i][pieces[i].cells()[piece] + 1]++;
            }
            for (int cell = 1; cell < starts[i].length; cell++) {
                starts[i][cell] += starts[i][cell - 1];
            }
        }
    }

    void scoreAll() {
        state.crew.run(scores.length, (worker, task) -> {
            History history = state.busiestFirst[task];
            likelihoods.get(worker).score(history, scores[history.index]);
        });
    }

    double logLikelihood() {
        return Arrays.stream(scores).mapToDouble(score -> score.logLikelihood).sum();
    }

    /** Sets the scores aside before a proposal is scored, and brings them back if it is refused. */
    void swapScores() {
        for (int i = 0; i < spare.length; i++) {
            swapScores(i);
        }
    }

    void swapScores(int subject) {
        SummedScore other = spare[subject];
        spare[subject] = scores[subject];
        scores[subject] = other;
    }

    /** It depends on the events alone, so the moves that hold them may choose by it what to sum out. */
    boolean mayBeCrowded(History history) {
        Events events = history.events;
        for (int j = EventShares.CROWD; j < events.size && state.wandering.grid.hasNoise(); j++) {
            if (events.time[j] - events.time[j - EventShares.CROWD] <= widest[history.index]) {
                return true;
            }
        }
        return false;
    }
}
