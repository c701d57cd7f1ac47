package org.mixhawkes.table;

import java.util.Locale;
import org.mixhawkes.text.Caller;

/** The order of the parts in a date such as 01/02/03. */
public enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    private final String description;

    DateOrder(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    public String flag() {
        return Caller.option("date-order", name().toLowerCase(Locale.ROOT));
    }
}
