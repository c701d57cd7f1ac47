package org.mixhawkes.prediction.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.LatentDraws;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.prediction.forecast.Futures.Start;
import org.mixhawkes.process.GroupEffects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Posterior predictive forecasts from the end of each subject's diary. */
public final class Forecasts {
    /** Draws times events for a new subject's diary, so that a long one takes little longer than a short one. */
    private static final int NEW_DIARY_WORK = 100_000;

    private static final long GROUP_STREAM = 0x67726f7570L;

    private final Posterior posterior;
    private final ForecastPlan plan;
    private final SubjectDraws draws;
    private final long seed;
    private final Optional<BoundModel> newcomers;
    private final Problem past;
    private final Problem future;
    private final Futures.Counted counted;
    private final MultiplierDraws multipliers;

    /** What is kept of one subject's futures. */
    private record Outcome(String id, double[][] rows, double exploded, boolean unstable, double highestRatio) {}

    private Forecasts(Posterior posterior, ForecastPlan plan, Notes notes) {
        this.posterior = posterior;
        this.plan = plan;
        draws = posterior.subjectDraws();
        seed = plan.seedFor(posterior);
        newcomers = plan.bindNew(posterior.bound(), notes);
        BoundModel bound = newcomers.orElse(posterior.bound());
        past = bound.problem();
        multipliers = new MultiplierDraws(past);
        future = plan.changed(bound).problem();
        counted = past.missesEvents() || posterior.problem().missesEvents()
                ? Futures.Counted.ALL_AND_REPORTED
                : Futures.Counted.ALL;
    }

    public static Table table(Posterior posterior, ForecastPlan plan, Monitor monitor, Notes notes) {
        return table(posterior, plan, ForecastTable.STEPS, monitor, notes);
    }

    public static Table table(
            Posterior posterior, ForecastPlan plan, ForecastTable which, Monitor monitor, Notes notes) {
        return of(posterior, plan, which, monitor, notes).table();
    }

    public static Forecast of(
            Posterior posterior, ForecastPlan plan, ForecastTable which, Monitor monitor, Notes notes) {
        return new Forecasts(posterior, plan, notes).forecast(which, monitor, notes);
    }

    private Forecast forecast(ForecastTable which, Monitor monitor, Notes notes) {
        double[] ahead = plan.edges(posterior.bound());
        int[] places = plan.chosenOrAll(past);
        long size = (long) places.length
                * (which == ForecastTable.TOTALS ? 1 : ahead.length - 1)
                * (which == ForecastTable.SIMULATIONS ? plan.simulationCount() : 1);
        if (size > SimulationPlan.MAX_ROWS) {
            throw new InputException("The forecast would take " + Words.count(size, "row") + ", and the limit is "
                    + Words.count(SimulationPlan.MAX_ROWS, "row") + ". Give a longer step, or fewer subjects.");
        }
        Outcome[] outcomes = new Outcome[places.length];
        Parallel.run("Forecasting", places.length, plan.threadCount(), monitor, k -> {
            Futures futures = simulate(places[k], ahead);
            outcomes[k] = new Outcome(
                    past.subjects().get(places[k]).id(),
                    futures.rows(which, plan.intervalLevel()),
                    futures.exploded(),
                    futures.meanIsUnstable(),
                    futures.highestRatio());
        });
        TableBuilder rows = Futures.columns(which, counted);
        for (Outcome outcome : outcomes) {
            for (double[] row : outcome.rows()) {
                rows.add(outcome.id()).add(row);
            }
        }
        explain(notes);
        warn(outcomes, notes);
        return new Forecast(rows.table(), Set.copyOf(ids(outcomes, Outcome::unstable)));
    }

    private Futures simulate(int place, double[] ahead) {
        Subject subject = future.subjects().get(place);
        if (Double.isNaN(subject.diary().later().reported())) {
            throw new InputException("Subject " + subject.id()
                    + " has no value for 'reported'. Give the probability that its events are written down.");
        }
        int count = plan.simulationCount();
        List<Start> learned = newcomers.isPresent() && subject.diary().stretches() > 0
                ? learn(past.subjects().get(place))
                : List.of();
        Futures futures = new Futures(subject, multipliers, ahead, count, counted);
        for (int simulation = 0; simulation < count; simulation++) {
            Variates random = Purpose.FORECAST.stream(seed, subject, simulation);
            int draw = draws.spaced(simulation, count);
            Parameters at = draws.parameters(draw);
            Start start;
            if (newcomers.isEmpty()) {
                start = new Start(at, draws.effects(draw, place), draws.excitation(draw, place));
            } else if (learned.isEmpty()) {
                // The subjects of a new group share its effect within a simulation.
                Parameters own = GroupEffects.drawn(
                        future, GroupEffects.widened(future, at), new Variates(seed, GROUP_STREAM, simulation));
                start = new Start(own, RandomEffects.draw(future, subject, own, random), 0);
            } else {
                start = learned.get((int) ((long) simulation * learned.size() / count));
            }
            futures.simulate(simulation, start, plan.clusterSize(), plan.window(posterior.bound()), random);
        }
        return futures;
    }

    /** What a new subject's own diary says of its random effects, its level and its excitation. */
    private List<Start> learn(Subject subject) {
        int count = (int) Math.max(40, Math.min(1_000, NEW_DIARY_WORK / LatentDraws.load(subject)));
        List<Start> starts = new ArrayList<>();
        new LatentDraws(past, draws, seed)
                .visit(
                        subject,
                        count,
                        (at, chain) -> starts.add(new Start(at, chain.effects(), chain.finalExcitation())));
        return starts;
    }

    private void explain(Notes notes) {
        BoundModel fitted = posterior.bound();
        double window = plan.window(fitted);
        notes.note("Times are in " + fitted.timeUnit() + "s, and each interval is the "
                + new Interval(plan.intervalLevel(), Interval.Kind.ETI).words()
                + " of the count. A cluster is at least "
                + Words.count(plan.clusterSize(), "event") + " within " + Words.number(window) + " " + fitted.timeUnit()
                + (window == 1 ? "" : "s") + ". A forecast is a research tool, and not a medical device.");
        if (counted == Futures.Counted.ALL_AND_REPORTED) {
            notes.note(
                    "The columns that begin with 'reported' count the events that would be written down, at each subject's last chance of that. The others count all events.");
        }
        if (past.subjects().stream().anyMatch(subject -> subject.diary().has(Stretch::isRange))) {
            notes.note("The forecast counts events in full, and not as yes or no or as ranges.");
        }
        if (Expansion.of(fitted.model().background().terms()).inTime().stream()
                .anyMatch(Curve.Trend.class::isInstance)) {
            notes.note(
                    "Past the longest fitted follow-up, trend() goes on as a straight line in the log rate, which no data support.");
        }
        past.groupings().stream()
                .filter(grouping -> !grouping.newLevels().isEmpty())
                .map(
                        grouping -> "The fit had no subject whose " + grouping.factor() + " is "
                                + Words.list(grouping.newLevels())
                                + ". The effect of a new level is drawn from the fitted spread between levels, and a subject's forecast learns of it only from that subject's own diary.")
                .distinct()
                .forEach(notes::note);
        if (newcomers.orElse(fitted).hasChangingCovariates()) {
            notes.note("Covariates that change over time keep their last value, unless they are set to another.");
        }
        if (!plan.changedColumns().isEmpty()) {
            notes.note("The forecast under a change of " + Words.list(plan.changedColumns())
                    + " holds only if the fitted association is causal.");
        }
    }

    private void warn(Outcome[] outcomes, Notes notes) {
        if (!posterior.unconverged().isEmpty()) {
            notes.warn("The fit's chains have not converged, so the forecast may be wrong. Extend the fit.");
        }
        List<String> exploded = Arrays.stream(outcomes)
                .filter(outcome -> outcome.exploded() > 0)
                .sorted((a, b) -> Double.compare(b.exploded(), a.exploded()))
                .map(outcome -> outcome.id() + " (" + Words.rounded(100 * outcome.exploded()) + "%)")
                .toList();
        if (!exploded.isEmpty()) {
            notes.warn("Some simulated futures exploded, for " + Words.list(exploded) + ". They are kept, with infinite"
                    + " counts, and p_exploded is their share. Use a shorter horizon, or refit with re(gamma,"
                    + " max_ratio = 0.99) in the offspring.");
        }
        List<String> unstable = ids(outcomes, Outcome::unstable);
        if (!unstable.isEmpty()) {
            notes.warn("Runaway futures, at branching ratios of 1 or more, make up much of the mean for "
                    + Words.list(unstable) + ". Use the median, the interval and the chances, and not the mean.");
        }
        double ceiling = RandomEffects.maxRatio(past);
        List<String> above = ids(outcomes, outcome -> outcome.highestRatio() > ceiling * (1 + 1e-9));
        if (!above.isEmpty()) {
            notes.warn("The changed covariates can take the branching ratio above max_ratio for " + Words.list(above)
                    + ". The bound holds only for the covariates of a subject's own diary.");
        }
    }

    private static List<String> ids(Outcome[] outcomes, Predicate<Outcome> test) {
        return Arrays.stream(outcomes).filter(test).map(Outcome::id).toList();
    }
}
