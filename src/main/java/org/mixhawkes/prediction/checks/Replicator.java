package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.simulation.Path;
import org.mixhawkes.simulation.Simulator;

/**
 * Simulates a fit's diaries again. Events in untracked time excite the others, but are not counted. Every replicate has
 * spells and noise of its own: the fitted ones follow the diary so closely that any model would pass.
 */
final class Replicator {
    /** An explosion is placed to within this share of a subject's follow-up. */
    private static final int SEGMENTS = 64;

    /** Where a replicate's random effects come from. */
    enum Source {
        FITTED("fitted", Purpose.FITTED_REPLICATE),
        NEW("new", Purpose.NEW_REPLICATE);

        final String word;
        private final Purpose purpose;

        Source(String word, Purpose purpose) {
            this.word = word;
            this.purpose = purpose;
        }
    }

    private final Problem problem;
    private final SubjectDraws draws;
    private final MultiplierDraws multipliers;
    private final long seed;
    private final int replicates;
    private final CheckScale scale;
    private final Parameters centre;
    private final CountClasses classes;

    Replicator(Posterior posterior, CheckPlan plan) {
        problem = posterior.problem();
        draws = posterior.subjectDraws();
        multipliers = new MultiplierDraws(problem);
        classes = new CountClasses(problem);
        seed = plan.seedFor(posterior);
        replicates = plan.replicateCount();
        scale = CheckScale.of(posterior.bound());
        double[][] values = IntStream.range(0, draws.size())
                .mapToObj(draw -> draws.parameters(draw).toArray(problem))
                .toArray(double[][]::new);
        double[] medians = new double[values[0].length];
        Arrays.setAll(
                medians,
                k -> Band.of(Arrays.stream(values).mapToDouble(draw -> draw[k]).toArray())
                        .median());
        centre = Parameters.fromArray(problem, medians);
    }

    int replicates() {
        return replicates;
    }

    Diaries of(int subject) {
        return new Diaries(subject);
    }

    /** The replicates of one subject. */
    final class Diaries {
        private final int place;
        private final Subject subject;
        private final TrackedBins bins;
        private final double[] segments;
        private final double[] course;
        private final MultiplierDraws.Span followUp;

        /** Whether the diary shows every event of its tracked time, which is much quicker to count. */
        private final boolean whole;

        private Diaries(int place) {
            this.place = place;
            subject = problem.subjects().get(place);
            bins = scale.bins(subject.diary());
            whole = !subject.diary().isPartial() && !subject.diary().missesEvents();
            segments = TrackedBins.evenEdges(0, subject.diary().end(), SEGMENTS);
            followUp = multipliers.over(subject.diary());
            BackgroundRate typical = new BackgroundRate(subject, centre, Effects.NONE);
            course = new double[bins.size()];
            Arrays.setAll(course, k -> typical.between(bins.starts()[k], bins.stops()[k]));
        }

        String id() {
            return subject.id();
        }

        TrackedBins bins() {
            return bins;
        }

        /** A planned replicate uses the same posterior draw for every subject; any further one, a draw at random. */
        double[] counts(Source source, int replicate) {
            Variates random = source.purpose.stream(seed, subject, replicate);
            int draw = replicate < replicates ? draws.spaced(replicate, replicates) : random.below(draws.size());
            Parameters at = draws.parameters(draw);
            Effects effects = source == Source.NEW
                    ? RandomEffects.draw(problem, subject, at, random)
                    : followUp.draw(at, draws.effects(draw, place), random);
            Path path = new Simulator(subject, at, effects).path(0, segments, random);
            return classes.lowerEnds(
                    whole
                            ? path.counts(bins.starts(), bins.stops())
                            : bins.count(path.reported(subject.diary(), at, random)));
        }

        Features observed() {
            return Features.of(bins.observed(), bins, course);
        }

        Features replicated(Source source, int replicate) {
            return Features.of(counts(source, replicate), bins, course);
        }
    }
}
