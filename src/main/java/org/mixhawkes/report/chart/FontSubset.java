package org.mixhawkes.report.chart;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** One of the jar's TrueType fonts, with only the tables that a PDF needs and the outlines of some glyphs. Glyphs keep their numbers. */
final class FontSubset {
    private static final List<String> NEEDED =
            List.of("cvt ", "fpgm", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "prep");
    /** The place in {@code head} of the flag that offsets in {@code loca} have 32 bits, and not 16. */
    private static final int LONG_OFFSETS = 50;
    // The flags of one part of a composite glyph.
    private static final int WORD_ARGUMENTS = 0x01;
    private static final int SCALE = 0x08;
    private static final int MORE_PARTS = 0x20;
    private static final int TWO_SCALES = 0x40;
    private static final int MATRIX = 0x80;

    private final SortedMap<String, ByteBuffer> tables = new TreeMap<>();
    private final BitSet kept = new BitSet();

    private FontSubset(byte[] file) {
        ByteBuffer all = ByteBuffer.wrap(file);
        for (int entry = 12; entry < 12 + 16 * all.getShort(4); entry += 16) {
            int start = all.getInt(entry + 8);
            tables.put(
                    new String(file, entry, 4, StandardCharsets.US_ASCII),
                    ByteBuffer.wrap(Arrays.copyOfRange(file, start, start + all.getInt(entry + 12))));
        }
        tables.keySet().retainAll(NEEDED);
    }

    static byte[] of(String name, Set<Integer> glyphs) {
        try (InputStream in = Fonts.open(name)) {
            FontSubset subset = new FontSubset(in.readAllBytes());
            subset.keep(0);
            glyphs.forEach(subset::keep);
            subset.dropOthers();
            return subset.file();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** An accented letter is made of other glyphs, which are kept with it. */
    private void keep(int glyph) {
        kept.set(glyph);
        ByteBuffer outline = outline(glyph);
        int flags = outline.hasRemaining() && outline.getShort(0) < 0 ? MORE_PARTS : 0;
        for (int part = 10; (flags & MORE_PARTS) != 0; ) {
            flags = outline.getChar(part);
            keep(outline.getChar(part + 2));
            part += ((flags & WORD_ARGUMENTS) != 0 ? 8 : 6)
                    + ((flags & SCALE) != 0 ? 2 : (flags & TWO_SCALES) != 0 ? 4 : (flags & MATRIX) != 0 ? 8 : 0);
        }
    }

    private void dropOthers() {
        int count = table("maxp").getChar(4);
        ByteBuffer outlines = ByteBuffer.allocate(table("glyf").capacity());
        ByteBuffer offsets = ByteBuffer.allocate(4 * (count + 1)).putInt(0);
        for (int glyph = 0; glyph < count; glyph++) {
            if (kept.get(glyph)) {
                outlines.put(outline(glyph));
            }
            offsets.putInt(outlines.position());
        }
        tables.put("glyf", outlines.flip());
        tables.put("loca", offsets.flip());
        // The whole file's checksum, at 8, no longer holds, and is cleared.
        table("head").putShort(LONG_OFFSETS, (short) 1).putInt(8, 0);
    }

    private byte[] file() {
        int count = tables.size();
        int power = Integer.highestOneBit(count);
        int start = 12 + 16 * count;
        byte[] bytes = new byte
                [start + tables.values().stream().mapToInt(FontSubset::padded).sum()];
        ByteBuffer file = ByteBuffer.wrap(bytes).putInt(0x10000).putShort((short) count);
        file.putShort((short) (16 * power))
                .putShort((short) Integer.numberOfTrailingZeros(power))
                .putShort((short) (16 * (count - power)));
        for (Map.Entry<String, ByteBuffer> entry : tables.entrySet()) {
            ByteBuffer table = entry.getValue();
            file.put(start, table, 0, table.limit());
            IntBuffer words = file.slice(start, padded(table)).asIntBuffer();
            file.put(entry.getKey().getBytes(StandardCharsets.US_ASCII))
                    .putInt(IntStream.range(0, words.limit()).map(words::get).sum())
                    .putInt(start)
                    .putInt(table.limit());
            start += padded(table);
        }
        return bytes;
    }

    private ByteBuffer outline(int glyph) {
        return table("glyf").slice(offset(glyph), offset(glyph + 1) - offset(glyph));
    }

    private int offset(int glyph) {
        return table("head").getShort(LONG_OFFSETS) == 1
                ? table("loca").getInt(4 * glyph)
                : 2 * table("loca").getChar(2 * glyph);
    }

    private ByteBuffer table(String tag) {
        return Objects.requireNonNull(tables.get(tag));
    }

    private static int padded(ByteBuffer table) {
        return (table.limit() + 3) / 4 * 4;
    }
}
