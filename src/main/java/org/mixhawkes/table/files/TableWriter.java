package org.mixhawkes.table.files;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TextTables;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;

/** The forms in which a result is written. */
public enum TableWriter {
    TABLE,
    CSV,
    JSON,
    ARROW;

    public static TableWriter named(String name) {
        for (TableWriter writer : values()) {
            if (writer.name().equalsIgnoreCase(name)) {
                return writer;
            }
        }
        throw new InputException(Caller.option("format") + " must be table, csv, json or arrow, not '" + name + "'.");
    }

    /** Text is in UTF-8. The stream is flushed, and left open. */
    public void write(Table table, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        switch (this) {
            case TABLE -> TextTables.aligned(table, text);
            case CSV -> TextTables.csv(table, text);
            case JSON -> TextTables.json(table, text);
            case ARROW -> ArrowFiles.writePlain(table, out);
        }
        text.flush();
    }
}
