package org.mixhawkes;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.ReadOptions;

/** Settles what a file leaves ambiguous. Each method takes the text of the command line's flag of the same name. */
public final class FileOptions {
    private List<String> na = List.of();
    private @Nullable String sheet;
    private @Nullable String dateOrder;
    private @Nullable String decimal;
    private @Nullable String encoding;
    private @Nullable String delimiter;

    /** Further codes for a missing value, such as {@code -99}. */
    public FileOptions na(String... codes) {
        na = List.of(codes);
        return this;
    }

    public FileOptions sheet(String nameOrNumber) {
        sheet = nameOrNumber;
        return this;
    }

    /** {@code dmy}, {@code mdy} or {@code ymd}. */
    public FileOptions dateOrder(String order) {
        dateOrder = order;
        return this;
    }

    /** {@code point} or {@code comma}. */
    public FileOptions decimal(String mark) {
        decimal = mark;
        return this;
    }

    public FileOptions encoding(String name) {
        encoding = name;
        return this;
    }

    /** {@code comma}, {@code semicolon}, {@code tab}, {@code bar} or the character itself. */
    public FileOptions delimiter(String name) {
        delimiter = name;
        return this;
    }

    ReadOptions parsed() {
        return ReadOptions.parse(na, sheet, dateOrder, decimal, encoding, delimiter);
    }
}
