package org.mixhawkes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.ParameterValues;
import org.mixhawkes.workflow.Simulation;

/**
 * Draws diaries from a model, as a table that the same model fits and that is the caller's to close. Each setting
 * changes and returns this object.
 *
 * <pre>{@code
 * new Simulate(model, Map.of("background_Intercept", -2.0, "decay", 0.8, "offspring_Intercept", -1.0))
 *         .seed(1).followUp(365).missing(0.25)
 *         .newSubjects(100, allocator);
 * }</pre>
 */
public final class Simulate {
    private final Model model;
    private final Map<String, Double> at;
    private final CohortPlan plan = new CohortPlan();
    private OptionalLong seed = OptionalLong.empty();
    private Notes notes = new Notes();

    /** {@code at} holds every parameter that the model does not fix, by its name in results. */
    public Simulate(Model model, Map<String, Double> at) {
        this.model = model;
        this.at = new LinkedHashMap<>(at);
    }

    /** Unless given, one is chosen, and the notes say which. */
    public Simulate seed(long value) {
        seed = OptionalLong.of(value);
        return this;
    }

    /** How long new subjects are followed, in the model's unit of time. */
    public Simulate followUp(double length) {
        plan.followUp(length);
        return this;
    }

    /** The share of bins that new subjects leave untracked, in the paper's two-state process. */
    public Simulate missing(double share) {
        plan.missing(share);
        return this;
    }

    /** The rate, per bin, at which new subjects leave the study. */
    public Simulate dropout(double rate) {
        plan.dropout(rate);
        return this;
    }

    /** For a model with no covariates. */
    public VectorSchemaRoot newSubjects(int count, BufferAllocator allocator) {
        notes = new Notes();
        return cohort(Optional.empty(), plan.copy().size(count), allocator);
    }

    /** A subject for each row of the table. */
    public VectorSchemaRoot newSubjects(Data covariates, BufferAllocator allocator) {
        notes = new Notes();
        return cohort(Optional.of(covariates), plan, allocator);
    }

    /** The subjects, covariates and tracked time of a diary, with new events. */
    public VectorSchemaRoot like(Data diary, BufferAllocator allocator) {
        plan.requireUnset();
        notes = new Notes();
        BoundModel bound = diary.bind(model, notes);
        return ArrowTables.write(
                Simulation.like(bound, ParameterValues.of(at, bound.problem()), Simulation.seed(seed, notes), notes),
                allocator);
    }

    /** How the last simulation understood its input. */
    public List<String> notes() {
        return notes.notes();
    }

    /** Reasons to doubt the last simulation. */
    public List<String> warnings() {
        return notes.warnings();
    }

    private VectorSchemaRoot cohort(Optional<Data> covariates, CohortPlan cohort, BufferAllocator allocator) {
        return ArrowTables.write(
                Simulation.ofNewSubjects(
                        model,
                        covariates.map(data -> data.table(notes)),
                        cohort,
                        problem -> ParameterValues.of(at, problem),
                        Simulation.seed(seed, notes),
                        notes),
                allocator);
    }
}
