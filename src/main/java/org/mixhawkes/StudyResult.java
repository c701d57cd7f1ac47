package org.mixhawkes;

import java.nio.file.Path;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.study.FigureFile;
import org.mixhawkes.study.Performance;
import org.mixhawkes.study.PointEstimate;
import org.mixhawkes.table.arrow.ArrowTables;
import org.mixhawkes.text.Notes;
import org.mixhawkes.workflow.command.StudyCommand;
import org.mixhawkes.workflow.request.Request;

/** The results of a simulation study. Immutable. Each table is made anew, and is the caller's to close. */
public final class StudyResult {
    private final Performance performance;
    private final Notes notes;
    private final PointEstimate estimate;

    StudyResult(Request request) {
        this(request.answer(StudyCommand::study), request.notes(), PointEstimate.MEAN);
    }

    private StudyResult(Performance performance, Notes notes, PointEstimate estimate) {
        this.performance = performance;
        this.notes = notes;
        this.estimate = estimate;
    }

    /** These results, with each posterior's median as its estimate in place of its mean. */
    public StudyResult withMedians() {
        return new StudyResult(performance, notes, PointEstimate.MEDIAN);
    }

    /** A row for each scenario, model and variable. */
    public VectorSchemaRoot summary(BufferAllocator allocator) {
        return ArrowTables.write(performance.summary(estimate), allocator);
    }

    /** A row for each scenario, model, replicate and variable. */
    public VectorSchemaRoot fits(BufferAllocator allocator) {
        return ArrowTables.write(performance.fits(), allocator);
    }

    /** Draws the estimates against the truth, in a file whose name ends in .svg, .png or .pdf. */
    public void plot(Path file) {
        new FigureFile(file).write(performance.figure(estimate));
    }

    /** Of failed and unconverged fits, and of missing replicates. Nothing prints them: show them to your user. */
    public List<String> warnings() {
        return notes.warnings();
    }

    /** What was found among the kept replicates. */
    public List<String> notes() {
        return notes.notes();
    }
}
