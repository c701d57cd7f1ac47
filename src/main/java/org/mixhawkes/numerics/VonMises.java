package org.mixhawkes.numerics;

/** The law on the circle whose density is exp(κ·cos θ)/(2π·I₀(κ)). */
public final class VonMises {
    private VonMises() {}

    /** log I₀(κ): its power series, or for a large κ its asymptotic one. Both are right to 1e-12. */
    public static double logNormaliser(double concentration) {
        boolean large = concentration > 20;
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-13 * sum; k++) {
            term *= large
                    ? (2 * k - 1) * (2 * k - 1) / (8 * k * concentration)
                    : concentration * concentration / (4 * k * k);
            sum += term;
        }
        return large
                ? concentration + InlineMath.log(sum / Math.sqrt(2 * Math.PI * concentration))
                : InlineMath.log(sum);
    }

    /** By rejection from a uniform law, or for a large κ from a normal one: 1 − cos θ is at least 2θ²/π². */
    public static double draw(double concentration, Variates random) {
        boolean flat = concentration < 1;
        while (true) {
            double z = flat ? 0 : random.normal();
            double angle = flat ? random.uniform(-Math.PI, Math.PI) : z * Math.PI / (2 * Math.sqrt(concentration));
            if (Math.abs(angle) <= Math.PI && random.accepts(concentration * (Math.cos(angle) - 1) + z * z / 2)) {
                return angle;
            }
        }
    }
}
