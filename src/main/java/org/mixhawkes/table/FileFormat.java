package org.mixhawkes.table;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.mixhawkes.text.InputException;

/** What a file is, told by its first bytes and never by its name. */
public enum FileFormat {
    GZIP("gzip"),
    WORKBOOK("a workbook"),
    OLD_WORKBOOK(".xls"),
    SAS("SAS"),
    SPSS("SPSS"),
    ARROW_FILE("Arrow"),
    ARROW_STREAM("Arrow"),
    PARQUET("Parquet"),
    TEXT("text");

    public static final String CURE =
            "Save the table as CSV, .xlsx, Parquet or Feather; gzip is the one packing that is read.";

    /** A format with no well-kept reader for Java, by a pattern of its first bytes, and R's call that reads it. */
    private record Convertible(String start, String what, String call) {}

    private static final List<Convertible> CONVERTIBLE = List.of(
            new Convertible("HEADER RECORD\\*{7}", "a SAS transport file", "haven::read_xpt(%s)"),
            new Convertible("\\$FL3", "a compressed SPSS file (.zsav)", "haven::as_factor(haven::read_sav(%s))"),
            // Before Stata 13: a version from 102 to 115, the order of bytes, and the file type 1.
            new Convertible("<stata_dta>|[f-s][\1\2]\1", "a Stata file", "haven::as_factor(haven::read_dta(%s))"),
            new Convertible("X\n\0\0\0", "an R .rds file", "readRDS(%s)"));

    /** Formats that people try, by their first bytes. */
    private static final List<Map.Entry<String, String>> FOREIGN = List.of(
            Map.entry("RDX2\n", "an R workspace"),
            Map.entry("RDX3\n", "an R workspace"),
            Map.entry("FEA1", "a Feather file of version 1"),
            Map.entry("SQLite format 3", "an SQLite database"),
            Map.entry("%PDF-", "a PDF document"),
            Map.entry("<?xml", "an XML document"),
            Map.entry("<!DOCTYPE", "a web page"),
            Map.entry("<html", "a web page"),
            Map.entry("[{", "JSON"),
            Map.entry("[\n", "JSON"),
            Map.entry("{\"", "JSON"),
            Map.entry("BZh9", "packed with bzip2"),
            Map.entry("\u00FD7zXZ", "packed with xz"),
            Map.entry("(\u00B5/\u00FD", "packed with zstd"));

    private final String word;

    FileFormat(String word) {
        this.word = word;
    }

    public static FileFormat of(byte[] head, String source) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        for (Convertible format : CONVERTIBLE) {
            if (Pattern.compile(format.start()).matcher(start).lookingAt()) {
                String path = source.replace("\\", "\\\\").replace("\"", "\\\"");
                throw new InputException(source + " is " + format.what()
                        + ", which cannot be read. Convert it in R: write.csv("
                        + format.call().formatted('"' + path + '"') + ", \"" + path + ".csv\", row.names = FALSE)");
            }
        }
        if (start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            return OLD_WORKBOOK;
        }
        if (start.startsWith("\0".repeat(12) + "\u00C2\u00EA\u0081`")) {
            return SAS;
        }
        if (start.startsWith("$FL2")) {
            return SPSS;
        }
        for (Map.Entry<String, String> foreign : FOREIGN) {
            if (Encodings.startsWith(head, foreign.getKey())) {
                throw new InputException(source + " is " + foreign.getValue() + ", which cannot be read. " + CURE);
            }
        }
        if (Encodings.startsWith(head, "\u001F\u008B")) {
            return GZIP;
        }
        if (Encodings.startsWith(head, "PK\3\4")) {
            return WORKBOOK;
        }
        if (Encodings.startsWith(head, "ARROW1\0")) {
            return ARROW_FILE;
        }
        if (Encodings.startsWith(head, "\u00FF\u00FF\u00FF\u00FF")) {
            return ARROW_STREAM;
        }
        // A page header follows Parquet's mark. A column named PAR1 is not followed by a control character.
        return Encodings.startsWith(head, "PAR1\u0015") ? PARQUET : TEXT;
    }

    public InputException damaged(String source, Throwable cause) {
        return new InputException(
                source + " cannot be read as " + word + ": it is cut short or damaged. Save or copy it again.", cause);
    }

    public InputException joined(String source) {
        return new InputException(
                source + " is several " + word
                        + " files joined into one, which the format does not allow. Put the separate files in a folder, and name the folder.");
    }
}
