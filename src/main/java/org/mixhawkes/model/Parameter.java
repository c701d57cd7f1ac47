package org.mixhawkes.model;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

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
            "Variance of the offspring effect");

    /** The values that a parameter takes, and what its prior describes. */
    public enum Scale {
        /** Above 0, and 1 in a model that lacks it. */
        POSITIVE,
        /** A variance, which is 0 in a model that lacks it. The prior is that of its inverse. */
        PRECISION
    }

    private final Target target;
    private final Scale scale;
    private final String meaning;
    private final String label;

    Parameter(Target target, Scale scale, String meaning, String label) {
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
                .filter(each -> each.target.equals(target))
                .findFirst();
    }

    /** Its name in results and in a fit's file. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Target target() {
        return target;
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
        };
    }

    /** The default prior, if it needs no data. */
    Optional<Prior> defaultPrior() {
        return switch (this) {
            case SHAPE -> Optional.of(new Prior.Gamma(2, 1));
            case VAR_BACKGROUND, VAR_OFFSPRING -> Optional.of(new Prior.Gamma(2, 0.1));
            case DECAY -> Optional.empty();
        };
    }

    private static Optional<String> unless(boolean present, String reason) {
        return present ? Optional.empty() : Optional.of(reason);
    }
}
