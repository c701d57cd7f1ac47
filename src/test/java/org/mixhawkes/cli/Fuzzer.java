package org.mixhawkes.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Gives the command line seeded mutations of our own files, and prints each that ends in anything but a result or status 2.
 * Packed files are mutated inside, and a fit's checksums are made to agree, so that the parsers are reached.
 */
final class Fuzzer {
    private static final Path CASES =
            Path.of("src/test/resources/cases/formats").toAbsolutePath();
    private static final String FIT = "fit model.hawkes clean.csv --chains 1 --warmup 10 --seed 1 --threads 1 --draws ";

    /** Far beyond the milliseconds that an input takes, and in CPU time, so that only a hang meets it. */
    private static final long CPU_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final int[] EXTREMES = {0, -1, 1, 127, 255, 65_535, 40_000_000, Integer.MAX_VALUE, Integer.MIN_VALUE
    };
    private static final List<String> WORDS = List.of(
            "",
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            "\0",
            "-1",
            "0",
            "1e999",
            "99999999999",
            "2147483647",
            "1,5",
            "NaN",
            "null",
            "[]",
            "{}",
            "31/02/2024",
            "0000-01-01",
            "9999-12-31",
            "T24:00",
            " 23:59:60+18:00",
            "T10:00Z",
            "Dec",
            "45000",
            "\u001b[2J",
            "\u00ff",
            "<",
            "&");

    private Fuzzer() {}

    /** A folder to work in, the first seed, and how many inputs. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Path.of(args[0]);
        Shell shell = new Shell(folder);
        for (String name : List.of("model.hawkes", "clean.csv")) {
            Files.copy(CASES.resolve(name), folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
        }
        shell.succeed(FIT + "10 --out whole.fit");
        List<Path> tables;
        try (Stream<Path> files = Files.walk(CASES)) {
            tables = files.filter(file ->
                            Files.isRegularFile(file) && !file.toString().matches(".*\\.(py|hawkes)"))
                    .sorted()
                    .toList();
        }
        int[] statuses = new int[3];
        for (long seed = Long.parseLong(args[1]); seed < Long.parseLong(args[1]) + Long.parseLong(args[2]); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int kind = random.nextInt(5);
            Path original = kind == 0
                    ? folder.resolve("whole.fit")
                    : kind == 1
                            ? CASES.resolve(random.nextBoolean() ? "clean.csv" : "time-zone/twin.csv")
                            : tables.get(random.nextInt(tables.size()));
            Files.write(folder.resolve("input"), mutated(Files.readAllBytes(original), random));
            String line = kind > 0
                    ? "check model.hawkes input"
                    : random.nextBoolean() ? "summary input" : FIT + "12 --resume --out input";
            Shell.Result result = capped(() -> shell.run(Shell.words(line), ""), seed);
            if (result.status() == Main.DONE || result.status() == Main.FAULT) {
                statuses[result.status()]++;
            } else {
                System.out.println("FAILED: seed " + seed + ", from " + original + ": " + result.err());
            }
        }
        System.out.println(statuses[Main.DONE] + " results and " + statuses[Main.FAULT] + " refusals");
    }

    private static Shell.Result capped(Supplier<Shell.Result> work, long seed) throws InterruptedException {
        AtomicReference<Shell.Result> result = new AtomicReference<>();
        long start = cpuNanos();
        Thread thread = new Thread(() -> result.set(work.get()));
        thread.start();
        while (thread.isAlive()) {
            thread.join(1000);
            if (thread.isAlive() && cpuNanos() - start > CPU_NANOS) {
                System.out.println("FAILED: seed " + seed + " hangs at " + Arrays.toString(thread.getStackTrace()));
                Runtime.getRuntime().halt(1);
            }
        }
        return result.get();
    }

    private static long cpuNanos() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
    }

    private static byte[] mutated(byte[] bytes, SplittableRandom random) throws IOException {
        if (bytes[0] == 0x1F) {
            return mutated(new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes(), random);
        }
        return bytes[0] == 'P' && bytes[1] == 'K' && random.nextInt(10) > 0
                ? rezipped(bytes, random)
                : changed(bytes, random);
    }

    private static byte[] changed(byte[] original, SplittableRandom random) {
        String text = new String(original, StandardCharsets.ISO_8859_1);
        boolean binary = text.contains("\0");
        for (int changes = 1 + random.nextInt(3); changes > 0 && !text.isEmpty(); changes--) {
            // Headers and footers hold most of a binary file's structure.
            int reach = random.nextBoolean() ? text.length() : Math.min(text.length(), 1500);
            int at = random.nextBoolean() ? random.nextInt(reach) : text.length() - 1 - random.nextInt(reach);
            String put = binary ? bytes(random) : WORDS.get(random.nextInt(WORDS.size()));
            int replaced = binary && random.nextInt(20) > 0
                    ? put.length()
                    : random.nextInt(random.nextInt(20) == 0 ? text.length() : 4);
            text = text.substring(0, at) + put + text.substring(Math.min(text.length(), at + replaced));
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String bytes(SplittableRandom random) {
        return random.nextBoolean()
                ? Character.toString(random.nextInt(256))
                : new String(
                        ByteBuffer.allocate(Integer.BYTES)
                                .order(random.nextBoolean() ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                                .putInt(EXTREMES[random.nextInt(EXTREMES.length)])
                                .array(),
                        StandardCharsets.ISO_8859_1);
    }

    private static byte[] rezipped(byte[] bytes, SplittableRandom random) throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        List<String> names = entries.keySet().stream()
                .filter(name -> !name.matches("docProps.*|.*theme.*|.*sha256"))
                .toList();
        String name = names.get(random.nextInt(names.size()));
        entries.put(name, changed(entries.get(name), random));
        if (entries.containsKey("manifest.json")) {
            if (!name.equals("manifest.json")) {
                ObjectNode manifest = (ObjectNode) new ObjectMapper().readTree(entries.get("manifest.json"));
                manifest.withObjectProperty("entries")
                        .putObject(name)
                        .put("bytes", entries.get(name).length)
                        .put("sha256", DigestUtils.sha256Hex(entries.get(name)));
                entries.put("manifest.json", manifest.toString().getBytes(StandardCharsets.UTF_8));
            }
            entries.put(
                    "manifest.sha256",
                    (DigestUtils.sha256Hex(entries.get("manifest.json")) + "\n").getBytes(StandardCharsets.UTF_8));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return out.toByteArray();
    }
}
