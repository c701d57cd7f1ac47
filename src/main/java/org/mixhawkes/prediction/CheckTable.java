package org.mixhawkes.prediction;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** The tables of the posterior predictive checks. */
public enum CheckTable {
    SUMMARY,
    SUBJECTS,
    REPLICATES,
    TRAJECTORIES,
    PATHS,
    RESIDUALS,
    QQ,
    COUNTS;

    public static CheckTable named(String name) {
        List<String> names = Arrays.stream(values())
                .map(table -> table.name().toLowerCase(Locale.ROOT))
                .toList();
        int found = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (found < 0) {
            throw new InputException("The checks have no table '" + name + "'. Choose " + Words.choice(names) + ".");
        }
        return values()[found];
    }
}
