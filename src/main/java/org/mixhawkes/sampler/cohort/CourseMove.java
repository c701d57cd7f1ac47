package org.mixhawkes.sampler.cohort;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.mixhawkes.numerics.AdaptiveNewtonStep;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.numerics.NewtonStep;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.PartState;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.state.SubjectCourse;
import org.mixhawkes.sampler.state.Tally;
import org.mixhawkes.sampler.state.TimeCourse;
import org.mixhawkes.sampler.state.TimeCourses;

/**
 * Moves α and all the background's coefficients by a Newton step, given the parents and with the effects integrated out, where
 * the background has {@link TimeCourses}. A trend can all but stand in for t^(α − 1), so the two must move together.
 */
public final class CourseMove implements CohortMove, NewtonStep.Target {
    /** The change of a log rate beyond which a step is a leap. */
    private static final double LEAP = 20;

    private final State state;
    private final TimeCourses courses;
    private final Tally tally;
    private final BooleanSupplier slicing;
    private final PartState part;
    private final int[] free;
    private final int[] position;
    private final int shapeAt;

    private final AdaptiveNewtonStep newton;
    private final double[] point;
    private final double[] trial;
    private double trialShape;

    /** Where log t and each column of a course stand in the step, or -1; and the largest size of each column. */
    private final int[] coordinate;

    private final double[] reach;

    /** With u = (1/α + log t, z(t)): ∫ u dG and the lower triangle of ∫ uu' dG, over whole steps and then up to a subject's end. */
    private final double[] running;

    private final double[] upToEnd;
    private final double[] scores;

    /** A subject's mean of ∂ log μ(t)/∂x over its expected background events. */
    private final double[] centre;

    /** @param slicing tells whether this sweep makes the slow but sure moves */
    public CourseMove(State state, TimeCourses courses, Tally tally, BooleanSupplier slicing) {
        this.state = state;
        this.courses = courses;
        this.tally = tally;
        this.slicing = slicing;
        part = state.background;
        free = IntStream.range(0, part.coefficients.length)
                .filter(part.prior::isFree)
                // Under a random effect a subject's own columns are skewed, and would spoil the step. CoefficientMove
                // has them.
                .filter(k -> k == 0 || !part.hasEffect || Arrays.binarySearch(courses.columns, k) >= 0)
                .toArray();
        shapeAt = part.kernelPrior.isFree() ? 0 : -1;
        position = part.design.positions(free, shapeAt + 1);
        point = new double[shapeAt + 1 + free.length];
        centre = new double[point.length];
        trial = new double[part.coefficients.length];
        // Latent events and parents hold a draw back, so it should overshoot.
        newton = new AdaptiveNewtonStep(
                point.length, state.untrackedShare() > 0.1 || state.offspring.exists() ? 1.9 : 1.3);
        coordinate = IntStream.concat(
                        IntStream.of(shapeAt), Arrays.stream(courses.columns).map(column -> position[column]))
                .toArray();
        reach = new double[courses.columns.length];
        Arrays.setAll(
                reach,
                k -> courses.members.keySet().stream()
                        .flatMap(course -> Arrays.stream(course.values))
                        .mapToDouble(values -> Math.abs(values[k]))
                        .max()
                        .orElseThrow());
        scores = new double[coordinate.length];
        running = new double[scores.length * (scores.length + 3) / 2];
        upToEnd = new double[running.length];
    }

    @Override
    public void apply(Phase phase) {
        trialShape = part.kernel;
        System.arraycopy(part.coefficients, 0, trial, 0, trial.length);
        if (slicing.getAsBoolean()) {
            slice();
        }
        for (int k : free) {
            point[position[k]] = trial[k];
        }
        if (shapeAt >= 0) {
            point[shapeAt] = trialShape;
        }
        // A second step would undo the overshoot of the first.
        for (int tries = newton.overRelaxes() ? 1 : 2; tries > 0 && point.length > 0; tries--) {
            newton.update(this, point, phase, part.random);
        }
        for (History history : state.histories) {
            tally.setBackgroundExposure(history);
        }
    }

    /** Reaches the tails, where Newton proposals are refused, along two columns of the courses chosen at random. */
    private void slice() {
        for (int round = 0; round < 2 && reach.length > 0; round++) {
            int chosen = part.random.below(reach.length);
            int column = courses.columns[chosen];
            if (position[column] >= 0 && reach[chosen] > 0) {
                trial[column] = SliceStep.draw(
                        value -> {
                            trial[column] = value;
                            return logDensity();
                        },
                        trial[column],
                        0.5 / reach[chosen],
                        part.random);
            }
        }
    }

    /** At the trial point, to which it brings the courses. */
    private double logDensity() {
        double sum = part.logCoefficientPrior(trial, trialShape);
        double logShape = Math.log(trialShape);
        for (Map.Entry<TimeCourse, List<Integer>> shared : courses.members.entrySet()) {
            TimeCourse course = shared.getKey().at(trialShape, trial);
            for (int i : shared.getValue()) {
                SubjectCourse own = own(i);
                double predictor = part.design.linearPredictor(i, trial);
                double mean = InlineMath.exp(predictor) * course.upTo(own.lastStep, own.logEnd);
                sum += part.count[i] * (predictor + logShape) + (trialShape - 1) * own.logTimes;
                for (int k = 0; k < reach.length; k++) {
                    sum += own.sums[k] * trial[courses.columns[k]];
                }
                sum -= part.hasEffect
                        ? (part.precision + part.count[i]) * InlineMath.log1p(mean / part.precision)
                        : mean;
            }
        }
        return sum;
    }

    private SubjectCourse own(int subject) {
        return Objects.requireNonNull(state.histories[subject].course);
    }

    @Override
    public double evaluate(double[] x, double[] gradient, double[] information) {
        if (shapeAt >= 0 && !(x[shapeAt] > 0)) {
            return Double.NEGATIVE_INFINITY;
        }
        trialShape = shapeAt >= 0 ? x[shapeAt] : part.kernel;
        for (int k : free) {
            trial[k] = x[position[k]];
        }
        double logDensity = logDensity();
        part.prior.addDerivatives(position, shapeAt, state.logAnchorTime, gradient, information);
        if (shapeAt >= 0) {
            // The step is in α, and the prior is in log α.
            logDensity += part.kernelPrior.logDensity(Math.log(trialShape)) - Math.log(trialShape);
            gradient[shapeAt] += (part.kernelPrior.slope() - 1) / trialShape;
            information[shapeAt] += (part.kernelPrior.information() + 1) / (trialShape * trialShape);
        }
        courses.members.forEach((course, subjects) -> {
            Arrays.fill(running, 0);
            int step = 0;
            for (int i : subjects) {
                SubjectCourse own = own(i);
                for (; step < own.lastStep; step++) {
                    accumulate(running, course, step, course.mass(step), course.massSlope(step));
                }
                System.arraycopy(running, 0, upToEnd, 0, running.length);
                accumulate(
                        upToEnd,
                        course,
                        step,
                        course.massUntil(step, own.logEnd),
                        course.massSlopeUntil(step, own.logEnd));
                addSubject(i, course.upTo(step, own.logEnd), gradient, information);
            }
        });
        return logDensity;
    }

    /** Only in the first step does log t vary enough to matter, and there its variance is 1/α². */
    private void accumulate(double[] sums, TimeCourse course, int step, double mass, double massSlope) {
        if (!(mass > 0)) {
            return;
        }
        scores[0] = massSlope / mass;
        System.arraycopy(course.values[step], 0, scores, 1, scores.length - 1);
        for (int k = 0, at = scores.length; k < scores.length; k++) {
            double weighted = mass * scores[k];
            sums[k] += weighted;
            for (int l = 0; l <= k; l++) {
                sums[at++] += weighted * scores[l];
            }
        }
        sums[scores.length] += step == 0 ? mass / (trialShape * trialShape) : 0;
    }

    /** The information is that of the events' times within the subject, and then that of its count, which its effect dilutes. */
    private void addSubject(int subject, double exposure, double[] gradient, double[] information) {
        SubjectCourse own = own(subject);
        int size = gradient.length;
        int count = part.count[subject];
        double mean = InlineMath.exp(part.design.linearPredictor(subject, trial)) * exposure;
        double expected = part.hasEffect ? mean * (part.precision + count) / (part.precision + mean) : mean;
        for (int k : free) {
            centre[position[k]] = part.design.rows[subject][k];
            gradient[position[k]] += count * centre[position[k]];
        }
        for (int k = 0, at = scores.length; k < scores.length; at += ++k) {
            if (coordinate[k] < 0) {
                continue;
            }
            centre[coordinate[k]] = upToEnd[k] / exposure;
            gradient[coordinate[k]] += k == 0 ? count / trialShape + own.logTimes : own.sums[k - 1];
            for (int l = 0; l <= k; l++) {
                if (coordinate[l] >= 0) {
                    information[coordinate[k] * size + coordinate[l]] +=
                            expected * (upToEnd[at + l] / exposure - centre[coordinate[k]] * centre[coordinate[l]]);
                }
            }
        }
        double between = part.hasEffect ? mean * part.precision / (part.precision + mean) : mean;
        for (int k = 0; k < size; k++) {
            gradient[k] -= expected * centre[k];
            double weight = between * centre[k];
            for (int l = 0; weight != 0 && l <= k; l++) {
                information[k * size + l] += weight * centre[l];
            }
        }
    }

    @Override
    public boolean isLeap(double[] move) {
        double most = 0;
        for (int k = 0; k < reach.length; k++) {
            most += coordinate[k + 1] < 0 ? 0 : reach[k] * Math.abs(move[coordinate[k + 1]]);
        }
        for (double[] row : part.design.rows) {
            double change = 0;
            for (int k : free) {
                change += row[k] * move[position[k]];
            }
            if (Math.abs(change) > LEAP) {
                return true;
            }
        }
        return most > LEAP;
    }

    @Override
    public void keep() {
        part.kernel = trialShape;
        System.arraycopy(trial, 0, part.coefficients, 0, trial.length);
    }

    @Override
    public void transfer(StateTransfer saved) {
        newton.transfer(saved);
    }
}
