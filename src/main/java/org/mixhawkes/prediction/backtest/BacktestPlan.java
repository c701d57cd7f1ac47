package org.mixhawkes.prediction.backtest;

import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Unit;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;

/** What a user asked of a backtest, beside the settings of its fit. Times are in the model's unit. */
public record BacktestPlan(Options options) {
    /** The tables of a backtest. */
    public enum Shown {
        SCORES,
        CALIBRATION,
        BINS
    }

    public static final Option<Double> AFTER =
            length("after", "Fit on follow-up time up to this, and forecast the rest. Required.");
    public static final Option<Double> STEP =
            length("step", "Forecast spans of this length. Default: each bin, or 1 for exact or finely rounded times.");
    public static final Option<Double> WINDOW =
            length("window", "Of the moving average. Default: 28 days, and at least 4 steps.");
    public static final Option<Integer> SIMULATIONS = Option.count(
                    "simulations", 100, 1_000_000, "Particles for each subject. Default: 2000.")
            .orElse(2_000);
    public static final Option<Shown> TABLE =
            Option.choice("table", Shown.values(), "scores (the default), calibration or bins.");
    public static final List<Option<?>> OPTIONS = List.of(AFTER, STEP, WINDOW, SIMULATIONS, TABLE);

    public double after() {
        return options.find(AFTER)
                .orElseThrow(() -> new InputException(
                        "Say how much of each follow-up to fit on, with " + Caller.option("after") + "."));
    }

    /** Empty where the diary's own bins are forecast. */
    Optional<Double> step(BoundModel early) {
        Layout layout = early.model().observed().layout();
        double width = early.binWidth().orElse(0);
        boolean ofTimes = layout instanceof Layout.Times || layout instanceof Layout.Intervals;
        return options.find(STEP)
                .or(() -> width == 0
                        ? Optional.of(1.0)
                        : ofTimes && width < 1 ? Optional.of(width * Math.rint(1 / width)) : Optional.empty());
    }

    /** Where nothing says what a day is, a quarter of the fitted time stands for 28 days. */
    double window(BoundModel early) {
        double step = step(early).orElse(early.binWidth().orElse(1));
        return options.find(WINDOW)
                .orElse(Math.max(
                        4 * step,
                        Unit.dayIn(early.timeUnit()).map(day -> 28 * day).orElse(after() / 4)));
    }

    private static Option<Double> length(String name, String help) {
        return Option.of(Double.class, name, "TIME", help).check(value -> {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new InputException(Caller.option(name) + " must be a positive length of time, but is "
                        + Words.number(value) + ".");
            }
        });
    }
}
