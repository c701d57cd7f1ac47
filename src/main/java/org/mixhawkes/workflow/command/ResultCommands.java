package org.mixhawkes.workflow.command;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.summary.Warnings;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.workflow.Results;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Command.Output;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** The tables of a fit. */
public final class ResultCommands {
    private static final Option<Boolean> RATIOS =
            Option.flag("ratios", "Rate ratios, and clustering by pattern of offspring factors.");
    private static final Option<Boolean> VARIATION =
            Option.flag("variation", "How the variation in counts divides among its sources.");

    /** In each command that has a second table, by subject. */
    public static final Option<Boolean> BY_SUBJECT = Option.flag("subjects", "A row for each subject.");

    static final List<Command> ALL = List.of(
            Command.named("summary", "Summarise a saved fit.")
                    .takes(Request.FIT_FILE, RATIOS, BY_SUBJECT, VARIATION)
                    .takes(Interval.OPTIONS)
                    .takes(Destination.OPTIONS)
                    .gives(Output.TABLE, ResultCommands::chosen),
            Command.named("draws", "Print a saved fit's draws.")
                    .takes(Request.FIT_FILE)
                    .takes(BY_SUBJECT.withHelp("Each subject's rates, in place of the population variables."))
                    .givesTable(request -> request.get(BY_SUBJECT) ? subjectDraws(request) : draws(request)),
            Command.unlisted("ratios").givesTable(ResultCommands::ratios),
            Command.unlisted("variation").givesTable(ResultCommands::variation),
            Command.unlisted("subjects").givesTable(ResultCommands::subjects),
            Command.unlisted("subject_draws").givesTable(ResultCommands::subjectDraws));

    private ResultCommands() {}

    public static Table summary(Request request) {
        return estimates(request, Results::summary);
    }

    public static Table ratios(Request request) {
        return estimates(request, Results::ratios);
    }

    public static Table subjects(Request request) {
        return estimates(request, Results::subjects);
    }

    public static Table variation(Request request) {
        return estimates(request, Results::variation);
    }

    public static String printed(Request request) {
        return Results.text(warnedOf(request), Interval.askedIn(request.options()));
    }

    public static Table draws(Request request) {
        return Results.draws(warnedOf(request));
    }

    public static Table subjectDraws(Request request) {
        Posterior fit = warnedOf(request);
        if (!request.holdsFits() && fit.subjectDraws().count() < fit.drawsPerChain()) {
            request.notes()
                    .note("To save memory, subjects were kept at one draw in "
                            + fit.run().chains().get(0).stride() + ".");
        }
        return Results.subjectDraws(fit);
    }

    private static Reply chosen(Request request) {
        List<Option<Boolean>> asked =
                Stream.of(RATIOS, BY_SUBJECT, VARIATION).filter(request::get).toList();
        if (asked.size() > 1) {
            throw new InputException(Caller.option(asked.get(0).name()) + " and "
                    + Caller.option(asked.get(1).name()) + " are different tables. Ask for one at a time.");
        } else if (!asked.isEmpty()) {
            return new Reply()
                    .table(
                            "summary",
                            request.get(RATIOS)
                                    ? ratios(request)
                                    : request.get(BY_SUBJECT) ? subjects(request) : variation(request));
        }
        return !request.holdsFits() && Destination.isForReading(request)
                ? new Reply().text("printed", printed(request))
                : new Reply().table("summary", summary(request));
    }

    private static Table estimates(Request request, BiFunction<Posterior, Interval, Table> table) {
        Posterior fit = warnedOf(request);
        Interval interval = Interval.askedIn(request.options());
        if (!request.holdsFits()) {
            request.notes().note("lower and upper bound the " + interval.words() + ".");
        }
        return table.apply(fit, interval);
    }

    private static Posterior warnedOf(Request request) {
        Posterior fit = request.fit();
        if (!request.holdsFits()) {
            Warnings.of(fit, request.notes());
        }
        return fit;
    }
}
