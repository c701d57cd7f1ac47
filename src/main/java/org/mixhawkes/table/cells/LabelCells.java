package org.mixhawkes.table.cells;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;

/** Reads a column of text as labels, and reports those that look alike. */
final class LabelCells {
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#(DIV/0!|VALUE!|REF!|NAME\\?|NUM!|SPILL!|UNCALCULATED!|####+)");

    private static final Pattern FINAL_POINT = Pattern.compile("\\.0*+$");

    private LabelCells() {}

    static Column.Labels read(TextColumn column) {
        return read(column, column::text);
    }

    /** A factor's maker has already said what is missing, so a level named NA is a level. */
    static Column.Labels readFactor(TextColumn column, boolean declaredOrder) {
        Column.Labels labels = read(column, code -> {
            String text = CellText.clean(column.cells().written().apply(code));
            return text.isEmpty() || column.missing().isNamed(text) ? null : text;
        });
        return new Column.Labels(labels.name(), labels.codes(), labels.levels(), declaredOrder);
    }

    private static Column.Labels read(TextColumn column, IntFunction<@Nullable String> texts) {
        Map<String, Integer> firstCodes = new HashMap<>();
        List<String> levels = new ArrayList<>();
        int[] levelOfCode = new int[column.codeCount()];
        boolean reported = false;
        for (int code = 0; code < levelOfCode.length; code++) {
            String text = texts.apply(code);
            if (text == null) {
                levelOfCode[code] = -1;
                continue;
            }
            if (text.startsWith("#") && SPREADSHEET_ERROR.matcher(text).matches()) {
                throw column.fault(code, "is a spreadsheet's error value. " + NumberCells.MISSING_CURE);
            }
            Integer first = firstCodes.putIfAbsent(text, code);
            if (first == null) {
                levelOfCode[code] = levels.size();
                levels.add(text);
            } else {
                levelOfCode[code] = levelOfCode[first];
                reported = reported || reportMerged(column, first, code);
            }
        }
        reportLookalikes(column, levels);
        int[] codes = column.cells().codes().get();
        for (int row = 0; row < codes.length; row++) {
            codes[row] = levelOfCode[codes[row]];
        }
        return new Column.Labels(column.name(), codes, List.copyOf(levels), false);
    }

    private static boolean reportMerged(TextColumn column, int first, int second) {
        String one = column.cells().written().apply(first);
        String other = column.cells().written().apply(second);
        if (one.equals(other)) {
            return false;
        }
        column.origin()
                .notes()
                .note(column.about() + " has both " + CellText.quoted(one) + " and " + CellText.quoted(other)
                        + ". Labels that differ only in outer spaces, or in ways that do not show, were read as one.");
        return true;
    }

    private static void reportLookalikes(TextColumn column, List<String> levels) {
        Map<String, String> seen = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String level : levels) {
            String bare =
                    level.indexOf('.') < 0 ? level : FINAL_POINT.matcher(level).replaceFirst("");
            String twin = seen.putIfAbsent(CellText.folded(bare), level);
            if (twin != null && pairs.size() < 5) {
                pairs.add(CellText.quoted(twin) + " and " + CellText.quoted(level));
            }
        }
        if (!pairs.isEmpty()) {
            column.origin()
                    .notes()
                    .warn(column.about() + " has labels that differ only in case or in a final point: "
                            + String.join("; ", pairs) + ". They were kept apart. If they mean the same, spell them"
                            + " alike.");
        }
    }
}
