package org.mixhawkes;

import java.nio.file.Path;
import org.mixhawkes.prediction.backtest.BacktestPlan;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.EffectsCommands;

/** What to score. Times are in the model's unit. Each method changes and returns this object. */
public final class BacktestOptions {
    final Options options = new Options();

    /** The model is fitted on follow-up time up to {@code after}. */
    public BacktestOptions(double after) {
        options.set(BacktestPlan.AFTER, after);
    }

    /** As the command line's {@code --table}; "scores" unless given. */
    public BacktestOptions table(String name) {
        options.set(BacktestPlan.TABLE, name);
        return this;
    }

    /** The length of each span that is forecast. Unless given, each bin is one. */
    public BacktestOptions step(double length) {
        options.set(BacktestPlan.STEP, length);
        return this;
    }

    /** Of the moving average; 28 days unless given. */
    public BacktestOptions window(double length) {
        options.set(BacktestPlan.WINDOW, length);
        return this;
    }

    /** Particles for each subject; 2,000 unless given. */
    public BacktestOptions simulations(int count) {
        options.set(BacktestPlan.SIMULATIONS, count);
        return this;
    }

    /** Also draws the calibration in this .svg, .png or .pdf file. */
    public BacktestOptions picture(Path file) {
        options.set(EffectsCommands.PICTURE, file);
        return this;
    }
}
