package org.mixhawkes.prediction.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.LatentDraws;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Each later bin of each subject, as the model and two simple rules forecast it from what came before. */
public final class Backtest {
    private static final List<String> FORECASTS = List.of("model", "mean_so_far", "moving_average");

    /** {@code subject} counts only those with a bin to score, and the forecasts are in the order of their names. */
    private record Row(int subject, String id, ScoredBin bin, List<BinForecast> forecasts) {}

    private final List<Row> rows = new ArrayList<>();

    /** {@code fitter} is given the early data, from which alone every centre, knot, grid and default prior was learned. */
    public Backtest(
            BoundModel whole,
            BacktestPlan plan,
            Function<BoundModel, Posterior> fitter,
            int threads,
            Monitor monitor,
            Notes notes) {
        double after = plan.after();
        double since = after * (1 - ScoredBin.ROUNDING);
        BoundModel.Split split = whole.splitAt(after);
        List<Subject> subjects = split.whole().problem().subjects();
        Optional<Double> step = plan.step(split.early());
        if (step.isPresent() && subjects.stream().anyMatch(one -> one.diary().has(Stretch::isRange))) {
            throw new InputException("Counts that are ranges, or only yes or no, cannot be added up into steps. Leave "
                    + Caller.option("step") + " out.");
        }
        List<List<ScoredBin>> bins = subjects.stream()
                .map(one -> step.map(length -> ScoredBin.steps(one.diary(), after, length))
                        .orElseGet(() -> ScoredBin.own(one.diary())))
                .toList();
        List<int[]> later = bins.stream()
                .map(own -> IntStream.range(1, own.size())
                        .filter(k -> own.get(k).from() >= since)
                        .toArray())
                .toList();
        int[] scored = IntStream.range(0, subjects.size())
                .filter(k -> later.get(k).length > 0)
                .toArray();
        if (scored.length == 0) {
            throw new InputException("No wholly tracked " + (step.isPresent() ? "step" : "bin") + " starts at "
                    + Words.number(after) + " or later and has another before it. Give " + Caller.option("after")
                    + " as a time within follow-up, in " + whole.timeUnit() + "s"
                    + (step.isPresent() ? ", and with bins make it and the step whole numbers of them." : "."));
        }
        Posterior fit = fitter.apply(split.early());
        LatentDraws latent = new LatentDraws(
                fit.problem(), fit.subjectDraws(), fit.settings().seed());
        Map<Parameters, Levels> laws = new ConcurrentHashMap<>();
        BinForecast[][] forecasts = new BinForecast[scored.length][];
        int particles = plan.options().get(BacktestPlan.SIMULATIONS);
        Parallel.run("Forecasting", scored.length, threads, monitor, k -> {
            int place = scored[k];
            RollingForecast filter = new RollingForecast(
                    subjects.get(place),
                    place,
                    latent,
                    at -> laws.computeIfAbsent(
                            at, unused -> Levels.of(fit.problem().wandering(), at)),
                    particles);
            forecasts[k] = IntStream.of(later.get(place))
                    .mapToObj(bin -> filter.next(bins.get(place).get(bin)))
                    .toArray(BinForecast[]::new);
        });
        double window = plan.window(split.early());
        RunningMean soFar = new RunningMean(bins, Double.POSITIVE_INFINITY, after);
        RunningMean moving = new RunningMean(bins, window, after);
        for (int k = 0; k < scored.length; k++) {
            int place = scored[k];
            for (int j = 0; j < forecasts[k].length; j++) {
                int bin = later.get(place)[j];
                rows.add(new Row(
                        k,
                        subjects.get(place).id(),
                        bins.get(place).get(bin),
                        List.of(forecasts[k][j], soFar.forecast(place, bin), moving.forecast(place, bin))));
            }
        }
        String unit = " " + whole.timeUnit() + "s";
        notes.note(
                "Fitted on the first " + Words.number(after) + unit + " of " + Words.count(subjects.size(), "subject")
                        + ". Scored on " + Words.count(rows.size(), step.isPresent() ? "later step" : "later bin")
                        + " of " + Words.count(scored.length, "subject")
                        + ", each forecast from what came before it. The moving average is over "
                        + Words.rounded(window) + unit + ".");
        explain(whole, subjects.size(), scored.length, notes);
    }

    private void explain(BoundModel whole, int fitted, int scored, Notes notes) {
        int absent = whole.problem().subjects().size() - fitted;
        if (absent > 0) {
            notes.note("Left out " + Words.count(absent, "subject") + " with no tracked time to fit on.");
        }
        if (scored == 1) {
            notes.note("Standard errors are over subjects, so one subject has none.");
        }
        if (whole.hasChangingCovariates()) {
            notes.note(
                    "Each forecast knows the covariates of its own bin. One that events can change, such as a rescue dose, flatters the model.");
        }
        long undecided =
                rows.stream().filter(row -> Double.isNaN(row.bin().outcome())).count();
        if (undecided > 0) {
            notes.note("Only the log score uses the " + Words.count(undecided, "bin") + " whose range includes 0.");
        }
    }

    public Table table(BacktestPlan.Shown which) {
        return switch (which) {
            case SCORES -> scores();
            case CALIBRATION -> calibration();
            case BINS -> bins();
        };
    }

    private ForecastScores scoresOf(int forecast) {
        return new ForecastScores(
                rows.stream()
                        .map(row -> new ForecastScores.Case(
                                row.subject(),
                                row.bin().outcome(),
                                row.forecasts().get(forecast)))
                        .toList(),
                rows.get(rows.size() - 1).subject() + 1);
    }

    private Table scores() {
        TableBuilder table = new TableBuilder()
                .labels("measure", "forecast")
                .numbers("estimate", "se", "difference", "se_difference");
        List<Map<String, ForecastScores.Scored>> all = IntStream.range(0, FORECASTS.size())
                .mapToObj(k -> scoresOf(k).against(scoresOf(1)))
                .toList();
        all.get(0).forEach((measure, ofModel) -> {
            table.add(measure, FORECASTS.get(0)).add(ofModel.value(), ofModel.error(), Double.NaN, Double.NaN);
            for (int k = 1; k < all.size(); k++) {
                ForecastScores.Scored own = Objects.requireNonNull(all.get(k).get(measure));
                table.add(measure, FORECASTS.get(k))
                        .add(
                                own.value(),
                                own.error(),
                                own.minus(ofModel).value(),
                                own.minus(ofModel).error());
            }
        });
        return table.table();
    }

    private Table calibration() {
        TableBuilder table = new TableBuilder()
                .labels("forecast")
                .numbers("from", "to")
                .integers("bins")
                .numbers("p_event", "observed", "se");
        IntStream.range(0, FORECASTS.size()).forEach(k -> scoresOf(k).addCalibration(FORECASTS.get(k), table));
        return table.table();
    }

    private Table bins() {
        TableBuilder table = new TableBuilder()
                .labels("subject")
                .numbers("start", "stop")
                .integers("count")
                .labels("forecast")
                .numbers("p_event", "log_score");
        for (Row row : rows) {
            for (int k = 0; k < FORECASTS.size(); k++) {
                table.add(row.id())
                        .add(row.bin().from(), row.bin().to(), row.bin().seen().count())
                        .add(FORECASTS.get(k))
                        .add(
                                row.forecasts().get(k).chance(),
                                row.forecasts().get(k).logScore());
            }
        }
        return table.table();
    }
}
