package org.mixhawkes.table.cells;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.table.CellText;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** One error for all the cells of a column that share a fault, so that they can be put right in one go. */
public final class BadCells {
    private static final int LISTED = 30;

    /** A range, a bound, a guess or a word that says something of how many there were. */
    private static final Pattern KNOWN_IN_PART = Pattern.compile(
            "([<>≤≥~]=?|about|approx\\.?|ca\\.?|over|at least|more than|up to) ?\\d+|\\d+ ?([+?]|or more|ish)|\\d+ ?(-|–|to|or) ?\\d+"
                    + "|(too |very |a )?(many|few|several|some|lots?|multiple|numerous|countless|frequent|couple)( to count)?|tntc|clusters?|yes|no|none|nil|zero"
                    + "|one|two|three|four|five|six|seven|eight|nine|ten|once|twice");

    private BadCells() {}

    /** @param bad tests the code of a cell that is not missing, and holds for at least one */
    static InputException fault(TextColumn column, IntPredicate bad, String cause, String cure) {
        BitSet codes = new BitSet();
        IntStream.range(0, column.codeCount())
                .filter(code -> column.text(code) != null && bad.test(code))
                .forEach(codes::set);
        int[] cells = column.cells().codes().get();
        Map<Integer, List<Integer>> rowsOfCode = new LinkedHashMap<>();
        int unlisted = 0;
        for (int row = 0; row < cells.length; row++) {
            if (codes.get(cells[row]) && (rowsOfCode.size() < LISTED || rowsOfCode.containsKey(cells[row]))) {
                rowsOfCode
                        .computeIfAbsent(cells[row], unused -> new ArrayList<>())
                        .add(row);
            } else if (codes.get(cells[row])) {
                unlisted++;
            }
        }
        int first = rowsOfCode.keySet().iterator().next();
        rowsOfCode.getOrDefault(first, List.of()).remove(0);
        List<String> others = new ArrayList<>();
        rowsOfCode.forEach((code, rows) -> {
            if (!rows.isEmpty()) {
                others.add(column.quoted(code) + " (" + places(column.origin(), rows) + ")");
            }
        });
        if (unlisted > 0) {
            others.add(Words.count(unlisted, "more cell"));
        }
        return column.fault(
                first,
                cause + (others.isEmpty() ? ". " : ". The same goes for " + String.join(", ", others) + ". ") + cure);
    }

    private static String places(Origin origin, List<Integer> rows) {
        String file = origin.source() + ", ";
        int shown = 5;
        return rows.stream()
                        .limit(shown)
                        .map(row -> origin.place().apply(row))
                        .map(place -> place.startsWith(file) ? place.substring(file.length()) : place)
                        .collect(Collectors.joining(", "))
                + (rows.size() > shown ? " and " + (rows.size() - shown) + " more" : "");
    }

    public static boolean isKnownInPart(String text) {
        return KNOWN_IN_PART.matcher(CellText.folded(text)).matches();
    }
}
