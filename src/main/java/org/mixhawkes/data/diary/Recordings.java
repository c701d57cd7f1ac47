package org.mixhawkes.data.diary;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Recording;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Reporting;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Tells each stretch of a diary how it was kept: its top, and the probability that an event was written down. */
public final class Recordings {
    private final Inputs inputs;
    private final int top;
    private final double reported;
    private final Optional<Field> column;

    /** Equal stretches are shared, since a cohort has millions. */
    private final Map<Stretch, Stretch> shared = new HashMap<>();

    public Recordings(Model model, Inputs inputs, Notes notes) {
        this.inputs = inputs;
        Reporting reporting = model.observed().reporting();
        top = reporting.highest().orElse(Stretch.OPEN);
        column = reporting.reportedColumn().map(name -> inputs.field(name, InputTable::numbers));
        column.ifPresent(field -> check(field, model.observed().layout()));
        if (model.priors().get(Parameter.REPORTED.target()) instanceof Prior.Beta prior) {
            reported = Math.min(Math.nextDown(1.0), prior.a() / (prior.a() + prior.b()));
            if (Math.abs(reporting.reported().orElse(reported) - reported) > 0.01) {
                notes.warn("The prior of reported, whose mean is " + Words.rounded(reported)
                        + ", takes the place of reported = "
                        + Words.number(reporting.reported().orElseThrow()) + ". Make the two agree, or remove one.");
            }
            notes.note(
                    "The data can hardly tell how many events go unreported, so the estimate of 'reported' will mostly repeat its prior,"
                            + " and its chains mix slowly. Fixed values, compared by sensitivity, are much quicker.");
        } else {
            reported = reporting.reported().orElse(1);
        }
        if (reported < 1 || column.isPresent()) {
            notes.note(
                    "Rates and branching ratios will be those of all events, reported or not. They rest on 'reported', which the data can"
                            + " hardly check: see how they move with it by sensitivity.");
        }
    }

    private void check(Field field, Layout layout) {
        inputs.requireListed(field);
        for (int row = 0; row < field.column().size(); row++) {
            if (field.value(row) <= 0 || field.value(row) > 1) {
                throw field.error(
                        row,
                        ", but the probability that an event is written down must be above 0 and at most 1."
                                + " Write 0.5 for 50%. Where nothing was written down, leave this cell and the count empty.");
            }
        }
        if (!(layout instanceof Layout.Bins
                || (layout instanceof Layout.Counts counts && counts.zeroUntil().isEmpty()))) {
            inputs.requireConstant(
                    field,
                    "'reported' may change within a subject only in a diary of counts with a row for each tracked bin.");
        }
    }

    public Timeline applyTo(int subject, Timeline timeline) {
        if (top == Stretch.OPEN && reported == 1 && column.isEmpty()) {
            return timeline;
        }
        Diary diary = timeline.diary();
        Optional<Field> changing = column.filter(field -> field.change(subject).isPresent());
        double chance = column.map(field -> field.constant(subject)).orElse(reported);
        // A subject with no tracked time is dropped from a fit, and so needs no value there.
        if (Double.isNaN(chance) && diary.stretches() > 0) {
            throw new InputException("'" + column.orElseThrow().name() + "' is missing for subject "
                    + inputs.ids().get(subject) + ". Give the probability that its events are written down.");
        }
        Stretch[] entries = diary.entries().clone();
        for (int k = 0, next = 0; k < entries.length; k++) {
            if (!entries[k].isTracked()) {
                continue;
            }
            if (changing.isPresent()) {
                while (timeline.starts()[next] < diary.edges()[k]) {
                    next++;
                }
                chance = ofBin(changing.get(), timeline, next);
            }
            entries[k] = shared.computeIfAbsent(entries[k].under(new Recording(top, chance)), UnaryOperator.identity());
        }
        return timeline.with(new Diary(diary.edges(), entries, diary.times(), new Recording(top, chance)));
    }

    private static double ofBin(Field field, Timeline timeline, int first) {
        int[] rows = timeline.rows();
        for (int k = first; k < rows.length && timeline.starts()[k] == timeline.starts()[first]; k++) {
            if (field.value(rows[k]) != field.value(rows[first])) {
                throw field.error(
                        rows[k],
                        ", but each tracked bin needs one probability that an event is written down. Fill it in alike on the bin's rows.");
            }
        }
        return field.value(rows[first]);
    }
}
