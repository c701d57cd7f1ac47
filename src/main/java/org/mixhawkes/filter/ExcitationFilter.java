package org.mixhawkes.filter;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.StepRate;

/**
 * A particle filter on one subject's offspring intensity, at given parameters and random effects, with any
 * multipliers of the background summed out. Its estimate of the
 * diary's probability is unbiased; the log of that estimate is too low by about half its variance.
 */
public final class ExcitationFilter extends DiaryFilter {
    private final DiaryAtParameters course;

    private final double effect;
    private final StepRate jump;
    private final BinCrossing bins;
    private final NarrowBinCrossing narrowBins;
    private final GapCrossing gaps;
    private final PartialCrossing partial;

    private final Optional<MultiplierLaw> law;
    private final Variates random;
    private final double[] noPromise;
    private long steps;

    public ExcitationFilter(DiaryAtParameters course, Effects effects, int size, Variates random) {
        this(course, effects, course.multipliers(effects), size, random);
    }

    private ExcitationFilter(
            DiaryAtParameters course, Effects effects, Optional<MultiplierLaw> law, int size, Variates random) {
        super(course.diary, new Particles(size, law, random));
        this.law = law;
        this.random = random;
        noPromise = new double[size];
        if (law.isPresent() && law.get().isCrowded(diary.times())) {
            particles.spread();
        }
        this.course = course;
        effect = Math.exp(effects.logBackground());
        jump = new StepRate(course.subject.offspring()).set(course.at.offspring(), effects.logOffspring());
        bins = new BinCrossing(course, particles, effect, jump, random);
        narrowBins = new NarrowBinCrossing(course, particles, effect, jump, random);
        gaps = new GapCrossing(course, particles, effect, jump, random);
        partial = new PartialCrossing(
                diary, particles, new Intensity(course.background, jump, course.at.decay()), effect, random);
    }

    /** Whether most events lie in bins that are short beside the mean lag, where a plain filter is most precise. */
    public static boolean binsAreNarrow(List<Subject> subjects, Parameters at) {
        long narrow = 0;
        long all = 0;
        for (Subject subject : subjects) {
            Diary diary = subject.diary();
            all += diary.events();
            for (int k = 0; k < diary.stretches(); k++) {
                narrow += NarrowBinCrossing.isNarrow(diary, k, at.decay())
                        ? diary.stretch(k).count()
                        : 0;
            }
        }
        return narrow > 0.9 * all;
    }

    /** Takes in the diary, once, and returns the log of its estimated probability. */
    public double finish() {
        takeInDiary();
        return particles.logMeanWeight();
    }

    /**
     * In place of {@link #finish}: the log probability of the diary up to the end of each stretch. The difference of two
     * neighbours is that of a stretch given all before it.
     */
    public double[] finishByStretch() {
        double[] logs = new double[diary.stretches()];
        takeInDiary(stretch -> logs[stretch] = particles.logMeanWeight());
        return logs;
    }

    /** Whether a wandering background's filter has finished without simulating anything. */
    public boolean wasExact() {
        return particles.wander() && particles.size == 1 && particles.capacity > 1;
    }

    /** The effort so far, in units of about one simulated event. Unlike a clock, it is the same in every run. */
    public long work() {
        return steps
                + gaps.events
                + partial.work
                + law.map(shared ->
                                shared.pieces.size() * (4L + particles.size / 2) + 3L * particles.size * diary.events())
                        .orElse(0L);
    }

    @Override
    void crossGap(int stretch, double from, double to) {
        if (particles.wander() && !excites()) {
            for (int i = 0; i < particles.size; i++) {
                particles.beliefs[i].skipTo(to);
            }
        } else {
            gaps.cross(stretch);
        }
        steps += particles.size;
    }

    @Override
    void seeCount(int stretch, double from, double to) {
        if (narrowBins.suits(stretch)) {
            narrowBins.cross(stretch);
            steps += particles.size * (2L + diary.stretch(stretch).count()) / 2;
            return;
        }
        if (!excites() && law.isPresent() && law.get().inOnePiece(from, to)) {
            seeImmigrants(stretch, to);
        } else {
            bins.cross(stretch);
        }
        steps += particles.size * (1 + 3L * diary.stretch(stretch).count());
    }

    @Override
    void seePartialBin(int stretch, double from, double to) {
        partial.crossBin(stretch);
    }

    @Override
    void seeEvent(int stretch, double from, double time) {
        if (diary.stretch(stretch).isPartial()) {
            partial.seeEvent(stretch, from, time);
            return;
        }
        if (particles.wander() && particles.size > 1) {
            particles.resample(noPromise, random);
        }
        fade(time - from);
        double background = effect * course.background.at(time);
        double size = jump.at(time);
        for (int i = 0; i < particles.size; i++) {
            if (particles.wander()) {
                particles.beliefs[i].addEvent(time, background, particles.excitation[i]);
                particles.logWeight[i] += particles.beliefs[i].settle(time);
            } else {
                particles.logWeight[i] += Math.log(background + particles.excitation[i]);
            }
            particles.excitation[i] += size;
        }
        if (!particles.wander()) {
            particles.gather();
        }
        steps += 1 + particles.size / 2;
    }

    @Override
    void seeNoMore(int stretch, double from, double to) {
        if (diary.stretch(stretch).isPartial()) {
            partial.seeNone(stretch, from, to);
            return;
        }
        fade(to - from);
        double immigrants = effect * (course.mass[stretch + 1] - course.mass[stretch]);
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] += particles.wander() ? particles.beliefs[i].settle(to) : -immigrants;
        }
        steps += particles.size;
    }

    private boolean excites() {
        return course.at.offspring().length > 0;
    }

    /** A bin within one piece, whose events are all background: their times integrate to Hⁿ/n!. */
    private void seeImmigrants(int stretch, double to) {
        int count = diary.stretch(stretch).count();
        double logTimes = count * Math.log(effect * (course.mass[stretch + 1] - course.mass[stretch]))
                - Gamma.logGamma(count + 1.0);
        for (int i = 0; i < particles.size; i++) {
            particles.beliefs[i].addImmigrants(count, to);
            particles.logWeight[i] += logTimes + particles.beliefs[i].settle(to);
        }
    }

    private void fade(double length) {
        double decay = course.at.decay();
        double fade = Math.exp(-decay * length);
        double reach = -Math.expm1(-decay * length) / decay;
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] -= reach * particles.excitation[i];
            particles.excitation[i] *= fade;
        }
    }
}
