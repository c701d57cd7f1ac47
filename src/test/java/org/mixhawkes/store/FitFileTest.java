package org.mixhawkes.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.Toy;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Options;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.workflow.FitPlan;
import org.mixhawkes.workflow.Fitting;
import org.mixhawkes.workflow.Results;
import org.mixhawkes.workflow.SavedFit;

class FitFileTest {
    private static final Posterior FIT = Fitting.fit(
            Toy.bind("background ~ weibull(arm) + re(gamma)", Toy.DIARY),
            new FitPlan(new Options()
                    .set(FitPlan.CHAINS, 2)
                    .set(FitPlan.WARMUP, 5)
                    .set(FitPlan.DRAWS, 10)
                    .set(FitPlan.SEED, Long.MAX_VALUE)),
            Monitor.SILENT,
            new Notes());

    private static final Table EXTRA = Table.of(new Column.Numbers("loglik", new double[] {-1.5}));

    private Path file;

    @BeforeEach
    void save(@TempDir Path folder) {
        file = folder.resolve("a.fit");
        FitFile.write(FIT, file);
    }

    @Test
    void comesBackAsItWas() {
        Posterior read = FitFile.read(file);
        assertThat(read.settings()).isEqualTo(FIT.settings());
        assertThat(content(read)).isEqualTo(content(FIT));
    }

    @Test
    void aCutFileIsRefused() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        for (int length = whole.length - 1; length >= 0; length -= 211) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> FitFile.read(file)).isInstanceOf(InputException.class);
        }
    }

    /** A zip has bytes that mean nothing to a reader, such as its times. */
    @Test
    void aChangedByteIsRefusedOrChangesNothing() throws IOException {
        byte[] whole = Files.readAllBytes(file);
        int refused = 0;
        int tried = 0;
        for (int at = 0; at < whole.length; at += 53, tried++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << (at % 8));
            Files.write(file, changed);
            try {
                assertThat(content(FitFile.read(file))).isEqualTo(content(FIT));
            } catch (InputException e) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(tried * 3 / 4);
    }

    @Test
    void anEditIsRefusedThoughTheZipIsSound() throws IOException {
        Map<String, byte[]> entries = unzip();
        zip(entries);
        assertThat(content(FitFile.read(file))).isEqualTo(content(FIT));
        for (String name : entries.keySet()) {
            Map<String, byte[]> edited = new LinkedHashMap<>(entries);
            edited.put(name, Arrays.copyOf(entries.get(name), entries.get(name).length + 1));
            zip(edited);
            assertRefused("damaged");
        }
    }

    @Test
    void aForeignFileIsCalledSo() throws IOException {
        Files.writeString(file, Toy.DIARY);
        assertRefused("not a mixhawkes fit");
        zip(Map.of("xl/workbook.xml", new byte[1]));
        assertRefused("not a mixhawkes fit");
    }

    @Test
    void aNewerFormatSaysSo() throws IOException {
        zip(Map.of("manifest.json", "{\"format\": \"mixhawkes-fit\", \"format_version\": 3}".getBytes(UTF_8)));
        assertRefused("newer mixhawkes");
    }

    @Test
    void aFileThatUnpacksHugelyIsRefusedUnread() throws Exception {
        Map<String, byte[]> entries = unzip();
        editManifest(entries, "(\"model.hawkes\" : \\{\\s+\"bytes\" : )\\d+", "$12000000000");
        zip(entries);
        assertRefused("would unpack");
    }

    @Test
    void aFitWithOtherChainStatesOpensButCannotGoOn() throws Exception {
        Map<String, byte[]> entries = unzip();
        editManifest(entries, "\"state_version\" : \\d+", "\"state_version\" : -1");
        zip(entries);
        Posterior old = FitFile.read(file);
        assertThat(content(old)).isEqualTo(content(FIT));
        assertThatThrownBy(() -> Fitting.extend(old, 20, new FitPlan(new Options()), Monitor.SILENT, new Notes()))
                .hasMessageContaining("cannot take up");
    }

    @Test
    void aCheckpointGivesNoNumbers() {
        FitFile.writeCheckpoint(FIT.run(), file);
        assertRefused("--resume");
    }

    @Test
    void aKeptTableIsSavedWithTheFit() {
        SavedFit saved = new SavedFit(file);
        saved.posterior().kept("loglik-1", () -> EXTRA);
        saved.saveKept(new Notes());
        assertThat(FitFile.read(file).kept("loglik-1", Table::of))
                .usingRecursiveComparison()
                .isEqualTo(EXTRA);
    }

    @Test
    void keepingATableNeverUndoesANewerFit() {
        SavedFit saved = new SavedFit(file);
        Fitting.extend(FIT, 11, new FitPlan(new Options().set(FitPlan.OUT, file)), Monitor.SILENT, new Notes());
        saved.posterior().kept("loglik-1", () -> EXTRA);
        saved.saveKept(new Notes());
        assertThat(FitFile.read(file).drawsPerChain()).isEqualTo(11);
    }

    private void assertRefused(String message) {
        assertThatThrownBy(() -> FitFile.read(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static byte[][] content(Posterior posterior) {
        return new byte[][] {
            ArrowFiles.toBytes(Results.draws(posterior)), ArrowFiles.toBytes(Results.subjectDraws(posterior))
        };
    }

    private static void editManifest(Map<String, byte[]> entries, String pattern, String replacement)
            throws NoSuchAlgorithmException {
        byte[] manifest = new String(entries.get("manifest.json"), UTF_8)
                .replaceFirst(pattern, replacement)
                .getBytes(UTF_8);
        String checksum =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(manifest));
        entries.put("manifest.json", manifest);
        entries.put("manifest.sha256", (checksum + "\n").getBytes(UTF_8));
    }

    private Map<String, byte[]> unzip() throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(file))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        return entries;
    }

    private void zip(Map<String, byte[]> entries) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
    }
}
