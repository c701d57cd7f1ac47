package org.mixhawkes.data.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.design.CovariateReader;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.diary.DiaryReader;
import org.mixhawkes.data.diary.Recordings;
import org.mixhawkes.data.diary.Timeline;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.LocalClocks;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * The user's tables read into diaries and covariates, in one pass over the subjects.
 *
 * @param reader absent when there is no diary
 * @param kept for each subject of the frame, its position among those of the inputs
 */
record Reading(Inputs inputs, Optional<DiaryReader> reader, Frame frame, List<Integer> kept) {
    /** What becomes of a subject with no tracked time. */
    enum Untracked {
        DROPPED,
        KEPT
    }

    /** The terms of the background, and then those of the offspring if there are any. */
    static List<Expansion> parts(Model model) {
        Expansion background = Expansion.of(model.background().terms());
        return model.offspring() instanceof Offspring.Exponential offspring
                ? List.of(background, Expansion.of(offspring.terms()))
                : List.of(background);
    }

    /** Ids that are written differently in the two tables would otherwise add subjects who never had an event. */
    private static void noteUnmatched(Inputs inputs, List<Integer> kept, Notes notes) {
        if (inputs.diary().isEmpty() || inputs.baseline().isEmpty()) {
            return;
        }
        List<String> quiet = withoutRows(inputs, inputs.diary().get(), kept);
        List<String> unlisted = withoutRows(inputs, inputs.baseline().get(), kept);
        if (quiet.isEmpty()) {
            return;
        }
        String fact = "The diary has no row, and so no event, for " + Words.count(quiet.size(), "subject")
                + " of the subjects table: " + Words.list(quiet) + ".";
        if (unlisted.isEmpty()) {
            notes.note(fact);
        } else {
            notes.warn(fact + " Yet that table lacks " + Words.list(unlisted) + " of the diary. If these are the same"
                    + " subjects, they are being counted twice: write their ids alike.");
        }
    }

    private static List<String> withoutRows(Inputs inputs, Sheet sheet, List<Integer> subjects) {
        return subjects.stream()
                .filter(subject -> sheet.rowsOf(subject).length == 0)
                .map(inputs.ids()::get)
                .toList();
    }

    static Reading of(Model model, Inputs inputs, Untracked untracked, Encoding encoding, Notes notes) {
        Optional<DiaryReader> reader = inputs.diary().map(unused -> DiaryReader.of(model, inputs, encoding, notes));
        CovariateReader covariates = new CovariateReader(model, parts(model), inputs, encoding, notes);
        Recordings recordings = new Recordings(model, inputs, notes);
        List<Integer> kept = new ArrayList<>();
        List<String> dropped = new ArrayList<>();
        long events = 0;
        for (int subject = 0; subject < inputs.ids().size(); subject++) {
            Timeline timeline = recordings.applyTo(
                    subject, reader.isPresent() ? reader.get().read(subject) : Timeline.withoutRows(Diary.EMPTY));
            if (timeline.diary().stretches() == 0 && untracked == Untracked.DROPPED) {
                dropped.add(inputs.ids().get(subject));
                continue;
            }
            events += timeline.diary().events();
            if (events > Limits.EVENTS) {
                throw new InputException("The data have more than " + Words.count(Limits.EVENTS, "event")
                        + ", which is the" + " limit. Check that the observed statement names the column of counts.");
            }
            covariates.add(subject, timeline);
            kept.add(subject);
        }
        if (kept.isEmpty()) {
            throw new InputException(inputs.diary().orElseThrow().table().source()
                    + " has no tracked time: every count is" + " missing, or no follow-up has any length.");
        }
        if (!dropped.isEmpty()) {
            notes.note("Dropped " + Words.count(dropped.size(), "subject") + " with no tracked time: "
                    + Words.list(dropped) + ".");
        }
        noteUnmatched(inputs, kept, notes);
        reader.ifPresent(DiaryReader::finish);
        return new Reading(inputs, reader, covariates.finish(), kept);
    }

    /** Each subject's calendar, if the model has terms in time. */
    List<Optional<LocalClock>> clocks(Model model) {
        if (parts(model).stream().allMatch(part -> part.inTime().isEmpty())) {
            return List.of();
        }
        return kept.stream()
                .map(subject -> reader.isPresent()
                        ? reader.get().localClock(subject)
                        : LocalClocks.ofOrigin(model.observed(), inputs, subject))
                .toList();
    }
}
