package org.mixhawkes.table.cells;

import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.text.InputException;

/** A column of text, seen one distinct cell at a time, that can name the row of any of them. */
public record TextColumn(String name, TextCells cells, MissingCodes missing, Origin origin) {
    public TextColumn(String name, TextCells cells, Origin origin) {
        this(name, cells, new MissingCodes(origin.options().missingCodes(), name), origin);
    }

    public int codeCount() {
        return cells.codeCount();
    }

    /** The cleaned cell, or null if it is missing. */
    @Nullable
    public String text(int code) {
        String text = CellText.clean(cells.written().apply(code));
        return MissingCodes.isUsual(text) || missing.isNamed(text) ? null : text;
    }

    /** From a value for each code to a value for each row. */
    double[] spread(double[] byCode) {
        int[] codes = cells.codes().get();
        double[] values = new double[codes.length];
        for (int row = 0; row < codes.length; row++) {
            values[row] = byCode[codes[row]];
        }
        return values;
    }

    public String quoted(int code) {
        return CellText.quoted(CellText.clean(cells.written().apply(code)));
    }

    /** The place of the first row that has the code. */
    String place(int code) {
        int[] codes = cells.codes().get();
        int row = 0;
        while (codes[row] != code) {
            row++;
        }
        return origin.place().apply(row);
    }

    public InputException fault(int code, String causeAndCure) {
        return new InputException(
                place(code) + ": " + quoted(code) + " in column " + CellText.quoted(name) + " " + causeAndCure);
    }

    public String about() {
        return origin.about(name);
    }
}
