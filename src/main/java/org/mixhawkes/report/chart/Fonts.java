package org.mixhawkes.report.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jspecify.annotations.Nullable;

/** The typeface of pictures. It comes in the jar and has Arial's widths, so a layout holds wherever it is seen. */
record Fonts(Font plain, Font bold) {
    static final String SVG_FAMILY = "'Liberation Sans', Arial, Helvetica, sans-serif";
    static final String PLAIN_NAME = "LiberationSans-Regular";
    static final String BOLD_NAME = "LiberationSans-Bold";

    private static final String CONFIGURATION = "sun.awt.fontconfig";
    private static final float SIZE = 12;
    static final FontRenderContext FRACTIONAL = new FontRenderContext(null, true, true);
    private static final String ELLIPSIS = "…";

    private static @Nullable Fonts loaded;

    static synchronized Fonts get() {
        if (loaded == null) {
            try {
                loaded = load();
            } catch (IOException | RuntimeException | InternalError noSystemFonts) {
                loaded = loadWithoutSystemFonts();
            }
        }
        return loaded;
    }

    /** A character that the font lacks is given a full em, so that the layout is the same on every machine. */
    static double width(Font font, String text) {
        StringBuilder known = new StringBuilder();
        text.codePoints().filter(font::canDisplay).forEach(known::appendCodePoint);
        long missing =
                text.codePoints().filter(point -> !font.canDisplay(point)).count();
        return font.getStringBounds(known.toString(), FRACTIONAL).getWidth() + missing * SIZE;
    }

    /** Text that the font cannot show is left to the viewer of an SVG, and set in the system's font in a PNG or a PDF. */
    static void write(Graphics2D g, Font font, String text, double x, double baseline) {
        Font used = font;
        if (font.canDisplayUpTo(text) >= 0
                && !(g instanceof SVGGraphics2D)
                && System.getProperty(CONFIGURATION) == null) {
            Font system = new Font(Font.SANS_SERIF, font.getStyle(), font.getSize());
            double shrink =
                    width(font, text) / system.getStringBounds(text, FRACTIONAL).getWidth();
            used = system.deriveFont((float) (SIZE * Math.min(1, shrink)));
        }
        if (!text.isEmpty()) {
            g.setPaint(Color.BLACK);
            g.setFont(used);
            g.drawString(text, (float) x, (float) baseline);
        }
    }

    /** The text with a space for each character that XML forbids or that would reorder its neighbours. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}\\x{202A}-\\x{202E}\\x{2066}-\\x{2069}]", " ");
    }

    /** At most that many lines of that width. The last loses its middle if it must, as labels differ at their ends. */
    static List<String> wrap(Font font, String text, double width, int lines) {
        List<String> wrapped = new ArrayList<>();
        String rest = printable(text).strip();
        while (wrapped.size() + 1 < lines && width(font, rest) > width) {
            int fits = Math.max(1, fitting(font, rest, width));
            int space = rest.lastIndexOf(' ', fits);
            int cut = space > fits / 3 ? space : fits;
            wrapped.add(rest.substring(0, cut));
            rest = rest.substring(cut).strip();
        }
        wrapped.add(shortened(font, rest, width));
        return wrapped;
    }

    static String shortened(Font font, String text, double width) {
        String clean = printable(text);
        if (width(font, clean) <= width) {
            return clean;
        }
        double half = (width - width(font, ELLIPSIS)) / 2;
        int tail = fitting(font, new StringBuilder(clean).reverse().toString(), half);
        return clean.substring(0, fitting(font, clean, half)) + ELLIPSIS + clean.substring(clean.length() - tail);
    }

    /** The length of the longest start of the text that fits. */
    private static int fitting(Font font, String text, double width) {
        int end = 0;
        while (end < text.length() && width(font, text.substring(0, text.offsetByCodePoints(end, 1))) <= width) {
            end = text.offsetByCodePoints(end, 1);
        }
        return end;
    }

    private static Fonts load() throws IOException {
        return new Fonts(read(PLAIN_NAME), read(BOLD_NAME).deriveFont(Font.BOLD));
    }

    /** Where fontconfig finds no font, Java opens none at all until it is given a configuration of its own. */
    private static Fonts loadWithoutSystemFonts() {
        try {
            Path configuration = Files.createTempFile("mixhawkes-fonts", ".properties");
            configuration.toFile().deleteOnExit();
            Files.writeString(configuration, "version=1\nsequence.allfonts=default\n");
            System.setProperty(CONFIGURATION, configuration.toString());
            return load();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Font read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return Font.createFont(Font.TRUETYPE_FONT, in).deriveFont(SIZE);
        } catch (FontFormatException e) {
            throw new IOException(e);
        }
    }

    static InputStream open(String name) {
        return Objects.requireNonNull(Fonts.class.getResourceAsStream(name + ".ttf"), name);
    }
}
