package org.mixhawkes.process;

import java.util.OptionalDouble;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.model.Prior;

/** The log density of a prior in the unconstrained quantity u, Jacobian included, up to a constant. */
public final class PriorDensity {
    private final Prior family;
    private final ParameterPrior.Scale scale;
    private double slope;
    private double information;

    public PriorDensity(ParameterPrior prior) {
        family = prior.family();
        scale = prior.scale();
    }

    /** The value of u, if the prior fixes it. */
    public OptionalDouble fixed() {
        if (family instanceof Prior.Fixed fixed) {
            return OptionalDouble.of(scale == ParameterPrior.Scale.EXP ? Math.log(fixed.value()) : fixed.value());
        }
        return OptionalDouble.empty();
    }

    public boolean isFree() {
        return !(family instanceof Prior.Fixed);
    }

    /** Also sets {@link #slope} and {@link #information}. A fixed prior gives 0. */
    public double logDensity(double u) {
        slope = 0;
        information = 0;
        if (!isFree()) {
            return 0;
        }
        boolean onTheLine = family instanceof Prior.Normal || family instanceof Prior.StudentT;
        if (onTheLine == (scale == ParameterPrior.Scale.IDENTITY)) {
            return natural(u);
        }
        if (onTheLine) {
            double x = Math.exp(u);
            double value = natural(x) + u;
            slope = x * slope + 1;
            information = x * x * information + 1;
            return value;
        }
        if (u <= 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double value = natural(Math.log(u)) - Math.log(u);
        slope = (slope - 1) / u;
        information = (information + 1) / (u * u);
        return value;
    }

    /** The derivative of the last log density. */
    public double slope() {
        return slope;
    }

    /** A positive stand-in for minus its second derivative. */
    public double information() {
        return information;
    }

    /** The density of the variate v for a family on the line, and of its logarithm v for a positive family. */
    private double natural(double v) {
        if (family instanceof Prior.Normal normal) {
            return gaussian(v - normal.mean(), normal.sd());
        }
        if (family instanceof Prior.LogNormal logNormal) {
            return gaussian(v - logNormal.mean(), logNormal.sd());
        }
        if (family instanceof Prior.StudentT t) {
            double distance = v - t.mean();
            double spread = t.df() * t.scale() * t.scale();
            information = (t.df() + 1) / (spread + distance * distance);
            slope = -information * distance;
            return -(t.df() + 1) / 2 * Math.log1p(distance * distance / spread);
        }
        if (family instanceof Prior.Gamma gamma) {
            information = gamma.rate() * Math.exp(v);
            slope = gamma.shape() - information;
            return gamma.shape() * v - information;
        }
        if (family instanceof Prior.Weibull weibull) {
            double log = weibull.shape() * (v - Math.log(weibull.scale()));
            slope = -weibull.shape() * Math.expm1(log);
            information = weibull.shape() * (weibull.shape() - slope);
            return log - Math.exp(log);
        }
        if (family instanceof Prior.Beta beta) {
            double odds = 1 / Math.expm1(-v);
            slope = beta.a() - (beta.b() - 1) * odds;
            information = beta.b() * odds * (1 + odds);
            return v < 0 ? beta.a() * v + (beta.b() - 1) * Math.log(-Math.expm1(v)) : Double.NEGATIVE_INFINITY;
        }
        Prior.InverseGamma inverse = (Prior.InverseGamma) family;
        information = inverse.scale() * Math.exp(-v);
        slope = information - inverse.shape();
        return -inverse.shape() * v - information;
    }

    private double gaussian(double distance, double sd) {
        information = 1 / (sd * sd);
        slope = -information * distance;
        return slope * distance / 2;
    }
}
