package org.mixhawkes.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Handover;
import org.mixhawkes.workflow.request.Reply;
import org.mixhawkes.workflow.request.Request;

/** The protocol alone. The commands are tested from R and Python. */
class GatewayTest {
    private static final int PATIENCE = 60_000;
    private static final Set<Class<?>> CONVERTED = Set.of(
            void.class,
            double.class,
            int.class,
            boolean.class,
            String.class,
            double[].class,
            String[].class,
            Job.class,
            CopiedTable.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(classes = {Gateway.class, Job.class, CopiedTable.class})
    void theFacadeHasOnlyTypesThatRenjinConvertsAndNoOverloads(Class<?> facade) {
        List<Method> methods = Stream.of(facade.getDeclaredMethods())
                .filter(method -> Modifier.isPublic(method.getModifiers()))
                .toList();
        assertThat(methods).isNotEmpty().extracting(Method::getName).doesNotHaveDuplicates();
        for (Method method : methods) {
            List<Class<?>> types = new ArrayList<>(List.of(method.getParameterTypes()));
            types.add(method.getReturnType());
            assertThat(types).as(method.toString()).isSubsetOf(CONVERTED);
        }
    }

    @Test
    void onlyItsOwnerCanReadAJobsFolder() throws IOException {
        Path made = Path.of(new Gateway().newFolder(folder.toString()));
        assertThat(made).hasParent(folder);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(made)))
                .isEqualTo("rwx------");
    }

    @Test
    void aRepeatedCallChangesNothing() throws InterruptedException {
        AtomicInteger runs = new AtomicInteger();
        Job job = job((request, reply) -> {
            runs.incrementAndGet();
            reply.text("codes", String.join(",", request.get(TableOptions.NA)));
        });
        for (int sent = 0; sent < 2; sent++) {
            job.option("na", 0, "-9");
            job.option("na", 1, "-99");
        }
        run(job);
        run(job);
        assertThat(job.text("codes")).isEqualTo("-9,-99");
        assertThat(runs).hasValue(1);
    }

    @Test
    void closingCancels() throws InterruptedException {
        Job job = job((request, reply) -> {
            while (!request.progress().cancelled()) {
                Thread.onSpinWait();
            }
            throw new CancellationException();
        });
        job.start();
        assertThat(job.finishedWithin(10)).isFalse();
        job.close();
        assertThat(job.finishedWithin(PATIENCE)).isTrue();
        assertThat(job.fault()).isEqualTo("cancelled");
    }

    @Test
    void aFaultHasAKindAndKeepsTheNotesBeforeIt() throws InterruptedException {
        Job refused = run(job((request, reply) -> {
            request.notes().note("Read as dates.");
            throw new InputException("No such column.");
        }));
        assertThat(List.of(refused.fault(), refused.faultMessage())).containsExactly("input", "No such column.");
        assertThat(refused.notes()).containsExactly("Read as dates.");

        Job broken = run(job((request, reply) -> {
            throw new StackOverflowError();
        }));
        assertThat(broken.fault()).isEqualTo("bug");
        assertThat(broken.faultMessage()).contains("StackOverflowError", "GatewayTest");
    }

    private Job job(BiConsumer<Request, Reply> work) {
        Command command = Command.unlisted("test").gives(Command.Output.TEXT, request -> {
            Reply reply = new Reply();
            work.accept(request, reply);
            return reply;
        });
        return new Job(command, new Handover(), folder);
    }

    private static Job run(Job job) throws InterruptedException {
        job.start();
        assertThat(job.finishedWithin(PATIENCE)).isTrue();
        return job;
    }
}
