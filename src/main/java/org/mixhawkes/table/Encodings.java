package org.mixhawkes.table;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the encoding of text from its bytes. */
public final class Encodings {
    private static final int SAMPLE = 4096;

    /** Western European text has neither undefined bytes nor long runs of accented letters; other scripts do. */
    private static final Pattern NOT_WESTERN = Pattern.compile("\uFFFD|[^\\x00-\\x7F\u00A0]{4}");

    /** The UTF-8 bytes of a Latin-1 character, a dash, a curly quote or the byte-order mark. */
    private static final Pattern WESTERN_UTF8 = Pattern.compile("(?:[\\xC2\\xC3]|\\xE2\\x80|\\xEF\\xBB)[\\x80-\\xBF]");

    private Encodings() {}

    /** UTF-16 or UTF-32, known by its mark or by the zero bytes of its ASCII characters; otherwise null. */
    public static @Nullable Charset wide(byte[] head) {
        if (startsWith(head, "\u00FF\u00FE\0\0") || startsWith(head, "\0\0\u00FE\u00FF")) {
            return Charset.forName("UTF-32");
        }
        if (startsWith(head, "\u00FF\u00FE") || startsWith(head, "\u00FE\u00FF")) {
            return StandardCharsets.UTF_16;
        }
        int length = Math.min(head.length, SAMPLE);
        int[] zeros = new int[2];
        for (int i = 0; i < length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (4 * Math.max(zeros[0], zeros[1]) > length && 20 * Math.min(zeros[0], zeros[1]) < length) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    /** The prefix has a character for each byte. */
    public static boolean startsWith(byte[] head, String prefix) {
        return head.length >= prefix.length()
                && new String(head, 0, prefix.length(), StandardCharsets.ISO_8859_1).equals(prefix);
    }

    public static int utf8MarkLength(byte[] head) {
        return startsWith(head, "\u00EF\u00BB\u00BF") ? 3 : 0;
    }

    /** Whether the bytes have more control characters than any text does. */
    public static boolean looksBinary(byte[] head) {
        int length = Math.min(head.length, SAMPLE);
        int zeros = 0;
        int controls = 0;
        for (int i = 0; i < length; i++) {
            zeros += head[i] == 0 ? 1 : 0;
            controls += (head[i] > 0 && head[i] < '\t') || (head[i] > '\r' && head[i] < 0x1A) ? 1 : 0;
        }
        return 3 * zeros > length || 40 * controls > length;
    }

    /** Null unless the bytes are valid UTF-8. */
    public static @Nullable String utf8(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** Text that was edited on two systems can hold both, so Latin letters in UTF-8 are kept amid Windows-1252. */
    public static String utf8OrWestern(byte[] bytes) {
        String text = utf8(bytes);
        if (text != null) {
            return text;
        }
        Charset western = Charset.forName("windows-1252");
        StringBuilder mixed = new StringBuilder();
        Matcher utf8 = WESTERN_UTF8.matcher(new String(bytes, StandardCharsets.ISO_8859_1));
        int done = 0;
        while (utf8.find()) {
            mixed.append(new String(bytes, done, utf8.start() - done, western));
            mixed.append(new String(bytes, utf8.start(), utf8.end() - utf8.start(), StandardCharsets.UTF_8));
            done = utf8.end();
        }
        return mixed.append(new String(bytes, done, bytes.length - done, western))
                .toString();
    }

    public static boolean looksWestern(String text) {
        return !NOT_WESTERN.matcher(text).find();
    }
}
