package org.mixhawkes.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import java.text.AttributedCharacterIterator;
import java.text.Bidi;
import java.util.stream.IntStream;
import org.apache.batik.ext.awt.g2d.AbstractGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/** Writes what a chart draws as PDF operators (ISO 32000-1, 8 and 9): paths and text in plain colours, and no images. */
final class PdfGraphics extends AbstractGraphics2D {
    private final PdfPage page;
    private final Graphics2D ruler;

    PdfGraphics(PdfPage page, Graphics2D ruler) {
        super(false);
        gc = new GraphicContext();
        this.page = page;
        this.ruler = ruler;
    }

    private PdfGraphics(PdfGraphics other) {
        super(other);
        page = other.page;
        ruler = other.ruler;
    }

    @Override
    public void fill(Shape shape) {
        paint(path(shape), shape.getPathIterator(null).getWindingRule() == PathIterator.WIND_EVEN_ODD ? "f*" : "f");
    }

    @Override
    public void draw(Shape shape) {
        BasicStroke pen = (BasicStroke) getStroke();
        float[] dashes = pen.getDashArray();
        String pattern = dashes == null
                ? ""
                : PdfPage.numbers(IntStream.range(0, dashes.length)
                        .mapToDouble(k -> dashes[k])
                        .toArray());
        // Java and PDF number their caps and joins alike.
        paint(
                PdfPage.numbers(pen.getLineWidth()) + "w " + pen.getEndCap() + " J " + pen.getLineJoin() + " j ["
                        + pattern + "] 0 d\n" + path(shape),
                "S");
    }

    /** Text that needs another font, or that runs from the right, is drawn as outlines that carry its letters. */
    @Override
    public void drawString(String text, float x, float y) {
        Font font = getFont();
        boolean own =
                font.equals(Fonts.get().plain()) || font.equals(Fonts.get().bold());
        if (own && font.canDisplayUpTo(text) < 0 && !Bidi.requiresBidi(text.toCharArray(), 0, text.length())) {
            paint("BT " + PdfPage.numbers(1, 0, 0, -1, x, y) + "Tm " + page.shown(font, text), "ET");
        } else {
            page.add("/Span <</ActualText " + PdfPage.text(text) + ">> BDC");
            fill(new TextLayout(text, font, Fonts.FRACTIONAL).getOutline(AffineTransform.getTranslateInstance(x, y)));
            page.add("EMC");
        }
    }

    private void paint(String what, String operator) {
        double[] matrix = new double[6];
        getTransform().getMatrix(matrix);
        Shape clip = getClip();
        Color colour = (Color) getPaint();
        String rgb = PdfPage.numbers(colour.getRed() / 255.0, colour.getGreen() / 255.0, colour.getBlue() / 255.0);
        page.add("q " + PdfPage.numbers(matrix) + "cm " + (clip == null ? "" : path(clip) + "W n ")
                + page.opacity(colour.getAlpha()) + rgb + "rg " + rgb + "RG\n" + what + operator + " Q");
    }

    private static String path(Shape shape) {
        StringBuilder path = new StringBuilder();
        double[] p = new double[6];
        double x = 0;
        double y = 0;
        for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
            int step = steps.currentSegment(p);
            path.append(
                    switch (step) {
                        case PathIterator.SEG_MOVETO -> PdfPage.numbers(p[0], p[1]) + "m\n";
                        case PathIterator.SEG_LINETO -> PdfPage.numbers(p[0], p[1]) + "l\n";
                        // PDF has only cubics, whose controls lie two thirds of the way to a quadratic's.
                        case PathIterator.SEG_QUADTO ->
                            PdfPage.numbers(
                                            (x + 2 * p[0]) / 3,
                                            (y + 2 * p[1]) / 3,
                                            (p[2] + 2 * p[0]) / 3,
                                            (p[3] + 2 * p[1]) / 3,
                                            p[2],
                                            p[3])
                                    + "c\n";
                        case PathIterator.SEG_CUBICTO -> PdfPage.numbers(p) + "c\n";
                        default -> "h\n";
                    });
            int last = step == PathIterator.SEG_CUBICTO ? 4 : step == PathIterator.SEG_QUADTO ? 2 : 0;
            x = p[last];
            y = p[last + 1];
        }
        // An operator that paints needs a path, even if there is nothing to see.
        return path.isEmpty() ? "0 0 m\n" : path.toString();
    }

    @Override
    public Graphics create() {
        return new PdfGraphics(this);
    }

    @Override
    public void dispose() {
        // Nothing is held but the page, which copies share.
    }

    @Override
    public FontMetrics getFontMetrics(Font font) {
        return ruler.getFontMetrics(font);
    }

    @Override
    public GraphicsConfiguration getDeviceConfiguration() {
        return ruler.getDeviceConfiguration();
    }

    @Override
    public void drawString(AttributedCharacterIterator text, float x, float y) {
        throw unused();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
        throw unused();
    }

    @Override
    public boolean drawImage(Image image, int x, int y, int width, int height, ImageObserver observer) {
        throw unused();
    }

    @Override
    public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
        throw unused();
    }

    @Override
    public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
        throw unused();
    }

    @Override
    public void copyArea(int x, int y, int width, int height, int dx, int dy) {
        throw unused();
    }

    @Override
    public void setXORMode(Color colour) {
        throw unused();
    }

    private static UnsupportedOperationException unused() {
        return new UnsupportedOperationException("A chart draws only paths and plain text");
    }
}
