package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.ReadingUnit;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Terms;
import org.mixhawkes.posterior.Convergence;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Settings;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.report.picture.Phrases;
import org.mixhawkes.report.picture.ResultRows;
import org.mixhawkes.text.Words;

/** A paragraph for the methods of a paper. Each sentence is there only if it is true of the fit. */
final class Methods {
    private final Posterior fit;
    private final BoundModel bound;
    private final Problem problem;
    private final List<String> sentences = new ArrayList<>();

    private Methods(Posterior fit) {
        this.fit = fit;
        bound = fit.bound();
        problem = fit.problem();
    }

    /** {@code checks} are the fit's rows of the summary of checks, if they were made. */
    static String of(Posterior fit, Interval interval, Optional<ResultRows> checks, int replicates) {
        Methods methods = new Methods(fit);
        methods.data();
        methods.background();
        methods.offspring();
        methods.unseen();
        methods.sampling();
        methods.add("Estimates are posterior medians with " + interval.words() + "s.");
        checks.ifPresent(rows -> methods.checks(rows, replicates));
        return String.join(" ", methods.sentences);
    }

    private void data() {
        String what = bound.model().observed().layout() instanceof Layout.Times
                        || bound.binWidth().isEmpty()
                ? "the times of events"
                : (has(stretch -> stretch.recording().top() == 1) ? "whether events occurred" : "counts of events")
                        + " in bins of " + (binsDiffer() ? "median length " : "")
                        + ReadingUnit.words(bound.binWidth().getAsDouble(), bound.timeUnit());
        add("We modelled " + what
                + (problem.subjects().size() > 1
                        ? ", in " + Words.count(problem.subjects().size(), "subject") + ","
                        : "")
                + (problem.offspring().isPresent()
                        ? " with a Bayesian Hawkes process, after the mixed model of Kanaster et al., in which each event arises from a background rate or is triggered by an earlier event."
                        : " with a Bayesian Poisson process, in which events do not trigger others."));
    }

    private boolean binsDiffer() {
        double width = bound.binWidth().orElseThrow();
        return problem.subjects().stream()
                .map(Subject::diary)
                .anyMatch(diary -> IntStream.range(0, diary.stretches())
                        .anyMatch(k -> diary.stretch(k).isBin()
                                && Math.abs(diary.edges()[k + 1] - diary.edges()[k] - width) > 1e-6 * width));
    }

    private void background() {
        Background background = bound.model().withDefaults().background();
        List<String> parts = new ArrayList<>();
        if (problem.shape().isPresent()) {
            parts.add("followed a power of the time since the start (Weibull)");
        }
        if (!background.breaks().isEmpty()) {
            parts.add("stepped at "
                    + Words.list(background.breaks().stream().map(Words::number).toList()) + " " + bound.timeUnit()
                    + "s");
        }
        parts.addAll(regression(background.terms(), Parameter.VAR_BACKGROUND));
        Wandering wandering = problem.wandering();
        if (!parts.isEmpty() || !wandering.exists()) {
            add("The background rate " + (parts.isEmpty() ? "was constant" : Words.list(parts)) + ".");
        }
        List<String> factors = new ArrayList<>();
        if (wandering.hasSpells()) {
            factors.add("a level that jumped and crept at random times");
        }
        if (wandering.hasRhythm()) {
            factors.add("a cycle with a period of its own between "
                    + Words.list(wandering.periods().stream().map(Words::number).toList()) + " " + bound.timeUnit()
                    + "s");
        }
        if (wandering.hasNoise()) {
            factors.add("independent gamma noise in each "
                    + (wandering.ownBins()
                            ? "bin"
                            : "period of " + ReadingUnit.words(wandering.width(), bound.timeUnit())));
        }
        if (!factors.isEmpty()) {
            add("In addition, each subject's background rate was multiplied by " + String.join(", and by ", factors)
                    + ".");
        }
    }

    private List<String> regression(Terms terms, Parameter variance) {
        List<String> parts = new ArrayList<>();
        if (!terms.toString().equals("1")) {
            parts.add("was log-linear in " + terms);
        }
        if (problem.has(variance)) {
            parts.add("had a gamma random effect for each subject");
        }
        return parts;
    }

    private void offspring() {
        if (bound.model().withDefaults().offspring() instanceof Offspring.Exponential offspring) {
            List<String> parts = regression(offspring.terms(), Parameter.VAR_OFFSPRING);
            add("Each event raised the rate by an amount that decayed exponentially"
                    + (parts.isEmpty() ? "" : "; this rise " + Words.list(parts))
                    + (Double.isFinite(offspring.maxRatio())
                            ? ", with each subject's branching ratio kept below " + Words.number(offspring.maxRatio())
                            : "")
                    + ".");
            if (!problem.wandering().hasSpells() && !problem.wandering().hasNoise()) {
                add("Any other short-lived change in a subject's rate would therefore count as triggering.");
            }
        }
    }

    private void unseen() {
        if (has(stretch -> !stretch.isTracked())) {
            add("Events were taken to go on unseen in untracked time, and gaps to be unrelated to them.");
        }
        if (has(Stretch::isRange)) {
            add("A count known only as a range, or as at least some number, was treated as censored.");
        }
        if (problem.missesEvents()) {
            add("Each event was taken to be recorded independently, with a probability that was "
                    + (problem.has(Parameter.REPORTED)
                                    && !fit.variable(Parameter.REPORTED.word()).fixed()
                            ? "given a prior"
                            : "assumed known")
                    + "; estimates are of all events, recorded or not.");
        }
        if (problem.subjects().stream()
                        .mapToDouble(one -> one.diary().end())
                        .distinct()
                        .count()
                > 1) {
            add("Follow-up differed in length, and its end was taken to be uninformative.");
        }
    }

    private void sampling() {
        Settings settings = fit.settings();
        List<String> fixed = fit.variables().stream()
                .filter(VariableDraws::fixed)
                .map(VariableDraws::name)
                .toList();
        add("Priors are listed with the model" + (fixed.isEmpty() ? "" : ", which fixed " + Words.list(fixed)) + ".");
        add("The posterior was sampled by Markov chain Monte Carlo with mixhawkes "
                + fit.run().release() + ", in " + Words.count(fit.chains(), "chain") + " of "
                + Words.count(fit.drawsPerChain(), "draw") + " after " + Words.count(settings.warmup(), "warm-up sweep")
                + (settings.thin() > 1 ? ", thinned by " + settings.thin() : "") + ".");
        String rule = "(R-hat at most " + Convergence.MAX_RHAT
                + ", and bulk and tail effective sample sizes of at least " + Convergence.MIN_ESS + ")";
        if (!fit.unconverged().isEmpty()) {
            add("THE CHAINS DID NOT CONVERGE " + rule + ": extend the fit before using this paragraph.");
        } else {
            add((fit.chains() == 1 ? "The two halves of the single chain" : "The chains")
                    + " met the rule for convergence " + rule
                    + (problem.wandering().exists() && fit.lacksClustering()
                            ? ", leaving aside the lag, which has no meaning without clustering."
                            : "."));
        }
    }

    private void checks(ResultRows rows, int replicates) {
        List<String> flagged = rows.where("flagged", "1").distinct("statistic").stream()
                .map(name -> Phrases.statistic(name).toLowerCase(Locale.ROOT))
                .toList();
        add("The fit was checked against " + Words.count(replicates, "posterior predictive replicate")
                + (flagged.isEmpty() ? "" : ", and departed from the data (p < 0.01) in " + Words.list(flagged))
                + (rows.most("exploded") > 0
                        ? "; in up to " + (int) rows.most("exploded") + " of them, events multiplied without end."
                        : "."));
    }

    private boolean has(Predicate<Stretch> test) {
        return problem.subjects().stream().anyMatch(one -> one.diary().has(test));
    }

    private void add(String sentence) {
        sentences.add(sentence);
    }
}
