package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GroupEffects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.CohortSimulator;
import org.mixhawkes.simulation.TrackingProcess;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Words;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.NewCohort;

/**
 * How one scenario's data are made.
 *
 * @param clampRatio a subject who draws a larger branching ratio gets this one; infinite if none is clamped
 */
record Cohort(
        Model model,
        Truth truth,
        int size,
        Map<String, Covariate> covariates,
        double followUp,
        TrackingProcess tracking,
        double clampRatio,
        Optional<EffectTarget> target) {
    private static final long COVARIATE_STREAM = 1;
    private static final long SUBJECT_STREAM = 2;
    private static final long GROUP_STREAM = 3;
    private static final long BASELINE_STREAM = 4;

    DataSet draw(long seed) {
        List<Column> drawn = drawCovariates(seed);
        BoundModel blank = bindBlank(drawn, seed);
        Problem problem = blank.problem();
        Parameters at = GroupEffects.drawn(problem, truth.parameters(problem), new Variates(seed, GROUP_STREAM));
        CohortSimulator cohort = new CohortSimulator(problem);
        List<Effects> effects = new ArrayList<>();
        try {
            for (int k = 0; k < problem.subjects().size(); k++) {
                Variates random = new Variates(seed, SUBJECT_STREAM, k);
                Effects own = cohort.addNew(problem.subjects().get(k), at, clampRatio, random, random);
                target.ifPresent(unused -> effects.add(own));
            }
        } catch (InputException overLimit) {
            // The same words for every replicate, whichever subject it was.
            throw exploded();
        }
        List<EffectTarget.Trial> trials = target.map(own ->
                        own.trials(blank, followUp, at, effects, cohort.events(), new Variates(seed, BASELINE_STREAM)))
                .orElse(List.of());
        return dataSet(blank, cohort.events(), drawn, cohort.clampedShare(), trials);
    }

    /** Finds the faults that only data reveal, on a small cohort that has every level of every factor and no events. */
    void check(List<Analysis> analyses) {
        Map<String, Covariate> even = new LinkedHashMap<>();
        covariates.forEach((name, covariate) -> even.put(name, covariate.even()));
        int pilotSize = model.observed().subject().isPresent() ? 2 * Covariate.MAX_LEVELS : size;
        Cohort pilot =
                new Cohort(model, truth, pilotSize, even, followUp, new TrackingProcess(0, 0), clampRatio, target);
        List<Column> drawn = pilot.drawCovariates(0);
        BoundModel blank = pilot.bindBlank(drawn, 0);
        truth.check(blank.problem());
        List<double[]> none = Collections.nCopies(blank.problem().subjects().size(), new double[0]);
        DataSet data = pilot.dataSet(blank, none, drawn, 0, List.of());
        target.ifPresent(unused -> Objects.requireNonNull(EffectTarget.contrasts(blank)));
        analyses.forEach(analysis -> data.bind(analysis.model()));
    }

    String definition() {
        return model.withDefaults() + "truth " + truth + "\nsubjects " + size + "\ncovariates "
                + new TreeMap<>(covariates) + "\nfollow-up " + followUp + "\n" + tracking + "\nclamp " + clampRatio
                + "\n" + target.map(own -> own + "\n").orElse("");
    }

    private List<Column> drawCovariates(long seed) {
        return covariates.entrySet().stream()
                .map(entry -> entry.getValue()
                        .draw(
                                entry.getKey(),
                                size,
                                new Variates(seed, COVARIATE_STREAM, Scenario.hash(entry.getKey()))))
                .toList();
    }

    private BoundModel bindBlank(List<Column> drawn, long seed) {
        Options options = new Options().set(CohortPlan.FOLLOW_UP, followUp);
        options.set(CohortPlan.MISSING, tracking.missing()).set(CohortPlan.DROPOUT, tracking.dropout());
        Optional<InputTable> table = withIds(drawn).map(columns -> InputTable.of(columns, "the study's covariates"));
        CohortPlan plan = new CohortPlan(table.isPresent() ? options : options.set(CohortPlan.SIZE, size));
        return new NewCohort(model, table, plan).bind(seed, new Notes());
    }

    private DataSet dataSet(
            BoundModel blank,
            List<double[]> events,
            List<Column> drawn,
            double clampedShare,
            List<EffectTarget.Trial> trials) {
        Table diary = blank.writer().table(events);
        List<String> used = diary.columns().stream().map(Column::name).toList();
        List<Column> spare =
                drawn.stream().filter(column -> !used.contains(column.name())).toList();
        List<Subject> subjects = blank.problem().subjects();
        double seen = IntStream.range(0, events.size())
                .mapToLong(k -> subjects.get(k).diary().showing(events.get(k)).events())
                .sum();
        return new DataSet(
                diary,
                spare.isEmpty() ? Optional.empty() : withIds(spare),
                truth.variables(blank),
                seen / size,
                clampedShare,
                trials);
    }

    /** One series has no table of subjects. */
    private Optional<Table> withIds(List<Column> columns) {
        return model.observed().subject().map(name -> {
            List<Column> all = new ArrayList<>(columns);
            all.add(Column.Labels.of(
                    name,
                    IntStream.rangeClosed(1, size).mapToObj(Integer::toString).toList()));
            return new Table(all);
        });
    }

    private static InputException exploded() {
        return new InputException("The process exploded, past " + Words.count(Limits.BIN_COUNT, "event")
                + " for a subject or " + Words.count(Limits.EVENTS, "event") + " in all. Keep the branching ratios"
                + " below 1, with re(gamma, max_ratio = 0.99) in the offspring, or lower the rates.");
    }
}
