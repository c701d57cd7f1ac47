package org.mixhawkes.workflow.command;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.mixhawkes.comparison.Comparison;
import org.mixhawkes.comparison.Likelihoods;
import org.mixhawkes.comparison.Pointwise;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.Problem;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.GroupEffects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Threads;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** The likelihood of what was seen, and the comparison of fits by it. */
public final class LikelihoodCommands {
    public static final Option<Double> MCSE = Option.of(
                    Double.class, "mcse", "ERROR", "Simulate until each subject's error is this small.")
            .check(error -> {
                if (!(error > 0) || Double.isInfinite(error)) {
                    throw new InputException(
                            "mcse must be a number above 0, such as 0.01, but is " + Words.number(error) + ".");
                }
            });
    public static final Option<Long> SEED = FitPlan.SEED.withHelp("Default: 1.").orElse(1L);
    public static final Option<Integer> THREADS = Threads.OPTION.withHelp("Default: one for each processor.");

    static final List<Command> ALL = List.of(
            Command.named("loglik", "Each subject's log likelihood, at given parameters or at a fit's draws.")
                    .takes(Request.SOURCE, TableOptions.DATA.withHelp("The diary, which goes with a model."))
                    .takes(SimulateCommands.AT, MCSE, SEED, THREADS)
                    .takes(TableOptions.OPTIONS)
                    .givesTable(LikelihoodCommands::loglik),
            Command.named("compare", "Rank fits of the same data by LOO, with WAIC, DIC and LPML.")
                    .takes(Request.FIT_FILES)
                    .takes(
                            ResultCommands.BY_SUBJECT.withHelp("A row for each fit and subject, with Pareto k."),
                            THREADS)
                    .givesTable(LikelihoodCommands::compare),
            Command.unlisted("pointwise").gives(Output.TABLE, LikelihoodCommands::matrix));

    private LikelihoodCommands() {}

    public static Table loglik(Request request) {
        boolean ofFile = request.has(Request.SOURCE) && !request.has(TableOptions.DATA);
        if (ofFile && request.has(SimulateCommands.AT, MCSE, SEED, TableOptions.SUBJECTS)) {
            throw new InputException(Caller.option("at") + ", " + Caller.option("mcse") + ", " + Caller.option("seed")
                    + " and " + Caller.option("subjects") + " go with a model and a diary"
                    + Caller.phrase(", as in `loglik MODEL DATA --at shape=0.7,...`", "", "", "")
                    + ". A saved fit gives its own draws, data and seed.");
        } else if (ofFile || request.holdsFits()) {
            return pointwise(request).table();
        }
        Problem problem = request.bound().problem();
        Parameters at = SimulateCommands.at(request, problem);
        List<String> unknown = GroupEffects.unknown(problem, at);
        if (!unknown.isEmpty()) {
            throw new InputException(
                    "The subjects of a group share its effect, so each has a likelihood only given that effect. Add "
                            + Words.list(unknown) + " to " + Caller.option("at") + ", or set the sd to 0.");
        }
        OptionalDouble mcse = request.find(MCSE).map(OptionalDouble::of).orElse(OptionalDouble.empty());
        return Likelihoods.table(
                problem, at, mcse, request.get(SEED), request.get(THREADS), request.progress(), request.notes());
    }

    public static Table compare(Request request) {
        Map<String, Posterior> fits = request.fits();
        Comparison comparison = Comparison.of(fits, request.get(THREADS), request.progress(), request.notes());
        noteGroups(fits.values(), request);
        return request.get(ResultCommands.BY_SUBJECT) ? comparison.subjects() : comparison.table();
    }

    private static void noteGroups(Collection<Posterior> fits, Request request) {
        List<String> factors = fits.stream()
                .flatMap(fit -> fit.problem().groupings().stream())
                .map(Grouping::factor)
                .distinct()
                .toList();
        if (!factors.isEmpty()) {
            request.notes()
                    .note(
                            "Each subject's likelihood is given the drawn effects of " + Words.list(factors)
                                    + ". Leaving one out therefore judges the forecast of a new subject in a fitted group, and not of a new group.");
        }
    }

    /** The matrix crosses as one column, with the labels of its two sides. */
    private static Reply matrix(Request request) {
        Pointwise pointwise = pointwise(request);
        Table subjects = Table.of(
                Column.Labels.of("subject", pointwise.subjects()),
                new Column.Numbers("r_eff", pointwise.efficiencies()));
        return new Reply()
                .table("values", pointwise.values())
                .table("draws", pointwise.draws())
                .table("subjects", subjects);
    }

    /** Uses the fit's own seed, and a precision that suits the criteria. */
    private static Pointwise pointwise(Request request) {
        Posterior fit = request.fit();
        Pointwise pointwise = Pointwise.of(fit, request.get(THREADS), request.progress());
        noteGroups(List.of(fit), request);
        int used = pointwise.draws().rowCount();
        if (used < fit.chains() * fit.drawsPerChain()) {
            request.notes().note("To save time, the log likelihood is given at " + used + " evenly spaced draws.");
        }
        return pointwise;
    }
}
