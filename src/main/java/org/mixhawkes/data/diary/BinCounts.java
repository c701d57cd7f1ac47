package org.mixhawkes.data.diary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.model.Reporting;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** The column of counts: checks each cell, and adds up the rows of one bin. */
final class BinCounts {
    private final Field field;
    private final CountCells cells;
    private final Reporting reporting;
    private final Notes notes;
    private final IntStream.Builder aboveTop = IntStream.builder();
    private long ranges;
    private long added;
    private long partlyMissing;

    BinCounts(Inputs inputs, String name, Reporting reporting, Notes notes) {
        cells = CountCells.read(inputs, name, reporting);
        field = cells.fewest();
        this.reporting = reporting;
        this.notes = notes;
    }

    Field field() {
        return field;
    }

    /** The total of {@code rows[from]} up to {@code rows[to]}, which is untracked if any of them is missing. */
    Stretch total(int[] rows, int from, int to) {
        double total = 0;
        double most = 0;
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
            int top = reporting.highest().orElse(Stretch.OPEN);
            double upper = cells.most().values()[rows[k]];
            ranges += upper > count ? 1 : 0;
            if (count > top && upper == count) {
                if (reporting.yesNo()) {
                    throw field.error(
                            rows[k],
                            ", but any(...) takes 1 or yes, and 0 or no. If that is a code for 'not known', say so with "
                                    + Caller.option("na", Words.number(count))
                                    + ". For other codes, write words = c(`1` = 1, `2` = 0) or the like. To read counts as yes or no, write counts(..., top = 1).");
                }
                aboveTop.add(rows[k]);
            }
            boolean topped = count >= top && upper == count;
            total += topped ? top : count;
            most += topped ? Stretch.OPEN : upper;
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
        return most > total ? Stretch.range((int) total, (int) Math.min(most, Stretch.OPEN)) : Stretch.bin((int) total);
    }

    /** A sentence for the column's other cells that are no count, so that all can be put right in one go. */
    private String others(int named) {
        List<String> bad = new ArrayList<>();
        for (int row = 0; row < field.column().size(); row++) {
            double count = field.value(row);
            if (row != named && (count < 0 || Math.abs(count - Math.rint(count)) > 0)) {
                bad.add(bad.size() < 10 ? field.text(row) + " (" + field.place(row) + ")" : "");
            }
        }
        return bad.isEmpty() ? "" : " Other cells that are no count: " + Words.list(bad) + ".";
    }

    void finish() {
        if (ranges > 0) {
            notes.note("'" + field.name() + "' has a range in " + Words.count(ranges, "cell")
                    + ". The fit allows every count within each.");
        }
        int[] above = aboveTop.build().toArray();
        if (above.length > 0) {
            int top = reporting.highest().orElseThrow();
            notes.warn("'" + field.name() + "' is above its top of " + top + " in " + Words.count(above.length, "cell")
                    + ", such as " + field.text(above[0]) + " (" + field.place(above[0]) + "). Each is read as " + top
                    + " or more. If they are true counts, remove top and write " + top
                    + "+ where that is meant; if they are a code for 'not known', say so with " + Caller.option("na")
                    + ".");
        }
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
