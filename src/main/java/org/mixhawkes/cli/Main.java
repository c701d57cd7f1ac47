package org.mixhawkes.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.workflow.Memory;
import org.mixhawkes.workflow.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: finds the command, runs it, and turns its end into an exit status. */
@Command(
        name = "mixhawkes",
        description = "Bayesian mixed Hawkes processes for event diaries.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Try: mixhawkes fit --help", "Exit status: 0 done, 2 a fault in the call, model or data, 1 a bug."
        })
public final class Main {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int FAULT = 2;
    static final int INTERRUPTED = 130;

    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            CheckCommand.class,
            FitCommand.class,
            SummaryCommand.class,
            DrawsCommand.class,
            LoglikCommand.class,
            CompareCommand.class,
            PpcCommand.class,
            ForecastCommand.class,
            OriginsCommand.class,
            SensitivityCommand.class,
            SimulateCommand.class,
            PlotCommand.class,
            ReportCommand.class,
            StudyCommand.class);

    /** How long Ctrl-C waits for a last checkpoint. One that is cut off leaves the one before it whole. */
    private static final long FAREWELL_MILLIS = 650;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        Console console = new Console(
                Path.of(""),
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err));
        // Java cannot ask about standard error alone, so the launcher says.
        if (Boolean.getBoolean("mixhawkes.terminal")) {
            console.showProgress();
        }
        if (Boolean.getBoolean("mixhawkes.terminalOutput")) {
            console.noteTerminalOutput();
        }
        CountDownLatch ended = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(console, ended)));
        int status = run(console, args);
        ended.countDown();
        System.exit(status);
    }

    static int run(Console console, String... args) {
        try {
            dispatch(console, args);
            console.finish();
            return DONE;
        } catch (ParameterException e) {
            return console.fail(FAULT, "Error: " + explain(e));
        } catch (InputException e) {
            return console.fail(FAULT, "Error: " + e.getMessage());
        } catch (OutOfMemoryError e) {
            return console.fail(FAULT, "Error: " + Memory.exhausted("JAVA_OPTS=-Xmx8g"));
        } catch (CancellationException e) {
            return console.fail(INTERRUPTED, "Interrupted.");
        } catch (IOException e) {
            return isClosedPipe(e)
                    ? DONE
                    : console.fail(FAULT, "Error: Cannot write to standard output: " + e.getMessage() + ".");
        } catch (RuntimeException | Error e) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            return console.fail(
                    BUG, "This is a bug in mixhawkes " + Version.current() + ". Please report it, with:\n" + trace);
        }
    }

    private static void dispatch(Console console, String... args) throws IOException {
        CommandLine parser = parser(console, args);
        ParseResult parsed = parser.parseArgs(args);
        ParseResult first = parsed.subcommand();
        ParseResult command = first != null && first.hasSubcommand() ? first.subcommand() : first;
        if (parsed.isVersionHelpRequested()) {
            console.print("mixhawkes " + Version.current() + "\n");
        } else if (parsed.isUsageHelpRequested()) {
            console.print(parser.getUsageMessage());
        } else if (command == null) {
            throw new InputException(
                    "Give a command.\n" + parser.getUsageMessage().strip());
        } else if (command.isUsageHelpRequested()) {
            console.print(command.commandSpec().commandLine().getUsageMessage());
        } else {
            ((Subcommand) command.commandSpec().userObject()).run(console);
        }
    }

    /** Reflecting on a command's options is slow, so only the one that is called for is added. */
    private static CommandLine parser(Console console, String... args) {
        List<String> names = COMMANDS.stream()
                .map(command -> command.getAnnotation(Command.class).name())
                .toList();
        CommandLine parser = new CommandLine(new Main());
        if (args.length == 0 || args[0].startsWith("-")) {
            COMMANDS.forEach(parser::addSubcommand);
        } else if (names.contains(args[0])) {
            parser.addSubcommand(COMMANDS.get(names.indexOf(args[0])));
        } else {
            throw new InputException("There is no command '" + args[0] + "'." + Spelling.suggestion(args[0], names)
                    + " `mixhawkes --help` lists the commands.");
        }
        return parser.setExpandAtFiles(false)
                .setColorScheme(new CommandLine.Help.ColorScheme.Builder(CommandLine.Help.Ansi.OFF).build())
                .registerConverter(Path.class, console::path);
    }

    private static String explain(ParameterException fault) {
        CommandLine.Model.CommandSpec command = fault.getCommandLine().getCommandSpec();
        String suggestion = fault instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
                ? Spelling.suggestion(
                        unmatched.getUnmatched().get(0), command.optionsMap().keySet())
                : "";
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && command.name().equals("plot")) {
            String name = unmatched.getUnmatched().get(0);
            return "There is no picture '" + name + "'."
                    + Spelling.suggestion(name, command.subcommands().keySet())
                    + " The picture's name comes first, and `mixhawkes plot --help` lists them.";
        }
        return fault.getMessage() + "." + suggestion + " See `" + command.qualifiedName() + " --help`.";
    }

    /** The system words this failure in the user's language, so a pipe is broken here to learn how. */
    private static boolean isClosedPipe(IOException failure) {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return false;
        } catch (IOException brokenPipe) {
            return Objects.equals(brokenPipe.getMessage(), failure.getMessage());
        }
    }

    private static void cancel(Console console, CountDownLatch ended) {
        console.cancel();
        try {
            if (!ended.await(FAREWELL_MILLIS, TimeUnit.MILLISECONDS)) {
                System.err.println("\nInterrupted.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
