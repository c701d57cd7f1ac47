package org.mixhawkes.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.workflow.Version;
import org.mixhawkes.workflow.request.Fault;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line: finds the command, runs it, and turns its end into an exit status. */
public final class Main {
    static final int DONE = 0;
    static final int BUG = 1;
    static final int FAULT = 2;
    static final int INTERRUPTED = 130;

    /** How long Ctrl-C waits for a last checkpoint. One that is cut off leaves the one before it whole. */
    private static final long FAREWELL_MILLIS = 650;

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
        } catch (IOException e) {
            return isClosedPipe(e)
                    ? DONE
                    : console.fail(FAULT, "Error: Cannot write to standard output: " + e.getMessage() + ".");
        } catch (RuntimeException | Error e) {
            Fault fault = Fault.of(e, "JAVA_OPTS=-Xmx8g");
            return switch (fault.kind()) {
                case INPUT, MEMORY -> console.fail(FAULT, "Error: " + fault.message());
                case CANCELLED -> console.fail(INTERRUPTED, "Interrupted.");
                case BUG -> console.fail(BUG, fault.message());
            };
        }
    }

    private static void dispatch(Console console, String... args) throws IOException {
        CommandLine parser = Parser.of(console, args);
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
        } else if (!command.commandSpec().subcommands().isEmpty()) {
            throw new InputException("Say which picture to draw.\n"
                    + command.commandSpec().commandLine().getUsageMessage().strip());
        } else {
            console.run(Parser.read(command, console.request().options()));
        }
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
        if (fault instanceof UnmatchedArgumentException unmatched
                && !unmatched.isUnknownOption()
                && unmatched.getUnmatched().get(0).matches(".*\\.(csv|tsv|txt|xlsx|parquet)")) {
            suggestion = " For a diary in several files, name their folder.";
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
