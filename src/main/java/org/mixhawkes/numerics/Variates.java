package org.mixhawkes.numerics;

import java.util.Arrays;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** One stream of random variates. */
public final class Variates {
    private final RestorableUniformRandomProvider source;
    private final ZigguratSampler.Exponential exponential;
    private final ZigguratSampler.NormalizedGaussian normal;

    /** The stream that a seed gives to one use of it, such as (chain, subject). Different keys are independent. */
    public Variates(long seed, long... keys) {
        SplitMix64 mixer = new SplitMix64(seed);
        for (long key : keys) {
            mixer = new SplitMix64(mixer.nextLong() ^ key);
        }
        source = new XoShiRo256PlusPlus(mixer.nextLong(), mixer.nextLong(), mixer.nextLong(), mixer.nextLong());
        exponential = ZigguratSampler.Exponential.of(source);
        normal = ZigguratSampler.NormalizedGaussian.of(source);
    }

    /** For the samplers of Commons RNG. */
    public UniformRandomProvider source() {
        return source;
    }

    /** Uniform on (0, 1), ends excluded. */
    public double uniform() {
        return ((source.nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    public double uniform(double lower, double upper) {
        return lower + (upper - lower) * uniform();
    }

    public int below(int bound) {
        return source.nextInt(bound);
    }

    public double exponential() {
        return exponential.sample();
    }

    /** A unit exponential conditioned to lie below a positive bound, which is the remainder of a free one. */
    public double exponentialBelow(double bound) {
        double draw = exponential();
        return draw < bound ? draw : draw % bound;
    }

    public double normal() {
        return normal.sample();
    }

    /** The Metropolis–Hastings test. */
    public boolean accepts(double logRatio) {
        return logRatio >= 0 || -exponential() < logRatio;
    }

    /**
     * The log of a Gamma(shape, 1) variate, by Marsaglia and Tsang (2000). Commons RNG needs an object for each shape,
     * and its variates underflow at small shapes.
     */
    public double logGamma(double shape) {
        if (shape < 1) {
            return logGamma(shape + 1) - exponential() / shape;
        }
        return InlineMath.log(gamma(shape));
    }

    /** A Gamma(shape, 1) variate, which may underflow at a small shape. */
    public double gamma(double shape) {
        if (shape < 1) {
            return gamma(shape + 1) * InlineMath.exp(-exponential() / shape);
        }
        double d = shape - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double z = normal();
            double root = 1 + c * z;
            double v = root * root * root;
            if (v > 0) {
                double u = uniform();
                if (u < 1 - 0.0331 * z * z * z * z || InlineMath.log(u) < z * z / 2 + d * (1 - v + InlineMath.log(v))) {
                    return d * v;
                }
            }
        }
    }

    public void transfer(StateTransfer saved) {
        byte[] state = ((RandomProviderDefaultState) source.saveState()).getState();
        state = Arrays.copyOf(state, saved.of((byte) state.length));
        for (int k = 0; k < state.length; k++) {
            state[k] = saved.of(state[k]);
        }
        source.restoreState(new RandomProviderDefaultState(state));
    }
}
