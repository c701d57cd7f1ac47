package org.mixhawkes.gateway;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.jspecify.annotations.Nullable;

/**
 * One run of a command: set it up, {@link #start}, poll {@link #finishedWithin}, take the results, {@link #close}.
 *
 * <p>The work has its own thread, so the bridge stays free to hear Ctrl-C, and a stack overflow cannot end R. Py4J may
 * send a call twice, so a repeated call changes nothing.
 */
public final class Job {
    private static final long STACK_BYTES = 16L << 20;
    private static final int CANCEL_MILLISECONDS = 800;

    private final Command command;
    private final Request request;
    private final Reply reply;
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Map<String, String[]> addresses = new HashMap<>();
    private boolean started;
    private volatile @Nullable Fault fault;

    Job(Command command, Request request, Reply reply) {
        this.command = command;
        this.request = request;
        this.reply = reply;
    }

    /** Every option is a list of texts, mostly of one. */
    public void option(String name, int position, String value) {
        request.options().put(name, position, value);
    }

    /** A user's file, in any format that the command line reads. */
    public void tableFile(String name, String path) {
        request.putTable(name, new TableSource.UserFile(path));
    }

    /** An uncompressed Arrow IPC stream that the bridge wrote. */
    public void tableStream(String name, String path) {
        request.putTable(name, new TableSource.Stream(Path.of(path)));
    }

    /** Takes over two structs of the Arrow C Data Interface, given by their addresses in hexadecimal. */
    public void tableAt(String name, String schemaAddress, String arrayAddress) {
        CData.Borrowed table = CData.borrow(schemaAddress, arrayAddress);
        addresses.put(name, CData.addresses(table.root()));
        request.putTable(name, table);
    }

    public void tableCopy(String name, CopiedTable table) {
        request.putTable(name, new TableSource.Copy(table));
    }

    /** A fit file. Fits keep the order in which they are given. */
    public void fit(String name, String path) {
        request.putFit(name, Path.of(path));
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
        try (request) {
            command.run(request, reply);
        } catch (RuntimeException | Error thrown) {
            fault = Fault.of(thrown, request.options().text("heap_setting").orElse("-Xmx8g"));
        } finally {
            finished.countDown();
        }
    }

    public boolean finishedWithin(int milliseconds) throws InterruptedException {
        return finished.await(milliseconds, TimeUnit.MILLISECONDS);
    }

    /** What the job is doing, or "" until it has said. */
    public String stage() {
        return request.progress().stage();
    }

    public double shareDone() {
        return request.progress().shareDone();
    }

    /** Cancels the job if it is running, and gives it a moment to stop. Borrowed tables are released when it has. */
    public synchronized void close() throws InterruptedException {
        request.progress().cancel();
        if (started) {
            finishedWithin(CANCEL_MILLISECONDS);
        } else {
            request.close();
        }
        // R frees a handle only when it next collects garbage, which Java's needs do not prompt.
        reply.clear();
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
        return request.notes().notes().toArray(String[]::new);
    }

    public String[] warnings() {
        return request.notes().warnings().toArray(String[]::new);
    }

    public String[] tableNames() {
        return reply.tables().names();
    }

    public String[] textNames() {
        return reply.texts().names();
    }

    public String[] fileNames() {
        return reply.files().names();
    }

    public String text(String name) {
        return reply.texts().get(name);
    }

    /** The path of a result that is bytes, such as a fit or a picture. */
    public String file(String name) {
        return reply.files().get(name).toString();
    }

    /** Writes a result as an uncompressed Arrow IPC file. */
    public void writeTable(String name, String path) throws IOException {
        try (BufferAllocator allocator = new RootAllocator();
                ArrowResult result = ArrowResult.of(reply.tables().get(name), allocator)) {
            result.write(Path.of(path));
        }
    }

    /** Fills two empty structs of the Arrow C Data Interface with a result. */
    public void exportTable(String name, String schemaAddress, String arrayAddress) {
        addresses.put(name, CData.export(reply.tables().get(name), schemaAddress, arrayAddress));
    }

    public CopiedTable copyTable(String name) {
        return new CopiedTable(reply.tables().get(name));
    }

    /** Where Java saw each column of a table that crossed by address, which shows whether it was copied. */
    public String[] addresses(String name) {
        return addresses.getOrDefault(name, new String[0]);
    }
}
