package org.mixhawkes.text;

import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The front end that a message is for, which decides how it spells an option.
 *
 * <p>The engine writes {@code "Give " + Caller.option("date-order", "dmy") + "."}, and hands that marked text straight
 * to an {@link InputException} or to {@link Notes}. Neither lets a mark out, so what they give is safe to show or save.
 *
 * <p>The door starts a command with {@code new Notes(caller)}, and passes a fault on as {@link
 * #spell(InputException)}. Where it does neither, the spelling is the command line's. Marked text that goes anywhere
 * else must first go through {@link #spell}. A fit keeps its warnings as they were spelled for the call that made it.
 */
public enum Caller {
    COMMAND_LINE,
    R,
    PYTHON,
    JAVA;

    /** A mark is the four spellings, with this before, between and after. It is random, so no user's text holds it. */
    private static final String FENCE = "<" + UUID.randomUUID() + ">";

    private static final Pattern FENCES = Pattern.compile(FENCE, Pattern.LITERAL);
    private static final int CALLERS = values().length;

    /** The caller that the gateway's option {@code caller} names. */
    public static Caller named(String name) {
        return switch (name) {
            case "r" -> R;
            case "python" -> PYTHON;
            default -> throw new InputException("The caller must be r or python, not '" + name + "'.");
        };
    }

    /** Marks an option, by its flag without the dashes: {@code --date-order}, {@code `date_order`}, {@code dateOrder()}. */
    public static String option(String flag) {
        if (flag.equals("resume")) {
            return phrase("--resume", "resume = TRUE", "resume=True", "MixHawkes.resume()");
        }
        String argument = "`" + argument(flag) + "`";
        return phrase("--" + flag, argument, argument, flag.equals("at") ? "the map of values" : method(flag) + "()");
    }

    /** Marks an option with a value that is text: {@code --date-order dmy}, {@code date_order = "dmy"}. */
    public static String option(String flag, String value) {
        String quoted = '"' + value.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        return phrase(
                "--" + flag + " " + value,
                argument(flag) + " = " + quoted,
                argument(flag) + "=" + quoted,
                method(flag) + "(" + quoted + ")");
    }

    /** Marks words that differ by more than an option's spelling, as where R has a function for what a flag does. */
    public static String phrase(String commandLine, String r, String python, String java) {
        return String.join(
                FENCE, "", COMMAND_LINE.spell(commandLine), R.spell(r), PYTHON.spell(python), JAVA.spell(java), "");
    }

    /** The message with each mark in this caller's spelling. Other text is left as it is, but for {@link TerminalCodes}. */
    public String spell(String message) {
        String[] parts = FENCES.split(message, -1);
        StringBuilder spelled = new StringBuilder();
        for (int i = 0; i < parts.length; i++) {
            int place = i % (CALLERS + 1);
            if (place == 0 || values()[place - 1] == this) {
                spelled.append(parts[i]);
            }
        }
        return TerminalCodes.spelledOut(spelled.toString());
    }

    private static String argument(String flag) {
        return flag.replace('-', '_');
    }

    private static String method(String flag) {
        return switch (flag) {
            case "subjects" -> "withSubjects";
            case "n-subjects" -> "newSubjects";
            default ->
                Pattern.compile("-(.)")
                        .matcher(flag)
                        .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
        };
    }

    /** The fault, with a message that names options as this caller does. */
    public InputException spell(InputException fault) {
        String message = spell(fault.marked());
        if (message.equals(fault.getMessage())) {
            return fault;
        }
        Throwable cause = fault.getCause();
        InputException spelled = cause == null ? new InputException(message) : new InputException(message, cause);
        spelled.setStackTrace(fault.getStackTrace());
        return spelled;
    }
}
