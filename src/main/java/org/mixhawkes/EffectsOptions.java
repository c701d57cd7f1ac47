package org.mixhawkes;

import java.util.Map;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.effects.EffectsPlan;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.text.Options;

/** What to compare. Times are in the fit's unit. Each method changes and returns this object. */
public final class EffectsOptions {
    private final Options options = new Options();

    /** A column's value in each setting, written as in a file. Unless given, each factor is compared. */
    public EffectsOptions set(String column, String value, String against) {
        options.add(EffectsPlan.SET, Map.of(column, value));
        options.add(EffectsPlan.AGAINST, Map.of(column, against));
        return this;
    }

    /** Events are counted in (from, to]: from the baseline's end to the median follow-up, unless given. */
    public EffectsOptions window(double from, double to) {
        options.set(EffectsPlan.FROM, from).set(EffectsPlan.TO, to);
        return this;
    }

    /** The end of a baseline, for percent change and responders. The settings start there. */
    public EffectsOptions baseline(double end) {
        options.set(EffectsPlan.BASELINE, end);
        return this;
    }

    /** A cluster is at least that many events within the window: 3 within a day, unless given. */
    public EffectsOptions cluster(int events, double window) {
        options.set(ForecastPlan.CLUSTER_EVENTS, events).set(ForecastPlan.CLUSTER_WINDOW, window);
        return this;
    }

    /** The probability in an interval, which has equal tails; 0.95 unless given. */
    public EffectsOptions level(double probability) {
        options.set(Interval.LEVEL, probability);
        return this;
    }

    /** Runs of the cohort, for the endpoints; 500 unless given. */
    public EffectsOptions simulations(int count) {
        options.set(EffectsPlan.SIMULATIONS, count);
        return this;
    }

    /** The fit's own unless given. */
    public EffectsOptions seed(long seed) {
        options.set(EffectsPlan.SEED, seed);
        return this;
    }

    /** One for each processor unless given. It has no effect on the result. */
    public EffectsOptions threads(int count) {
        options.set(EffectsPlan.THREADS, count);
        return this;
    }

    /** The intervals are its own, whatever those of the fit. */
    Options all() {
        return options.with(Interval.LEVEL, options.get(Interval.LEVEL)).set(Interval.KIND, Interval.Kind.ETI);
    }
}
