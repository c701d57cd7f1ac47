package org.mixhawkes.model;

import java.util.List;
import org.mixhawkes.formula.Deparse;

/** A variable that gives several columns, whose coefficients together describe one curve. */
public sealed interface Curve extends Variable {
    /** {@code ns(x, df = 3)}, or with {@code knots}. An empty {@code boundary} is the range of the data. */
    record Spline(Variable argument, int df, List<Double> knots, List<Double> boundary, boolean named)
            implements Curve {
        public Spline {
            knots = List.copyOf(knots);
            boundary = List.copyOf(boundary);
        }

        @Override
        public List<Variable> arguments() {
            return List.of(argument);
        }

        @Override
        public String toString() {
            String size = knots.isEmpty()
                    ? (named ? "df = " : "") + df
                    : "knots = " + (knots.size() == 1 ? Deparse.number(knots.get(0)) : Deparse.vector(knots));
            return "ns(" + argument + ", " + size
                    + (boundary.isEmpty() ? "" : ", Boundary.knots = " + Deparse.vector(boundary)) + ")";
        }
    }

    /** {@code poly(x, 2)}: orthogonal polynomials, or with {@code raw} the plain powers. */
    record Polynomial(Variable argument, int degree, boolean raw, boolean named) implements Curve {
        @Override
        public List<Variable> arguments() {
            return List.of(argument);
        }

        @Override
        public String toString() {
            return "poly(" + argument + (named ? ", degree = " : ", ") + degree + (raw ? ", raw = TRUE)" : ")");
        }
    }

    /** {@code cycle(period, harmonics = 1)}: sines and cosines of time. */
    record Cycle(double period, int harmonics) implements Curve, InTime {
        @Override
        public String toString() {
            return "cycle(" + Deparse.number(period) + (harmonics == 1 ? ")" : ", harmonics = " + harmonics + ")");
        }
    }

    /** {@code trend(df = 4)}: a natural spline in follow-up time. */
    record Trend(int df) implements Curve, InTime {
        @Override
        public String toString() {
            return "trend(df = " + df + ")";
        }
    }
}
