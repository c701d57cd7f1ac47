package org.mixhawkes.report.chart;

import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;

/** A PDF of one page, with its fonts embedded. Users' text enters it only in hexadecimal, so it cannot become an operator. */
final class PdfPage {
    /** Figures are laid out at 100 pixels an inch, and a point is 1/72. */
    private static final double POINTS = 0.72;

    private final int width;
    private final int height;
    private final StringBuilder content = new StringBuilder();
    private final SortedSet<Integer> opacities = new TreeSet<>();
    /** For each font's name, the letter of each glyph that is used. */
    private final Map<String, SortedMap<Integer, String>> glyphs = new TreeMap<>();
    /** Each byte is a char. Object k is at k − 1. */
    private final List<String> objects = new ArrayList<>();

    PdfPage(int width, int height) {
        this.width = width;
        this.height = height;
        add(numbers(POINTS, 0, 0, -POINTS, 0, POINTS * height) + "cm");
    }

    void add(String operators) {
        content.append(operators).append('\n');
    }

    /** The operator that sets an opacity out of 255. */
    String opacity(int alpha) {
        opacities.add(alpha);
        return "/A" + alpha + " gs ";
    }

    /** The operators that show a text, all of whose letters the font has. */
    String shown(Font font, String text) {
        String name = font.isBold() ? Fonts.BOLD_NAME : Fonts.PLAIN_NAME;
        StringBuilder codes = new StringBuilder();
        text.codePoints().mapToObj(Character::toString).forEach(letter -> {
            int glyph = font.createGlyphVector(Fonts.FRACTIONAL, letter).getGlyphCode(0);
            // Java gives a letter that takes no room, such as a joiner, a code that is no glyph.
            if (glyph < font.getNumGlyphs()) {
                glyphs.computeIfAbsent(name, unused -> new TreeMap<>()).putIfAbsent(glyph, letter);
                codes.append(code(glyph));
            }
        });
        return "/" + name + " " + numbers(font.getSize2D()) + "Tf <" + codes + "> Tj ";
    }

    byte[] file(String title) {
        String resources =
                "/Font <<" + joined(glyphs.keySet(), name -> "/" + name + " " + font(name)) + ">> /ExtGState <<"
                        + joined(
                                opacities,
                                alpha -> "/A" + alpha + " <</ca " + numbers(alpha / 255.0) + "/CA "
                                        + numbers(alpha / 255.0) + ">>")
                        + ">>";
        String contents = stream("", content.toString().getBytes(StandardCharsets.ISO_8859_1));
        String page = object("<</Type /Page /Parent " + (objects.size() + 2) + " 0 R /MediaBox ["
                + numbers(0, 0, POINTS * width, POINTS * height) + "] /Resources <<" + resources + ">> /Contents "
                + contents + ">>");
        String pages = object("<</Type /Pages /Count 1 /Kids [" + page + "]>>");
        String root = object("<</Type /Catalog /Pages " + pages + ">>");
        String info = object("<</Producer (mixhawkes) /Title " + text(title) + ">>");
        // The second line marks the file as binary.
        StringBuilder file = new StringBuilder("%PDF-1.5\n%âãÏÓ\n");
        StringBuilder offsets = new StringBuilder("xref\n0 " + (objects.size() + 1) + "\n0000000000 65535 f \n");
        for (int k = 0; k < objects.size(); k++) {
            offsets.append(String.format(Locale.ROOT, "%010d 00000 n \n", file.length()));
            file.append(k + 1).append(" 0 obj\n").append(objects.get(k)).append("\nendobj\n");
        }
        String trailer = "trailer\n<</Size " + (objects.size() + 1) + " /Root " + root + " /Info " + info
                + ">>\nstartxref\n" + file.length() + "\n%%EOF\n";
        return file.append(offsets).append(trailer).toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A composite font whose codes are glyphs, with a map back to letters so that text can be searched and copied. */
    private String font(String name) {
        SortedMap<Integer, String> used = Objects.requireNonNull(glyphs.get(name));
        Font face =
                name.equals(Fonts.BOLD_NAME) ? Fonts.get().bold() : Fonts.get().plain();
        // A subset's name starts with six capitals, which tell it from other subsets when pages are joined.
        String tagged = "/"
                + new Random(used.hashCode())
                        .ints(6, 'A', 'Z' + 1)
                        .mapToObj(Character::toString)
                        .collect(Collectors.joining())
                + "+" + name;
        byte[] program = FontSubset.of(name, used.keySet());
        String descriptor = object("<</Type /FontDescriptor /FontName " + tagged
                + " /Flags 4 /FontBBox [-550 -380 1350 1050] /ItalicAngle 0 /Ascent 905 /Descent -212 /CapHeight 688 /StemV 90 /FontFile2 "
                + stream("/Length1 " + program.length, program) + ">>");
        String widths = joined(
                used.entrySet(),
                glyph -> glyph.getKey() + " [" + numbers(1000 * Fonts.width(face, glyph.getValue()) / face.getSize2D())
                        + "]");
        String descendant = object("<</Type /Font /Subtype /CIDFontType2 /BaseFont " + tagged
                + " /CIDSystemInfo <</Registry (Adobe) /Ordering (Identity) /Supplement 0>> /CIDToGIDMap /Identity /FontDescriptor "
                + descriptor + " /W [" + widths + "]>>");
        String letters =
                "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 def\n1 begincodespacerange <0000> <ffff> endcodespacerange\n"
                        + joined(
                                used.entrySet(),
                                glyph -> "1 beginbfchar <" + code(glyph.getKey()) + "> <" + hex(glyph.getValue())
                                        + "> endbfchar")
                        + "\nendcmap CMapName currentdict /CMap defineresource pop end end";
        return object("<</Type /Font /Subtype /Type0 /BaseFont " + tagged + " /Encoding /Identity-H /DescendantFonts ["
                + descendant + "] /ToUnicode " + stream("", letters.getBytes(StandardCharsets.ISO_8859_1)) + ">>");
    }

    private String object(String body) {
        objects.add(body);
        return objects.size() + " 0 R";
    }

    private String stream(String entries, byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return object("<<" + entries + " /Filter /FlateDecode /Length " + packed.size() + ">>\nstream\n"
                + packed.toString(StandardCharsets.ISO_8859_1) + "\nendstream");
    }

    /** Each with a space after it, and with no exponent, which PDF lacks. */
    static String numbers(double... values) {
        StringBuilder text = new StringBuilder();
        for (double value : values) {
            text.append(BigDecimal.valueOf(Math.round(1000 * value), 3)
                            .stripTrailingZeros()
                            .toPlainString())
                    .append(' ');
        }
        return text.toString();
    }

    static String text(String text) {
        return "<feff" + hex(text) + ">";
    }

    private static String hex(String text) {
        return HexFormat.of().formatHex(text.getBytes(StandardCharsets.UTF_16BE));
    }

    private static String code(int glyph) {
        return HexFormat.of().toHexDigits((short) glyph);
    }

    private static <T> String joined(Collection<T> all, Function<T, String> entry) {
        return all.stream().map(entry).collect(Collectors.joining("\n"));
    }
}
