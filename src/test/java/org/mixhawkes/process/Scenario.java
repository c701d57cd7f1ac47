package org.mixhawkes.process;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;

/** Small models with proper priors, from which {@link World} draws parameters and data. */
public enum Scenario {
    /** Both random effects and anchored intercepts. About one subject in six has a branching ratio above 1. */
    PLAIN,
    /** Covariates and offsets of both parts change inside bins and gaps. */
    VARYING,
    PIECEWISE,
    /** max_ratio = 0.8, which cuts well into the effect's law, with a covariate that changes. */
    TRUNCATED,
    /** The background is three times higher in untracked time. */
    INFORMATIVE,
    /** No random effects, no anchors, and the other prior families. */
    POOLED,
    /** The mean lag is a sixth of a bin. */
    SHORT_LAG,
    SHORT_LAG_VARYING,
    /** Few events, and most branching ratios above 1: the gaps are long enough to explode. */
    EXPLOSIVE,
    /** Most of the time lies in two gaps of many mean lags. */
    LONG_GAPS,
    /** The same, with covariates that change and max_ratio = 0.8. */
    LONG_GAPS_VARYING,
    /** A cycle of five days in daily steps, in one of two phases, with gaps. */
    CYCLE,
    /** The same where most of the time lies in two long gaps. */
    LONG_GAPS_CYCLE,
    /** Sites within countries, and a covariate of the sites. The offspring has sites too, with max_ratio = 0.8. */
    GROUPS,
    /** The same groups with spells, and covariates that change. */
    GROUPS_SPELLS,
    /** No offspring part. */
    POISSON,
    /** The families of the paper, binary and continuous covariates, and branching ratios well below 1. */
    PAPER,
    /** Levels that change between cells of 2.5 days, and so inside bins. */
    SPELLS,
    /** A multiplier for each bin, whatever its length. */
    NOISE,
    /** Spells and noise, with covariates that change and max_ratio = 0.8. */
    WANDERING,
    /** Spells and noise where most of the time lies in two long gaps. Covariates change, and some ratios pass 1. */
    LONG_GAPS_WANDERING,
    /** A rhythm of each subject's own, with spells. */
    RHYTHM,
    /** Spells and noise on pieces of a week, which are often crowded, with no random effects. */
    CROWDED;

    public static final int DAYS = 14;

    private static ParameterPrior normal(double mean, double sd) {
        return ParameterPrior.onValue(new Prior.Normal(mean, sd));
    }

    private static ParameterPrior gamma(double shape, double rate) {
        return ParameterPrior.onExp(new Prior.Gamma(shape, rate));
    }

    private static ParameterPrior inverseGamma(double shape, double scale) {
        return ParameterPrior.onExp(new Prior.InverseGamma(shape, scale));
    }

    /** The model, with no subjects. */
    public Problem model() {
        return steadyModel().with(wandering());
    }

    private Wandering wandering() {
        Map<Parameter, ParameterPrior> spells = Map.of(
                Parameter.VAR_SPELLS,
                ParameterPrior.onExp(new Prior.Weibull(0.8, 0.7)),
                Parameter.SPELL_LENGTH,
                gamma(3, 0.4),
                Parameter.CREEP_RATE,
                gamma(2, 4));
        Map<Parameter, ParameterPrior> noise = Map.of(
                Parameter.VAR_NOISE,
                ParameterPrior.onExp(new Prior.Weibull(0.8, 0.7)),
                Parameter.SD_LOG_NOISE,
                ParameterPrior.onExp(new Prior.Normal(0, 0.7)));
        Map<Parameter, ParameterPrior> both = new HashMap<>(spells);
        both.putAll(noise);
        return switch (this) {
            case SPELLS, GROUPS_SPELLS -> new Wandering(2.5, 2.5, false, List.of(), spells);
            case NOISE -> new Wandering(Double.POSITIVE_INFINITY, 1, true, List.of(), noise);
            case WANDERING -> new Wandering(3, 1, false, List.of(), both);
            case RHYTHM -> {
                Map<Parameter, ParameterPrior> all = new HashMap<>(spells);
                all.put(Parameter.RHYTHM_STRENGTH, inverseGamma(5, 3));
                yield new Wandering(5, 0.5, false, List.of(2.0, 8.0), all);
            }
            case LONG_GAPS_WANDERING -> new Wandering(1, 0.5, false, List.of(), both);
            case CROWDED -> new Wandering(7, 7, false, List.of(), both);
            default -> Wandering.NONE;
        };
    }

    private Problem steadyModel() {
        List<String> columns = List.of("Intercept", "x");
        if (this == POOLED || this == CROWDED) {
            List<ParameterPrior> background = List.of(
                    inverseGamma(6, this == POOLED ? 3 : 8), ParameterPrior.onValue(new Prior.StudentT(6, 0, 0.3)));
            List<ParameterPrior> offspring = List.of(
                    ParameterPrior.onExp(new Prior.LogNormal(-0.9, 0.4)),
                    ParameterPrior.onValue(new Prior.Gamma(3, 15)));
            return new Problem(
                    List.of(),
                    Optional.of(ParameterPrior.onExp(new Prior.Normal(1, 0.2))),
                    new Regression(columns, background, Optional.empty(), Optional.empty()),
                    Optional.of(new Problem.Offspring(
                            inverseGamma(6, 5),
                            new Regression(columns, offspring, Optional.empty(), Optional.empty()),
                            Double.POSITIVE_INFINITY)));
        }
        if (this == PAPER) {
            List<ParameterPrior> background = List.of(inverseGamma(6, 4), normal(0, 0.4));
            List<ParameterPrior> offspring = List.of(inverseGamma(30, 8), gamma(36, 40));
            return new Problem(
                    List.of(),
                    Optional.of(gamma(20, 20)),
                    new Regression(columns, background, Optional.empty(), Optional.of(gamma(4, 2))),
                    Optional.of(new Problem.Offspring(
                            gamma(30, 30),
                            new Regression(columns, offspring, Optional.empty(), Optional.of(gamma(20, 1))),
                            Double.POSITIVE_INFINITY)));
        }
        Optional<Regression.Anchor> anchor = Optional.of(new Regression.Anchor(new double[] {1, 0.4}, DAYS));
        ParameterPrior rate = normal(this == EXPLOSIVE ? -1.8 : -0.6, 0.5);
        ParameterPrior ratio = normal(this == EXPLOSIVE ? 0.5 : -0.5, 0.4);
        Regression background = new Regression(
                columns, List.of(rate, normal(0, 0.5)), anchor, Optional.of(gamma(4, 2)), groupings(Part.BACKGROUND));
        Regression offspring = new Regression(
                columns, List.of(ratio, normal(0, 0.3)), anchor, Optional.of(gamma(5, 1)), groupings(Part.OFFSPRING));
        Problem.Offspring excitation = new Problem.Offspring(
                gamma(
                        5,
                        this == SHORT_LAG || this == SHORT_LAG_VARYING
                                ? 0.8
                                : this == EXPLOSIVE ? 3 : hasLongGaps() ? 1.2 : 5),
                offspring,
                this == TRUNCATED || this == LONG_GAPS_VARYING || this == WANDERING || this == GROUPS
                        ? 0.8
                        : Double.POSITIVE_INFINITY);
        return new Problem(
                List.of(),
                this == PIECEWISE ? Optional.empty() : Optional.of(gamma(12, 12)),
                background,
                this == POISSON ? Optional.empty() : Optional.of(excitation));
    }

    private List<Grouping> groupings(Part part) {
        List<String> sites = List.of("a", "b", "c");
        if (this != GROUPS && this != GROUPS_SPELLS) {
            return List.of();
        }
        return part == Part.OFFSPRING
                ? List.of(new Grouping(part, "site", sites, 3, 2, 3, gamma(6, 30)))
                : List.of(
                        new Grouping(part, "country", List.of("A", "B"), 2, 2, 4, gamma(1, 3)),
                        new Grouping(part, "site", sites, 3, 3, 6, gamma(2, 3)));
    }

    Subject subject(String id, Diary tracking, Variates random) {
        if (groupings(Part.BACKGROUND).isEmpty()) {
            return new Subject(id, tracking, background(random), offspring(random));
        }
        int site = random.below(3);
        Covariates background =
                this == GROUPS ? Covariates.constant(new double[] {1, site - 0.6}, 0) : changing(random);
        return new Subject(
                id,
                tracking,
                background.withGroups(new int[] {4 + site / 2, 6 + site}),
                changing(random).withGroups(new int[] {3 + site}));
    }

    boolean hasLongGaps() {
        return this == LONG_GAPS || this == LONG_GAPS_CYCLE || this == LONG_GAPS_VARYING || this == LONG_GAPS_WANDERING;
    }

    Covariates background(Variates random) {
        return switch (this) {
            case WANDERING, VARYING, SHORT_LAG_VARYING, LONG_GAPS_VARYING, LONG_GAPS_WANDERING -> changing(random);
            case CYCLE, LONG_GAPS_CYCLE -> cycle(random.below(2), 0.2 * random.normal());
            case PIECEWISE ->
                new Covariates(
                        new double[][] {{1, 0}, {1, 1}},
                        new double[2],
                        new double[] {5.5, Double.POSITIVE_INFINITY},
                        new int[] {0, 1});
            default -> Covariates.constant(new double[] {1, 0.4 + 0.7 * random.normal()}, 0.2 * random.normal());
        };
    }

    Covariates offspring(Variates random) {
        return switch (this) {
            case WANDERING, VARYING, SHORT_LAG_VARYING, LONG_GAPS_VARYING, TRUNCATED -> changing(random);
            case POISSON -> Covariates.constant(new double[0], 0);
            default -> Covariates.constant(new double[] {1, random.below(2)}, 0);
        };
    }

    private static Covariates cycle(int phase, double offset) {
        return new Covariates(
                IntStream.range(0, 5)
                        .mapToObj(day -> new double[] {1, 1.5 * Math.sin(2 * Math.PI * (day + 0.5) / 5)})
                        .toArray(double[][]::new),
                DoubleStream.generate(() -> offset).limit(5).toArray(),
                IntStream.rangeClosed(1, DAYS)
                        .mapToDouble(day -> day < DAYS ? day : Double.POSITIVE_INFINITY)
                        .toArray(),
                IntStream.range(0, DAYS).map(day -> (day + 2 * phase) % 5).toArray(),
                true);
    }

    private static Covariates changing(Variates random) {
        return new Covariates(
                new double[][] {{1, -0.5}, {1, 1.5}},
                new double[] {0.3, -0.3},
                new double[] {random.uniform(1, 7), random.uniform(7, DAYS), Double.POSITIVE_INFINITY},
                random.below(2) == 0 ? new int[] {0, 1, 0} : new int[] {1, 0, 1});
    }
}
