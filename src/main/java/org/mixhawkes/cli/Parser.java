package org.mixhawkes.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.workflow.command.Commands;
import org.mixhawkes.workflow.request.Command;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Makes picocli's model of the commands from their declarations, and reads what it matched. */
final class Parser {
    private Parser() {}

    static CommandLine of(Console console, String... args) {
        List<Command> listed = Commands.ALL.stream()
                .filter(command -> !command.help().isEmpty())
                .toList();
        List<String> names = listed.stream().map(Command::name).toList();
        if (args.length > 0 && !args[0].startsWith("-")) {
            if (!names.contains(args[0])) {
                throw new InputException("There is no command '" + args[0] + "'." + Spelling.suggestion(args[0], names)
                        + " `mixhawkes --help` lists the commands.");
            }
            listed = List.of(listed.get(names.indexOf(args[0])));
        }
        CommandSpec top = CommandSpec.create().name("mixhawkes").addOption(help());
        top.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
        top.usageMessage()
                .description("Bayesian mixed Hawkes processes for event diaries.")
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "",
                        "Try: mixhawkes fit --help",
                        "Exit status: 0 done, 2 a fault in the call, model or data, 1 a bug.");
        listed.forEach(command -> top.addSubcommand(command.name(), spec(command)));
        return new CommandLine(top)
                .setExpandAtFiles(false)
                .setColorScheme(new CommandLine.Help.ColorScheme.Builder(CommandLine.Help.Ansi.OFF).build())
                .registerConverter(Path.class, console::path)
                .registerConverter(TableSource.class, name -> console.request().tableAt(console.path(name)));
    }

    /** Puts what was given into the options, and returns the command that they are for. */
    static Command read(ParseResult parsed, Options options) {
        Command command = (Command) parsed.commandSpec().userObject();
        int place = 0;
        for (Option<?> option : command.options()) {
            ArgSpec matched =
                    arity(option).isEmpty() ? parsed.matchedOption(flag(option)) : parsed.matchedPositional(place++);
            if (matched != null) {
                Object value = matched.getValue();
                options.put(option.name(), 0, isOnByDefault(option) ? value.equals(false) : value);
            }
        }
        return command;
    }

    private static CommandSpec spec(Command command) {
        CommandSpec spec = CommandSpec.wrapWithoutInspection(command).name(command.name());
        String[] help = command.help().split("\n", -1);
        spec.usageMessage()
                .description(help[0])
                .sortOptions(false)
                .abbreviateSynopsis(command.parts().isEmpty());
        spec.usageMessage().synopsisSubcommandLabel("PICTURE").commandListHeading("Pictures:%n");
        if (help.length > 1) {
            help[0] = "";
            spec.usageMessage().footer(help);
        }
        command.options()
                .forEach(option ->
                        spec.add(argument(option, spec.positionalParameters().size())));
        command.parts().forEach(part -> spec.addSubcommand(part.name(), spec(part)));
        return spec.addOption(help());
    }

    private static ArgSpec argument(Option<?> option, int place) {
        String help = Caller.COMMAND_LINE.spell(option.help());
        Class<?> type = option.type() == Object.class ? String.class : option.type();
        if (!arity(option).isEmpty()) {
            boolean many = option.form() == Option.Form.ARGUMENTS;
            return PositionalParamSpec.builder()
                    .index(place + (many ? "..*" : ""))
                    .arity(arity(option))
                    .required(option.form() != Option.Form.OPTIONAL_ARGUMENT)
                    .type(many ? List.class : type)
                    .auxiliaryTypes(type)
                    .paramLabel(option.label())
                    .description(help)
                    .build();
        }
        OptionSpec.Builder flag = OptionSpec.builder(flag(option)).description(help);
        if (type == Boolean.class) {
            return flag.type(boolean.class).initialValue(false).build();
        }
        switch (option.form()) {
            case PAIRS -> flag.type(Map.class).auxiliaryTypes(type, type);
            case COMMAS -> flag.type(List.class).auxiliaryTypes(type).splitRegex(",");
            case REPEATED -> flag.type(List.class).auxiliaryTypes(type);
            default -> flag.type(type);
        }
        return flag.paramLabel(option.label()).build();
    }

    /** Empty for an option that has a flag. */
    private static String arity(Option<?> option) {
        return switch (option.form()) {
            case ARGUMENT -> "1";
            case OPTIONAL_ARGUMENT -> "0..1";
            case ARGUMENTS -> "1..*";
            default -> "";
        };
    }

    private static String flag(Option<?> option) {
        return (isOnByDefault(option) ? "--no-" : "--") + option.name().replace('_', '-');
    }

    private static boolean isOnByDefault(Option<?> option) {
        return option.fallback().equals(Optional.of(true));
    }

    private static OptionSpec help() {
        return OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build();
    }
}
