package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.text.InputException;
import org.mixhawkes.threads.Threads;

/**
 * Carries particles across untracked time by simulating it, thinned as {@link GapTilt} says, and resampled on the way by
 * the {@link EventsAfterGap}.
 *
 * <p>Where the background is sparse and an event is seen soon after the gap, its cluster may well have begun in the
 * gap, although hardly any particle would have one there. A share π of them are then given one more immigrant, from a
 * density s near the gap's end. Against the plain process that has the density 1 − π + π·Σ s(t)/μ(t) over the immigrants.
 *
 * <p>Where the background wanders, each piece draws its multiplier from the particle's belief, which then learns only of
 * the immigrants that came.
 */
final class GapCrossing {
    /** Immigrants are left out where together they give less than this share of the excitation at the gap's end. */
    private static final double FORGOTTEN = 1e-5;

    private static final int MOST_EVENTS = 5_000_000;

    /** The work of planning a gap, as a number of events. */
    private static final int PLANNING = 12;

    private final DiaryAtParameters course;
    private final Particles particles;
    private final double effect;
    private final StepRate jump;
    private final Variates random;
    private final double decay;

    // Immigrants are placed by their background mass, ν·M(t). The extra one lies an exponential way before the end.
    private final double[] extra;
    private final double[] extraDensity;
    private double extraScale;
    private double extraShare;
    private double within;
    private double firstTime;
    private double firstMass;
    private double lastMass;

    private final double[] logPromise;
    private double largestJump;
    private double finalBackground;

    /** Those of the leg that was last crossed. */
    private int immigrants;

    /** The events simulated so far, with an allowance for each gap and leg. */
    long events;

    GapCrossing(DiaryAtParameters course, Particles particles, double effect, StepRate jump, Variates random) {
        this.course = course;
        this.particles = particles;
        this.effect = effect;
        this.jump = jump;
        this.random = random;
        decay = course.at.decay();
        extra = new double[particles.capacity];
        extraDensity = new double[particles.capacity];
        logPromise = new double[particles.capacity];
    }

    void cross(int stretch) {
        particles.spread();
        Arrays.fill(extraDensity, 0);
        EventsAfterGap outlook = EventsAfterGap.after(course, stretch);
        double start = course.diary.edges()[stretch];
        double end = course.diary.edges()[stretch + 1];
        largestJump = largestJump(start, end);
        double finalRate = course.background.at(end);

        // A cluster's mean excitation falls at the rate δ − a.
        double forgetting = decay - largestJump;
        double mass = course.mass[stretch + 1] - course.mass[stretch];
        double memory = forgetting > 0
                ? Math.log1p(mass * forgetting / finalRate / FORGOTTEN) / forgetting
                : Double.POSITIVE_INFINITY;
        firstTime = end - memory;
        firstMass = effect * (memory < end - start ? course.background.upTo(end - memory) : course.mass[stretch]);
        lastMass = effect * course.mass[stretch + 1];
        finalBackground = effect * finalRate;
        // A critical cluster takes about x/a² to grow to an excitation of x.
        double clusterAge = 4 / decay + outlook.rate() / (decay * decay);
        extraScale = finalBackground / Math.max(Math.max(forgetting, -forgetting / 4), 1 / clusterAge);
        within = -Math.expm1((firstMass - lastMass) / extraScale);
        extraShare = extraShare(stretch, outlook);
        double offset = random.uniform();
        for (int i = 0; i < particles.size; i++) {
            extra[i] = (int) ((i + 1) * extraShare + offset) > (int) (i * extraShare + offset)
                    ? lastMass + extraScale * Math.log(1 - within * random.uniform())
                    : Double.POSITIVE_INFINITY;
        }
        events += PLANNING;
        crossLegs(GapTilt.legs(course, stretch, jump, largestJump, outlook), outlook, end);
        for (int i = 0; extraShare > 0 && i < particles.size; i++) {
            particles.logWeight[i] -= logExcess(i);
        }
    }

    /** How much likelier the extra immigrant has made a particle's path. */
    private double logExcess(int i) {
        return Math.log(1 - extraShare + extraShare * extraDensity[i] / (extraScale * within));
    }

    private double largestJump(double start, double end) {
        Covariates steps = course.subject.offspring();
        double largest = 0;
        for (int step = steps.stepAt(Math.nextUp(start)); step <= steps.stepAt(end); step++) {
            largest = Math.max(largest, jump.ofRow(steps.rowOfStep()[step]));
        }
        return largest;
    }

    /** π: about the chance that the next seen event descends from the gap, less the chance of an immigrant anyway. */
    private double extraShare(int stretch, EventsAfterGap outlook) {
        double anyway = extraScale * within;
        if (!(anyway > 1e-200 && anyway < 0.5)) {
            return 0;
        }
        double jumpLeft = largestJump * Math.exp(-decay * waitForEvent(stretch));
        double odds = anyway * jumpLeft / finalBackground * Math.max(1, outlook.events());
        return Math.max(0, Math.min(0.5, odds / (1 + odds)) - anyway);
    }

    /** The least time from the gap's end to the next seen event. */
    private double waitForEvent(int stretch) {
        Diary diary = course.diary;
        double end = diary.edges()[stretch + 1];
        int next = course.timesUpTo(end);
        double wait = next < diary.times().length ? diary.times()[next] - end : Double.POSITIVE_INFINITY;
        for (int k = stretch + 1; k < diary.stretches() && decay * (diary.edges()[k] - end) < 20; k++) {
            if (diary.stretch(k).count() > 0) {
                return Math.min(wait, diary.edges()[k] - end);
            }
        }
        return wait;
    }

    private void crossLegs(List<GapTilt.Leg> legs, EventsAfterGap outlook, double end) {
        double from = firstMass;
        for (int k = 0; k < legs.size(); k++) {
            GapTilt.Leg leg = legs.get(k);
            outlook.promise(particles, end - leg.from(), finalBackground, largestJump, decay, logPromise);
            for (int i = 0; k > 0 && extraShare > 0 && i < particles.size; i++) {
                logPromise[i] -= logExcess(i);
            }
            particles.resample(logPromise, random, extra, extraDensity);
            double to = k == legs.size() - 1 ? lastMass : Math.max(from, effect * course.background.upTo(leg.to()));
            if (particles.wander()) {
                crossByPieces(leg, from, to);
            } else {
                crossAll(leg, from, to, false);
            }
            from = to;
        }
    }

    /** The time whose immigrants are forgotten needs no multipliers, and is crossed at once. */
    private void crossByPieces(GapTilt.Leg leg, double fromMass, double toMass) {
        double now = Math.min(leg.to(), Math.max(leg.from(), firstTime));
        if (now > leg.from()) {
            crossAll(new GapTilt.Leg(leg.from(), now, leg.thinning()), fromMass, fromMass, false);
            for (int i = 0; i < particles.size; i++) {
                particles.beliefs[i].skipTo(now);
            }
        }
        for (double mass = fromMass; now < leg.to(); ) {
            double next = Math.min(leg.to(), particles.beliefs[0].pieceEnd());
            double nextMass = next == leg.to() ? toMass : Math.max(mass, effect * course.background.upTo(next));
            crossAll(new GapTilt.Leg(now, next, leg.thinning()), mass, nextMass, true);
            events += 3L * particles.size;
            now = next;
            mass = nextMass;
        }
    }

    private void crossAll(GapTilt.Leg leg, double fromMass, double toMass, boolean multiplied) {
        double fade = Math.exp(-decay * (leg.to() - leg.from()));
        double logThinning = Math.log(leg.thinning());
        for (int i = 0; i < particles.size; i++) {
            int count = crossLeg(i, leg, fromMass, toMass, fade, multiplied ? particles.beliefs[i].draw() : 1);
            particles.logWeight[i] -= count == 0 ? 0 : count * logThinning;
            events += count;
            if (multiplied) {
                particles.beliefs[i].addImmigrants(immigrants, leg.to());
                particles.beliefs[i].settle(leg.to());
            }
        }
        events += particles.size;
    }

    /** Returns the number of events. Under thinning q the weight is q^(−count)·exp(−(1 − q)·∫λ). */
    private int crossLeg(int i, GapTilt.Leg leg, double fromMass, double toMass, double wholeFade, double multiplier) {
        double thinning = leg.thinning();
        double pace = thinning * multiplier;
        immigrants = 0;
        double excitation = particles.excitation[i];
        double gained = excitation;
        double now = leg.from();
        double regular = fromMass + random.exponential() / pace;
        double immigrant = timeOf(Math.min(regular, extra[i]), toMass, leg);
        int count = 0;
        while (true) {
            double fall = decay * random.exponential() / thinning;
            double fade = 1 - fall / excitation;
            double child = fade > 0 ? now - InlineMath.log(fade) / decay : Double.POSITIVE_INFINITY;
            double next = Math.min(child, immigrant);
            if (next > leg.to()) {
                break;
            }
            if (immigrant <= child) {
                immigrants++;
                fade = InlineMath.exp(-decay * (next - now));
                if (extraShare > 0) {
                    extraDensity[i] += Math.exp((Math.min(regular, extra[i]) - lastMass) / extraScale) / pace;
                }
                if (extra[i] < regular) {
                    extra[i] = Double.POSITIVE_INFINITY;
                } else {
                    regular += random.exponential() / pace;
                }
                immigrant = timeOf(Math.min(regular, extra[i]), toMass, leg);
            }
            double size = jump.at(next);
            excitation = excitation * fade + size;
            gained += size;
            now = next;
            if (++count % 4096 == 0) {
                requireFew(count);
            }
        }
        excitation *= count == 0 ? wholeFade : InlineMath.exp(-decay * (leg.to() - now));
        particles.excitation[i] = excitation;
        particles.logWeight[i] -= (1 - thinning) * (multiplier * (toMass - fromMass) + (gained - excitation) / decay);
        return count;
    }

    private double timeOf(double mass, double toMass, GapTilt.Leg leg) {
        return mass <= toMass
                ? Math.min(leg.to(), Math.max(Math.nextUp(leg.from()), course.background.timeOf(mass / effect)))
                : Double.POSITIVE_INFINITY;
    }

    private void requireFew(int count) {
        Threads.checkInterrupt();
        if (count > MOST_EVENTS) {
            throw new InputException("At these parameters subject " + course.subject.id() + " would have more than "
                    + MOST_EVENTS + " events in one untracked interval, which is the limit. Check the values:"
                    + " coefficients are on the log scale.");
        }
    }
}
