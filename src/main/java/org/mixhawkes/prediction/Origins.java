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

    private Origins(List<Tally> tallies) {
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
        for (Tally tally : tallies) {
            Diary diary = tally.subject.diary();
            for (int k = 0; k < diary.stretches(); k++) {
                int count = diary.stretch(k).count();
                if (diary.stretch(k).isBin()) {
                    double background = tally.byStretch[k] / tally.draws;
                    rows.add(tally.subject.id())
                            .add(diary.edges()[k], diary.edges()[k + 1], count, background, background / count);
                }
            }
            for (int k = 0; k < diary.times().length; k++) {
                double share = tally.byEvent[k] / tally.draws;
                rows.add(tally.subject.id()).add(diary.times()[k], diary.times()[k], 1, share, share);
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
        for (Tally tally : tallies) {
            Diary diary = tally.subject.diary();
            double background = DoubleStream.concat(Arrays.stream(tally.byStretch), Arrays.stream(tally.byEvent))
                    .sum();
            double untrackedTime = 0;
            for (int k = 0; k < diary.stretches(); k++) {
                untrackedTime += diary.stretch(k).isTracked() ? 0 : diary.edges()[k + 1] - diary.edges()[k];
            }
            Band band = Band.of(tally.untracked);
            rows.add(tally.subject.id())
                    .add(diary.events(), background / tally.draws / diary.events(), untrackedTime)
                    .add(Arrays.stream(tally.untracked).average().orElseThrow(), band.lower(), band.upper());
        }
        return rows.table();
    }

    /** One subject's sums over draws.  */
    private static final class Tally {
        final Subject subject;
        final double[] byStretch;
        final double[] byEvent;
        final double[] untracked;
        int draws;

        Tally(Subject subject, int planned) {
            this.subject = subject;
            byStretch = new double[subject.diary().stretches()];
            byEvent = new double[subject.diary().times().length];
            untracked = new double[planned];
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
                switch (diary.stretch(stretch).kind()) {
                    case UNTRACKED -> untracked[draws]++;
                    case EXACT -> byEvent[exact++] += share;
                    default -> byStretch[stretch] += share;
                }
            }
            draws++;
        }
    }
}
