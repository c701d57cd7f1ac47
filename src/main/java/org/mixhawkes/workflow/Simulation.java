package org.mixhawkes.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/**
 * Draws diaries from a model, as a table that the same model fits. Each subject has its own stream of the seed, which
 * no sampler uses. An interrupt ends the work with a {@code CancellationException}.
 */
public final class Simulation {
    private static final long EVENT_STREAM = -102;
    private static final long EFFECT_STREAM = -103;
    private static final long DRAW_STREAM = -104;
    private static final int MAX_REPLICATES = 10_000;

    private final Problem problem;
    private final long seed;
    private final List<double[]> events = new ArrayList<>();
    private long total;
    private int supercritical;

    private Simulation(Problem problem, long seed) {
        this.problem = problem;
        this.seed = seed;
    }

    /** The seed that was given, or one that is chosen and noted. */
    public static long seed(OptionalLong given, Notes notes) {
        return given.orElseGet(() -> {
            long chosen = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
            notes.note("No seed was given, so seed " + chosen + " was chosen. Give it to get these data again.");
            return chosen;
        });
    }

    /**
     * New subjects.
     *
     * @param covariates a row for each subject; without it, the plan gives their number
     * @param at the parameters, once the problem's names are known: see {@link ParameterValues}
     */
    public static Table ofNewSubjects(
            Model model,
            Optional<InputTable> covariates,
            CohortPlan plan,
            Function<Problem, Parameters> at,
            long seed,
            Notes notes) {
        BoundModel bound = new NewCohort(model, covariates, plan).bind(seed, notes);
        return like(bound, at.apply(bound.problem()), seed, notes);
    }

    /** The subjects, covariates and tracked time of the bound data, with new random effects and new events. */
    public static Table like(BoundModel bound, Parameters at, long seed, Notes notes) {
        Problem problem = bound.problem();
        Simulation simulation = new Simulation(problem, seed);
        simulation.add(
                0,
                at,
                subject -> RandomEffects.draw(
                        problem, problem.subjects().get(subject), at, new Variates(seed, EFFECT_STREAM, subject)));
        if (simulation.supercritical > 0) {
            notes.warn(
                    Words.count(simulation.supercritical, "subject") + " drew a branching ratio of 1 or more, at which"
                            + " events multiply without bound over a long enough follow-up. To rule that out, write re(gamma,"
                            + " max_ratio = 0.99) in the offspring, and keep its intercept below log(decay).");
        }
        return bound.writer().table(simulation.events);
    }

    /**
     * Posterior predictive diaries of the fit's own subjects. Each replicate takes the parameters and every subject's
     * random effects from one draw, chosen at random. The first column is "replicate".
     */
    public static Table fromFit(Posterior fit, int replicates, long seed) {
        if (replicates < 1 || replicates > MAX_REPLICATES) {
            throw new InputException(
                    "The number of replicates must be from 1 to " + MAX_REPLICATES + ", but is " + replicates + ".");
        }
        double stretches = fit.problem().subjects().stream()
                .mapToDouble(subject -> subject.diary().stretches())
                .sum();
        Limits.requireImpliedBins(replicates * stretches, "Ask for fewer replicates.");
        Simulation simulation = new Simulation(fit.problem(), seed);
        SubjectDraws draws = fit.subjectDraws();
        for (int replicate = 0; replicate < replicates; replicate++) {
            Variates random = new Variates(seed, DRAW_STREAM, replicate);
            int chain = random.below(fit.chains());
            int kept = random.below(draws.count());
            simulation.add(
                    replicate, fit.parameters(chain, draws.draw(kept)), subject -> draws.effects(chain, kept, subject));
        }
        return fit.bound().writer().replicates(simulation.events);
    }

    private void add(int replicate, Parameters at, IntFunction<Effects> effects) {
        for (int index = 0; index < problem.subjects().size(); index++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            Subject subject = problem.subjects().get(index);
            Effects own = effects.apply(index);
            double ratio = largestRatio(subject, at, own);
            supercritical += ratio >= 1 ? 1 : 0;
            double[] times = new Simulator(subject, at, own)
                    .events(subject.diary().end(), Limits.BIN_COUNT, new Variates(seed, EVENT_STREAM, replicate, index))
                    .orElseThrow(() -> exploded(subject, ratio));
            total += times.length;
            if (total > Limits.EVENTS) {
                throw new InputException("The simulation has passed the limit of " + Words.count(Limits.EVENTS, "event")
                        + ". Simulate fewer subjects or replicates, or lower the rates.");
            }
            events.add(times);
        }
    }

    private double largestRatio(Subject subject, Parameters at, Effects effects) {
        return problem.offspring().isEmpty()
                ? 0
                : IntStream.range(0, subject.offspring().rows().length)
                        .mapToDouble(row -> Math.exp(subject.offspring().linearPredictor(row, at.offspring())
                                        + effects.logOffspring())
                                / at.decay())
                        .max()
                        .orElseThrow();
    }

    private static InputException exploded(Subject subject, double ratio) {
        String start = "The process exploded: subject " + subject.id() + " passed "
                + Words.count(Limits.BIN_COUNT, "event") + ". ";
        return new InputException(
                ratio >= 1
                        ? start + "Its branching ratio is " + Words.rounded(ratio)
                                + ", so each event causes at least one more. Keep"
                                + " exp(offspring_Intercept) below the decay, or bound the random effect with re(gamma, max_ratio = 0.99)."
                        : start + "Its branching ratio, " + Words.rounded(ratio)
                                + ", is below 1, so look at the background rate."
                                + " Coefficients are on the log scale.");
    }
}
