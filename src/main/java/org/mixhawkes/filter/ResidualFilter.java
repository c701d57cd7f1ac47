package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.simulation.Simulator;

/**
 * Turns a diary into values that are independent and uniform if the model is right: the predictive distribution
 * function of each count or wait, given all that was seen before it. What is not seen is carried by particles, each a
 * value of the offspring intensity, with a belief about the multipliers if the background wanders. A prediction may not
 * look ahead, as the proposals of {@link ExcitationFilter} do.
 */
public final class ResidualFilter extends DiaryFilter {
    /** The probability integral transform of the bin or the wait that ends at each time. */
    public record Transformed(double[] times, double[] pits) {}

    private static final int PARTICLES = 200;
    private static final int FEWEST_PARTICLES = 20;

    /** A count is ranked among simulated ones until this many lie on each side of it, or the attempts run out. */
    private static final int EACH_SIDE = 10;

    private static final int ATTEMPTS_PER_PARTICLE = 10;

    private final Binned binned;
    private final Simulator simulator;
    private final Intensity intensity;
    private final BeliefSimulator onward;
    private final PartialCrossing partial;

    /** A belief to try things on. Null if the background does not wander. */
    private final @Nullable RateBelief trial;

    private final Variates random;
    private final double[] excitation;
    private final double[] weight;
    private final DoubleStream.Builder times = DoubleStream.builder();
    private final DoubleStream.Builder pits = DoubleStream.builder();

    /** The compensator since the last exact event, over tracked time. */
    private double waited;

    /** What a bin gives a residual for. */
    private enum Binned {
        COUNT,
        WAIT
    }

    private ResidualFilter(
            Diary diary, Binned binned, Simulator simulator, Optional<MultiplierLaw> law, int size, Variates random) {
        super(diary, new Particles(size, law, random));
        trial = law.map(shared -> new RateBelief(shared, random)).orElse(null);
        onward = new BeliefSimulator(simulator.intensity(), random);
        partial = new PartialCrossing(diary, particles, simulator.intensity(), 1, random);
        this.binned = binned;
        this.simulator = simulator;
        intensity = simulator.intensity();
        this.random = random;
        particles.spread();
        excitation = particles.excitation;
        weight = new double[size];
        Arrays.fill(weight, 1.0 / size);
    }

    /** For a background that does not wander. */
    public static Transformed run(Diary diary, Simulator simulator, Variates random) {
        return run(diary, simulator, Optional.empty(), random);
    }

    /** The simulator has no multipliers: they are summed out by their law. */
    public static Transformed run(Diary diary, Simulator simulator, Optional<MultiplierLaw> law, Variates random) {
        return run(diary, Binned.COUNT, simulator, law, random);
    }

    /** For finely rounded times: the wait for each bin that has events, randomised within that bin. */
    public static Transformed ofWaits(Diary diary, Simulator simulator, Optional<MultiplierLaw> law, Variates random) {
        return run(diary, Binned.WAIT, simulator, law, random);
    }

    private static Transformed run(
            Diary diary, Binned binned, Simulator simulator, Optional<MultiplierLaw> law, Variates random) {
        boolean allSeen = !diary.has(stretch -> !stretch.isExact() || stretch.isPartial())
                && law.filter(shared -> shared.isCrowded(diary.times())).isEmpty();
        int affordable = Math.max(FEWEST_PARTICLES, 10_000_000 / (1 + diary.events()));
        ResidualFilter filter = new ResidualFilter(
                diary, binned, simulator, law, allSeen ? 1 : Math.min(PARTICLES, affordable), random);
        filter.takeInDiary();
        // The last wait is cut off. Leaving it out would favour short waits, so it is finished as the model would.
        if (binned == Binned.WAIT || diary.stretch(diary.stretches() - 1).isExact()) {
            filter.emit(diary.end(), -Math.expm1(-filter.waited - random.exponential()));
        }
        return new Transformed(
                filter.times.build().toArray(), filter.pits.build().toArray());
    }

    private void emit(double time, double pit) {
        times.add(time);
        pits.add(pit);
    }

    /** A diary that goes on after a gap has not exploded in it, so particles that do are lost. */
    @Override
    void crossGap(int stretch, double from, double to) {
        resample();
        int limit = simulator.explosionLimit(from, excitation[0], to) / 4;
        double[] logWeight = new double[weight.length];
        for (int p = 0; p < weight.length; p++) {
            if (particles.wander()) {
                logWeight[p] = carry(p, from, to, limit) ? 0 : Double.NEGATIVE_INFINITY;
                continue;
            }
            Optional<double[]> events = simulator.events(from, excitation[p], to, limit, random);
            excitation[p] = events.isPresent() ? intensity.excitationAfter(excitation[p], from, events.get(), to) : 0;
            logWeight[p] = events.isPresent() ? 0 : Double.NEGATIVE_INFINITY;
        }
        reweigh(logWeight);
    }

    /** Takes a particle and its belief through a gap, and returns whether it got through. */
    private boolean carry(int particle, double from, double to, int limit) {
        RateBelief belief = particles.beliefs[particle];
        boolean excites = intensity.highestRatio(from, to) > 0;
        boolean through = !excites || onward.run(belief, from, excitation[particle], to, limit) <= limit;
        excitation[particle] = excites && through ? onward.excitation : 0;
        belief.skipTo(to);
        return through;
    }

    /** Weighs the particles by log likelihoods, and returns the log of their weighted mean. */
    private double weighBy(IntToDoubleFunction logLikelihood) {
        double[] logs = new double[weight.length];
        Arrays.setAll(logs, p -> logLikelihood.applyAsDouble(p) + InlineMath.log(weight[p]));
        return reweigh(logs);
    }

    /** Makes a crossing of {@link #partial}, and returns the log of its probability. */
    private double weighByPartial(Runnable crossing) {
        resample();
        Arrays.fill(particles.logWeight, -Math.log(weight.length));
        crossing.run();
        return reweigh(particles.logWeight);
    }

    /** Returns −log P(no reported event in (from, to]). */
    private double seeNothing(int stretch, double from, double to) {
        if (diary.stretch(stretch).isPartial()) {
            return Math.max(0, -weighByPartial(() -> partial.seeNone(stretch, from, to)));
        }
        double left = Math.exp(-intensity.decay() * (to - from));
        double reach = reach(to - from);
        if (particles.wander()) {
            double logChance = weighBy(p -> particles.beliefs[p].settle(to) - excitation[p] * reach);
            Arrays.setAll(excitation, p -> excitation[p] * left);
            return Math.max(0, -logChance);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int p = 0; p < weight.length; p++) {
            least = weight[p] > 0 && excitation[p] < least ? excitation[p] : least;
        }
        for (int p = 0; p < weight.length; p++) {
            double excess = (excitation[p] - least) * reach;
            weight[p] *= excess > 1e-9 ? Math.exp(-excess) : 1;
            excitation[p] *= left;
        }
        return intensity.background().between(from, to) + least * reach - Math.log(normalise());
    }

    @Override
    void seePartialBin(int stretch, double from, double to) {
        Stretch bin = diary.stretch(stretch);
        if (bin.isEmptyBin()) {
            seeNoMore(stretch, from, to);
            return;
        }
        resample();
        if (binned == Binned.WAIT) {
            emitWait(to, Math.pow(chanceOfNone(from, to), bin.recording().reported()));
        } else {
            emit(to, rank(from, to, bin, 0));
        }
        weighByPartial(() -> partial.crossBin(stretch));
    }

    @Override
    void seeEvent(int stretch, double from, double time) {
        emit(time, -Math.expm1(-waited - seeNothing(stretch, from, time)));
        waited = 0;
        double background = Math.max(Double.MIN_NORMAL, intensity.background().at(time));
        if (particles.wander()) {
            weighBy(p -> {
                particles.beliefs[p].addEvent(time, background, excitation[p]);
                return particles.beliefs[p].settle(time);
            });
            resample();
        } else {
            Arrays.setAll(weight, p -> weight[p] * (background + excitation[p]));
            normalise();
        }
        Arrays.setAll(excitation, p -> excitation[p] + intensity.jump().at(time));
    }

    @Override
    void seeNoMore(int stretch, double from, double to) {
        if (binned == Binned.WAIT || diary.stretch(stretch).isExact()) {
            waited += seeNothing(stretch, from, to);
        } else {
            emit(to, random.uniform() * Math.exp(-seeNothing(stretch, from, to)));
        }
    }

    @Override
    void seeCount(int stretch, double from, double to) {
        int count = diary.stretch(stretch).count();
        resample();
        double empty = chanceOfNone(from, to);
        if (binned == Binned.WAIT) {
            emitWait(to, empty);
        } else {
            emit(to, empty + (1 - empty) * rank(from, to, diary.stretch(stretch), 1));
        }
        double[] logWeight = new double[weight.length];
        Arrays.setAll(logWeight, p -> placeEvents(p, from, to, count));
        reweigh(logWeight);
    }

    /** The particles have even weights. */
    private double chanceOfNone(double from, double to) {
        double background = intensity.background().between(from, to);
        double reach = reach(to - from);
        return IntStream.range(0, weight.length)
                        .mapToDouble(p -> Math.exp(
                                (particles.wander() ? copyOf(p).settle(to) : -background) - excitation[p] * reach))
                        .sum()
                / weight.length;
    }

    private void emitWait(double to, double empty) {
        emit(to, -Math.expm1(-waited + Math.log1p(-(1 - empty) * random.uniform())));
        waited = 0;
    }

    /**
     * The randomised distribution function of the reported count or its range, given that it is at least {@code least}. Its value u is uniform, and each
     * simulated count falls below with chance u, so a draw from the Beta posterior of u is uniform too, whenever the
     * simulation stops.
     */
    private double rank(double from, double to, Stretch bin, int least) {
        double chance = bin.recording().reported();
        int last = bin.most() == Stretch.OPEN ? bin.count() : bin.most();
        // Of more events than this, more than the last count are surely reported.
        int limit = chance == 1 ? last : (int) Math.min(Simulator.MAX_EVENTS, (2.0 * last + 30) / chance);
        double tieBreak = random.uniform();
        int below = 0;
        int above = 0;
        for (int left = ATTEMPTS_PER_PARTICLE * weight.length; left > 0 && Math.min(below, above) < EACH_SIDE; left--) {
            int p = random.below(weight.length);
            int drawn = particles.wander()
                    ? onward.run(copyOf(p), from, excitation[p], to, limit)
                    : simulator
                            .events(from, excitation[p], to, limit, random)
                            .map(events -> events.length)
                            .orElse(limit + 1);
            for (int event = chance == 1 ? 0 : drawn; event > 0; event--) {
                drawn -= random.uniform() < chance ? 0 : 1;
            }
            if (drawn > bin.most() || (drawn >= bin.count() && random.uniform() > tieBreak)) {
                above++;
            } else if (drawn >= least) {
                below++;
            }
        }
        return 1 / (1 + Math.exp(random.logGamma(above + 1) - random.logGamma(below + 1)));
    }

    private RateBelief copyOf(int particle) {
        Objects.requireNonNull(trial).copy(particles.beliefs[particle]);
        return trial;
    }

    /** Puts the events at uniform times, and returns their log density up to what all particles share. */
    private double placeEvents(int particle, double from, double to, int count) {
        double now = from;
        double level = excitation[particle];
        double added = level;
        double logDensity = 0;
        for (int left = count; left > 0; left--) {
            double next = Math.max(Math.nextUp(now), now - (to - now) * Math.expm1(-random.exponential() / left));
            level *= Math.exp(-intensity.decay() * (next - now));
            double background = intensity.background().at(next);
            if (particles.wander()) {
                particles.beliefs[particle].addEvent(Math.min(next, to), background, level);
            } else {
                logDensity += Math.log(background + level);
            }
            level += intensity.jump().at(next);
            added += intensity.jump().at(next);
            now = next;
        }
        excitation[particle] = level * Math.exp(-intensity.decay() * (to - now));
        logDensity += particles.wander() ? particles.beliefs[particle].settle(to) : 0;
        return logDensity - (added - excitation[particle]) / intensity.decay();
    }

    /** ∫ exp(−δt) dt over (0, span]. */
    private double reach(double span) {
        return -Math.expm1(-intensity.decay() * span) / intensity.decay();
    }

    /** Returns the log of the sum of the weights. If no particle explains the data, all go on alike. */
    private double reweigh(double[] logWeight) {
        double top = Arrays.stream(logWeight).max().orElseThrow();
        Arrays.setAll(weight, p -> top == Double.NEGATIVE_INFINITY ? 1 : Math.exp(logWeight[p] - top));
        return top + Math.log(normalise());
    }

    private double normalise() {
        double sum = 0;
        for (double one : weight) {
            sum += one;
        }
        for (int p = 0; p < weight.length; p++) {
            weight[p] /= sum;
        }
        return sum;
    }

    private void resample() {
        particles.resampleBy(weight, random);
        Arrays.fill(weight, 1.0 / weight.length);
    }
}
