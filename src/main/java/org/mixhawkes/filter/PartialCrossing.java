package org.mixhawkes.filter;

import java.util.Arrays;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Arrivals;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.threads.Threads;

/**
 * Carries particles across tracked time that holds more events than it shows.
 *
 * <p>Each event that the diary must show is placed first: at the earliest of one uniform time and a Poisson process that
 * stands for the other reported events. Up to there the unshown events are simulated from a share s = 1 − p of the
 * intensity, at the weight exp(−(1 − s)∫λ), and the shown one has the weight pλ. Once a range has reached its lower end s
 * is 1, until its upper end is reached too.
 */
final class PartialCrossing {
    private static final int EVENTS_BETWEEN_RESAMPLINGS = 3;

    /** Beyond this many children still to come, and far beyond any count of the diary, a particle follows its mean. */
    private static final double RUNAWAY = 1000;

    private static final double HIGHEST = 1e100;

    private final Diary diary;
    private final Particles particles;
    private final BackgroundRate background;
    private final double effect;
    private final StepRate jump;
    private final double decay;
    private final Variates random;

    private final double[] now;
    private final double[] logPromise;

    // The particle in hand: its excitation, its log weight, and how many more reported events its range allows.
    private double excitation;
    private double logWeight;
    private double room;
    private double chance;

    /** Worked out when first needed, since most diaries have no partial stretch. */
    private double runaway;

    /** The effort so far, in simulated events. */
    long work;

    /** The intensity has no multipliers, and its background is still to be multiplied by the effect. */
    PartialCrossing(Diary diary, Particles particles, Intensity intensity, double effect, Variates random) {
        this.diary = diary;
        this.particles = particles;
        this.effect = effect;
        this.random = random;
        background = intensity.background();
        jump = intensity.jump();
        decay = intensity.decay();

        now = new double[particles.capacity];
        logPromise = new double[particles.capacity];
    }

    void crossBin(int k) {
        Stretch bin = diary.stretch(k);
        double end = diary.edges()[k + 1];
        double slack = bin.most() == Stretch.OPEN ? Double.POSITIVE_INFINITY : bin.most() - bin.count();
        begin(k, diary.edges()[k]);
        resample(end, bin.count(), slack);
        for (int left = bin.count(); left > 0; left--) {
            if (left < bin.count() && (bin.count() - left) % EVENTS_BETWEEN_RESAMPLINGS == 0) {
                resample(end, left, slack);
            }
            for (int i = 0; i < particles.size; i++) {
                double others = Math.max(left, Math.min(left + slack, expected(i, end, left))) - 1;
                double share = Math.min(random.uniform(), random.exponential() / others);
                double span = end - now[i];
                double time = Math.min(end, Math.max(Math.nextUp(now[i]), now[i] + share * span));
                particles.logWeight[i] += others * share + Math.log(span / (1 + others * (1 - share)));
                advance(i, time, 0);
                show(i, time);
            }
        }
        for (int i = 0; i < particles.size; i++) {
            advance(i, end, slack);
        }
    }

    /** Weighs the particles by there being no reported event in (from, to] of a stretch. */
    void seeNone(int stretch, double from, double to) {
        begin(stretch, from);
        for (int i = 0; i < particles.size; i++) {
            advance(i, to, 0);
        }
    }

    /** The same for a reported event at {@code time}, and none since {@code from}. */
    void seeEvent(int stretch, double from, double time) {
        begin(stretch, from);
        resample(time, 1, 0);
        for (int i = 0; i < particles.size; i++) {
            advance(i, time, 0);
            show(i, time);
        }
    }

    private void begin(int stretch, double from) {
        particles.spread();
        if (runaway == 0) {
            runaway = RUNAWAY
                    + 10
                            * Arrays.stream(diary.entries())
                                    .mapToDouble(one -> (one.isExact() ? diary.times().length : one.count())
                                            / one.recording().reported())
                                    .max()
                                    .orElse(0);
        }
        Arrays.fill(now, from);
        chance = diary.stretch(stretch).recording().reported();
    }

    /** About how many reported events are left in a bin, if it has at least so many. This only steers particles. */
    private double expected(int i, double end, int left) {
        double lags = decay * (end - now[i]);
        double spent = -Math.expm1(-lags);
        double offspring = particles.excitation[i] * spent / decay;
        double mass = effect * background.between(now[i], end);
        double multiplier = particles.wander() ? particles.beliefs[i].guess((int) (left / chance), mass, offspring) : 1;
        double within = lags > 0 ? jump.at(end) / decay * (1 - spent / lags) : 0;
        return Math.min(
                HIGHEST,
                Math.max(1 / HIGHEST, chance * (multiplier * mass + offspring) + within * Math.max(0, left - 1)));
    }

    /** The promise is the Poisson chance of the likeliest count that the range allows, over that at its own mean. */
    private void resample(double end, int left, double slack) {
        Threads.checkInterrupt();
        for (int i = 0; i < particles.size; i++) {
            double mean = expected(i, end, left);
            double count = Math.max(left, Math.min(left + slack, mean));
            logPromise[i] = count - mean + (count > 0 ? count * Math.log(mean / count) : 0);
        }
        particles.resample(logPromise, random, now);
    }

    private void show(int i, double time) {
        double rate = effect * background.at(time);
        if (particles.wander()) {
            particles.beliefs[i].addEvent(time, chance * rate, chance * particles.excitation[i]);
            particles.logWeight[i] += particles.beliefs[i].settle(time);
        } else {
            particles.logWeight[i] += Math.log(chance * (rate + particles.excitation[i]));
        }
        particles.excitation[i] += jump.at(time);
        work += 3;
    }

    /** Simulates a particle up to a time, with at most so many reported events. A piece draws its multiplier from the belief. */
    private void advance(int i, double to, double allowed) {
        excitation = particles.excitation[i];
        logWeight = 0;
        room = allowed;
        for (double from = now[i]; from < to; ) {
            double end = to;
            if (!particles.wander()) {
                simulate(from, end, effect);
            } else if (chance == 1 && room == 0) {
                logWeight += particles.beliefs[i].settle(end);
                simulate(from, end, 0);
            } else {
                RateBelief belief = particles.beliefs[i];
                end = Math.min(to, belief.pieceEnd());
                belief.addImmigrants(simulate(from, end, effect * belief.draw()), end);
                belief.settle(end);
                work += 4;
            }
            from = end;
        }
        now[i] = to;
        particles.excitation[i] = excitation;
        particles.logWeight[i] += logWeight;
    }

    /** Returns the number of background events. */
    private int simulate(double from, double to, double scale) {
        double lastMass = background.upTo(to);
        double mass = background.upTo(from);
        int immigrants = 0;
        work++;
        for (double time = from, count = 0; ; count++) {
            double share = room > 0 ? 1 : 1 - chance;
            if (share > 0 && (excitation > runaway * decay || count > 10 * runaway)) {
                followMean(time, to, scale);
                return immigrants;
            }
            double nextMass = mass + random.exponential() / (share * scale);
            double immigrant = nextMass < lastMass
                    ? Math.max(time, Math.min(to, background.timeOf(nextMass)))
                    : Double.POSITIVE_INFINITY;
            double child = time + Arrivals.offspringWait(share * excitation, decay, random);
            double next = Math.min(immigrant, child);
            double reached = next > to ? lastMass : immigrant <= child ? nextMass : background.upTo(child);
            double faded = excitation * Math.exp(-decay * (Math.min(next, to) - time));
            logWeight -= (1 - share) * (scale * (reached - mass) + (excitation - faded) / decay);
            excitation = faded;
            if (next > to) {
                return immigrants;
            }
            immigrants += immigrant <= child ? 1 : 0;
            room -= room > 0 && random.uniform() < chance ? 1 : 0;
            excitation += jump.at(next);
            time = next;
            mass = reached;
            work++;
        }
    }

    /**
     * A run of bins with no upper end lets a particle explode. It then follows dm/dt = a(μ + m) − δm, since any count that
     * has an upper end is as good as impossible for it.
     */
    private void followMean(double from, double to, double scale) {
        double all = 0;
        for (double time = from, end; time < to; time = end) {
            end = Math.min(to, jump.endAfter(time));
            double growth = jump.at(end) - decay;
            double immigrants = scale * background.between(time, end);
            double exponent = Math.min(Math.log(HIGHEST), growth * (end - time));
            double reach = exponent == 0 ? end - time : Math.expm1(exponent) / growth;
            all += immigrants + excitation * reach;
            excitation = Math.min(
                    HIGHEST, excitation * Math.exp(exponent) + jump.at(end) * immigrants * reach / (end - time));
        }
        logWeight -= room == Double.POSITIVE_INFINITY ? 0 : chance * all;
    }
}
