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
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

/**
 * A command's streams. Results go to standard output; progress, notes and warnings go to standard error. Notes are
 * shown when long work begins and when the command ends, so a command need only add them.
 */
final class Console implements Monitor {
    static final Path STANDARD_STREAM = Path.of("-");

    private final Path folder;
    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final Notes notes = new Notes();
    private final Set<String> shown = new HashSet<>();
    private @Nullable ProgressLine progressLine;
    private boolean inputTaken;
    private boolean outIsTerminal;
    private volatile boolean cancelled;

    /** Relative paths are taken from {@code folder}. */
    Console(Path folder, InputStream in, OutputStream out, OutputStream err) {
        this.folder = folder;
        this.in = in;
        this.out = new BufferedOutputStream(out, 1 << 16);
        this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    }

    Path path(String name) {
        return name.equals("-") ? STANDARD_STREAM : folder.resolve(name);
    }

    InputStream takeInput() {
        if (inputTaken) {
            throw new InputException("Only one input can be '-', standard input. Give the others as files.");
        }
        inputTaken = true;
        return in;
    }

    OutputStream out() {
        return out;
    }

    Notes notes() {
        return notes;
    }

    void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes to standard error, after any notes that are waiting. */
    void tell(String text) {
        showNotes();
        endProgress();
        err.print(text.stripTrailing() + "\n");
    }

    /** For a result that nobody could read on a screen of text. */
    void refuseTerminal(String result, String example) {
        if (outIsTerminal) {
            throw new InputException("The result is " + result + ". Say where to put it, as in --out " + example + ".");
        }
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
        show("Note: ", notes.notes());
        show("Warning: ", notes.warnings());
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
