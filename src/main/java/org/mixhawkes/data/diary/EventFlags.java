package org.mixhawkes.data.diary;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;

/** A column of statuses, coded as R's {@code Surv} takes them: 0 and 1, false and true, or 1 and 2. */
final class EventFlags {
    private final Field field;

    /** The code for no event. */
    private final double censored;

    EventFlags(Inputs inputs, String name, Encoding encoding, Notes notes) {
        field = inputs.diaryField(name, EventFlags::flags);
        boolean fromOne = !has(0) && (has(2) || encoding.numbers().containsKey("status from 1"));
        censored = fromOne ? 1 : 0;
        if (fromOne) {
            encoding.number("status from 1", () -> 1.0);
            notes.note("'" + field.name()
                    + "' is coded 1 and 2, and is read as R's Surv reads it: 2 is an event, and 1 is none.");
        }
        for (int row = 0; row < field.column().size(); row++) {
            if (!Double.isNaN(value(row)) && value(row) != 0 && value(row) != 1) {
                throw field.error(
                        row,
                        ", but a status is 1 for an event and 0 for none, or 2 and 1 throughout. If 1 is the event and the"
                                + " other codes are reasons why follow-up ended, such as death, " + recode(1)
                                + " If they are numbers of events, use counts(n, start = a, stop = b).");
            }
        }
        if (fromOne && isTwoOnlyLast(inputs)) {
            notes.warn("'" + field.name()
                    + "' is 2 on one row of a subject at most, and 1 on many. If 1 is the event and 2"
                    + " ends follow-up, the events are being read the wrong way round: " + recode(1));
        }
    }

    private static Column flags(InputTable table, int column) {
        return table.values(column) instanceof Column.Logicals logicals ? logicals : table.numbers(column);
    }

    private boolean has(double code) {
        return IntStream.range(0, field.column().size()).anyMatch(row -> field.value(row) == code);
    }

    private boolean isTwoOnlyLast(Inputs inputs) {
        int[] subjects = IntStream.range(0, inputs.ids().size()).toArray();
        return Arrays.stream(subjects).allMatch(subject -> count(subject, 2) <= 1)
                && Arrays.stream(subjects).anyMatch(subject -> count(subject, 1) > 1);
    }

    private long count(int subject, double code) {
        return Arrays.stream(field.sheet().rowsOf(subject))
                .filter(row -> field.value(row) == code)
                .count();
    }

    private String recode(int event) {
        String r = "data[[" + Deparse.string(field.name()) + "]]";
        String python = "data[" + Deparse.string(field.name()) + "]";
        String inR = r + " <- " + r + " == " + event;
        String words = "change every code but " + event + " to 0";
        return Caller.phrase(
                words + " (in R: " + inR + ").",
                "first run " + inR + ".",
                "first run " + python + " = " + python + " == " + event + ".",
                words + ".");
    }

    Field field() {
        return field;
    }

    /** 1 for an event, 0 for none, and NaN if the cell is empty. */
    double value(int row) {
        return field.value(row) - censored;
    }

    /** How the file writes "no event". */
    String censoredCode() {
        return NumericCells.text(field.column(), censored);
    }

    /** The column that simulated statuses go in, as 0 and 1. */
    Column written() {
        return new Column.Numbers(field.name(), new double[0]);
    }
}
