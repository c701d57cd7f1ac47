package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.sampler.state.Events;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.State;

/** Works out a subject's likelihood at the state's values with the multipliers summed out, or draws those. One a thread. */
final class SummedLikelihood {
    private final SummedSubjects subjects;
    private final State state;
    private final Intensities terms;
    private final EventShares shares = new EventShares();

    /** Of the subject who was last scored or drawn. */
    final PieceMasses masses = new PieceMasses();

    private final Emissions emissions = new Emissions(shares, masses);
    private final LevelFilter filter = new LevelFilter();

    SummedLikelihood(SummedSubjects subjects, Intensities terms) {
        this.subjects = subjects;
        this.terms = terms;
        state = subjects.state;
    }

    /** Draws which events are background, given the last multipliers, if the subject may have a crowded piece. */
    void labelCrowds(History history) {
        if (!subjects.mayBeCrowded(history)) {
            return;
        }
        loadShares(history);
        Pieces pieces = state.wandering.pieces[history.index];
        double[] multipliers = state.wandering.lastMultipliers[history.index];
        boolean[] labels = new boolean[history.events.size];
        for (int j = 0, piece = 0; j < labels.length; j++) {
            while (history.events.time[j] > pieces.edge(piece + 1)) {
                piece++;
            }
            // A chain that has just started has drawn none.
            double own = shares.background[j] * (multipliers.length == 0 ? 1 : multipliers[piece]);
            labels[j] = history.random.uniform() * (own + shares.excitation[j]) <= own;
        }
        subjects.isImmigrant[history.index] = labels;
    }

    void score(History history, SummedScore score) {
        score.logLikelihood = forward(history);
        Levels law = state.wandering.levels();
        int cells = score.byCell.length;
        score.levels = filter.draw(cells, law, history.random);
        filter.smooth(emissions.value, cells, law);
        score.byStay = filter.byStay;
        score.byCreep = filter.byCreep;
        score.byShape = 0;
        score.byDecay = -shares.childrenSlope;
        score.byScale = 0;
        score.byJump = 0;
        score.byNoise = 0;
        Arrays.fill(score.byLevel, 0);
        for (double[] row : score.information) {
            Arrays.fill(row, 0);
        }
        double ratio = shares.children / Math.max(1, history.events.size);
        for (int cell = 0; cell < cells; cell++) {
            addCell(cell, law.size(), ratio, score);
        }
    }

    private void addCell(int cell, int size, double ratio, SummedScore score) {
        double expected = 0;
        double noise = 0;
        for (int k = 0, at = cell * size; k < size; k++, at++) {
            double weight = filter.probability[at];
            score.byLevel[k] += weight * (emissions.immigrants[at] - emissions.expected[at]);
            expected += weight * emissions.expected[at];
            noise += weight * emissions.byNoise[at];
        }
        double immigrants = 0;
        double shape = 0;
        double decay = 0;
        for (int at = cell * size, end = emissions.events[cell] == 0 ? at : at + size; at < end; at++) {
            immigrants += filter.probability[at] * emissions.immigrants[at];
            shape += filter.probability[at] * emissions.byShape[at];
            decay += filter.probability[at] * emissions.byDecay[at];
        }
        score.add(cell, immigrants - expected, (1 - ratio) * emissions.events[cell] - immigrants, noise - expected);
        score.byShape += shape - expected * emissions.massSlope[cell];
        score.byDecay += decay;
    }

    /** Draws the subject's noise, given its events and the levels that were drawn with its score. */
    Multipliers draw(History history) {
        double logLikelihood = subjects.scores[history.index].logLikelihood;
        if (!Double.isFinite(logLikelihood)) {
            throw new IllegalStateException("Subject " + history.subject.id() + " has log likelihood " + logLikelihood);
        }
        Pieces pieces = state.wandering.pieces[history.index];
        Levels law = state.wandering.levels();
        Multipliers path =
                new Multipliers(pieces, law.values(), subjects.scores[history.index].levels, new double[pieces.size()]);
        loadShares(history);
        masses.load(
                history,
                pieces,
                subjects.steps[history.index],
                state.shape(),
                state.wandering.rhythmFactors(history.index));
        double variance = state.wandering.noiseVariance(history.index);
        if (variance == 0) {
            Arrays.fill(path.noise(), 1);
            return path;
        }
        Events events = history.events;
        for (int piece = 0, event = 0; piece < pieces.size(); piece++) {
            int first = event;
            while (event < events.size && events.time[event] <= pieces.edge(piece + 1)) {
                event++;
            }
            double shrink = 1 / (1 + variance * path.level(piece) * masses.mass[piece]);
            int immigrants =
                    event == first ? 0 : drawImmigrants(history, first, event, path.level(piece) * shrink, variance);
            path.noise()[piece] =
                    Math.max(Levels.LEAST, variance * shrink * history.random.gamma(1 / variance + immigrants));
        }
        return path;
    }

    /** How many of a piece's events are background: m has the weight c_m·R_m·y^m of {@link Emissions}. */
    private int drawImmigrants(History history, int from, int to, double y, double variance) {
        int count = 0;
        if (to - from > EventShares.CROWD) {
            for (int j = from; j < to; j++) {
                count += subjects.isImmigrant[history.index][j] ? 1 : 0;
            }
            return count;
        }
        shares.expand(from, to);
        double[] sums = shares.ways;
        double factor = 1;
        for (int m = 1; m <= to - from; m++) {
            factor *= y * (1 + (m - 1) * variance);
            sums[m] = sums[m - 1] + sums[m] * factor;
        }
        for (double point = history.random.uniform() * sums[to - from]; point > sums[count]; ) {
            count++;
        }
        return count;
    }

    double forward(History history) {
        int i = history.index;
        Pieces pieces = state.wandering.pieces[i];
        Levels law = state.wandering.levels();
        double log = loadShares(history);
        masses.load(history, pieces, subjects.steps[i], state.shape(), state.wandering.rhythmFactors(i));
        log += emissions.fill(
                history.events, pieces, law.values(), state.wandering.noiseVariance(i), subjects.isImmigrant[i]);
        return log + filter.forward(emissions.value, pieces.cellCount(), law);
    }

    private double loadShares(History history) {
        state.setRates(history);
        terms.forget();
        terms.load(history, state.shape(), state.decay());
        double[] factors = state.wandering.rhythmFactors(history.index);
        Pieces pieces = state.wandering.pieces[history.index];
        for (int j = 0, piece = 0; j < history.events.size && factors.length > 0; j++) {
            while (history.events.time[j] > pieces.edge(piece + 1)) {
                piece++;
            }
            terms.background[j] *= factors[piece];
        }
        return shares.load(history, terms, state.shape(), state.decay());
    }
}
