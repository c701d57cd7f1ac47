package org.mixhawkes.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** Finds the table that a user names. */
public final class TableNames {
    private TableNames() {}

    public static <T extends Enum<T>> T find(T[] tables, String name) {
        List<String> names = Arrays.stream(tables)
                .map(table -> table.name().toLowerCase(Locale.ROOT))
                .toList();
        int found = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (found < 0) {
            throw new InputException("There is no table '" + name + "'. Choose " + Words.choice(names) + ".");
        }
        return tables[found];
    }
}
