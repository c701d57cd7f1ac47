package org.mixhawkes.sampler.state;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.threads.SharedTasks;

/** Everything that a chain samples: the two parts and each subject's events. */
public final class State {
    private static final Regression NO_OFFSPRING =
            new Regression(List.of(), List.of(), Optional.empty(), Optional.empty());

    public final PartState background;
    public final PartState offspring;
    public final WanderingState wandering;
    public final ReportingState reporting;
    public final Optional<TimeCourses> courses;
    public final History[] histories;

    /** The order that keeps threads evenly loaded. */
    public final History[] busiestFirst;

    public final SharedTasks crew;

    /** The stream of the moves that concern the whole cohort. */
    public final Variates random;

    /** The log of the time to which the background's intercept is anchored. */
    public final double logAnchorTime;

    public State(Problem problem, long seed, int chain, int threads) {
        crew = new SharedTasks(threads);
        List<Subject> subjects = problem.subjects();
        double logTime = Math.log(
                problem.background().anchor().map(Regression.Anchor::time).orElse(1.0));
        logAnchorTime = logTime;
        courses = TimeCourses.of(problem);
        background = new PartState(
                problem.background(),
                courses.map(split -> split.levels)
                        .orElseGet(
                                () -> subjects.stream().map(Subject::background).toList()),
                column -> courses.filter(split -> split.has(column)).isPresent(),
                problem.shape().orElse(PartState.ONE),
                Double.POSITIVE_INFINITY,
                shape -> (shape - 1) * logTime,
                new Variates(seed, chain, -2));
        offspring = new PartState(
                problem.offspring().map(Problem.Offspring::regression).orElse(NO_OFFSPRING),
                subjects.stream().map(Subject::offspring).toList(),
                column -> false,
                problem.offspring().map(Problem.Offspring::decay).orElse(PartState.ONE),
                RandomEffects.maxRatio(problem),
                decay -> -Math.log(decay),
                new Variates(seed, chain, -3));
        wandering = new WanderingState(problem.wandering(), subjects);
        reporting = new ReportingState(problem);
        random = new Variates(seed, chain, -1);
        histories = new History[subjects.size()];
        // They are made in the order of their visits, which keeps neighbours in memory.
        busiestFirst = IntStream.range(0, histories.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> -expectedEvents(subjects.get(i).diary())))
                .map(i -> new History(
                        i,
                        subjects.get(i),
                        background.design.subjects[i],
                        courses.map(split -> new SubjectCourse(
                                        split.of(i), subjects.get(i).diary().end(), background.coefficients))
                                .orElse(null),
                        problem.wandering().exists(),
                        new Variates(seed, chain, i)))
                .toArray(History[]::new);
        for (History history : busiestFirst) {
            histories[history.index] = history;
        }
    }

    /** The seen events, scaled up to the whole follow-up. */
    private static double expectedEvents(Diary diary) {
        return diary.events() * diary.end() / diary.trackedTime();
    }

    /** The share of all follow-up that is untracked. */
    public double untrackedShare() {
        return 1
                - Arrays.stream(histories)
                                .mapToDouble(history -> history.trackedTime)
                                .sum()
                        / Arrays.stream(histories)
                                .mapToDouble(history -> history.end)
                                .sum();
    }

    /** A rough share of the events that tracked time holds but does not show. */
    public double unshownShare() {
        return Arrays.stream(histories)
                        .mapToDouble(history -> history.unshownEvents)
                        .sum()
                / (1
                        + Arrays.stream(histories)
                                .mapToDouble(history -> history.unshownEvents + history.seenEvents)
                                .sum());
    }

    public boolean hasCountedEvents() {
        return Arrays.stream(histories).anyMatch(history -> history.largestCount > 0);
    }

    public double shape() {
        return background.kernel;
    }

    public double decay() {
        return offspring.kernel;
    }

    public Parameters parameters() {
        return reporting.addedTo(wandering.addedTo(new Parameters(
                shape(),
                decay(),
                background.variance(),
                offspring.variance(),
                background.coefficients.clone(),
                offspring.coefficients.clone())));
    }

    public void setParameters(Parameters at) {
        background.kernel = at.shape();
        offspring.kernel = at.decay();
        wandering.set(at);
        reporting.set(at);
        background.precision = background.hasEffect ? 1 / at.backgroundVariance() : 1;
        offspring.precision = offspring.hasEffect ? 1 / at.offspringVariance() : 1;
        background.setCoefficients(at.background());
        offspring.setCoefficients(at.offspring());
    }

    public Effects effects(int subject) {
        return wandering.grid.exists()
                ? new Effects(
                        background.logEffect[subject],
                        offspring.logEffect[subject],
                        wandering.noiseVariance(subject),
                        wandering.finalLevel[subject],
                        wandering.rhythm(subject),
                        Optional.empty())
                : new Effects(background.logEffect[subject], offspring.logEffect[subject]);
    }

    public void setEffects(int subject, Effects effects) {
        background.logEffect[subject] = effects.logBackground();
        offspring.logEffect[subject] =
                Math.min(effects.logOffspring(), offspring.logCeiling(subject, offspring.coefficients, decay()));
        if (wandering.grid.exists()) {
            wandering.setEffects(subject, effects);
        }
    }

    public double finalExcitation(int subject) {
        setRates(histories[subject]);
        return histories[subject].finalExcitation(decay());
    }

    /** Brings the subject's b(t) and a(t) up to date. */
    public void setRates(History history) {
        if (history.course != null) {
            history.course.follow(shape());
        }
        history.background.set(background.coefficients, background.logEffect[history.index]);
        history.jump.set(offspring.coefficients, offspring.logEffect[history.index]);
    }

    public void sort() {
        for (History history : histories) {
            history.sort();
        }
    }

    public void transfer(StateTransfer saved) {
        random.transfer(saved);
        background.transfer(saved);
        offspring.transfer(saved);
        wandering.transfer(saved);
        reporting.transfer(saved);
        for (History history : histories) {
            history.transfer(saved);
        }
    }
}
