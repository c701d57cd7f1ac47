package org.mixhawkes.prediction.effects;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Unit;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** The result of {@code effects}: for each contrast, its expected effects and then the endpoints of simulated trials. */
public final class EffectsTable {
    private final Posterior posterior;
    private final EffectsPlan plan;
    private final Monitor monitor;
    private final Notes notes;
    private final SubjectDraws draws;
    private final Endpoint.Rule rule;
    private final List<Endpoint> endpoints;
    private final MultiplierDraws multipliers;
    private final Set<List<String>> written = new HashSet<>();
    private final TableBuilder rows = new TableBuilder()
            .labels("contrast", "measure")
            .numbers("mean", "median", "sd", "lower", "upper", "p_above");

    private EffectsTable(Posterior posterior, EffectsPlan plan, Monitor monitor, Notes notes) {
        this.posterior = posterior;
        this.plan = plan;
        this.monitor = monitor;
        this.notes = notes;
        draws = posterior.subjectDraws();
        rule = plan.rule(posterior.bound());
        endpoints = Stream.of(Endpoint.values())
                .filter(endpoint -> endpoint.exists(rule))
                .toList();
        multipliers = new MultiplierDraws(posterior.problem());
    }

    public static Table of(Posterior posterior, EffectsPlan plan, Monitor monitor, Notes notes) {
        List<Contrast> contrasts = plan.contrasts(posterior.bound(), notes);
        EffectsTable table = new EffectsTable(posterior, plan, monitor, notes);
        table.explain();
        for (Contrast contrast : contrasts) {
            EventRatio ratio = new EventRatio(posterior.bound(), contrast, table.rule.window());
            table.addExpected(ratio);
            table.addEndpoints(ratio);
        }
        return table.rows.table();
    }

    private void addExpected(EventRatio ratio) {
        Contrast contrast = ratio.contrast();
        EventRatio.Draw[] all = ratio.all(draws, plan.threadCount(), monitor);
        Function<ToDoubleFunction<EventRatio.Draw>, double[]> each =
                part -> Stream.of(all).mapToDouble(part).toArray();
        Optional<double[]> proportional = ratio.proportional(draws);
        add(contrast.label(), EventRatio.NAME, proportional.orElse(each.apply(EventRatio.Draw::events)), 1);
        add(contrast.label(), "background_ratio", proportional.orElse(each.apply(EventRatio.Draw::background)), 1);
        if (ratio.assumesSameClusters()) {
            notes.note(LeadingEffects.assumption(List.of(contrast)));
        }
        if (posterior.problem().offspring().isPresent()) {
            double none = ratio.assumesSameClusters() ? Double.NaN : 0;
            add(contrast.label(), "branching_ratio_difference", each.apply(EventRatio.Draw::branchingDifference), none);
            add(contrast.label(), "cluster_size_difference", each.apply(EventRatio.Draw::sizeDifference), none);
            add(Contrast.label(contrast.set()), "branching_ratio", each.apply(EventRatio.Draw::branchingSet), 1);
            add(
                    Contrast.label(contrast.against()),
                    "branching_ratio",
                    each.apply(EventRatio.Draw::branchingAgainst),
                    1);
        }
        double runaway =
                (double) Stream.of(all).filter(draw -> draw.runaway() >= 0.5).count() / all.length;
        if (runaway >= 0.01) {
            notes.warn(
                    "For " + contrast.label() + ", the median subject has a branching ratio of 1 or more in "
                            + Words.rounded(100 * runaway)
                            + "% of draws. Their events then grow without end, so the effects depend on the window's length. Let the rate wander with spells(), or bound the ratio with re(gamma, max_ratio = 0.99).");
        }
    }

    private void addEndpoints(EventRatio ratio) {
        // By setting, endpoint and simulation.
        double[][][] values = new double[2][endpoints.size()][plan.simulations()];
        int[] exploded = new int[plan.simulations()];
        List<MultiplierDraws.Span> spans = posterior.problem().subjects().stream()
                .map(subject -> multipliers.over(subject.diary(), rule.window().to()))
                .toList();
        Parallel.run("Simulating trials", exploded.length, plan.threadCount(), monitor, simulation -> {
            double[][][] own = new double[2][endpoints.size()][spans.size()];
            for (int subject = 0; subject < spans.size(); subject++) {
                PairedRun pair = run(ratio, subject, spans.get(subject), simulation);
                for (int setting = 0; setting < 2; setting++) {
                    Optional<double[]> events = pair.events(setting);
                    exploded[simulation] += events.isEmpty() ? 1 : 0;
                    for (int k = 0; k < endpoints.size(); k++) {
                        own[setting][k][subject] = endpoints.get(k).ofSubject(events, rule);
                    }
                }
            }
            for (int k = 0; k < endpoints.size(); k++) {
                values[0][k][simulation] = endpoints.get(k).ofCohort(own[0][k]);
                values[1][k][simulation] = endpoints.get(k).ofCohort(own[1][k]);
            }
        });
        Contrast contrast = ratio.contrast();
        for (int k = 0; k < endpoints.size(); k++) {
            double[] set = values[0][k];
            double[] against = values[1][k];
            String word = endpoints.get(k).word();
            add(
                    contrast.label(),
                    word + "_difference",
                    IntStream.range(0, set.length)
                            .mapToDouble(j -> set[j] == against[j] ? 0 : set[j] - against[j])
                            .toArray(),
                    0);
            add(Contrast.label(contrast.set()), word, set, Double.NaN);
            add(Contrast.label(contrast.against()), word, against, Double.NaN);
        }
        double share = IntStream.of(exploded).average().orElseThrow() / 2 / spans.size();
        if (share > 0) {
            notes.warn(
                    "For " + contrast.label() + ", " + Words.rounded(100 * share)
                            + "% of the subjects' simulated runs exploded. They are kept, with the worst value of each endpoint.");
        }
    }

    private PairedRun run(EventRatio ratio, int subject, MultiplierDraws.Span span, int simulation) {
        int draw = draws.spaced(simulation, plan.simulations());
        Parameters at = draws.parameters(draw);
        Variates random = Purpose.EFFECTS.stream(
                plan.seedFor(posterior), posterior.problem().subjects().get(subject), simulation);
        Effects own = span.draw(at, draws.effects(draw, subject), random);
        return new PairedRun(
                ratio.set.simulator(subject, at, own),
                ratio.against.simulator(subject, at, own),
                rule.window().to(),
                random);
    }

    /** {@code none} is the value of no effect, or NaN if a chance of exceeding it would mean nothing. */
    private void add(String contrast, String measure, double[] values, double none) {
        if (!written.add(List.of(contrast, measure))) {
            return;
        }
        double[] known =
                DoubleStream.of(values).filter(value -> !Double.isNaN(value)).toArray();
        if (known.length < values.length) {
            notes.note(measure + " of " + contrast + " has no value in " + (values.length - known.length) + " of "
                    + values.length
                    + " draws, as when no subject has an event in the baseline. The rest are summarised.");
        }
        if (known.length == 0) {
            return;
        }
        SortedDraws sample = SortedDraws.of(known);
        Interval.Bounds bounds = plan.interval().of(sample);
        boolean steady = !Band.meanRunsAway(known);
        rows.add(contrast, measure)
                .add(
                        steady ? sample.mean() : Double.NaN,
                        sample.median(),
                        steady ? sample.sd() : Double.NaN,
                        bounds.lower(),
                        bounds.upper());
        rows.add(
                Double.isNaN(none)
                        ? none
                        : (double) DoubleStream.of(known)
                                        .filter(value -> value > none)
                                        .count()
                                / known.length);
    }

    private void explain() {
        BoundModel bound = posterior.bound();
        String unit = bound.timeUnit();
        notes.note(
                "Events are counted " + rule.window().words(unit)
                        + ", whether or not a diary would show them. lower and upper bound the "
                        + plan.interval().words()
                        + ". p_above is the chance that a ratio exceeds 1, or a difference 0. An effect is causal only if the setting was assigned at random.");
        notes.note(
                "The endpoints are those of one more run of these subjects, so their intervals include its chance. A cluster is at least "
                        + Words.count(rule.events(), "event") + " within "
                        + ReadingUnit.exactly(rule.span(), unit) + "."
                        + (Unit.dayIn(unit).isEmpty() ? " One " + unit + " stands for a day." : "")
                        + (rule.window().baseline() > 0
                                ? " Percent change and responders are of subjects with an event in the baseline."
                                : " Percent change and responders need " + Caller.option("baseline") + "."));
        if (rule.window().to()
                > posterior.problem().subjects().stream()
                                .mapToDouble(subject -> subject.diary().end())
                                .max()
                                .orElseThrow()
                        * (1 + 1e-9)) {
            notes.warn("The window ends after the longest follow-up, where no data support the model.");
        }
        if (bound.binWidth().orElse(0) > 1.001 * Math.min(rule.day(), rule.span())) {
            notes.note(
                    "Bins of " + ReadingUnit.exactly(bound.binWidth().getAsDouble(), unit)
                            + " cannot show what happens in a shorter time, so event-free days and clusters rest on the model's spacing of events within a bin.");
        }
        if (bound.hasChangingCovariates()) {
            notes.note(
                    "Covariates that are not set change as they did, and keep their last value after a diary's end.");
        }
        if (!posterior.unconverged().isEmpty()) {
            notes.warn("The fit's chains have not converged, so the effects may be wrong. Extend the fit.");
        }
    }
}
