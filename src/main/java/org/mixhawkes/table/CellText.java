package org.mixhawkes.table;

import java.text.Normalizer;
import java.util.Locale;

/** Takes from a cell or a name what its writer could not see. */
public final class CellText {
    /** A spreadsheet takes a cell that starts with one of these for a formula. */
    static final String FORMULA_STARTS = "=+-@";

    private static final int SHOWN_LENGTH = 60;

    private CellText() {}

    /** Without outer spaces or a guard against spreadsheets, with plain inner spaces, and with accents composed. */
    public static String clean(String written) {
        int from = 0;
        int to = written.length();
        while (from < to && isInvisible(written.charAt(from))) {
            from++;
        }
        while (from < to && isInvisible(written.charAt(to - 1))) {
            to--;
        }
        String text = unguarded(written.substring(from, to));
        return isAscii(text) ? text : Normalizer.normalize(text.replace('\u00A0', ' '), Normalizer.Form.NFC);
    }

    /** Undoes {@code '=1+1}, which our own CSV files hold, and {@code ="007"}, which keeps zeros in Excel. */
    private static String unguarded(String text) {
        if (text.length() > 1 && text.charAt(0) == '\'' && FORMULA_STARTS.indexOf(text.charAt(1)) >= 0) {
            return text.substring(1);
        }
        if (text.startsWith("=\"") && text.indexOf('"', 2) == text.length() - 1) {
            return text.substring(2, text.length() - 1);
        }
        return text;
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || (c >= 0x80 && (Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B'));
    }

    static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) >= 0x80) {
                return false;
            }
        }
        return true;
    }

    /** The same for texts that differ only in case, outer spaces or the width of their letters. */
    public static String folded(String text) {
        return narrowed(clean(text)).toLowerCase(Locale.ROOT);
    }

    /** With full-width digits and letters, and thin spaces, made plain. */
    public static String narrowed(String text) {
        return isAscii(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFKC);
    }

    /** Fit for a message: short, and on one line. */
    public static String quoted(String text) {
        return "'" + printable(text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text) + "'";
    }

    /** With line ends and terminal codes spelled out. */
    static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                shown.append(c == '\n' ? "\\n" : String.format(Locale.ROOT, "\\x%02x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }
}
