package org.mixhawkes.prediction.checks;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;

/** The posterior predictive checks of one fit, or of several side by side. Tables are computed when asked for. */
public final class Checks {
    private static final int HANDY_ROWS = 3_000_000;

    private final List<FitChecks> fits = new ArrayList<>();
    private final Posterior first;
    private final CheckPlan plan;

    private Checks(Posterior first, CheckPlan plan) {
        this.first = first;
        this.plan = plan;
    }

    /** Every fit's trajectories are those of the same subjects, whom the first fit picks unless the plan does. */
    public static Checks of(Map<String, Posterior> fitsByName, CheckPlan plan, Monitor monitor, Notes notes) {
        if (fitsByName.isEmpty()) {
            throw new InputException("Give at least one fit to check.");
        }
        Checks checks = new Checks(fitsByName.values().iterator().next(), plan);
        fitsByName.forEach((name, posterior) -> {
            SimulationPlan.find(plan.chosenIds(), posterior.problem());
            if (!posterior.unconverged().isEmpty()) {
                notes.warn(
                        "The chains of " + name + " have not converged, so its checks may be wrong. Extend the fit.");
            }
            new CountClasses(posterior.problem()).explain(name, notes);
            checks.fits.add(new FitChecks(name, posterior, plan, monitor, notes));
        });
        return checks;
    }

    /**
     * {@link CheckTable#COUNTS} with the same number of replicates from each chain, chain after chain: about 200 in
     * all, or fewer if the table would be large.
     */
    public static Table countsByChain(Posterior posterior, Monitor monitor, Notes notes) {
        CheckScale scale = CheckScale.of(posterior.bound());
        long bins = posterior.problem().subjects().stream()
                .mapToLong(subject -> scale.bins(subject.diary()).size())
                .sum();
        long each = Math.max(1, Math.min(CheckPlan.DEFAULT_REPLICATES, HANDY_ROWS / bins) / posterior.chains());
        CheckPlan plan = new CheckPlan(new Options().set(CheckPlan.REPLICATES, (int) each * posterior.chains()));
        Table counts = of(Map.of("fit", posterior), plan, monitor, new Notes()).table(CheckTable.COUNTS);
        if (Band.exploded(((Column.Numbers) counts.column("count")).values()) > 0) {
            notes.note("Some replicated diaries exploded. They are kept, with infinite counts.");
        }
        return counts;
    }

    public synchronized Table table(CheckTable which) {
        TableBuilder rows = new TableBuilder().labels("fit");
        BiConsumer<FitChecks, TableBuilder> fill = switch (which) {
            case SUMMARY -> {
                verdict(rows.labels("effects", "statistic", "group"));
                yield FitChecks::addSummary;
            }
            case SUBJECTS -> {
                verdict(rows.labels("subject").integers("events").labels("statistic"));
                yield FitChecks::addSubjects;
            }
            case REPLICATES -> {
                rows.labels("effects", "statistic", "group");
                rows.integers("replicate").numbers("value", "observed");
                yield FitChecks::addReplicates;
            }
            case TRAJECTORIES -> {
                rows.labels("subject", "corner");
                rows.numbers("time", "observed", "median", "lower", "upper");
                rows.integers("exploded");
                Map<String, String> corners = corners();
                yield (fit, into) -> fit.addTrajectories(corners, into);
            }
            case PATHS -> {
                rows.labels("subject").integers("replicate").numbers("time", "events");
                Map<String, String> corners = corners();
                yield (fit, into) -> fit.addPaths(corners, into);
            }
            case RESIDUALS -> {
                rows.labels("subject").numbers("time", "pit", "residual");
                yield FitChecks::addResiduals;
            }
            case QQ -> {
                rows.numbers("expected", "residual", "lower", "upper");
                yield FitChecks::addQuantiles;
            }
            case COUNTS -> {
                rows.integers("replicate").labels("subject").numbers("start", "stop", "observed", "count");
                yield FitChecks::addCounts;
            }
        };
        fits.forEach(fit -> fill.accept(fit, rows));
        return rows.table();
    }

    private static void verdict(TableBuilder rows) {
        rows.numbers("observed", "median", "lower", "upper", "p_value")
                .logicals("flagged")
                .integers("exploded");
    }

    private Map<String, String> corners() {
        Map<String, String> chosen = new LinkedHashMap<>();
        plan.chosenIds().forEach(id -> chosen.put(id, "chosen"));
        return chosen.isEmpty() ? Corners.of(first) : chosen;
    }
}
