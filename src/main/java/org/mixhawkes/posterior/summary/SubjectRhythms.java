package org.mixhawkes.posterior.summary;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.table.TableBuilder;

/** Each subject's period and strength. A period is given only where the draws agree on one. */
public final class SubjectRhythms {
    /** A period is found if this share of the draws lie within a factor of {@link #NEAR} of their median. */
    private static final double AGREEMENT = 0.9;

    private static final double NEAR = 1.1;

    private final SubjectDraws kept;

    public SubjectRhythms(Posterior posterior) {
        kept = posterior.subjectDraws();
    }

    static void declare(TableBuilder table) {
        table.logicals("has_rhythm");
        Stream.of("rhythm_period", "rhythm_strength")
                .forEach(name -> table.numbers(name, name + "_lower", name + "_upper"));
    }

    /** The period's median and interval, which are missing unless it is found, and the strength's mean and interval. */
    void add(int subject, Interval interval, TableBuilder table) {
        SortedDraws period = draws(subject, OwnCycle::period);
        SortedDraws strength = draws(subject, OwnCycle::strength);
        double known = isFound(subject) ? 1 : Double.NaN;
        table.add(known == 1)
                .add(
                        known * period.median(),
                        known * interval.of(period).lower(),
                        known * interval.of(period).upper());
        table.add(
                strength.mean(),
                interval.of(strength).lower(),
                interval.of(strength).upper());
    }

    /** Agreement is no evidence where the range of periods is itself that narrow, so the strength must be clear too. */
    public boolean isFound(int subject) {
        SortedDraws period = draws(subject, OwnCycle::period);
        SortedDraws strength = draws(subject, OwnCycle::strength);
        return period.shareAtLeast(period.median() / NEAR) - period.shareAtLeast(period.median() * NEAR) >= AGREEMENT
                && strength.quantile(0.05) > strength.median() / 3;
    }

    private SortedDraws draws(int subject, ToDoubleFunction<OwnCycle> value) {
        return SortedDraws.of(IntStream.range(0, kept.size())
                .mapToDouble(
                        draw -> value.applyAsDouble(kept.effects(draw, subject).rhythm()))
                .toArray());
    }

    /** How many subjects have a period that {@link #isFound}, in a sentence. */
    public static String sentence(Posterior posterior) {
        SubjectRhythms rhythms = new SubjectRhythms(posterior);
        int subjects = posterior.problem().subjects().size();
        return "Subjects whose diary shows a period: "
                + IntStream.range(0, subjects).filter(rhythms::isFound).count() + " of " + subjects
                + ". The table of subjects gives each one.";
    }
}
