package org.mixhawkes.workflow.command;

import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.workflow.request.Command;

/** Every command. The command line's help has this order. */
public final class Commands {
    public static final List<Command> ALL = Stream.of(
                    FitCommands.ALL,
                    ResultCommands.ALL,
                    LikelihoodCommands.ALL,
                    EffectsCommands.ALL,
                    PredictionCommands.ALL,
                    SimulateCommands.ALL,
                    PictureCommands.ALL,
                    List.of(StudyCommand.COMMAND),
                    GenericCommands.ALL,
                    CrossingCommands.ALL)
            .flatMap(List::stream)
            .toList();

    private Commands() {}

    public static Command named(String name) {
        return ALL.stream()
                .filter(command -> command.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No command is named " + name));
    }
}
