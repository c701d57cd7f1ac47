package org.mixhawkes.gateway;

import java.util.Map;

/** Every command of the bridges. A new one is a line here, and a thin function in R and in Python. */
final class Commands {
    private static final Map<String, Command> BY_NAME = Map.ofEntries(
            Map.entry("check", ModelCommands::check),
            Map.entry("revise", ModelCommands::revise),
            Map.entry("fit", FitCommands::fit),
            Map.entry("extend", FitCommands::extend),
            Map.entry("load", FitCommands::load),
            Map.entry("save", FitCommands::save),
            Map.entry("summary", ResultCommands::summary),
            Map.entry("ratios", ResultCommands::ratios),
            Map.entry("subjects", ResultCommands::subjects),
            Map.entry("draws", ResultCommands::draws),
            Map.entry("subject_draws", ResultCommands::subjectDraws),
            Map.entry("simulate", SimulateCommands::simulate),
            Map.entry("replicates", SimulateCommands::replicates),
            Map.entry("ppc", PredictionCommands::ppc),
            Map.entry("predictive", PredictionCommands::predictive),
            Map.entry("forecast", PredictionCommands::forecast),
            Map.entry("origins", PredictionCommands::origins),
            Map.entry("sensitivity", PredictionCommands::sensitivity),
            Map.entry("loglik", LikelihoodCommands::loglik),
            Map.entry("pointwise", LikelihoodCommands::pointwise),
            Map.entry("compare", LikelihoodCommands::compare),
            Map.entry("study", StudyCommands::study),
            Map.entry("plot", PictureCommands::plot),
            Map.entry("report", PictureCommands::report),
            Map.entry("pixels", PictureCommands::pixels),
            Map.entry("receive", CrossingCommands::receive),
            Map.entry("echo", CrossingCommands::echo));

    private Commands() {}

    static Command named(String name) {
        Command command = BY_NAME.get(name);
        if (command == null) {
            throw new IllegalArgumentException("No command is named " + name);
        }
        return command;
    }
}
