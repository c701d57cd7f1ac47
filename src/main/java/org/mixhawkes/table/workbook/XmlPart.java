package org.mixhawkes.table.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Function;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.FileLimits;

/** A cursor over the XML of one part of a zipped workbook. Names are local, so strict and transitional files read alike. */
final class XmlPart implements AutoCloseable {
    private final InputStream in;
    private final XMLStreamReader xml;
    private int depth;

    XmlPart(ZipFile zip, String name) throws IOException {
        ZipEntry entry = Optional.<ZipEntry>ofNullable(zip.getEntry(name))
                .or(() -> zip.stream()
                        .filter(part -> part.getName().replace('\\', '/').equalsIgnoreCase(name))
                        .findFirst())
                .orElseThrow(() -> new IOException("The part " + name + " is missing"));
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        in = zip.getInputStream(entry);
        try {
            xml = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    /** How deep the current element is. The document is at 0. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at that depth, however far down. False at its end. */
    boolean next(int within) throws IOException {
        while (step(within)) {
            if (xml.isStartElement()) {
                return true;
            }
        }
        return false;
    }

    /** As {@link #next(int)}, to an element of this name. */
    boolean next(int within, String name) throws IOException {
        while (next(within)) {
            if (name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Moves past the end of the current element. */
    void skip() throws IOException {
        int own = depth;
        boolean inside = true;
        while (inside) {
            inside = step(own);
        }
    }

    String name() {
        return xml.getLocalName();
    }

    /** The value of the last attribute of this name in any namespace, or "". */
    String attribute(String name) {
        for (int i = xml.getAttributeCount() - 1; i >= 0; i--) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    int whole(String attribute, int otherwise) {
        String text = attribute(attribute);
        return text.isEmpty() ? otherwise : Integer.parseInt(text.strip());
    }

    boolean flag(String attribute) {
        return attribute(attribute).equals("1") || attribute(attribute).equals("true");
    }

    String text() throws IOException {
        return text(part -> "");
    }

    /** The text inside the current element. {@code marks} gives what an element there adds, or null to leave it out whole. */
    String text(Function<XmlPart, @Nullable String> marks) throws IOException {
        StringBuilder text = new StringBuilder();
        int own = depth;
        while (step(own)) {
            if (xml.isStartElement()) {
                String mark = marks.apply(this);
                if (mark == null) {
                    skip();
                } else {
                    text.append(mark);
                }
            } else if (xml.hasText() && xml.getEventType() != XMLStreamConstants.COMMENT) {
                text.append(xml.getText());
            }
            if (text.length() > FileLimits.ROW_BYTES) {
                throw new IOException("A cell is longer than a spreadsheet allows");
            }
        }
        return text.toString();
    }

    private boolean step(int within) throws IOException {
        try {
            if (depth < within || !xml.hasNext()) {
                return false;
            }
            int event = xml.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            return depth >= within;
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
