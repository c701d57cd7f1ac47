package org.mixhawkes.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Which of the tracked events are background, and how many events fell in untracked time. */
public final class Origins {
    private static final int FEWEST_DRAWS = 200;
    private static final int MOST_DRAWS = 2_000;

    /** Draws times events, over all subjects, between those limits. */
    private static final int WORK = 2_000_000;

    private final List<Tally> tallies;

    /** Whether tracked time holds events that the diaries do not show, which the tables then have columns for. */
    private final boolean partial;

    private Origins(List<Tally> tallies) {
        partial = tallies.stream().anyMatch(tally -> tally.subject.diary().isPartial());
        this.tallies = tallies;
    }

    public static Origins of(Posterior posterior, int threads, Monitor monitor, Notes notes) {
        Option.requireWithin("The number of threads", threads, 1, Integer.MAX_VALUE);
        List<Subject> subjects = posterior.problem().subjects();
        double load = subjects.stream().mapToDouble(LatentDraws::load).sum();
        int count = (int) Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, WORK / load));
        LatentDraws latent = new LatentDraws(
                posterior.problem(),
                posterior.subjectDraws(),
                posterior.settings().seed());
        List<Tally> tallies =
                subjects.stream().map(one -> new Tally(one, count)).toList();
        Parallel.run("Tracing events", subjects.size(), threads, monitor, k -> {
            Subject subject = subjects.get(k);
            latent.visit(
                    subject,
                    count,
                    (at, chain) -> tallies.get(k).add(Intensity.of(subject, at, chain.effects()), chain.events()));
        });
        if (!posterior.unconverged().isEmpty()) {
            notes.warn("The fit's chains have not converged, so these shares and counts may be wrong. Extend the fit.");
        }
        return new Origins(tallies);
    }

    /** A row for each tracked bin, and for each event with an exact time. */
    public Table bins() {
        TableBuilder rows = new TableBuilder()
                .labels("subject")
                .numbers("start", "stop")
                .integers("count")
                .numbers("background", "background_share");
        if (partial) {
            rows.numbers("all_events");
        }
        for (Tally tally : tallies) {
            Diary diary = tally.subject.diary();
            for (int k = 0; k < diary.stretches(); k++) {
                int count = diary.stretch(k).count();
                if (diary.stretch(k).isBin()) {
                    double background = tally.byStretch[k] / tally.draws;
                    double all = tally.inStretch[k] / tally.draws;
                    rows.add(tally.subject.id())
                            .add(diary.edges()[k], diary.edges()[k + 1], count, background, background / all);
                    if (partial) {
                        rows.add(all);
                    }
                }
            }
            for (int k = 0; k < diary.times().length; k++) {
                double share = tally.byEvent[k] / tally.draws;
                rows.add(tally.subject.id()).add(diary.times()[k], diary.times()[k], 1, share, share);
                if (partial) {
                    rows.add(1);
                }
            }
        }
        return rows.table();
    }

    public Table subjects() {
        TableBuilder rows = new TableBuilder()
                .labels("subject")
                .integers("events")
                .numbers("background_share", "untracked_time")
                .numbers("untracked_events", "untracked_lower", "untracked_upper");
        if (partial) {
            rows.numbers("all_events", "all_lower", "all_upper");
        }
        for (Tally tally : tallies) {
            Diary diary = tally.subject.diary();
            double background = DoubleStream.concat(Arrays.stream(tally.byStretch), Arrays.stream(tally.byEvent))
                    .sum();
            double untrackedTime = 0;
            for (int k = 0; k < diary.stretches(); k++) {
                untrackedTime += diary.stretch(k).isTracked() ? 0 : diary.edges()[k + 1] - diary.edges()[k];
            }
            Band band = Band.of(tally.untracked);
            double all = Arrays.stream(tally.tracked).average().orElseThrow();
            rows.add(tally.subject.id())
                    .add(diary.events(), background / tally.draws / all, untrackedTime)
                    .add(Arrays.stream(tally.untracked).average().orElseThrow(), band.lower(), band.upper());
            if (partial) {
                Band ofAll = Band.of(tally.tracked);
                rows.add(all, ofAll.lower(), ofAll.upper());
            }
        }
        return rows.table();
    }

    /** One subject's sums over draws.  */
    private static final class Tally {
        final Subject subject;
        final double[] byStretch;
        final double[] byEvent;
        final double[] inStretch;
        final double[] untracked;
        final double[] tracked;
        int draws;

        Tally(Subject subject, int planned) {
            this.subject = subject;
            byStretch = new double[subject.diary().stretches()];
            byEvent = new double[subject.diary().times().length];
            inStretch = new double[byStretch.length];
            untracked = new double[planned];
            tracked = new double[planned];
        }

        void add(Intensity intensity, double[] events) {
            Diary diary = subject.diary();
            int stretch = 0;
            int exact = 0;
            double[] shares = intensity.backgroundShares(events);
            for (int k = 0; k < events.length; k++) {
                while (diary.edges()[stretch + 1] < events[k]) {
                    stretch++;
                }
                double share = shares[k];
                if (!diary.stretch(stretch).isTracked()) {
                    untracked[draws]++;
                    continue;
                }
                tracked[draws]++;
                inStretch[stretch]++;
                if (exact < byEvent.length && events[k] == diary.times()[exact]) {
                    byEvent[exact++] += share;
                } else {
                    byStretch[stretch] += share;
                }
            }
            draws++;
        }
    }
}
