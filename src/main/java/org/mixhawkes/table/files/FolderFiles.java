package org.mixhawkes.table.files;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.StackedTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Finds the tables in a folder and the folders under it. */
final class FolderFiles {
    /** What systems and programs leave beside data: .DS_Store, _SUCCESS, and the lock of an open workbook. */
    private static final Pattern MARKER =
            Pattern.compile("(?is)\\..*|_[^=]*|~\\$.*|thumbs\\.db|desktop\\.ini|.*\\.crc");

    /** With these, files that were deleted or replaced stay in the folder, and only a log tells which. */
    private static final Set<String> LOGS = Set.of("_delta_log", ".hoodie");

    private static final Pattern ESCAPES = Pattern.compile("(%\\p{XDigit}{2})++");
    private static final Pattern ENDINGS = Pattern.compile("(?i)(?<=.)(\\.[a-z][a-z0-9]*)?(\\.gz)?$");

    private final List<Path> tables = new ArrayList<>();
    private final List<String> skipped = new ArrayList<>();

    private FolderFiles(Path folder) throws IOException {
        walk(folder, Set.of());
    }

    static InputTable read(Path folder, ReadOptions options, Notes notes) throws IOException {
        FolderFiles files = new FolderFiles(folder);
        if (files.tables.isEmpty()) {
            throw new InputException(folder + " is a folder with no tables in it. Check its name.");
        }
        List<StackedTable.Part> parts = new ArrayList<>();
        long rows = 0;
        long bytes = 0;
        for (Path file : files.tables) {
            bytes += Files.size(file);
            FileLimits.checkSize(folder.toString(), bytes);
            InputTable table = TableFiles.read(file, options, notes);
            rows += table.rowCount();
            FileLimits.checkShape(folder.toString(), rows, table.names().size());
            parts.add(new StackedTable.Part(
                    table, ENDINGS.matcher(name(file)).replaceFirst(""), keys(folder.relativize(file))));
        }
        notes.note(folder + " is a folder: " + Words.count(parts.size(), "file") + " read as one table"
                + (files.skipped.isEmpty() ? "." : ", without " + Words.list(files.skipped) + "."));
        return StackedTable.of(folder.toString(), parts, options, notes);
    }

    private void walk(Path folder, Set<Path> above) throws IOException {
        Set<Path> chain = new HashSet<>(above);
        if (!chain.add(folder.toRealPath())) {
            throw new InputException(folder + " is a link to a folder that holds it. Remove the link.");
        }
        List<Path> entries;
        try (Stream<Path> listed = Files.list(folder)) {
            entries = listed.sorted(Comparator.comparing(FolderFiles::name)).toList();
        }
        for (Path entry : entries) {
            String name = name(entry);
            if (LOGS.contains(name)) {
                throw new InputException(
                        folder + " is a Delta Lake or Hudi table, whose files may hold rows that were deleted."
                                + " Export it as plain Parquet.");
            } else if (MARKER.matcher(name).matches() || isEmptyPart(entry)) {
                if (!name.startsWith(".")) {
                    skipped.add(name);
                }
            } else if (Files.isDirectory(entry)) {
                walk(entry, chain);
            } else if (Files.exists(entry) && !Files.isRegularFile(entry)) {
                throw new InputException(entry + " is not an ordinary file. Move it out of the folder.");
            } else {
                tables.add(entry);
            }
        }
    }

    /** Spark writes one for a partition with no rows. */
    private static boolean isEmptyPart(Path entry) throws IOException {
        return name(entry).startsWith("part-") && Files.isRegularFile(entry) && Files.size(entry) == 0;
    }

    /** Hive names a folder key=value, with the escapes of a URL. */
    private static Map<String, String> keys(Path relative) {
        Map<String, String> keys = new LinkedHashMap<>();
        for (int i = 0; i < relative.getNameCount() - 1; i++) {
            String[] pair = relative.getName(i).toString().split("=", 2);
            if (pair.length == 2 && !pair[0].isEmpty()) {
                keys.put(unescaped(pair[0]), pair[1].equals("__HIVE_DEFAULT_PARTITION__") ? "" : unescaped(pair[1]));
            }
        }
        return keys;
    }

    private static String unescaped(String text) {
        return ESCAPES.matcher(text)
                .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
