package org.mixhawkes.filter;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.threads.Threads;

/**
 * Carries particles across a bin, placing its events one after another.
 *
 * <p>With m events still to place, let λ₀ be the intensity if no more came, Λ(t) its integral from now, and θ that
 * integral to the bin's end. The next event is the earliest of one draw from λ₀/θ, which keeps it in the bin, and a
 * Poisson process of intensity κλ₀, which stands for the other m − 1. Its density is λ₀·e^(−κΛ)·(1 + κ(θ − Λ))/θ,
 * against the model's λ₀·e^(−Λ). Any κ is valid; a good one keeps the weights even.
 *
 * <p>Where the background wanders, events are placed as if its multiplier were a guess g. The weight then trades the
 * background's terms at g for those of the particle's belief.
 */
final class BinCrossing {
    private static final int EVENTS_BETWEEN_RESAMPLINGS = 3;

    private final DiaryAtParameters course;
    private final Particles particles;
    private final double effect;
    private final StepRate jump;
    private final Variates random;
    private final double decay;

    // For each particle, from its last event to the bin's end: the time, the background's mass and e^(−δ·time).
    private final double[] timeLeft;
    private final double[] massLeft;
    private final double[] fadeLeft;
    private final double[] logPromise;

    /** For each particle, ν·g. */
    private final double[] assumed;

    private double end;
    private double massAtEnd;
    private double ratio;

    BinCrossing(DiaryAtParameters course, Particles particles, double effect, StepRate jump, Variates random) {
        this.course = course;
        this.particles = particles;
        this.effect = effect;
        this.jump = jump;
        this.random = random;
        decay = course.at.decay();
        timeLeft = new double[particles.capacity];
        massLeft = new double[particles.capacity];
        fadeLeft = new double[particles.capacity];
        logPromise = new double[particles.capacity];
        assumed = new double[particles.capacity];
    }

    void cross(int stretch) {
        particles.spread();
        end = course.diary.edges()[stretch + 1];
        massAtEnd = course.mass[stretch + 1];
        ratio = jump.at(end) / decay;
        double width = end - course.diary.edges()[stretch];
        Arrays.fill(timeLeft, width);

        Arrays.fill(fadeLeft, Math.exp(-decay * width));
        int count = course.diary.stretch(stretch).count();
        double mass = massAtEnd - course.mass[stretch];
        for (int i = 0; i < particles.size; i++) {
            assumed[i] = particles.wander()
                    ? effect
                            * particles.beliefs[i].guess(
                                    count, effect * mass, offspringLeft(i) + ratioLeft(i) * (count - 1))
                    : effect;
            massLeft[i] = assumed[i] * mass;
        }
        for (int placed = 0; placed < count; placed++) {
            if (placed % EVENTS_BETWEEN_RESAMPLINGS == 0) {
                Threads.checkInterrupt();
                resample(count - placed);
            }
            double uniform = random.uniform();
            double stride = stride();
            for (int i = 0; i < particles.size; i++) {
                place(i, count - placed, uniform);
                uniform += uniform <= 1 - stride ? stride : stride - 1;
            }
        }
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] -= massLeft[i] + offspringLeft(i);
            particles.excitation[i] *= fadeLeft[i];
            if (particles.wander()) {
                particles.logWeight[i] += assumed[i] * mass + particles.beliefs[i].settle(end);
            }
        }
    }

    /**
     * Strides that visit each of the particles' strata once spread their uniforms evenly, and leave each uniform. The
     * stride is drawn anew for each event, or a particle's events would be tied to one another.
     */
    private double stride() {
        while (true) {
            int strata = 1 + random.below(particles.size);
            if (ArithmeticUtils.gcd(strata, particles.size) == 1) {
                return (double) strata / particles.size;
            }
        }
    }

    private double offspringLeft(int i) {
        return particles.excitation[i] * (1 - fadeLeft[i]) / decay;
    }

    /** ρ, the mean number of children inside the bin of an event placed evenly in what is left of it. */
    private double ratioLeft(int i) {
        double lags = decay * timeLeft[i];
        return ratio * (lags < 1e-3 ? lags / 2 : 1 - (1 - fadeLeft[i]) / lags);
    }

    /** The promise is the law of a branching process's total size, θ(θ + ρm)^(m − 1)·e^(−θ − ρm)/m!. */
    private void resample(int left) {
        for (int i = 0; i < particles.size; i++) {
            double direct = massLeft[i] + offspringLeft(i);
            double all = direct + ratioLeft(i) * left;
            logPromise[i] = Math.log(direct) - all + (left > 1 && all > 0 ? (left - 1) * Math.log(all) : 0);
        }
        particles.resample(logPromise, random, timeLeft, massLeft, fadeLeft, assumed);
    }

    private void place(int i, int left, double uniform) {
        double excitation = particles.excitation[i];
        double background = massLeft[i];
        double offspring = offspringLeft(i);
        double direct = background + offspring;
        if (!(direct > Double.MIN_NORMAL)) {
            particles.logWeight[i] = Double.NEGATIVE_INFINITY;
            return;
        }
        // How much of each source's mass passes before its first event.
        double pace = left == 1 ? 0 : pace(i, left, direct);
        double byBackground = left == 1 ? Double.POSITIVE_INFINITY : random.exponential() / pace;
        double byOffspring = left == 1 ? Double.POSITIVE_INFINITY : random.exponential() / pace;
        double sure = uniform * direct;
        if (sure <= background) {
            byBackground = Math.min(byBackground, sure);
        } else {
            byOffspring = Math.min(byOffspring, Math.min(offspring, sure - background));
        }
        double now = end - timeLeft[i];
        double immigrant = byBackground <= background && background > 0
                ? course.background.timeOf(massAtEnd - (background - byBackground) / assumed[i]) - now
                : Double.POSITIVE_INFINITY;
        double fade = 1 - decay * byOffspring / excitation;
        double child = byOffspring <= offspring && fade > 0 ? -InlineMath.log(fade) / decay : Double.POSITIVE_INFINITY;
        double wait = Math.max(0, Math.min(timeLeft[i], Math.min(immigrant, child)));
        if (child < immigrant) {
            massLeft[i] = Math.max(0, assumed[i] * (massAtEnd - course.background.upTo(now + wait)));
        } else {
            massLeft[i] = Math.max(0, background - byBackground);
            fade = InlineMath.exp(-decay * wait);
        }
        double passed = Math.min(direct, background - massLeft[i] + excitation * (1 - fade) / decay);
        particles.logWeight[i] += (pace - 1) * passed + InlineMath.log(direct / (1 + pace * (direct - passed)));
        double time = Math.max(Math.nextUp(now), now + wait);
        if (particles.wander()) {
            double rate = course.background.at(time);
            double intensity = assumed[i] * rate + excitation * fade + Double.MIN_NORMAL;
            particles.beliefs[i].addEvent(
                    Math.min(time, end), effect * rate / intensity, excitation * fade / intensity);
        }
        particles.excitation[i] = excitation * fade + jump.at(time);
        timeLeft[i] -= wait;
        fadeLeft[i] = fadeLeft[i] > 1e-100 ? Math.min(1, fadeLeft[i] / fade) : Math.exp(-decay * timeLeft[i]);
    }

    /**
     * κ. In a bin of many mean lags, each other event is a direct one with chance θ/(θ + ρm). In a bin of few, the
     * events lie evenly whatever their source, since a cluster that starts late has no time to finish.
     */
    private double pace(int i, int left, double direct) {
        double lags = decay * timeLeft[i];
        double even = (massLeft[i] + particles.excitation[i] * timeLeft[i]) * (1 + lags * (0.5 + lags / 40));
        return (left - 1) / Math.min(direct + ratioLeft(i) * left, Math.max(even, direct));
    }
}
