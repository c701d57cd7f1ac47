package org.mixhawkes.data.review;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A follow-up that is far longer than the others and mostly silent, as when its start or end is mistyped. */
final class FarEnd {
    private FarEnd() {}

    static void warn(Evidence evidence, Notes notes) {
        double[] lengths = evidence.subjects.stream()
                .mapToDouble(one -> one.diary().end())
                .sorted()
                .toArray();
        if (lengths.length < 3 || evidence.time.isEmpty()) {
            return;
        }
        // Up to a fifth of the subjects may have the slip. The limit grows with the spread of the others.
        double median = lengths[(lengths.length - 1) / 2];
        double high = lengths[lengths.length - 1 - Math.max(1, lengths.length / 5)];
        double low = lengths[lengths.length / 5 - (lengths.length < 5 ? 0 : 1)];
        double limit = Math.max(1.5 * high, high + Math.max(10 * (high - median), 3 * (high - low)));
        // Among very uneven diaries, a busy one that falls silent is still far if it is twice as long as any that does
        // not.
        double busyLimit = Math.max(
                3 * high,
                2
                        * evidence.subjects.stream()
                                .filter(one -> !fallsSilent(one))
                                .mapToDouble(one -> one.diary().end())
                                .max()
                                .orElse(0));
        Set<String> named = FarDate.strays(evidence).stream()
                .map(stray -> stray.subject().id())
                .collect(Collectors.toSet());
        List<Evidence.Kept> far = evidence.subjects.stream()
                .filter(one -> one.diary().end() > (fallsSilent(one) ? Math.min(limit, busyLimit) : limit)
                        && !named.contains(one.id()))
                .filter(one -> silence(one) > 0.8 * (one.diary().end() - high))
                // A few missed bins are no slip, however short the other diaries are.
                .filter(one -> !evidence.listsBins
                        || silence(one)
                                > 5 * one.diary().trackedTime() / one.diary().stretches())
                .toList();
        if (!far.isEmpty()) {
            notes.warn(
                    Evidence.firstOf(far, one -> sentence(evidence, one)) + " The median follow-up is "
                            + evidence.length(median)
                            + ". Time that was never followed lowers the background and makes the events look clustered. If it is a slip, correct it.");
        }
    }

    private static boolean fallsSilent(Evidence.Kept subject) {
        return subject.spread().entries() >= 10
                && silence(subject) > 0.75 * subject.diary().end();
    }

    private static double silence(Evidence.Kept subject) {
        Spread spread = subject.spread();
        return Math.max(
                spread.longestStep(), Math.max(spread.first(), subject.diary().end() - spread.last()));
    }

    private static String sentence(Evidence evidence, Evidence.Kept subject) {
        Field time = evidence.time.orElseThrow();
        int[] rows = Evidence.rows(time, subject.place());
        double silence = silence(subject);
        if (silence == subject.spread().longestStep()) {
            return FarDate.atLongestStep(evidence, subject, rows, silence, step -> 2 * step >= rows.length);
        }
        boolean atStart =
                subject.spread().entries() > 0 && silence == subject.spread().first();
        String cell = (atStart ? evidence.origin : evidence.end)
                .map(field -> Evidence.cell(field, field.rowWithValue(subject.place())))
                .orElseGet(() -> rows.length == 0
                        ? evidence.source()
                        : Evidence.cell(time, rows[atStart ? 0 : rows.length - 1]));
        return cell + ", so subject " + subject.id() + " is followed for "
                + evidence.length(subject.diary().end()) + ", with no " + (evidence.listsBins ? "new row" : "event")
                + " in the " + (atStart ? "first " : "last ") + Words.rounded(silence) + ".";
    }
}
