package org.mixhawkes.numerics;

import java.util.function.DoubleUnaryOperator;

/**
 * log ∫ exp(f(x)) dx over the real line, for a smooth f with one peak. The trapezoid rule is applied in t, where x =
 * peak + width·sinh(t), and its step is halved until the sum settles; each halving about squares the error.
 */
public final class LogIntegral {
    private static final double SETTLED = 1e-6;
    private static final double NEGLIGIBLE = 1e-14;
    private static final int MOST_HALVINGS = 9;

    private final DoubleUnaryOperator logIntegrand;
    private double peak;
    private double height;
    private double width = 1;

    private LogIntegral(DoubleUnaryOperator logIntegrand) {
        this.logIntegrand = logIntegrand;
        height = logIntegrand.applyAsDouble(0);
    }

    public static double of(DoubleUnaryOperator logIntegrand) {
        LogIntegral integral = new LogIntegral(logIntegrand);
        integral.climb();
        return Double.isFinite(integral.height) ? integral.sum() : integral.height;
    }

    /** Strides uphill, and shortens the stride until neither neighbour is much lower. */
    private void climb() {
        while (width > 1e-12 && width < 1e12) {
            double left = logIntegrand.applyAsDouble(peak - width);
            double right = logIntegrand.applyAsDouble(peak + width);
            if (left > height || right > height) {
                boolean rightwards = right > height && !(left > right);
                peak += rightwards ? width : -width;
                height = rightwards ? right : left;
                width *= 2;
            } else if (left > height - 1.5 && right > height - 1.5) {
                return;
            } else {
                width /= 3;
            }
        }
    }

    private double sum() {
        double step = 0.5;
        double sum = 1 + side(step, step) + side(-step, -step);
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double between = side(step / 2, step) + side(-step / 2, -step);
            // Far out in the tail of an outer integral, f is so large that its rounding errors show.
            boolean settled = Math.abs(between - sum) < (SETTLED + 1e-13 * Math.abs(height)) * sum;
            sum += between;
            step /= 2;
            if (settled) {
                break;
            }
        }
        return Math.abs(height) > 1e14 ? height : height + Math.log(sum * step * width);
    }

    private double side(double first, double step) {
        double sum = 0;
        for (int k = 0; ; k++) {
            double t = first + k * step;
            double term = Math.cosh(t) * Math.exp(logIntegrand.applyAsDouble(peak + width * Math.sinh(t)) - height);
            if (!(term > NEGLIGIBLE) || Math.abs(t) > 40) {
                return sum;
            }
            sum += term;
        }
    }
}
