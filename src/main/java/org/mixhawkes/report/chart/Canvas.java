package org.mixhawkes.report.chart;

import java.awt.AWTError;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.mixhawkes.text.InputException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Turns a figure into SVG, PNG or PDF. Batik's number formats are shared, so one figure is drawn at a time. */
final class Canvas {
    private static final String SVG = "http://www.w3.org/2000/svg";
    private static final String PNG_METADATA = "javax_imageio_png_1.0";
    private static final double PIXELS_PER_METRE = 100 / 0.0254;
    private static final double PNG_SCALE = 3;
    private static final double MOST_PIXELS = 30e6;

    private Canvas() {}

    static synchronized String svg(Figure figure, String title, String id) {
        try {
            return drawSvg(new FigureLayout(figure), title, id);
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException(e);
        } catch (LinkageError | AWTError | UncheckedIOException e) {
            throw cannotDraw(e);
        }
    }

    static synchronized byte[] png(Figure figure) {
        try {
            return drawPng(new FigureLayout(figure));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (LinkageError | AWTError | UncheckedIOException e) {
            throw cannotDraw(e);
        }
    }

    static synchronized byte[] pdf(Figure figure, String title) {
        try {
            FigureLayout layout = new FigureLayout(figure);
            PdfPage page = new PdfPage(FigureLayout.WIDTH, layout.height());
            layout.draw(smooth(new PdfGraphics(page, ruler())));
            return page.file(Fonts.printable(title));
        } catch (LinkageError | AWTError | UncheckedIOException e) {
            throw cannotDraw(e);
        }
    }

    private static Graphics2D ruler() {
        return smooth(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics());
    }

    private static InputException cannotDraw(Throwable cause) {
        return new InputException(
                "This Java cannot draw (" + cause + "). Pictures need the java.desktop module with FreeType and"
                        + " HarfBuzz (on Debian or Ubuntu: apt install default-jre-headless libfreetype6 libharfbuzz0b),"
                        + " a temporary folder that can be written, and -Djava.awt.headless=true where there is no"
                        + " display. The numbers of a picture need none of these.",
                cause);
    }

    private static String drawSvg(FigureLayout layout, String title, String id)
            throws ParserConfigurationException, TransformerException {
        Document document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String prefix) {
                return super.generateID(id + "-" + prefix);
            }
        });
        Graphics2D ruler = ruler();
        SVGGraphics2D g = new SVGGraphics2D(context, false) {
            // Batik's own metrics round each letter's width, which a browser does not.
            @Override
            public FontMetrics getFontMetrics(Font font) {
                return ruler.getFontMetrics(font);
            }
        };
        layout.draw(smooth(g));
        Element root = g.getRoot();
        root.setAttribute("viewBox", "0 0 " + FigureLayout.WIDTH + " " + layout.height());
        root.setAttribute("width", Integer.toString(FigureLayout.WIDTH));
        root.setAttribute("height", Integer.toString(layout.height()));
        root.setAttribute("role", "img");
        root.setAttribute("font-family", Fonts.SVG_FAMILY);
        root.setAttribute("text-rendering", "geometricPrecision");
        NodeList elements = root.getElementsByTagName("*");
        // The list is live, and is walked anew after each change.
        IntStream.range(0, elements.getLength())
                .mapToObj(k -> (Element) elements.item(k))
                .toList()
                .forEach(Canvas::restyle);
        Element name = document.createElementNS(SVG, "title");
        name.setTextContent(Fonts.printable(title));
        root.insertBefore(name, root.getFirstChild());
        Transformer serializer = TransformerFactory.newDefaultInstance().newTransformer();
        serializer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
        StringWriter text = new StringWriter();
        serializer.transform(new DOMSource(root), new StreamResult(text));
        return text + "\n";
    }

    /** Leaves the typeface to the root, and holds text to its width, for a viewer that has only a wider typeface. */
    private static void restyle(Element element) {
        element.removeAttribute("font-family");
        element.removeAttribute("text-rendering");
        if (element.getTagName().equals("text")) {
            Font font = isBold(element) ? Fonts.get().bold() : Fonts.get().plain();
            element.setAttribute(
                    "textLength", Double.toString(Math.rint(10 * Fonts.width(font, element.getTextContent())) / 10));
            element.setAttribute("lengthAdjust", "spacingAndGlyphs");
        }
    }

    private static boolean isBold(Element element) {
        String weight = element.getAttribute("font-weight");
        return (weight.isEmpty() && element.getParentNode() instanceof Element parent)
                ? isBold(parent)
                : weight.equals("bold");
    }

    private static byte[] drawPng(FigureLayout layout) throws IOException {
        double scale = Math.min(PNG_SCALE, Math.sqrt(MOST_PIXELS / FigureLayout.WIDTH / layout.height()));
        BufferedImage image = new BufferedImage(
                (int) (scale * FigureLayout.WIDTH), (int) (scale * layout.height()), BufferedImage.TYPE_INT_RGB);
        Graphics2D g = smooth(image.createGraphics());
        g.scale(scale, scale);
        layout.draw(g);
        g.dispose();
        ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
        IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        metadata.mergeTree(PNG_METADATA, resolution(scale));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(new IIOImage(image, null, metadata));
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private static IIOMetadataNode resolution(double scale) {
        String perMetre = Long.toString(Math.round(scale * PIXELS_PER_METRE));
        IIOMetadataNode size = new IIOMetadataNode("pHYs");
        size.setAttribute("pixelsPerUnitXAxis", perMetre);
        size.setAttribute("pixelsPerUnitYAxis", perMetre);
        size.setAttribute("unitSpecifier", "meter");
        IIOMetadataNode root = new IIOMetadataNode(PNG_METADATA);
        root.appendChild(size);
        return root;
    }

    private static Graphics2D smooth(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        return g;
    }
}
