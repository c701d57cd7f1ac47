package org.mixhawkes.workflow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.layout.LongForm;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Variable;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.simulation.TrackingProcess;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Makes the subjects and the tracking of a simulated cohort, and binds the model to them. */
public final class NewCohort {
    private static final long TRACKING_STREAM = -101;

    private final Model model;
    private final Observed observed;
    private final Layout layout;
    private final Optional<InputTable> covariates;
    private final CohortPlan plan;
    private final CohortCalendar calendar;

    /** The length of one step of the tracking process. */
    private final double width;

    public NewCohort(Model model, Optional<InputTable> covariates, CohortPlan plan) {
        this.model = model;
        this.covariates = covariates;
        this.plan = plan;
        observed = model.observed();
        layout = observed.layout();
        width = layout instanceof Layout.Counts counts ? counts.width() : 1;
        calendar = new CohortCalendar(observed, plan.options().find(CohortPlan.FOLLOW_UP));
    }

    public BoundModel bind(long seed, Notes notes) {
        for (String name : observed.where().map(Variable::columns).orElse(List.of())) {
            if (covariates.filter(table -> table.find(name).isPresent()).isPresent()) {
                throw model.errorAt(
                        Variable.column(name),
                        "'where' chooses among recorded subjects, and cannot choose new ones by '" + name
                                + "'. Simulate from a model without this condition.");
            }
        }
        Column.Labels ids = ids();
        ToDoubleFunction<String> followUp = followUp(ids);
        List<String> subjects = Ordering.subjects(
                IntStream.of(ids.codes()).distinct().mapToObj(ids.levels()::get).toList());
        TrackingProcess tracking = plan.tracking();
        requireTrackingFits(tracking);
        boolean exact = layout instanceof Layout.Times || layout instanceof Layout.Intervals;
        boolean unbroken = exact && !plan.hasTracking();
        if (!unbroken) {
            Limits.requireImpliedBins(
                    subjects.stream().mapToDouble(followUp).sum() / width,
                    "Simulate fewer subjects, or a shorter follow-up.");
        }
        BlankDiary diary = new BlankDiary(observed, calendar);
        for (int subject = 0; subject < subjects.size(); subject++) {
            String id = subjects.get(subject);
            double bins = bins(followUp.applyAsDouble(id));
            if (unbroken) {
                diary.addUnbroken(id, bins);
                continue;
            }
            boolean[] tracked = tracking.draw((int) Math.ceil(bins), new Variates(seed, TRACKING_STREAM, subject));
            if (layout instanceof Layout.Times) {
                diary.addUnbroken(id, Math.min(tracked.length, bins));
            } else {
                diary.add(id, tracked, bins);
            }
        }
        List<String> hidden = Stream.concat(observed.origin().stream(), BlankDiary.endColumn(layout).stream())
                .toList();
        String source = covariates.isPresent()
                ? "the simulated diary"
                : "the simulated diary, which has no table of covariates ("
                        + notes.caller().spell(Caller.option("subjects")) + ")";
        return BoundModel.bind(
                model,
                InputTable.of(LongForm.restored(model, Encoding.blank(), diary.table()), source),
                covariates.map(table -> new CohortTable(table, ids, hidden)),
                notes);
    }

    /** An id for each row of the covariates, or for each subject if there are none. */
    private Column.Labels ids() {
        Optional<Integer> size = plan.options().find(CohortPlan.SIZE);
        if (observed.subject().isEmpty()) {
            if (covariates.isPresent() || size.orElse(1) > 1) {
                throw new InputException(
                        "The model's data are one series. To simulate a cohort, add subject = COLUMN to the observed statement.");
            }
            return numbered("", 1);
        }
        String name = observed.subject().get();
        if (covariates.isEmpty()) {
            return numbered(
                    name,
                    size.orElseThrow(() -> new InputException("Say whom to simulate: a number of subjects" + " ("
                            + Caller.option("n-subjects") + "), a table of their covariates ("
                            + Caller.option("subjects") + "), or a diary whose subjects and tracking to copy.")));
        }
        InputTable table = covariates.get();
        if (size.isPresent() || table.rowCount() == 0) {
            throw new InputException(table.source() + " has " + Words.count(table.rowCount(), "row")
                    + ", one for each subject. "
                    + (size.isPresent() ? "Give the table or a number of subjects, and not both." : "Add some."));
        }
        OptionalInt column = table.find(name);
        if (column.isEmpty()) {
            return numbered(name, table.rowCount());
        }
        Column.Labels ids = table.labels(column.getAsInt());
        for (int row = 0; row < ids.size(); row++) {
            if (ids.codes()[row] < 0) {
                throw new InputException(
                        table.place(row) + ": '" + ids.name() + "' is missing. Give every subject an id.");
            }
        }
        return new Column.Labels(name, ids.codes(), ids.levels(), ids.declaredOrder());
    }

    private static Column.Labels numbered(String name, int count) {
        return Column.Labels.of(
                name,
                IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList());
    }

    /** The plan's follow-up, or else the model's {@code end}, as a number or as a column of the covariates. */
    private ToDoubleFunction<String> followUp(Column.Labels ids) {
        Optional<Double> stated = plan.options().find(CohortPlan.FOLLOW_UP);
        if (calendar.followUp().isPresent()) {
            double length = calendar.followUp().get();
            if (length <= 0) {
                throw new InputException("The model's end of follow-up is not after its origin. Correct one of them.");
            }
            if (Math.abs(stated.orElse(length) - length) > 1e-9 * length) {
                throw new InputException("The model says that follow-up ends at " + Words.number(length)
                        + ". Leave out " + Caller.option("follow-up") + ", or change the model's end.");
            }
            return id -> length;
        }
        if (stated.isPresent()) {
            return id -> stated.get();
        }
        OptionalInt column = BlankDiary.endColumn(layout)
                .filter(unused ->
                        observed.origin().isEmpty() && observed.commonOrigin().isEmpty())
                .flatMap(name -> covariates.map(table -> table.find(name)))
                .orElse(OptionalInt.empty());
        if (column.isEmpty()) {
            throw new InputException("Say how long to follow the subjects, with " + Caller.option("follow-up") + ".");
        }
        Column.Numbers ends = covariates.orElseThrow().numbers(column.getAsInt());
        Map<String, Double> lengths = new HashMap<>();
        for (int row = 0; row < ends.size(); row++) {
            double length = ends.values()[row] * width;
            Double other = lengths.put(ids.levels().get(ids.codes()[row]), length);
            if (Double.isNaN(length) || length <= 0 || (other != null && other != length)) {
                throw new InputException(covariates.orElseThrow().place(row) + ": '" + ends.name()
                        + "' must be one positive number for each subject.");
            }
        }
        return id -> lengths.getOrDefault(id, Double.NaN);
    }

    private double bins(double length) {
        double bins = length / width;
        if (!(layout instanceof Layout.Counts)) {
            return bins;
        }
        if (Math.abs(bins - Math.rint(bins)) > 1e-9 * bins) {
            throw new InputException("A follow-up of " + Words.number(length)
                    + " is not a whole number of bins of width " + Words.number(width) + ".");
        }
        return Math.rint(bins);
    }

    private void requireTrackingFits(TrackingProcess tracking) {
        if (layout instanceof Layout.Times times) {
            if (tracking.missing() > 0) {
                throw new InputException(
                        "times(...) cannot record untracked time. For exact times with gaps, use intervals(status, start = a, stop = b).");
            }
            if (tracking.dropout() > 0 && (times.end() instanceof End.Common || times.end() instanceof End.Dated)) {
                throw new InputException(
                        "With dropout, each subject has its own end of follow-up. Write end = COLUMN in times(...).");
            }
        }
    }
}
