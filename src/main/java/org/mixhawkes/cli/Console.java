package org.mixhawkes.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Options;
import org.mixhawkes.text.TerminalCodes;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Destination;
import org.mixhawkes.workflow.request.Progress;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/**
 * A command's streams. Results go to standard output; progress, notes and warnings go to standard error. Notes are
 * shown when long work begins and when the command ends, so a command need only add them.
 */
final class Console implements Progress {
    private final Path folder;

    private final OutputStream out;
    private final PrintStream err;
    private final Request request = new Request(new Options(), Caller.COMMAND_LINE, this);
    private final Set<String> shown = new HashSet<>();
    private @Nullable ProgressLine progressLine;

    private boolean outIsTerminal;
    private volatile boolean cancelled;

    /** Relative paths are taken from {@code folder}. */
    Console(Path folder, InputStream in, OutputStream out, OutputStream err) {
        this.folder = folder;
        request.offerStandardInput(in);
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    Path path(String name) {
        return name.equals("-") ? Request.STANDARD_STREAM : folder.resolve(name);
    }

    Request request() {
        return request;
    }

    /** A fault is an {@code InputException}; an {@code IOException} is a failure to write to standard output. */
    void run(Command command) throws IOException {
        Destination destination = new Destination(command.checked(request), request, outIsTerminal);
        Reply reply = request.answer(command.entry());
        endProgress();
        destination.write(reply, out, this::tell);
    }

    void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes to standard error, after any notes that are waiting. */
    void tell(String text) {
        showNotes();
        endProgress();
        err.print(TerminalCodes.spelledOut(text.stripTrailing()) + "\n");
    }

    void noteTerminalOutput() {
        outIsTerminal = true;
    }

    void showProgress() {
        progressLine = new ProgressLine(err);
    }

    @Override
    public void progress(String stage, long done, long total) {
        showNotes();
        if (progressLine != null) {
            progressLine.show(stage, done, total);
        }
    }

    void cancel() {
        cancelled = true;
    }

    @Override
    public boolean cancelled() {
        return cancelled;
    }

    /** Clears the bar. Call it before writing results, which may go to the same terminal. */
    void endProgress() {
        if (progressLine != null) {
            progressLine.clear();
        }
    }

    /** The last warnings follow the result, where they are seen, and are shown even if nobody reads the result. */
    void finish() throws IOException {
        endProgress();
        try {
            out.flush();
        } finally {
            showNotes();
        }
    }

    int fail(int status, String message) {
        tell(message);
        return status;
    }

    private void showNotes() {
        show("Note: ", request.notes().notes());
        show("Warning: ", request.notes().warnings());
    }

    private void show(String prefix, List<String> messages) {
        for (String message : messages) {
            if (shown.add(message)) {
                endProgress();
                err.print(prefix + message + "\n");
            }
        }
    }
}
