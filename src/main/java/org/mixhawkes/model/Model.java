package org.mixhawkes.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.formula.Syntax;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;
import org.mixhawkes.text.Span;

/**
 * A checked, immutable model, which needs no data. It comes from text or from the builder, and {@link #toString} gives
 * text that parses to an equal model.
 *
 * <pre>{@code
 * Model.builder()
 *         .observed(Observed.counts("seizures", "date").withSubject("patient"))
 *         .background(Background.weibull(Terms.of("sex", "age")).withRandomEffect())
 *         .prior(Target.shape(), new Prior.Gamma(2, 1))
 *         .build();
 * }</pre>
 */
public final class Model {
    /** The most characters that a model's text may have. */
    public static final int MAX_LENGTH = Syntax.MAX_LENGTH;

    private final Optional<Observed> observed;
    private final Background background;
    private final Optional<Offspring> offspring;
    private final Map<Target, Prior> priors;

    /** Where each variable and prior target was first written, by its text. Equality ignores this. */
    private final Map<String, Span> places;

    Model(
            Optional<Observed> observed,
            Background background,
            Optional<Offspring> offspring,
            Map<Target, Prior> priors,
            Map<String, Span> places) {
        this.observed = observed;
        this.background = background;
        this.offspring = offspring;
        this.priors = Collections.unmodifiableMap(new LinkedHashMap<>(priors));
        this.places = Map.copyOf(places);
    }

    /**
     * Reads a model's text.
     *
     * @param sourceName what errors call the text, such as its file's name
     * @throws InputException with the place and cause of each faulty statement
     */
    public static Model parse(String text, String sourceName) {
        return ModelChecker.check(new Source(sourceName, text));
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The {@code observed} statement, or its default. */
    public Observed observed() {
        return observed.orElseGet(() -> Observed.counts("count", "day").withSubject("id"));
    }

    public Background background() {
        return background;
    }

    /** The {@code offspring} statement, or its default. */
    public Offspring offspring() {
        return offspring.orElseGet(() ->
                new Offspring.Exponential(Terms.intercept(), background.randomEffect(), Double.POSITIVE_INFINITY));
    }

    /** The priors that were stated. */
    public Map<Target, Prior> priors() {
        return priors;
    }

    /** This model with the defaults that need no data written out. Those of the decay and coefficients need data. */
    public Model withDefaults() {
        Map<Target, Prior> all = new LinkedHashMap<>();
        for (Parameter parameter : Parameter.values()) {
            if (parameter.absence(this).isEmpty()) {
                parameter.defaultPrior().ifPresent(prior -> all.put(parameter.target(), prior));
            }
        }
        all.putAll(priors);
        return new Model(Optional.of(observed()), background, Optional.of(offspring()), all, places);
    }

    /**
     * This model with each statement of {@code changes} in place of the one with the same left side. A prior of this
     * model goes if its shape, decay, precision or part does.
     */
    public Model revise(String changes) {
        return parse(
                ModelChecker.revise(observed, background, offspring, priors, new Source("changes", changes))
                        .toString(),
                "model");
    }

    /** A fault that the data reveal in a variable, shown where that was written. */
    public InputException errorAt(Variable variable, String message) {
        return error(places.get(variable.toString()), message);
    }

    /** A fault in a prior, shown where its target was written. */
    public InputException errorAt(Target target, String message) {
        return error(places.get("prior " + target), message);
    }

    private static InputException error(@Nullable Span span, String message) {
        return span == null ? new InputException(message) : span.error(message);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model
                && observed.equals(model.observed)
                && background.equals(model.background)
                && offspring.equals(model.offspring)
                && priors.equals(model.priors);
    }

    @Override
    public int hashCode() {
        return Objects.hash(observed, background, offspring, priors);
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        observed.ifPresent(stated -> text.append("observed   ~ ").append(stated).append('\n'));
        text.append("background ~ ").append(background).append('\n');
        offspring.ifPresent(
                stated -> text.append("offspring  ~ ").append(stated).append('\n'));
        text.append(priors.isEmpty() ? "" : "\n");
        priors.forEach((target, prior) -> text.append("prior " + target + " ~ " + Family.Call.of(prior) + "\n"));
        return text.toString();
    }

    /** Each method is one statement of the language. Only the background is required. */
    public static final class Builder {
        private Optional<Observed> observed = Optional.empty();
        private Optional<Background> background = Optional.empty();
        private Optional<Offspring> offspring = Optional.empty();
        private final Map<Target, Prior> priors = new LinkedHashMap<>();

        private Builder() {}

        public Builder observed(Observed statement) {
            observed = Optional.of(statement);
            return this;
        }

        public Builder background(Background statement) {
            background = Optional.of(statement);
            return this;
        }

        public Builder offspring(Offspring statement) {
            offspring = Optional.of(statement);
            return this;
        }

        public Builder prior(Target target, Prior prior) {
            priors.put(target, prior);
            return this;
        }

        /**
         * Checks the model by the same rules as text, and shows a fault in the text that these calls amount to.
         *
         * @throws InputException if the model is not valid
         */
        public Model build() {
            Background stated = background.orElseThrow(
                    () -> new InputException("The model has no background. Call background(...) before build()."));
            return parse(new Model(observed, stated, offspring, priors, Map.of()).toString(), "model");
        }
    }
}
