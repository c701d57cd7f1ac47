package org.mixhawkes.filter;

import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.StepRate;

/**
 * A particle filter on one subject's offspring intensity, at given parameters and random effects. Its estimate of the
 * diary's probability is unbiased; the log of that estimate is too low by about half its variance.
 */
public final class ExcitationFilter {
    private final DiaryAtParameters course;
    private final Particles particles;
    private final double effect;
    private final StepRate jump;
    private final BinCrossing bins;
    private final GapCrossing gaps;
    private int stretch;
    private long steps;

    public ExcitationFilter(DiaryAtParameters course, Effects effects, int size, Variates random) {
        this.course = course;
        particles = new Particles(size);
        effect = Math.exp(effects.logBackground());
        jump = new StepRate(course.subject.offspring()).set(course.at.offspring(), effects.logOffspring());
        bins = new BinCrossing(course, particles, effect, jump, random);
        gaps = new GapCrossing(course, particles, effect, jump, random);
    }

    /** Takes in the diary's next stretch. */
    public void advance() {
        int count = course.diary.stretch(stretch).count();
        if (!course.diary.stretch(stretch).isTracked()) {
            gaps.cross(stretch);
        } else if (count > 0) {
            bins.cross(stretch);
        } else {
            crossKnown();
        }
        steps += particles.size * (1 + 3L * count);
        stretch++;
    }

    /** Takes in the rest of the diary, and returns the log of its estimated probability. */
    public double finish() {
        while (stretch < course.diary.stretches()) {
            advance();
        }
        return particles.logMeanWeight();
    }

    /** The effort so far, in units of about one simulated event. Unlike a clock, it is the same in every run. */
    public long work() {
        return steps + gaps.events;
    }

    /** An empty bin, or exact times. */
    private void crossKnown() {
        double now = course.diary.edges()[stretch];
        double end = course.diary.edges()[stretch + 1];
        double[] times = course.diary.times();
        for (int j = course.timesUpTo(now); j < times.length && times[j] <= end; j++) {
            fade(times[j] - now);
            now = times[j];
            double background = effect * course.background.at(now);
            double size = jump.at(now);
            for (int i = 0; i < particles.size; i++) {
                particles.logWeight[i] += Math.log(background + particles.excitation[i]);
                particles.excitation[i] += size;
            }
            particles.gather();
            steps += 1 + particles.size / 2;
        }
        fade(end - now);
        double immigrants = effect * (course.mass[stretch + 1] - course.mass[stretch]);
        for (int i = 0; i < particles.size; i++) {
            particles.logWeight[i] -= immigrants;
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
