package org.mixhawkes;

import java.util.List;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.files.TableOptions;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.request.Request;

/** Settles what a file leaves ambiguous. Each method takes the text of the command line's flag of the same name. */
public final class FileOptions {
    private final Options options = new Options();

    /** Further codes for a missing value, such as {@code -99}. */
    public FileOptions na(String... codes) {
        options.set(TableOptions.NA, List.of(codes));
        return this;
    }

    public FileOptions sheet(String nameOrNumber) {
        options.set(TableOptions.SHEET, nameOrNumber);
        return this;
    }

    /** {@code dmy}, {@code mdy} or {@code ymd}. */
    public FileOptions dateOrder(String order) {
        options.set(TableOptions.DATE_ORDER, order);
        return this;
    }

    /** {@code point} or {@code comma}. */
    public FileOptions decimal(String mark) {
        options.set(TableOptions.DECIMAL, mark);
        return this;
    }

    public FileOptions encoding(String name) {
        options.set(TableOptions.ENCODING, name);
        return this;
    }

    /** {@code comma}, {@code semicolon}, {@code tab}, {@code bar} or the character itself. */
    public FileOptions delimiter(String name) {
        options.set(TableOptions.DELIMITER, name);
        return this;
    }

    /** The zone in which the days of moments are counted, such as {@code America/Denver}. */
    public FileOptions timeZone(String zone) {
        options.set(TableOptions.TIME_ZONE, zone);
        return this;
    }

    ReadOptions parsed() {
        return new Request(options).answer(request -> TableOptions.reading(options, TableOptions.SHEET));
    }
}
