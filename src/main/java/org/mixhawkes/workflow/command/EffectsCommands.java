package org.mixhawkes.workflow.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.prediction.backtest.Backtest;
import org.mixhawkes.prediction.backtest.BacktestPlan;
import org.mixhawkes.prediction.effects.EffectsPlan;
import org.mixhawkes.prediction.effects.EffectsTable;
import org.mixhawkes.report.CalibrationPicture;
import org.mixhawkes.report.picture.Drawing;
import org.mixhawkes.store.AtomicFile;
import org.mixhawkes.store.FileContents;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Request;

/** What a setting does to all events, and how well the model forecasts. */
public final class EffectsCommands {
    public static final Option<Path> PICTURE = Option.of(
                    Path.class, "picture", "FILE", "Also draw the calibration, as .svg, .png or .pdf.")
            .check(file -> format(file));

    static final List<Command> ALL = List.of(
            Command.named("effects", """
                    Compare two settings of covariates on the fit's subjects.
                    The measure event_ratio is the effect on all events, primary and secondary.""")
                    .takes(Request.FIT_FILE)
                    .takes(EffectsPlan.OPTIONS)
                    .givesTable(EffectsCommands::effects),
            Command.named("backtest", """
                    Fit on early data, forecast each later bin from what came before it, and score the forecasts.
                    A difference is the forecast's figure less the model's. Higher is better, but for brier.""")
                    .takes(Request.MODEL_FILE, TableOptions.DATA.as(Option.Form.ARGUMENT))
                    .takes(BacktestPlan.OPTIONS)
                    .takes(PICTURE)
                    .takes(
                            FitPlan.CHAINS,
                            FitPlan.WARMUP,
                            FitPlan.DRAWS,
                            FitPlan.THIN,
                            FitPlan.SEED,
                            FitPlan.THREADS,
                            FitPlan.SAMPLER)
                    .takes(TableOptions.OPTIONS)
                    .givesTable(EffectsCommands::backtest));

    private EffectsCommands() {}

    public static Table effects(Request request) {
        return EffectsTable.of(request.fit(), new EffectsPlan(request.options()), request.progress(), request.notes());
    }

    public static Table backtest(Request request) {
        BacktestPlan plan = new BacktestPlan(request.options());
        Optional<Path> picture = request.find(PICTURE);
        picture.ifPresent(file -> {
            AtomicFile.requireWritable(file, request.inputFiles(List.of(TableOptions.DATA, TableOptions.SUBJECTS)));
            FileContents.RESULT.requireSameKind(file, request.options());
        });
        if (request.notes().caller() == Caller.JAVA && request.has(FitPlan.OUT)) {
            throw new InputException("A backtest's fit is of part of the data, and is not saved. Leave out() out.");
        }
        FitPlan fitting =
                new FitPlan(request.options().with(FitPlan.PROBE, false).without(FitPlan.OUT));
        Backtest backtest = new Backtest(
                request.bound(),
                plan,
                early -> Fitting.fit(early, fitting, request.progress(), request.notes()),
                request.get(FitPlan.THREADS),
                request.progress(),
                request.notes());
        picture.ifPresent(file -> AtomicFile.writeOrdinary(
                file,
                out -> CalibrationPicture.of(backtest.table(BacktestPlan.Shown.CALIBRATION))
                        .write(format(file), out)));
        return backtest.table(request.get(BacktestPlan.TABLE));
    }

    private static Drawing.Format format(Path file) {
        return Drawing.Format.of(file.toString())
                .orElseThrow(() -> new InputException(
                        "Cannot tell what to draw in " + file + ". End its name in .svg, .png or .pdf."));
    }
}
