package org.mixhawkes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.model.Model;
import org.mixhawkes.text.InputException;

class ApiTest {
    private static final String TEXT = "observed ~ counts(count, time = day); background ~ constant(1)";
    private static final Model MODEL = MixHawkes.model(TEXT);

    @TempDir
    Path folder;

    private Path diary;

    @BeforeEach
    void writeDiary() throws IOException {
        diary = Files.writeString(folder.resolve("d.csv"), "day,count\n1,0\n2,1\n3,2\n4,0\n5,-99\n", UTF_8);
    }

    @Test
    void arrowAFileAndTheCommandLineGiveTheSameDraws() {
        Data arrow;
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot root = VectorSchemaRoot.of(
                        column("day", allocator, 1, 2, 3, 4), column("count", allocator, 0, 1, 2, 0))) {
            arrow = Data.of(root);
        }
        String draws = text(MixHawkes.fit(MODEL, arrow, options().draws(20))::draws);
        assertThat(draws).hasLineCount(41);
        assertThat(text(MixHawkes.fit(MODEL, data(), options().draws(20))::draws))
                .isEqualTo(draws);
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", TEXT);
        shell.succeed("fit m.hawkes d.csv --na -99 --chains 2 --warmup 10 --draws 20 --seed 1 --out a.fit");
        assertThat(text(MixHawkes.load(folder.resolve("a.fit"))::draws)).isEqualTo(draws);
    }

    @Test
    void aSavedFitKeepsItsWarningsAndCanBeExtended() {
        Fit fit = MixHawkes.fit(MODEL, data(), options().draws(10));
        fit.save(folder.resolve("a.fit"));
        Fit loaded = MixHawkes.load(folder.resolve("a.fit"));
        assertThat(loaded.converged()).isFalse();
        assertThat(loaded.warnings()).isNotEmpty().isEqualTo(fit.warnings());
        assertThat(loaded.withEqualTailedIntervals(0.5).toString()).contains("50% ETI");
        assertThat(text(loaded.extend(25, new FitOptions())::summary))
                .isEqualTo(text(MixHawkes.fit(MODEL, data(), options().draws(25))::summary));
    }

    @Test
    void anInterruptedFitResumesToTheSameDraws() throws IOException {
        Path out = folder.resolve("a.fit");
        FitOptions interrupted = options()
                .draws(500)
                .out(out)
                .progress(share -> Thread.currentThread().interrupt());
        assertThatThrownBy(() -> MixHawkes.fit(MODEL, data(), interrupted)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(out).doesNotExist();
        assertThatThrownBy(() -> MixHawkes.fit(MODEL, data(), interrupted.seed(2)))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        // The second call forgot to resume, and yet the first one's work is not lost.
        Files.move(
                folder.resolve("a.fit.checkpoint.old"),
                folder.resolve("a.fit.checkpoint"),
                StandardCopyOption.REPLACE_EXISTING);
        Fit resumed = MixHawkes.resume(MODEL, data(), new FitOptions().out(out));
        assertThat(text(resumed::draws))
                .isEqualTo(text(MixHawkes.fit(MODEL, data(), options().draws(500))::draws));
    }

    @Test
    void aFitNeverReplacesItsData() {
        assertThatThrownBy(() -> MixHawkes.fit(MODEL, data(), options().out(diary)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("input file");
        assertThat(MixHawkes.check(MODEL, data())).contains("prior decay");
    }

    private Data data() {
        return Data.of(diary, new FileOptions().na("-99"));
    }

    private static FitOptions options() {
        return new FitOptions().chains(2).warmup(10).seed(1);
    }

    private static IntVector column(String name, BufferAllocator allocator, int... values) {
        IntVector vector = new IntVector(name, allocator);
        for (int row = 0; row < values.length; row++) {
            vector.setSafe(row, values[row]);
        }
        vector.setValueCount(values.length);
        return vector;
    }

    private static String text(Function<BufferAllocator, VectorSchemaRoot> table) {
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot root = table.apply(allocator)) {
            return root.contentToTSVString();
        }
    }
}
