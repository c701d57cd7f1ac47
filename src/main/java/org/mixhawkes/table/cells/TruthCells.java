package org.mixhawkes.table.cells;

import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;

/** Reads a column of text as true and false. */
public final class TruthCells {
    /** What R, pandas and Excel in several languages write for a logical value. */
    private static final Set<String> LOGICAL =
            Set.of("true", "t", "wahr", "vrai", "verdadero", "vero", "false", "f", "falsch", "faux", "falso");

    private static final Set<String> TRUE =
            Set.of("true", "t", "wahr", "vrai", "verdadero", "vero", "yes", "y", "ja", "oui", "checked", "1", "1.0");
    private static final Set<String> FALSE =
            Set.of("false", "f", "falsch", "faux", "falso", "no", "n", "nein", "non", "unchecked", "0", "0.0");

    private final TextColumn column;
    private final double[] byCode;
    private final Set<String> trueWords = new LinkedHashSet<>();
    private final Set<String> falseWords = new LinkedHashSet<>();

    private TruthCells(TextColumn column) {
        this.column = column;
        byCode = new double[column.codeCount()];
    }

    /** Empty unless the text is a word for true or false. */
    public static Optional<Boolean> meaning(String text) {
        String word = CellText.folded(text);
        return Optional.of(TRUE.contains(word)).filter(yes -> yes || FALSE.contains(word));
    }

    /** Empty unless every cell is a word for true or false. */
    static Optional<TruthCells> of(TextColumn column) {
        TruthCells cells = new TruthCells(column);
        for (int code = 0; code < column.codeCount(); code++) {
            String text = column.text(code);
            if (text == null) {
                cells.byCode[code] = Double.NaN;
            } else if (TRUE.contains(CellText.folded(text))) {
                cells.byCode[code] = 1;
                cells.trueWords.add(text);
            } else if (FALSE.contains(CellText.folded(text))) {
                cells.falseWords.add(text);
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(cells);
    }

    /**
     * Whether the column is logical even where a factor would do. A tidy Yes and No stay a factor, as in R, so that the
     * coefficient is named treatmentYes; and a column of nothing but F is more likely a sex.
     */
    boolean isLogical() {
        if (trueWords.isEmpty() && falseWords.stream().allMatch(word -> word.length() == 1)) {
            return false;
        }
        return isSpelledSeveralWays() || (areLogical(trueWords) && areLogical(falseWords));
    }

    private boolean isSpelledSeveralWays() {
        return trueWords.size() > 1 || falseWords.size() > 1;
    }

    private static boolean areLogical(Set<String> words) {
        return words.stream().map(CellText::folded).allMatch(LOGICAL::contains);
    }

    Column.Numbers numbers() {
        if (isSpelledSeveralWays()) {
            column.origin()
                    .notes()
                    .note(column.about() + " has spellings that differ in case or in wording. Read as true: "
                            + listed(trueWords) + ". Read as false: " + listed(falseWords) + ".");
        }
        return new Column.Numbers(column.name(), column.spread(byCode));
    }

    Column.Logicals logicals() {
        return Columns.logicals(column.name(), numbers().values());
    }

    private static String listed(Set<String> words) {
        return words.isEmpty()
                ? "nothing"
                : words.stream().map(CellText::quoted).collect(Collectors.joining(", "));
    }
}
