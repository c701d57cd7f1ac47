package org.mixhawkes.data.review;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** An event at nearly every subject's end: the rows that close follow-up were read as events, or its end is not known. */
final class EventAtEnd {
    private static final double MOST = 0.8;

    /** The log chance, under each subject's own rate, that so many end so. */
    private static final double UNLIKELY = Math.log(1e-6);

    private EventAtEnd() {}

    static void warn(Evidence evidence, Notes notes) {
        if (evidence.listsBins || evidence.time.isEmpty()) {
            return;
        }
        List<Evidence.Kept> eventful = evidence.subjects.stream()
                .filter(one -> one.spread().entries() > 0)
                .toList();
        List<Evidence.Kept> ending =
                eventful.stream().filter(one -> endsInEvent(one.diary())).toList();
        // Each choice of the subjects who do not end so is another way for this to happen.
        double ways = (eventful.size() - ending.size()) * Math.log(eventful.size());
        if (ending.size() < 3
                || ending.size() < MOST * eventful.size()
                || ways + ending.stream().mapToDouble(EventAtEnd::logChance).sum() > UNLIKELY) {
            return;
        }
        Field time = evidence.time.get();
        IntStream rows =
                ending.stream().map(one -> Evidence.rows(time, one.place())).mapToInt(own -> own[own.length - 1]);
        notes.warn(ending.size() + " of " + Words.count(evidence.subjects.size(), "subject")
                + " have an event exactly at the end of follow-up: "
                + Evidence.places(time, rows) + ". "
                + (evidence.observed.layout() instanceof Layout.Times times && !(times.end() instanceof End.Status)
                        ? "If those rows only mark the end, they are being counted as events: remove them, or write status = COLUMN in place of end. "
                        : "")
                + "If follow-up went on after the last event, give its true end. Otherwise the rates are too high.");
    }

    private static boolean endsInEvent(Diary diary) {
        double[] times = diary.times();
        return times.length > 0
                ? times[times.length - 1] == diary.end()
                : diary.stretch(diary.stretches() - 1).count() > 0;
    }

    private static double logChance(Evidence.Kept subject) {
        Diary diary = subject.diary();
        double lastBin =
                diary.times().length > 0 ? 0 : diary.end() - subject.spread().last();
        return Math.log(Math.min(1, subject.spread().entries() * lastBin / diary.end()));
    }
}
