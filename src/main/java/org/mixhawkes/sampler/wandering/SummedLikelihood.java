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
        filter.draw(score.levels, law, history.random);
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
        for (int k = 0; k + 1 < law.size(); k += 2) {
            double[] chance = filter.probability;
            double lower = 0;
            double upper = 0;
            for (int at = k; at < cells * Levels.COUNT; at += Levels.COUNT) {
                lower += chance[at] * emissions.expected[at];
                upper += chance[at + 1] * emissions.expected[at + 1];
            }
            score.byLevel[k] -= lower;
            score.byLevel[k + 1] -= upper;
        }
        FarFamilies far = subjects.far[history.index];
        for (int zone = 0; zone < far.fates.length; zone++) {
            if (far.fates[zone] == FarFamilies.Fate.ENDED) {
                double byScale = 0;
                for (int cell = far.zones[zone].firstCell(); cell <= far.zones[zone].lastCell(); cell++) {
                    byScale += score.byCell[cell];
                }
                score.byJump += byScale * far.byJump[zone];
                score.byDecay += byScale * far.byDecay[zone];
            }
        }
    }

    private void addCell(int cell, int size, double ratio, SummedScore score) {
        double[] chance = filter.probability;
        int base = cell * size;
        double expected = dot(chance, emissions.expected, base, size);
        double noise = dot(chance, emissions.byNoise, base, size);
        double immigrants = 0;
        double shape = 0;
        double decay = 0;
        for (int k = 0, end = emissions.events[cell] == 0 ? 0 : size; k < end; k++) {
            score.byLevel[k] += chance[base + k] * emissions.immigrants[base + k];
            immigrants += chance[base + k] * emissions.immigrants[base + k];
            shape += chance[base + k] * emissions.byShape[base + k];
            decay += chance[base + k] * emissions.byDecay[base + k];
        }
        score.add(cell, immigrants - expected, (1 - ratio) * emissions.events[cell] - immigrants, noise - expected);
        score.byShape += shape - expected * emissions.massSlope[cell];
        score.byDecay += decay;
    }

    /** Over one level or ten. */
    private static double dot(double[] a, double[] b, int at, int size) {
        return size == 1
                ? a[at] * b[at]
                : ((a[at] * b[at] + a[at + 1] * b[at + 1]) + (a[at + 2] * b[at + 2] + a[at + 3] * b[at + 3]))
                        + ((a[at + 4] * b[at + 4] + a[at + 5] * b[at + 5])
                                + (a[at + 6] * b[at + 6] + a[at + 7] * b[at + 7]))
                        + (a[at + 8] * b[at + 8] + a[at + 9] * b[at + 9]);
    }

    /** Draws the subject's noise, given its events and the levels that were drawn with its score. */
    Multipliers draw(History history) {
        double logLikelihood = subjects.scores[history.index].logLikelihood;
        if (!Double.isFinite(logLikelihood)) {
            throw new IllegalStateException("Subject " + history.subject.id() + " has log likelihood " + logLikelihood);
        }
        Pieces pieces = state.wandering.pieces[history.index];
        Levels law = state.wandering.levels();
        Multipliers path = new Multipliers(
                pieces, law.values(), subjects.scores[history.index].levels.clone(), new double[pieces.size()]);
        loadShares(history);
        loadMasses(history);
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
        loadMasses(history);
        log += emissions.fill(
                history.events,
                pieces,
                subjects.starts[i],
                law.values(),
                state.wandering.noiseVariance(i),
                subjects.isImmigrant[i]);
        return log + filter.forward(emissions.value, pieces.cellCount(), law);
    }

    void loadMasses(History history) {
        int i = history.index;
        masses.load(
                history,
                state.wandering.pieces[i],
                subjects.steps[i],
                subjects.far[i],
                state,
                state.wandering.rhythmFactors(i));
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
        return shares.load(history, terms, subjects.far[history.index], state.shape(), state.decay());
    }
}
