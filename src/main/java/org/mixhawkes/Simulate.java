package org.mixhawkes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.CohortPlan;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.command.SimulateCommands;
import org.mixhawkes.workflow.request.Request;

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
    private final Options options = new Options();
    private Notes notes = new Notes();

    /** {@code at} holds every parameter that the model does not fix, by its name in results. */
    public Simulate(Model model, Map<String, Double> at) {
        options.set(Request.MODEL, model).set(SimulateCommands.AT, new LinkedHashMap<>(at));
    }

    /** Unless given, one is chosen, and the notes say which. */
    public Simulate seed(long value) {
        options.set(FitPlan.SEED, value);
        return this;
    }

    /** How long new subjects are followed, in the model's unit of time. */
    public Simulate followUp(double length) {
        options.set(CohortPlan.FOLLOW_UP, length);
        return this;
    }

    /** The share of bins that new subjects leave untracked, in the paper's two-state process. */
    public Simulate missing(double share) {
        options.set(CohortPlan.MISSING, share);
        return this;
    }

    /** The rate, per bin, at which new subjects leave the study. */
    public Simulate dropout(double rate) {
        options.set(CohortPlan.DROPOUT, rate);
        return this;
    }

    /** For a model with no covariates. */
    public VectorSchemaRoot newSubjects(int count, BufferAllocator allocator) {
        return draw(options.with(CohortPlan.SIZE, count), allocator);
    }

    /** A subject for each row of the table. */
    public VectorSchemaRoot newSubjects(Data covariates, BufferAllocator allocator) {
        return draw(options.and(covariates.asSubjects()), allocator);
    }

    /** The subjects, covariates and tracked time of a diary, with new events. */
    public VectorSchemaRoot like(Data diary, BufferAllocator allocator) {
        return draw(options.and(diary.asDiary()), allocator);
    }

    /** How the last simulation understood its input. */
    public List<String> notes() {
        return notes.notes();
    }

    /** Reasons to doubt the last simulation. */
    public List<String> warnings() {
        return notes.warnings();
    }

    private VectorSchemaRoot draw(Options asked, BufferAllocator allocator) {
        Request request = new Request(asked);
        notes = request.notes();
        return ArrowTables.write(request.answer(SimulateCommands::simulate), allocator);
    }
}
