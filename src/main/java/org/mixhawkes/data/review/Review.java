package org.mixhawkes.data.review;

import java.util.List;
import java.util.function.BiConsumer;
import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.text.Notes;

/** Runs the rules. None runs when a saved fit is reopened, since a fit keeps the warnings that it was given. */
public final class Review {
    private static final List<BiConsumer<Evidence, Notes>> OF_DIARIES = List.of(
            SimilarIds::warn,
            CalendarNumbers::warn,
            FarDate::warn,
            FarEnd::warn,
            EarlyEvents::warn,
            UndatedEvents::warn,
            NearTies::warn,
            EventAtEnd::warn,
            MissingCode::warn,
            FarCount::warn,
            YesOrNo::warn,
            FewZeros::warn,
            SpacedBins::warn);

    private Review() {}

    /** Refuses a model that can mean nothing with this diary. */
    public static void beforeReading(Model model, List<Expansion> parts, Inputs inputs) {
        inputs.diary().ifPresent(sheet -> OutcomeAsTerm.refuse(model, parts, sheet.table()));
    }

    /** Queries the diaries. {@code unit} is the name of the model's unit of time. */
    public static void diaries(Model model, Inputs inputs, Frame frame, String unit, Notes notes) {
        if (inputs.diary().isPresent()) {
            Evidence evidence = new Evidence(model.observed(), inputs, frame, unit);
            OF_DIARIES.forEach(rule -> rule.accept(evidence, notes));
            NoUpperEnd.warn(model.offspring(), evidence, notes);
        }
    }

    public static void terms(Model model, Frame frame, List<DesignMatrix> designs, Notes notes) {
        for (DesignMatrix design : designs) {
            IdAsNumber.warn(model.observed(), design, notes);
            ManyLevels.warn(model.observed(), frame, design, notes);
            OffsetWithoutLog.warn(frame, design, notes);
        }
    }

    static boolean usesIds(Observed observed, Variable variable) {
        return observed.subject()
                .map(CellText::folded)
                .filter(ids -> variable.columns().stream().map(CellText::folded).anyMatch(ids::equals))
                .isPresent();
    }
}
