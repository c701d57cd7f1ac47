package org.mixhawkes.workflow;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.GroupEffects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.CohortSimulator;
import org.mixhawkes.simulation.MultiplierDraws;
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
    private static final long GROUP_STREAM = -105;
    private static final int MAX_REPLICATES = 10_000;

    private Simulation() {}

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
    public static Table like(BoundModel bound, Parameters given, long seed, Notes notes) {
        Parameters at = GroupEffects.drawn(bound.problem(), given, new Variates(seed, GROUP_STREAM));
        List<Subject> subjects = bound.problem().subjects();
        CohortSimulator cohort = new CohortSimulator(bound.problem());
        for (int k = 0; k < subjects.size(); k++) {
            Variates forEvents = new Variates(seed, EVENT_STREAM, 0, k);
            cohort.addNew(
                    subjects.get(k), at, Double.POSITIVE_INFINITY, new Variates(seed, EFFECT_STREAM, k), forEvents);
        }
        if (cohort.supercritical() > 0) {
            notes.warn(Words.count(cohort.supercritical(), "subject") + " drew a branching ratio of 1 or more, at which"
                    + " events multiply without bound over a long enough follow-up. To rule that out, write re(gamma,"
                    + " max_ratio = 0.99) in the offspring, and keep its intercept below log(decay).");
        }
        return bound.writer().table(cohort.events());
    }

    /**
     * Posterior predictive diaries of the fit's own subjects. Each replicate takes the parameters and every subject's
     * random effects from one draw, chosen at random, and has spells and noise of its own. The first column is "replicate".
     */
    public static Table fromFit(Posterior fit, int replicates, long seed) {
        if (replicates < 1 || replicates > MAX_REPLICATES) {
            throw new InputException(
                    "The number of replicates must be from 1 to " + MAX_REPLICATES + ", but is " + replicates + ".");
        }
        List<Subject> subjects = fit.problem().subjects();
        double stretches = subjects.stream()
                .mapToDouble(subject -> subject.diary().stretches())
                .sum();
        Limits.requireImpliedBins(replicates * stretches, "Ask for fewer replicates.");
        CohortSimulator cohort = new CohortSimulator(fit.problem());
        SubjectDraws draws = fit.subjectDraws();
        MultiplierDraws multipliers = new MultiplierDraws(fit.problem());
        for (int replicate = 0; replicate < replicates; replicate++) {
            Variates random = new Variates(seed, DRAW_STREAM, replicate);
            int kept = random.below(fit.chains()) * draws.count() + random.below(draws.count());
            for (int k = 0; k < subjects.size(); k++) {
                Variates forEvents = new Variates(seed, EVENT_STREAM, replicate, k);
                Parameters at = draws.parameters(kept);
                Effects effects = multipliers.over(subjects.get(k).diary()).draw(at, draws.effects(kept, k), forEvents);
                cohort.add(subjects.get(k), at, effects, forEvents);
            }
        }
        return fit.bound().writer().replicates(cohort.events());
    }
}
