package org.mixhawkes.model;

import java.util.Locale;

/** The two parts of the intensity. */
public enum Part {
    BACKGROUND,
    OFFSPRING;

    /** The part's name in the language and in results. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
