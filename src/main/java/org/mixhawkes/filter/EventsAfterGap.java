package org.mixhawkes.filter;

import org.mixhawkes.data.Diary;

/**
 * What the first mean lag or so of tracked time after a gap says of the excitation x at the gap's end. Its likelihood
 * is about xⁿ·e^(−Wx). This only steers particles, so it can be rough.
 *
 * @param events n
 * @param reach W, the number of children that a unit of excitation has in that time
 * @param rate the events seen there per unit of time
 * @param delay how long after the gap that rate is typically seen
 */
record EventsAfterGap(double events, double reach, double rate, double delay) {
    static EventsAfterGap after(DiaryAtParameters course, int gap) {
        Diary diary = course.diary;
        double decay = course.at.decay();
        double start = diary.edges()[gap + 1];
        double to = start;
        double events = 0;
        for (int k = gap + 1; k < diary.stretches() && decay * (to - start) < 1; k++) {
            int count = diary.stretch(k).count();
            if (!diary.stretch(k).isTracked()) {
                break;
            }
            to = count > 0 ? diary.edges()[k + 1] : Math.min(diary.edges()[k + 1], start + 2 / decay);
            events += count;
        }
        events += course.timesUpTo(to) - course.timesUpTo(start);
        double length = to - start;
        return new EventsAfterGap(
                events, -Math.expm1(-decay * length) / decay, events / length, Math.min(length / 2, 1 / decay));
    }

    /** The c for which e^(−cx) has the likelihood's mean, and a longer tail. */
    double tilt() {
        return reach / (events + 1);
    }

    /**
     * The log likelihood of each particle's excitation, some time before the gap's end, less a constant. In Feller's
     * diffusion, x at the end is a noncentral gamma of shape k = 2μ/a, scale β and mean growth m. Its density at the
     * rate that was seen is proportional to exp(−x₀m/β)·₀F₁(; k; x₀·m·rate/β²).
     */
    void promise(Particles particles, double timeLeft, double background, double jump, double decay, double[] logs) {
        double ahead = timeLeft + delay;
        double growth = jump == decay ? 1e-9 * decay : jump - decay;
        double spread = jump * jump / (2 * growth);
        double scale = spread * Math.expm1(growth * ahead) + 1 / reach;
        double meanOverScale = 1 / (Math.exp(-growth * ahead) / reach - spread * Math.expm1(-growth * ahead));
        double pull = meanOverScale * Math.max(0, rate - background) / scale;
        double shape = Math.min(1e12, Math.max(1e-100, 2 * background / jump));
        for (int i = 0; i < particles.size; i++) {
            double z = pull * particles.excitation[i];
            logs[i] = (z > 1e-3 * shape ? logHypergeometric(shape, z) : 0) - meanOverScale * particles.excitation[i];
        }
    }

    /** About log ₀F₁(; k; z): one step of its recurrence in k, which makes it right for small k, then a saddle point. */
    private static double logHypergeometric(double k, double z) {
        double excess = 2 * z / (k + 1 + Math.sqrt((k + 1) * (k + 1) + 4 * z));
        return 2 * excess - (k + 1) * Math.log(1 + excess / (k + 1)) + Math.log(1 + excess / k);
    }
}
