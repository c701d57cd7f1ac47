package org.mixhawkes.data.review;

import java.util.List;
import org.mixhawkes.text.Notes;

/** Every diary falls silent long before its end, as when a common end is mistyped or is in another unit. */
final class EarlyEvents {
    private static final double EARLY = 0.3;

    /** One cluster can hold many events, so few subjects need more of them, and earlier. */
    private static final int ENOUGH_SUBJECTS = 5;

    private EarlyEvents() {}

    static void warn(Evidence evidence, Notes notes) {
        List<Evidence.Kept> eventful = evidence.subjects.stream()
                .filter(one -> one.spread().entries() > 0)
                .toList();
        double reach = eventful.stream()
                .mapToDouble(one -> one.spread().last() / one.diary().end())
                .max()
                .orElse(1);
        long entries =
                eventful.stream().mapToLong(one -> one.spread().entries()).sum();
        if (!evidence.listsBins && entries >= 30 && reach < (eventful.size() >= ENOUGH_SUBJECTS ? EARLY : EARLY / 2)) {
            notes.warn("Every event is in the first " + Evidence.percent(reach)
                    + " of its subject's follow-up. Time that was never followed"
                    + " lowers the background and makes the events look clustered. Check the end of follow-up"
                    + evidence.end
                            .map(end -> " ("
                                    + Evidence.cell(
                                            end,
                                            end.rowWithValue(eventful.get(0).place())) + ")")
                            .orElse("")
                    + ", and that it is in the unit of the times.");
        }
    }
}
