package org.mixhawkes.sampler.state;

import java.util.Arrays;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.WeibullExposure;

/** One subject's stretch (0, T] of a {@link TimeCourse}, and the sums over its background events that the course's move needs. */
public final class SubjectCourse implements WeibullExposure.Weighted {
    final TimeCourse course;
    private final double[] coefficients;
    public final int lastStep;
    public final double logEnd;

    /** Σ z(t) and Σ log t over the background events, as of the last draw of parents. */
    public final double[] sums;

    public double logTimes;

    /** {@code coefficients} are the state's own, which the course follows. */
    SubjectCourse(TimeCourse course, double end, double[] coefficients) {
        this.course = course;
        this.coefficients = coefficients;
        lastStep = course.stepAt(end);
        logEnd = InlineMath.log(end);
        sums = new double[course.values[0].length];
    }

    void follow(double shape) {
        course.at(shape, coefficients);
    }

    @Override
    public double integral(double shape) {
        return course.at(shape, coefficients).upTo(lastStep, logEnd);
    }

    @Override
    public double slope() {
        return course.slopeUpTo(lastStep, logEnd);
    }

    public void clear() {
        Arrays.fill(sums, 0);
        logTimes = 0;
    }

    public void add(double time, double logTime) {
        double[] values = course.values[course.stepAt(time)];
        for (int k = 0; k < sums.length; k++) {
            sums[k] += values[k];
        }
        logTimes += logTime;
    }
}
