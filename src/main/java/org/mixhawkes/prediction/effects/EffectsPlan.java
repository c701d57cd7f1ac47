package org.mixhawkes.prediction.effects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Unit;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.forecast.ForecastPlan;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** What a user asked of {@code effects}. Times are in the unit of the fit. */
public final class EffectsPlan extends SimulationPlan {
    public static final Option<Map<String, String>> SET =
            Option.pairs("set", "COLUMN=VALUE", "One setting. Default: each level of each factor.");
    public static final Option<Map<String, String>> AGAINST =
            Option.pairs("against", "COLUMN=VALUE", "The other. Default: the factor's first level.");
    public static final Option<Double> FROM =
            time("from", "Count events after this. Default: the baseline's end, or 0.");
    public static final Option<Double> TO = time("to", "And up to this. Default: the median follow-up.");
    public static final Option<Double> BASELINE = time(
                    "baseline", "The end of a baseline, for percent change. The settings start there.")
            .orElse(0.0);
    public static final Option<Integer> SIMULATIONS = count(
                    "simulations", "simulations", "N", 100_000, "Runs of the cohort, for the endpoints. Default: 500.")
            .orElse(500);
    public static final Option<Interval.Kind> INTERVAL = Interval.KIND
            .withHelp("eti (equal-tailed, the default) or hdi (highest-density).")
            .orElse(Interval.Kind.ETI);

    public static final List<Option<?>> OPTIONS = List.of(
            SET,
            AGAINST,
            FROM,
            TO,
            BASELINE,
            ForecastPlan.CLUSTER_EVENTS,
            ForecastPlan.CLUSTER_WINDOW.withHelp("They fall within this. Default: a day."),
            SIMULATIONS,
            Interval.LEVEL,
            INTERVAL,
            SEED,
            THREADS);

    public EffectsPlan(Options options) {
        super(options);
    }

    List<Contrast> contrasts(BoundModel bound, Notes notes) {
        Map<String, String> set = options.get(SET);
        Map<String, String> against = new LinkedHashMap<>(options.get(AGAINST));
        Map<String, List<String>> factors = bound.factorLevels();
        String cure = "Give " + Caller.option("set") + " and " + Caller.option("against")
                + " a value for each column that is to differ.";
        if (set.isEmpty() && against.isEmpty()) {
            factors.forEach((column, levels) -> {
                if (levels.size() > Contrast.MOST_LEVELS) {
                    notes.note("'" + column + "' has " + levels.size()
                            + " levels, so it is compared only when it is set.");
                }
            });
            if (Contrast.ofFactors(bound).isEmpty()) {
                throw new InputException(
                        "The model has no factor of at most " + Contrast.MOST_LEVELS + " levels to compare. " + cure);
            }
            return Contrast.ofFactors(bound);
        }
        // A wrong name or value is the first thing to hear of.
        Stream.of(set, against).forEach(setting -> bound.withCovariates(setting, 0, 0));
        if (against.isEmpty()) {
            set.keySet()
                    .forEach(column -> Optional.ofNullable(factors.get(column))
                            .ifPresent(levels -> against.put(column, levels.get(0))));
        }
        if (!columns(set).equals(columns(against))) {
            throw new InputException("The two settings must name the same columns. " + cure);
        }
        if (set.equals(against)) {
            throw new InputException("Both settings are " + Contrast.label(set) + ". " + cure);
        }
        return List.of(new Contrast(set, against));
    }

    private static List<String> columns(Map<String, String> setting) {
        return setting.keySet().stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .sorted()
                .toList();
    }

    Endpoint.Rule rule(BoundModel bound) {
        double baseline = options.get(BASELINE);
        double from = options.find(FROM).orElse(baseline);
        double to = options.find(TO).orElse(EffectWindow.typicalEnd(bound.problem(), from));
        if (from < baseline) {
            throw new InputException("The window starts at " + Words.number(from)
                    + ", inside the baseline, which ends at " + Words.number(baseline) + ". Give a later "
                    + Caller.option("from") + ", or leave it out.");
        }
        if (to <= from) {
            throw new InputException("The window starts at " + Words.number(from)
                    + (options.has(TO) ? " and ends at " + Words.number(to) : ", after every diary's end") + ". Give a "
                    + Caller.option("to") + " that is later than its start.");
        }
        double day = Unit.dayIn(bound.timeUnit()).orElse(1.0);
        return new Endpoint.Rule(
                new EffectWindow(baseline, from, to),
                day,
                options.get(ForecastPlan.CLUSTER_EVENTS),
                options.find(ForecastPlan.CLUSTER_WINDOW).orElse(day));
    }

    int simulations() {
        return options.get(SIMULATIONS);
    }

    Interval interval() {
        return new Interval(options.get(Interval.LEVEL), options.get(INTERVAL));
    }

    private static Option<Double> time(String name, String help) {
        return Option.of(Double.class, name, "TIME", help).check(value -> {
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InputException(
                        Caller.option(name) + " must be a time of 0 or more since the start of follow-up, but is "
                                + Words.number(value) + ".");
            }
        });
    }
}
