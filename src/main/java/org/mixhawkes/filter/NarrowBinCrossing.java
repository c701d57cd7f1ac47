package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.mixhawkes.data.Diary;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.StepRate;

/**
 * Carries particles across a bin that is no longer than a mean lag or two, where the intensity is fairly even. Each
 * event is placed uniformly, in a different stratum of the bin for each particle. With the particles resampled in the
 * order of their excitation, that leaves little of the variance of free draws (Gerber and Chopin 2015).
 */
final class NarrowBinCrossing {
    private static final double MOST_LAGS = 1.5;

    /** The weights grow uneven with the count times the square of the bin's length in mean lags. */
    private static final double MOST_SPREAD = 40;

    private static final int MOST_EVENTS = 100;
    private static final int FEW = 24;

    /** So many widths from time 0, a cubic gives t^(α − 1) over a bin to about six digits. */
    private static final double SMOOTH_FROM = 12;

    private final DiaryAtParameters course;
    private final Particles particles;
    private final double effect;
    private final StepRate jump;
    private final Variates random;
    private final double[] logPromise;

    /** The strides that visit every stratum. */
    private final int[] strides;

    // For each event, in 2⁻³¹ of the bin: the place of the first particle, and the step to that of the next.
    private final double[] place = new double[MOST_EVENTS];
    private final double[] stride = new double[MOST_EVENTS];
    private final int[] sorted = new int[MOST_EVENTS];

    NarrowBinCrossing(DiaryAtParameters course, Particles particles, double effect, StepRate jump, Variates random) {
        this.course = course;
        this.particles = particles;
        this.effect = effect;
        this.jump = jump;
        this.random = random;
        logPromise = new double[particles.capacity];
        strides = IntStream.rangeClosed(1, particles.capacity)
                .filter(step -> ArithmeticUtils.gcd(step, particles.capacity) == 1)
                .toArray();
    }

    static boolean isNarrow(Diary diary, int stretch, double decay) {
        double lags = decay * (diary.edges()[stretch + 1] - diary.edges()[stretch]);
        int count = diary.stretch(stretch).count();
        return !diary.stretch(stretch).isPartial()
                && lags <= MOST_LAGS
                && count <= MOST_EVENTS
                && count * lags * lags <= MOST_SPREAD;
    }

    boolean suits(int stretch) {
        double from = course.diary.edges()[stretch];
        double to = course.diary.edges()[stretch + 1];
        return !particles.wander()
                && isNarrow(course.diary, stretch, course.at.decay())
                && (course.at.shape() == 1 || from >= SMOOTH_FROM * (to - from))
                && jump.endAfter(from) >= to
                && course.background.endAfter(from) >= to;
    }

    void cross(int stretch) {
        particles.spread();
        int size = particles.size;
        int count = course.diary.stretch(stretch).count();
        double width = course.diary.edges()[stretch + 1] - course.diary.edges()[stretch];
        double middle = course.diary.edges()[stretch] + width / 2;
        double decay = course.at.decay();
        double lags = decay * width;
        double fade = InlineMath.exp(-lags);
        double rise = jump.at(middle);
        double mass = effect * (course.mass[stretch + 1] - course.mass[stretch]);
        resample(count, mass, -Math.expm1(-lags) / decay, rise / decay * (1 + Math.expm1(-lags) / lags));
        for (int j = 0; j < count; j++) {
            place[j] = 0x1p31 * random.uniform();
            stride[j] = 0x1p31 * strides[random.below(strides.length)] / size;
        }
        // The background at a share 1/2 + s of the bin is a polynomial in s.
        double power = course.at.shape() - 1;
        double background = effect * course.background.at(middle);
        double linear = background * power * width / middle;
        double square = linear * (power - 1) * width / middle / 2;
        double cubic = square * (power - 2) * width / middle / 3;
        double shared = count * InlineMath.log(width) - CombinatoricsUtils.factorialLog(count) - mass;

        for (int i = 0; i < size; i++) {
            sortNext(count, i);
            // The excitation times exp(δt), with t from the bin's start.
            double grown = particles.excitation[i];
            double product = 1;
            double log = shared;
            for (int j = 0; j < count; j++) {
                double share = sorted[j] * 0x1p-31;
                double s = share - 0.5;
                double growth = InlineMath.exp(lags * share);
                product *= background + s * (linear + s * (square + s * cubic)) + grown / growth;
                grown += rise * growth;
                if (!(product > 1e-100 && product < 1e100)) {
                    log += InlineMath.log(product);
                    product = 1;
                }
            }
            double children = (particles.excitation[i] + count * rise - grown * fade) / decay;
            particles.logWeight[i] += log + InlineMath.log(product) - children;
            particles.excitation[i] = grown * fade;
        }
    }

    /** The promise is that of {@link BinCrossing}. */
    private void resample(int count, double mass, double reach, double ratio) {
        for (int i = 0; i < particles.size; i++) {
            double direct = mass + reach * particles.excitation[i] + Double.MIN_NORMAL;
            logPromise[i] = InlineMath.log(direct)
                    - direct
                    + (count > 1 ? (count - 1) * InlineMath.log(direct + ratio * count) : 0);
        }
        particles.resampleInOrder(logPromise, random);
    }

    /** Puts a particle's places in order. The few of most bins go quicker without a branch. */
    private void sortNext(int count, int particle) {
        for (int j = 0; j < count; j++) {
            int value = (int) (long) (place[j] + particle * stride[j]) & Integer.MAX_VALUE;
            for (int k = 0; k < j && count <= FEW; k++) {
                int earlier = sorted[k];
                int swap = (value - earlier) & ((value - earlier) >> 31);
                sorted[k] = earlier + swap;
                value -= swap;
            }
            sorted[j] = value;
        }
        if (count > FEW) {
            Arrays.sort(sorted, 0, count);
        }
    }
}
