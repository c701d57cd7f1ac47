package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.util.List;
import java.util.function.BiPredicate;

/** A sheet of a workbook of any format, which can be read more than once. */
record Worksheet(String name, boolean visible, Rows rows) {
    @FunctionalInterface
    interface Rows {
        /** Gives the rows in order, until the taker says false. Lines count from 1. */
        void read(BiPredicate<Integer, List<SheetCell>> taker) throws IOException;
    }
}
