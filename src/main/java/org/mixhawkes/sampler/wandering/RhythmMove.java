package org.mixhawkes.sampler.wandering;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.numerics.VonMises;
import org.mixhawkes.process.Multipliers;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.WanderingState;

/**
 * Moves a subject's period, phase and strength, given the parents, the levels and the noise. The period has many modes,
 * so now and then it is proposed from the periodogram of the background events; random walks do the rest.
 */
final class RhythmMove {
    private static final int SWEEPS_PER_SEARCH = 3;

    /** Frequencies are tried this many to each 1/T. */
    private static final int OVERSAMPLING = 3;

    private static final int MOST_FREQUENCIES = 20_000;

    private final WanderingState wandering;

    // For each piece: its background events, their expected number without the rhythm, and scratch space.
    private int[] counts = new int[0];
    private double[] exposure = new double[0];
    private double[] scratch = new double[0];

    private Pieces pieces = new Pieces(new double[1], new int[1], 1, 1);
    private int immigrants;
    private OwnCycle cycle = OwnCycle.NONE;
    private double logLikelihood;

    RhythmMove(WanderingState wandering) {
        this.wandering = wandering;
    }

    /** {@code mass} is the background's integral over each piece, with the present rhythm and no other multiplier. */
    void apply(History history, Multipliers path, double[] mass, Phase phase) {
        load(history, path, mass);
        Variates random = history.random;
        if (phase == Phase.WARM_UP || random.below(SWEEPS_PER_SEARCH) == 0) {
            search(random);
        }
        // The information on the phase is about Ns²/2, and that on s about N/2.
        double phaseSd = 1.7 / Math.sqrt(1 + immigrants * cycle.strength() * cycle.strength() / 2);
        double frequency =
                1 / cycle.period() + random.normal() * phaseSd * Math.sqrt(12) / (2 * Math.PI * pieces.end());
        if (allows(frequency)) {
            // The prior of the frequency f is 1/f.
            propose(
                    at(frequency, middlePhase() + phaseSd * random.normal()),
                    -Math.log(frequency * cycle.period()),
                    random);
        }
        double mean = wandering.get(Parameter.RHYTHM_STRENGTH);
        propose(cycle.withStrength(mean * random.exponential()), 0, random);
        double strength =
                Math.abs(cycle.strength() + 2 * random.normal() / Math.sqrt(immigrants / 2.0 + 1 / (mean * mean)));
        propose(cycle.withStrength(strength), mean == 0 ? 0 : (cycle.strength() - strength) / mean, random);
        wandering.setRhythm(history.index, cycle);
    }

    private void load(History history, Multipliers path, double[] mass) {
        pieces = path.pieces();
        if (counts.length < pieces.size()) {
            counts = new int[pieces.size()];
            exposure = new double[counts.length];
            scratch = new double[counts.length];
        }
        double[] factors = wandering.rhythmFactors(history.index);
        for (int piece = 0; piece < pieces.size(); piece++) {
            counts[piece] = 0;
            exposure[piece] = mass[piece] / factors[piece] * path.of(piece);
        }
        immigrants = 0;
        for (int j = 0; j < history.events.size; j++) {
            if (history.parent[j] == History.NO_PARENT) {
                counts[pieces.pieceAt(history.events.time[j])]++;
                immigrants++;
            }
        }
        cycle = wandering.rhythm(history.index);
        logLikelihood = logLikelihood(cycle);
    }

    private double logLikelihood(OwnCycle trial) {
        trial.cosines(pieces, scratch);
        double sum = -immigrants * VonMises.logNormaliser(trial.strength());
        for (int piece = 0; piece < pieces.size(); piece++) {
            sum += trial.strength() * counts[piece] * scratch[piece];
        }
        trial.toFactors(scratch, pieces.size());
        for (int piece = 0; piece < pieces.size(); piece++) {
            sum -= exposure[piece] * scratch[piece];
        }
        return sum;
    }

    /** {@code logRatio} is that of the priors and the proposals. */
    private void propose(OwnCycle trial, double logRatio, Variates random) {
        double proposed = logLikelihood(trial);
        if (random.accepts(proposed - logLikelihood + logRatio)) {
            cycle = trial;
            logLikelihood = proposed;
        }
    }

    private boolean allows(double frequency) {
        return frequency * wandering.grid.periods().get(0) <= 1
                && frequency * wandering.grid.periods().get(1) >= 1;
    }

    /** The phase as measured from the middle of follow-up, where it depends least on the frequency. */
    private double middlePhase() {
        return cycle.phase() - Math.PI * pieces.end() / cycle.period();
    }

    private OwnCycle at(double frequency, double middlePhase) {
        return new OwnCycle(
                1 / frequency,
                Math.IEEEremainder(middlePhase + Math.PI * pieces.end() * frequency, 2 * Math.PI),
                cycle.strength());
    }

    /**
     * With R(f) = Σ exp(2πif(t − T/2)) over the background events, a band of frequencies is proposed with the weight
     * I₀(s|R|)/f, and the phase from the von Mises law about arg R. The density is then exp(s·Re(R·e^(−iφ)))/f.
     */
    private void search(Variates random) {
        double lowest = 1 / wandering.grid.periods().get(1);
        double range = 1 / wandering.grid.periods().get(0) - lowest;
        int bands = (int) Math.min(MOST_FREQUENCIES, Math.ceil(range * OVERSAMPLING * pieces.end()));
        double band = range / bands;
        double[] real = new double[bands];
        double[] imaginary = new double[bands];
        periodogram(lowest + band / 2, band, real, imaginary);
        double[] weights = new double[bands];
        Arrays.setAll(
                weights,
                k -> VonMises.logNormaliser(
                        cycle.strength() * Math.sqrt(real[k] * real[k] + imaginary[k] * imaginary[k])));
        double largest = StatUtils.max(weights);
        double total = 0;
        for (int k = 0; k < bands; k++) {
            total += InlineMath.exp(weights[k] - largest) / (lowest + (k + 0.5) * band);
            weights[k] = total;
        }
        int found = Arrays.binarySearch(weights, random.uniform() * total);
        int to = Math.min(bands - 1, found >= 0 ? found : -found - 1);
        int from = Math.min(bands - 1, (int) ((1 / cycle.period() - lowest) / band));
        double frequency = lowest + (to + random.uniform()) * band;
        double phase = Math.atan2(imaginary[to], real[to])
                + VonMises.draw(cycle.strength() * Math.hypot(real[to], imaginary[to]), random);
        double back = real[from] * Math.cos(middlePhase()) + imaginary[from] * Math.sin(middlePhase());
        double forth = real[to] * Math.cos(phase) + imaginary[to] * Math.sin(phase);
        double priors = (lowest + (to + 0.5) * band) / frequency / (cycle.period() * (lowest + (from + 0.5) * band));
        propose(at(frequency, phase), cycle.strength() * (back - forth) + Math.log(priors), random);
    }

    /** From one band to the next, each piece's term turns by an angle of its own. */
    private void periodogram(double first, double band, double[] real, double[] imaginary) {
        double[][] lanes = new double[4][immigrants];
        int size = 0;
        for (int piece = 0; piece < pieces.size(); piece++) {
            if (counts[piece] > 0) {
                double angle = Math.PI * (pieces.edge(piece) + pieces.edge(piece + 1) - pieces.end());
                lanes[0][size] = counts[piece] * Math.cos(angle * first);
                lanes[1][size] = counts[piece] * Math.sin(angle * first);
                lanes[2][size] = Math.cos(angle * band);
                lanes[3][size++] = Math.sin(angle * band);
            }
        }
        double[] cos = lanes[0];
        double[] sin = lanes[1];
        double[] turnCos = lanes[2];
        double[] turnSin = lanes[3];
        for (int k = 0; k < real.length; k++) {
            double sumCos = 0;
            double sumSin = 0;
            for (int j = 0; j < size; j++) {
                double before = cos[j];
                sumCos += before;
                sumSin += sin[j];
                cos[j] = before * turnCos[j] - sin[j] * turnSin[j];
                sin[j] = sin[j] * turnCos[j] + before * turnSin[j];
            }
            real[k] = sumCos;
            imaginary[k] = sumSin;
        }
    }
}
