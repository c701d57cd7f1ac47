package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Unit;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.NumericDates;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Times that count from a calendar's zero, as Unix's and Excel's do, and not from the start of follow-up. */
final class CalendarNumbers {
    /** The numbers that a calendar gives to the decades around now, and what it counts in. */
    private record Epoch(String name, double from, double to, String step) {}

    private static final List<Epoch> EPOCHS = List.of(
            new Epoch("R's, SAS's or Stata's date numbers", 10_000, NumericDates.EXCEL_1970, "day"),
            new Epoch("Excel's date numbers", NumericDates.EXCEL_1970, 73_051, "day"),
            new Epoch("Unix time", 3e8, 4.2e9, "second"),
            new Epoch("Unix time", 3e11, 4.2e12, "millisecond"),
            new Epoch("Unix time", 3e14, 4.2e15, "microsecond"),
            new Epoch("Unix time", 3e17, 4.2e18, "nanosecond"));

    private CalendarNumbers() {}

    static void warn(Evidence evidence, Notes notes) {
        Optional<Field> numbers = evidence.time.filter(field -> field.column() instanceof Column.Numbers);
        int row = numbers.map(CalendarNumbers::earliest).orElse(-1);
        Optional<Epoch> epoch = numbers.filter(time -> row >= 0)
                .flatMap(time -> EPOCHS.stream()
                        .filter(one -> time.value(row) >= one.from() && time.value(row) < one.to())
                        .findFirst());
        String likeness = epoch.map(one -> Evidence.cell(numbers.orElseThrow(), row) + ", which looks like "
                        + one.name() + ", in " + one.step() + "s. ")
                .orElse("");
        double first =
                evidence.subjects.stream().mapToDouble(one -> start(one)).min().orElse(0);
        double last = evidence.subjects.stream()
                .mapToDouble(one -> one.diary().end())
                .max()
                .orElse(0);
        double firstEvent = evidence.subjects.stream()
                .filter(one -> one.spread().entries() > 0)
                .mapToDouble(one -> one.spread().first())
                .min()
                .orElse(0);
        String cure = evidence.observed.origin().isPresent()
                        || evidence.observed.commonOrigin().isPresent()
                ? "Check the origin."
                : "If the times are calendar numbers, name each subject's start with origin = COLUMN, or a common one with origin = NUMBER.";
        if (first > last / 2) {
            notes.warn(likeness + "Nobody is tracked before time " + Words.number(first)
                    + ", yet follow-up is taken to start at 0, so" + " the trend and the unseen events run from there. "
                    + cure);
        } else if (epoch.isPresent() ? firstEvent > last / 2 : firstEvent > 0.8 * last && isMany(evidence)) {
            notes.warn(likeness + "Every event is in the last " + Evidence.percent(1 - firstEvent / last)
                    + " of follow-up, which is taken to start at 0."
                    + " Time that was never followed lowers the background and makes the events look clustered. "
                    + cure);
        }
        if (epoch.isPresent()
                && evidence.observed.unit().isPresent()
                && !epoch.get().step().equals(evidence.unit)) {
            String step = epoch.get().step();
            notes.warn(likeness + "A unit only names plain numbers, so these " + step + "s are being called "
                    + evidence.unit + "s. Save them as dates, such as" + " 2024-01-31 14:30"
                    + (Arrays.stream(Unit.values()).anyMatch(unit -> unit.word().equals(step))
                            ? ", or write unit = \"" + step + "\"."
                            : "."));
        }
    }

    private static double start(Evidence.Kept subject) {
        return subject.diary().stretch(0).isTracked() ? 0 : subject.diary().edges()[1];
    }

    /** More than one cluster could give by chance. */
    private static boolean isMany(Evidence evidence) {
        return evidence.events() >= 30
                || evidence.subjects.stream()
                                .filter(one -> one.spread().entries() > 0)
                                .count()
                        >= 5;
    }

    private static int earliest(Field time) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int row = 0; row < time.column().size(); row++) {
            if (time.value(row) < least) {
                least = time.value(row);
                best = row;
            }
        }
        return best;
    }
}
