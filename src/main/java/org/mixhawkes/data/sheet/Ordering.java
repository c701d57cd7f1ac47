package org.mixhawkes.data.sheet;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The orders of subjects and levels, which depend on neither the rows nor the locale. */
public final class Ordering {
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,30}(\\.[0-9]{1,30})?");
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private Ordering() {}

    private record Keyed<K>(K key, String text) {}

    /** Numbers first, by size, and then the rest by their characters. */
    public static List<String> subjects(Collection<String> ids) {
        return ids.stream()
                .map(id -> new Keyed<>(
                        NUMBER.matcher(id).matches() ? Double.parseDouble(id) : Double.POSITIVE_INFINITY, id))
                .sorted(Comparator.comparing((Keyed<Double> keyed) -> keyed.key())
                        .thenComparing(Keyed::text))
                .map(Keyed::text)
                .toList();
    }

    /** As R sorts in English: signs, digits, letters; accents and then case only break ties, lower case first. */
    public static List<String> levels(Collection<String> levels) {
        return levels.stream()
                .map(level -> new Keyed<>(dictionaryKey(level), level))
                .sorted(Comparator.comparing((Keyed<String> keyed) -> keyed.key())
                        .thenComparing(keyed -> keyed.text().toLowerCase(Locale.ROOT))
                        .thenComparing(Keyed::text, Comparator.reverseOrder()))
                .map(Keyed::text)
                .toList();
    }

    private static String dictionaryKey(String level) {
        String plain = ACCENTS.matcher(Normalizer.normalize(level, Normalizer.Form.NFD))
                .replaceAll("");
        StringBuilder key = new StringBuilder();
        plain.toLowerCase(Locale.ROOT).codePoints().forEach(point -> {
            int sign = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$".indexOf(point);
            key.append(Character.isLetterOrDigit(point) ? 'z' : sign < 0 ? 'y' : (char) ('0' + sign))
                    .appendCodePoint(point);
        });
        return key.toString();
    }
}
