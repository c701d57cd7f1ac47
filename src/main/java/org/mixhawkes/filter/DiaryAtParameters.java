package org.mixhawkes.filter;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.Parameters;

/** A subject's diary at given population parameters: what every value of the random effects shares. */
public final class DiaryAtParameters {
    final Subject subject;
    final Diary diary;
    final Parameters at;

    /** At a random effect of 1. */
    final BackgroundRate background;

    /** M at each edge of the diary. */
    final double[] mass;

    /** Null if the background does not wander at these parameters. */
    private final @Nullable Pieces pieces;

    private final Levels levels;

    /** For a background that does not wander. */
    public DiaryAtParameters(Subject subject, Parameters at) {
        this(subject, at, Wandering.NONE);
    }

    /** The subject's empty bins must not have been joined. */
    public DiaryAtParameters(Subject subject, Parameters at, Wandering wandering) {
        this(
                subject,
                at,
                wandering.exists() && MultiplierLaw.matters(at)
                        ? wandering.pieces(subject.diary(), subject.diary().end())
                        : null,
                Levels.of(at.get(Parameter.VAR_SPELLS) > 0 ? wandering : Wandering.NONE, at));
    }

    private DiaryAtParameters(Subject subject, Parameters at, @Nullable Pieces pieces, Levels levels) {
        this.pieces = pieces;
        this.levels = levels;
        this.subject = subject;
        this.at = at;
        diary = at.appliedTo(subject.diary());
        background = new BackgroundRate(subject, at, Effects.NONE);
        mass = Arrays.stream(diary.edges()).map(background::upTo).toArray();
    }

    /** The subject with each run of empty bins made one bin, which has the same likelihood and is quicker to filter. */
    public static Subject shortened(Subject subject) {
        return new Subject(
                subject.id(), subject.diary().withEmptyBinsJoined(), subject.background(), subject.offspring());
    }

    /** The same for the {@link #shortened(Subject) shortened} subject. */
    public DiaryAtParameters shortened() {
        return new DiaryAtParameters(shortened(subject), at, pieces, levels);
    }

    public int stretches() {
        return diary.stretches();
    }

    Optional<MultiplierLaw> multipliers(Effects effects) {
        return Optional.ofNullable(pieces).map(grid -> new MultiplierLaw(grid, levels, background, effects));
    }

    /** The number of exact times at or before {@code time}. */
    int timesUpTo(double time) {
        return diary.timesUpTo(time);
    }
}
