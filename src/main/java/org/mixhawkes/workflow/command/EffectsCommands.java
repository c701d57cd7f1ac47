package org.mixhawkes.workflow.command;

import java.util.List;
import org.mixhawkes.prediction.effects.EffectsPlan;
import org.mixhawkes.prediction.effects.EffectsTable;
import org.mixhawkes.table.Table;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Request;

/** What a setting does to all events, and how well the model forecasts. */
public final class EffectsCommands {
    static final List<Command> ALL = List.of(Command.named("effects", """
                    Compare two settings of covariates on the fit's subjects.
                    The measure event_ratio is the effect on all events, primary and secondary.""")
            .takes(Request.FIT_FILE)
            .takes(EffectsPlan.OPTIONS)
            .givesTable(EffectsCommands::effects));

    private EffectsCommands() {}

    public static Table effects(Request request) {
        return EffectsTable.of(request.fit(), new EffectsPlan(request.options()), request.progress(), request.notes());
    }
}
