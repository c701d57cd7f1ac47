package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.text.Words;

/** Gives each curve its basis, whose knots and coefficients are learned once. */
record Curves(Model model, Frame frame, Encoding encoding) {
    Basis basis(Curve curve, Supplier<ValueSample> sample) {
        if (curve instanceof Curve.Cycle cycle) {
            return new Basis.Harmonics(cycle.period(), cycle.harmonics());
        } else if (curve instanceof Curve.Polynomial polynomial) {
            return polynomial.raw() ? new Basis.Powers(polynomial.degree()) : orthogonal(polynomial, sample);
        }
        return new NaturalSpline(encoding.numbers(
                "knots " + curve,
                () -> curve instanceof Curve.Spline spline
                        ? knots(spline, sample.get(), spline.df(), spline.knots(), spline.boundary())
                        : knots(curve, sample.get(), ((Curve.Trend) curve).df(), List.of(), List.of())));
    }

    private List<Double> knots(Curve curve, ValueSample all, int df, List<Double> stated, List<Double> boundary) {
        double lower = boundary.isEmpty() ? all.sorted()[0] : boundary.get(0);
        double upper = boundary.isEmpty() ? all.sorted()[all.sorted().length - 1] : boundary.get(1);
        ValueSample inside = all.between(lower, upper);
        if (inside.isEmpty()) {
            throw model.errorAt(curve, "No value lies between the boundary knots of " + curve + ".");
        }
        List<Double> knots = new ArrayList<>(List.of(lower));
        for (int k = 1; k < df; k++) {
            knots.add(stated.isEmpty() ? inside.quantile((double) k / df) : stated.get(k - 1));
        }
        knots.add(upper);
        if (IntStream.range(0, df).anyMatch(k -> knots.get(k) >= knots.get(k + 1))) {
            throw model.errorAt(
                    curve,
                    "The knots of " + curve + " must increase, but with the outer two they are "
                            + Words.list(knots.stream().map(Words::rounded).toList()) + ". "
                            + (stated.isEmpty()
                                    ? "Too few values differ: lower df"
                                            + (curve instanceof Curve.Spline ? ", or give the knots." : ".")
                                    : "Put each knot inside the range of the data."));
        }
        return knots;
    }

    private Basis orthogonal(Curve.Polynomial curve, Supplier<ValueSample> sample) {
        int degree = curve.degree();
        List<Double> learned = encoding.numbers("recurrence " + curve, () -> {
            ValueSample values = sample.get();
            int distinct = values.distinct().length;
            if (distinct <= degree) {
                throw model.errorAt(
                        curve,
                        curve + " needs more than " + Words.count(degree, "distinct value") + ", and "
                                + curve.argument() + " has " + distinct + ". Lower the degree.");
            }
            Basis.Orthogonal basis =
                    Basis.Orthogonal.learn(values, frame.tracks().size(), degree);
            if (!basis.norms().stream().allMatch(norm -> norm > 0 && Double.isFinite(norm))) {
                throw model.errorAt(
                        curve,
                        "The values behind " + curve
                                + " are too large or too small to work with. Express them in another unit.");
            }
            return Stream.concat(basis.centres().stream(), basis.norms().stream())
                    .toList();
        });
        return new Basis.Orthogonal(learned.subList(0, degree), learned.subList(degree, learned.size()));
    }
}
