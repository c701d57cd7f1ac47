package org.mixhawkes.filter;

import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.StepRate;

/**
 * A particle filter on one subject's offspring intensity, at given parameters and random effects. Its estimate of the
 * diary's probability is unbiased; the log of that estimate is too low by about half its variance.
 */
public final class ExcitationFilter extends DiaryFilter {
    private final DiaryAtParameters course;

    private final double effect;
    private final StepRate jump;
    private final BinCrossing bins;
    private final GapCrossing gaps;

    private long steps;

    public ExcitationFilter(DiaryAtParameters course, Effects effects, int size, Variates random) {
        super(course.diary, size);
        this.course = course;
        effect = Math.exp(effects.logBackground());
        jump = new StepRate(course.subject.offspring()).set(course.at.offspring(), effects.logOffspring());
        bins = new BinCrossing(course, particles, effect, jump, random);
        gaps = new GapCrossing(course, particles, effect, jump, random);
    }

    /** Takes in the diary, once, and returns the log of its estimated probability. */
    public double finish() {
        takeInDiary();
        return particles.logMeanWeight();
    }

    /** The effort so far, in units of about one simulated event. Unlike a clock, it is the same in every run. */
    public long work() {
        return steps + gaps.events;
    }

    @Override
    void crossGap(int stretch, double from, double to) {
        gaps.cross(stretch);
        steps += particles.size;
    }

    @Override
    void seeCount(int stretch, double from, double to) {
        bins.cross(stretch);
        steps += particles.size * (1 + 3L * diary.stretch(stretch).count());
    }

    @Override
    void seeEvent(double from, double time) {
        fade(time - from);
        double background = effect * course.background.at(time);
        double size = jump.at(time);
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] += Math.log(background + particles.excitation[i]);
            particles.excitation[i] += size;
        }
        particles.gather();
        steps += 1 + particles.size / 2;
    }

    @Override
    void seeNoMore(int stretch, double from, double to) {
        fade(to - from);
        double immigrants = effect * (course.mass[stretch + 1] - course.mass[stretch]);
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] -= immigrants;
        }
        steps += particles.size;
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
