package org.mixhawkes.gateway;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.table.files.TableSource;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Fault;
import org.mixhawkes.workflow.request.Handover;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/**
 * One run of a command: set it up, {@link #start}, poll {@link #finishedWithin}, take the results, {@link #close}.
 *
 * <p>The work has its own thread, so the bridge stays free to hear Ctrl-C, and a stack overflow cannot end R. Py4J may
 * send a call twice, so a repeated call changes nothing.
 */
public final class Job {
    private static final long STACK_BYTES = 16L << 20;
    private static final int CANCEL_MILLISECONDS = 800;

    private static final Option<Caller> CALLER =
            Option.unlisted(String.class, "caller").map(Caller::named).orElse(Caller.R);
    private static final Option<String> HEAP_SETTING =
            Option.unlisted(String.class, "heap_setting").orElse("-Xmx8g");

    private final Command command;
    private final Handover handover;
    private final Path folder;
    private final Options options = new Options();
    private final Map<String, String> userFiles = new HashMap<>();
    private final Map<String, Path> fits = new LinkedHashMap<>();
    private final List<CData.Borrowed> borrowed = new ArrayList<>();
    private final Map<String, ArrowArrayStream> streams = new HashMap<>();
    private final JobProgress progress = new JobProgress();
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Map<String, String[]> addresses = new HashMap<>();
    private boolean started;
    private volatile @Nullable Fault fault;

    private volatile Notes notes = new Notes();
    private volatile Reply reply = new Reply();
    private volatile Map<String, Path> files = Map.of();

    Job(Command command, Handover handover, Path folder) {
        this.command = command;
        this.handover = handover;
        this.folder = folder;
    }

    /** Every option is a list of texts, mostly of one. */
    public void option(String name, int position, String value) {
        options.put(name, position, name.equals(TableOptions.NA.name()) ? List.of(value.split(",", -1)) : value);
    }

    /** A user's file, in any format that the command line reads. */
    public void tableFile(String name, String path) {
        userFiles.put(name, path);
    }

    /** An uncompressed Arrow IPC stream that the bridge wrote. */
    public void tableStream(String name, String path) {
        options.put(name, 0, (TableSource) (source, reading, told) -> {
            try {
                return InputTable.of(
                        ArrowFiles.read(Path.of(path), FileFormat.ARROW_STREAM, source, told), source, reading, told);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** Takes over two structs of the Arrow C Data Interface, given by their addresses in hexadecimal. */
    public void tableAt(String name, String schemaAddress, String arrayAddress) {
        CData.Borrowed table = CData.borrow(schemaAddress, arrayAddress);
        addresses.put(name, CData.addresses(table.root()));
        borrowed.add(table);
        options.put(name, 0, table);
    }

    /** The address, in decimal, of a struct of the Arrow C Stream Interface, to fill before {@link #readStream}. */
    public String newStream(String name) {
        return Long.toUnsignedString(
                streams.computeIfAbsent(name, unused -> CData.newStream()).memoryAddress());
    }

    public void readStream(String name) {
        options.put(name, 0, CData.drain(Objects.requireNonNull(streams.remove(name))));
    }

    public void tableCopy(String name, CopiedTable table) {
        options.put(name, 0, (TableSource)
                (source, reading, told) -> InputTable.of(table.toTable(), source, reading, told));
    }

    /** A fit file. Fits keep the order in which they are given. */
    public void fit(String name, String path) {
        fits.put(name, Path.of(path));
    }

    public synchronized void start() {
        if (!started) {
            started = true;
            Thread worker = new Thread(null, this::work, "mixhawkes-job", STACK_BYTES);
            // R's thread does not see the class loader that holds this jar.
            worker.setContextClassLoader(Job.class.getClassLoader());
            worker.setDaemon(true);
            worker.start();
        }
    }

    private void work() {
        try {
            Request request = new Request(options, options.get(CALLER), progress);
            notes = request.notes();
            reply = request.answer(this::answer);
        } catch (RuntimeException | Error thrown) {
            fault = Fault.of(thrown, options.get(HEAP_SETTING));
        } finally {
            release();
            finished.countDown();
        }
    }

    private Reply answer(Request request) {
        userFiles.forEach((name, path) -> options.put(name, 0, TableSource.of(Option.path(path))));
        fits.forEach((name, file) -> handover.lend(request, name, file));
        Reply given = command.checked(request).entry().apply(request);
        files = handover.unpack(given, folder);
        return given;
    }

    private void release() {
        borrowed.forEach(CData.Borrowed::release);
        borrowed.clear();
    }

    private static <T> T result(Map<String, T> results, String name) {
        return Optional.ofNullable(results.get(name))
                .orElseThrow(() ->
                        new IllegalArgumentException("No result is named " + name + "; there are " + results.keySet()));
    }

    public boolean finishedWithin(int milliseconds) throws InterruptedException {
        return finished.await(milliseconds, TimeUnit.MILLISECONDS);
    }

    /** What the job is doing, or "" until it has said. */
    public String stage() {
        return progress.stage();
    }

    public double shareDone() {
        return progress.shareDone();
    }

    /** Cancels the job if it is running, and gives it a moment to stop. Borrowed tables are released when it has. */
    public synchronized void close() throws InterruptedException {
        progress.cancel();
        if (started) {
            finishedWithin(CANCEL_MILLISECONDS);
        } else {
            release();
        }
        // R frees a handle only when it next collects garbage, which Java's needs do not prompt.
        reply = new Reply();
    }

    /** "input", "memory", "cancelled" or "bug"; "" if all went well. */
    public String fault() {
        return Optional.ofNullable(fault)
                .map(found -> found.kind().name().toLowerCase(Locale.ROOT))
                .orElse("");
    }

    public String faultMessage() {
        return Optional.ofNullable(fault).map(Fault::message).orElse("");
    }

    public String[] notes() {
        return notes.notes().toArray(String[]::new);
    }

    public String[] warnings() {
        return notes.warnings().toArray(String[]::new);
    }

    public String[] tableNames() {
        return reply.tables().keySet().toArray(String[]::new);
    }

    public String[] textNames() {
        return reply.texts().keySet().toArray(String[]::new);
    }

    public String[] fileNames() {
        return files.keySet().toArray(String[]::new);
    }

    public String text(String name) {
        return result(reply.texts(), name);
    }

    /** The path of a result that is bytes, such as a fit or a picture. */
    public String file(String name) {
        return result(files, name).toString();
    }

    /** Writes a result as an uncompressed Arrow IPC file. */
    public void writeTable(String name, String path) throws IOException {
        try (BufferAllocator allocator = new RootAllocator();
                ArrowResult result = ArrowResult.of(result(reply.tables(), name), allocator)) {
            result.write(Path.of(path));
        }
    }

    /** Fills two empty structs of the Arrow C Data Interface with a result. */
    public void exportTable(String name, String schemaAddress, String arrayAddress) {
        addresses.put(name, CData.export(result(reply.tables(), name), schemaAddress, arrayAddress));
    }

    public CopiedTable copyTable(String name) {
        return new CopiedTable(result(reply.tables(), name));
    }

    /** Where Java saw each column of a table that crossed by address, which shows whether it was copied. */
    public String[] addresses(String name) {
        return addresses.getOrDefault(name, new String[0]);
    }
}
