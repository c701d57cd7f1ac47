package org.mixhawkes.data.diary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** The column of counts: checks each cell, and adds up the rows of one bin. */
final class BinCounts {
    private final Field field;
    private final Notes notes;
    private long added;
    private long partlyMissing;

    BinCounts(Inputs inputs, String name, Notes notes) {
        field = inputs.diaryField(name, InputTable::numbers);
        this.notes = notes;
    }

    Field field() {
        return field;
    }

    /** The total of {@code rows[from]} up to {@code rows[to]}, which is untracked if any of them is missing. */
    Stretch total(int[] rows, int from, int to) {
        double total = 0;
        boolean any = false;
        for (int k = from; k < to; k++) {
            double count = field.value(rows[k]);
            if (count < 0) {
                throw field.error(
                        rows[k],
                        ", but a count cannot be negative." + others(rows[k])
                                + " If that is a code for 'not known', say so with "
                                + Caller.option("na", Words.number(count)) + ", or leave the cell empty.");
            }
            if (Math.abs(count - Math.rint(count)) > 0) {
                throw field.error(rows[k], ", but a count must be a whole number." + others(rows[k]));
            }
            any |= count >= 0;
            total += count;
            if (Math.max(count, 0) > Limits.BIN_COUNT || total > Limits.BIN_COUNT) {
                throw field.error(
                        rows[k],
                        ", which takes its bin past the limit of " + Words.count(Limits.BIN_COUNT, "event")
                                + ". If that is a code for 'not known', say so with " + Caller.option("na")
                                + ", or leave the cell empty.");
            }
        }
        added += to - from > 1 ? 1 : 0;
        if (Double.isNaN(total)) {
            partlyMissing += any ? 1 : 0;
            return Stretch.UNTRACKED;
        }
        return Stretch.bin((int) total);
    }

    /** A sentence for the column's other cells that are no count, so that all can be put right in one go. */
    private String others(int named) {
        List<String> cells = new ArrayList<>();
        for (int row = 0; row < field.column().size(); row++) {
            double count = field.value(row);
            if (row != named && (count < 0 || Math.abs(count - Math.rint(count)) > 0)) {
                cells.add(cells.size() < 10 ? field.text(row) + " (" + field.place(row) + ")" : "");
            }
        }
        return cells.isEmpty() ? "" : " Other cells that are no count: " + Words.list(cells) + ".";
    }

    void finish() {
        if (added > 0) {
            notes.note("The rows were added up in " + Words.count(added, "bin") + " with more than one.");
        }
        if (partlyMissing > 0) {
            notes.warn(
                    "In " + Words.count(partlyMissing, "bin") + ", one row has a count and another has none. The total"
                            + " is not known, so the bin is untracked. Remove the empty rows to use the others.");
        }
    }

    /** The drawn count of the bin that starts here, or NaN where it is untracked. */
    static double drawn(Diary diary, double start) {
        int stretch = Arrays.binarySearch(diary.edges(), start);
        return stretch < 0
                        || stretch == diary.stretches()
                        || !diary.stretch(stretch).isBin()
                ? Double.NaN
                : diary.stretch(stretch).count();
    }
}
