package org.mixhawkes.study;

import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.prediction.effects.EventRatio;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.text.Words;

/** The statement {@code sampling}: how each fit is sampled, and when it counts as converged. */
record Chains(Sampler sampler, int count, int warmup, OptionalInt draws, int thin, double maxRhat, double minEss) {
    private static final int DEFAULT_COUNT = 4;
    private static final int MAX_COUNT = 100;
    private static final int MAX_SWEEPS = 100_000;

    /** The fewest draws that give a split chain an effective sample size. */
    private static final int MIN_DRAWS = 10;

    static final Chains DEFAULT = new Chains(
            Sampler.TUNED,
            DEFAULT_COUNT,
            Sampler.TUNED.defaultWarmup(),
            OptionalInt.empty(),
            1,
            Convergence.MAX_RHAT,
            Convergence.MIN_ESS);

    static Chains read(Expression expression) {
        String[] samplers = Arrays.stream(Sampler.values())
                .map(sampler -> sampler.name().toLowerCase(Locale.ROOT))
                .toArray(String[]::new);
        Expression.Call call = CallReader.call(expression, "a sampler", samplers);
        Sampler sampler = Sampler.valueOf(call.function().value().toUpperCase(Locale.ROOT));
        CallReader arguments = new CallReader(
                call, "tuned(chains = 1, draws = 1000)", "chains", "warmup", "draws", "thin", "max_rhat", "min_ess");
        OptionalInt draws = arguments
                .optionalWhole("draws", MIN_DRAWS, MAX_SWEEPS)
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
        if (draws.isEmpty()) {
            arguments
                    .optional("max_rhat")
                    .or(() -> arguments.optional("min_ess"))
                    .ifPresent(limit -> {
                        throw limit.span()
                                .error(
                                        "This limit judges chains of a fixed length. Give 'draws' too, or leave it out to"
                                                + " sample until " + DEFAULT.rule() + ".");
                    });
        }
        double maxRhat = arguments.optionalPositive("max_rhat").orElse(DEFAULT.maxRhat);
        if (maxRhat <= 1) {
            throw arguments.required("max_rhat").span().error("'max_rhat' must be above 1, as 1.05 is.");
        }
        return new Chains(
                sampler,
                arguments.optionalWhole("chains", 1, MAX_COUNT).orElse(DEFAULT_COUNT),
                arguments.optionalWhole("warmup", 0, MAX_SWEEPS).orElse(sampler.defaultWarmup()),
                draws,
                arguments.optionalWhole("thin", 1, MAX_SWEEPS).orElse(1),
                maxRhat,
                arguments.optionalPositive("min_ess").orElse(DEFAULT.minEss));
    }

    Settings settings(long seed) {
        return new Settings(sampler, count, warmup, draws, thin, seed);
    }

    /**
     * As in any fit, the figures of a pattern or a contrast are not judged. Nor is a cluster size, which may be infinite,
     * with no diagnostics; its branching ratio orders the draws alike.
     */
    boolean converged(Replicate.Fit fit) {
        return fit.estimates().stream()
                .filter(estimate -> Stream.of(Variables.CLUSTER_SIZE, Variables.BRANCHING_RATIO + "[", EventRatio.NAME)
                        .noneMatch(estimate.variable()::startsWith))
                .allMatch(estimate -> estimate.rhat() <= maxRhat && estimate.ess() >= minEss);
    }

    String rule() {
        return "every variable has R-hat at most " + Words.number(maxRhat) + ", and bulk and tail ESS at least "
                + Words.number(minEss);
    }
}
