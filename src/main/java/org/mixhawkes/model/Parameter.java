package org.mixhawkes.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The population parameters other than coefficients, in the order of results and of a fit's file. Priors, summaries,
 * reports and given values all go by this list. This is not part of the public API.
 */
@SuppressWarnings("ImmutableEnumChecker") // Targets are records of constants.
public enum Parameter {
    SHAPE(Target.shape(), Scale.POSITIVE, "Weibull shape", "Weibull shape (1 is no trend)"),
    DECAY(Target.decay(), Scale.POSITIVE, "decay rate, per %s", "Decay, per %s"),
    VAR_BACKGROUND(
            Target.precision(Part.BACKGROUND),
            Scale.PRECISION,
            "background random-effect variance",
            "Variance of the background effect"),
    VAR_OFFSPRING(
            Target.precision(Part.OFFSPRING),
            Scale.PRECISION,
            "offspring random-effect variance",
            "Variance of the offspring effect"),
    VAR_SPELLS(Scale.NONNEGATIVE, "variance of a subject's level", "Variance of a subject's level"),
    SPELL_LENGTH(
            Scale.POSITIVE, "mean time between jumps of level, in %ss", "Mean time between jumps of level, in %ss"),
    CREEP_RATE(Scale.NONNEGATIVE, "small steps of level, per %s", "Small steps of level, per %s"),
    VAR_NOISE(
            Scale.NONNEGATIVE,
            "variance of the noise in the median subject",
            "Variance of the noise in the median subject"),
    SD_LOG_NOISE(
            Scale.NONNEGATIVE, "sd of its log between subjects", "Sd of the log of that variance between subjects"),
    RHYTHM_STRENGTH(
            Scale.NONNEGATIVE,
            "mean amplitude of the log of a subject's cycle",
            "Mean amplitude of the log of a subject's cycle"),
    REPORTED(Scale.PROBABILITY, "chance that an event is written down", "Chance that an event is written down");

    /** The values that a parameter takes, and what its prior describes. */
    public enum Scale {
        /** Above 0, and 1 in a model that lacks it. */
        POSITIVE,
        /** 0 or more, and 0 in a model that lacks it. */
        NONNEGATIVE,
        /** Between 0 and 1, and 0 in a model that lacks it. */
        PROBABILITY,
        /** A variance, which is 0 in a model that lacks it. The prior is that of its inverse. */
        PRECISION
    }

    private final @Nullable Target target;
    private final Scale scale;
    private final String meaning;
    private final String label;

    /** A parameter whose prior goes by its own name. */
    Parameter(Scale scale, String meaning, String label) {
        this(null, scale, meaning, label);
    }

    Parameter(@Nullable Target target, Scale scale, String meaning, String label) {
        this.target = target;
        this.scale = scale;
        this.meaning = meaning;
        this.label = label;
    }

    public static Optional<Parameter> named(String word) {
        return Arrays.stream(values()).filter(each -> each.word().equals(word)).findFirst();
    }

    static Optional<Parameter> of(Target target) {
        return Arrays.stream(values())
                .filter(each -> each.target().equals(target))
                .findFirst();
    }

    /** Its name in results and in a fit's file. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Target target() {
        return target == null ? Target.named(word()) : target;
    }

    public Scale scale() {
        return scale;
    }

    /** The value at which it has no effect. */
    public double neutral() {
        return scale == Scale.POSITIVE ? 1 : 0;
    }

    /** For the printed summary. */
    public String meaning(String timeUnit) {
        return meaning.replace("%s", timeUnit);
    }

    /** For the report. */
    public String label(String timeUnit) {
        return label.replace("%s", timeUnit);
    }

    /** Why the model has no such parameter, if it has none. */
    public Optional<String> absence(Model model) {
        Background background = model.background();
        return switch (this) {
            case SHAPE ->
                unless(background.trend() == Background.Trend.WEIBULL, "only a weibull(...) background has a shape");
            case DECAY -> unless(model.offspring() instanceof Offspring.Exponential, "it has offspring ~ none");
            case VAR_BACKGROUND -> unless(background.randomEffect(), "the background has no re(gamma)");
            case VAR_OFFSPRING ->
                unless(
                        model.offspring() instanceof Offspring.Exponential offspring && offspring.randomEffect(),
                        "the offspring has no re(gamma)");
            case VAR_SPELLS, SPELL_LENGTH, CREEP_RATE ->
                unless(background.multiplier(Multiplier.Spells.class).isPresent(), "the background has no spells()");
            case VAR_NOISE, SD_LOG_NOISE ->
                unless(background.multiplier(Multiplier.Noise.class).isPresent(), "the background has no noise()");
            case RHYTHM_STRENGTH ->
                unless(background.multiplier(Multiplier.Rhythm.class).isPresent(), "the background has no rhythm()");
            case REPORTED ->
                unless(
                        model.observed().reporting().reportedColumn().isEmpty(),
                        "the observed statement takes that probability from a column");
        };
    }

    /** The default prior, if it needs no data. */
    Optional<Prior> defaultPrior() {
        return switch (this) {
            case SHAPE -> Optional.of(new Prior.Gamma(2, 1));
            case VAR_BACKGROUND, VAR_OFFSPRING -> Optional.of(new Prior.Gamma(2, 0.1));
            case RHYTHM_STRENGTH -> Optional.of(new Prior.InverseGamma(2, 0.3));
            case VAR_SPELLS, VAR_NOISE -> Optional.of(new Prior.Weibull(0.5, 1));
            case DECAY, SPELL_LENGTH, CREEP_RATE, SD_LOG_NOISE, REPORTED -> Optional.empty();
        };
    }

    private static Optional<String> unless(boolean present, String reason) {
        return present ? Optional.empty() : Optional.of(reason);
    }
}
