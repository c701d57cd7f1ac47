package org.mixhawkes.table;

import java.util.List;
import java.util.Map;
import org.mixhawkes.text.InputException;

/** What a file is, told by its first bytes and never by its name. */
public enum FileFormat {
    GZIP("gzip"),
    WORKBOOK(".xlsx"),
    ARROW_FILE("Arrow"),
    ARROW_STREAM("Arrow"),
    PARQUET("Parquet"),
    TEXT("text");

    public static final String CURE =
            "Save the table as CSV, .xlsx, Parquet or Feather; gzip is the one packing that is read.";

    /** Formats that people try, by their first bytes. */
    private static final List<Map.Entry<String, String>> FOREIGN = List.of(
            Map.entry("\u00D0\u00CF\u0011\u00E0", "an old .xls workbook, or one with a password"),
            Map.entry("\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081`", "a SAS data set"),
            Map.entry("HEADER RECORD*******", "a SAS transport file"),
            Map.entry("$FL2", "an SPSS file"),
            Map.entry("$FL3", "an SPSS file"),
            Map.entry("<stata_dta>", "a Stata file"),
            Map.entry("X\n\0\0\0", "an R .rds file"),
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
