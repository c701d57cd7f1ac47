package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.mixhawkes.table.FileLimits;

/**
 * The sheets of an .xlsx workbook (ECMA-376, part 1, chapter 18). Only the stored results of formulas are read, and never their
 * text. Apache POI's streaming reader gives cells as they are shown, with no merges, and would add 10 MB to the jar.
 */
final class XlsxSheets {
    /** A character that XML cannot hold is written as _x000D_, and a literal underscore before such text as _x005F_. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private record Link(String type, String part) {}

    private final ZipFile zip;
    private final List<String> strings = new ArrayList<>();
    private final List<CellFormat> formats = new ArrayList<>();
    private final Map<String, Map<Long, Integer>> mergesOfPart = new HashMap<>();
    private boolean from1904;
    private boolean awaitsCalculation;

    private XlsxSheets(ZipFile zip) {
        this.zip = zip;
    }

    /** Empty if the archive is another kind of document. */
    static List<Worksheet> of(ZipFile zip, String source) throws IOException {
        XlsxSheets book = new XlsxSheets(zip);
        for (Link link : book.links("").values()) {
            if (link.type().equals("officeDocument") && link.part().endsWith(".xml")) {
                return book.sheets(link.part(), source);
            }
        }
        return List.of();
    }

    private Map<String, Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Link> links = new LinkedHashMap<>();
        try (XmlPart xml = new XmlPart(zip, folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.next(0, "Relationship")) {
                String type = xml.attribute("Type");
                String target = xml.attribute("Target").replace('\\', '/');
                String whole =
                        FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
                links.put(
                        xml.attribute("Id"),
                        new Link(type.substring(type.lastIndexOf('/') + 1), String.valueOf(whole)));
            }
        }
        return links;
    }

    private List<Worksheet> sheets(String part, String source) throws IOException {
        if (!part.contains("workbook")) {
            return List.of();
        }
        Map<String, Link> links = links(part);
        for (Link link : links.values()) {
            // Some writers link to these parts and then leave them out.
            ZipEntry entry = zip.stream()
                    .filter(other -> other.getName().equalsIgnoreCase(link.part()))
                    .findFirst()
                    .orElse(null);
            if (entry != null && link.type().matches("sharedStrings|styles")) {
                if (entry.getSize() > FileLimits.WORKBOOK_TEXT_BYTES) {
                    throw FileLimits.exceeded(source, FileLimits.WORKBOOK_TEXT_BYTES, "bytes of text once unpacked");
                }
                readShared(link.part());
            }
        }
        List<Worksheet> sheets = new ArrayList<>();
        try (XmlPart xml = new XmlPart(zip, part)) {
            while (xml.next(0)) {
                from1904 |= xml.name().equals("workbookPr") && xml.flag("date1904");
                awaitsCalculation |= xml.name().equals("calcPr") && xml.flag("fullCalcOnLoad");
                if (xml.name().equals("sheet")) {
                    Link link = links.get(xml.attribute("id"));
                    sheets.add(new Worksheet(
                            unescaped(xml.attribute("name")),
                            xml.attribute("state").matches("|visible"),
                            taker -> {
                                if (link != null && link.type().equals("worksheet")) {
                                    readRows(link.part(), taker);
                                }
                            }));
                }
            }
        }
        return sheets;
    }

    /** Reads the part of shared strings, or that of styles. */
    private void readShared(String part) throws IOException {
        Map<Integer, String> codes = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, part)) {
            while (xml.next(0)) {
                int own = xml.depth();
                if (xml.name().equals("si")) {
                    strings.add(richText(xml));
                } else if (xml.name().equals("numFmts")) {
                    while (xml.next(own, "numFmt")) {
                        codes.put(xml.whole("numFmtId", 0), xml.attribute("formatCode"));
                    }
                } else if (xml.name().equals("cellXfs")) {
                    while (xml.next(own, "xf")) {
                        int id = xml.whole("numFmtId", 0);
                        formats.add(CellFormat.of(id, codes.getOrDefault(id, "")));
                    }
                }
            }
        }
    }

    /** The runs of a text, without the guide to its pronunciation. */
    private static String richText(XmlPart xml) throws IOException {
        StringBuilder text = new StringBuilder();
        int own = xml.depth();
        while (xml.next(own)) {
            if (xml.name().equals("rPh")) {
                xml.skip();
            } else if (xml.name().equals("t")) {
                text.append(unescaped(xml.text()));
            }
        }
        return text.toString();
    }

    private static String unescaped(String text) {
        return !text.contains("_x")
                ? text
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** How many rows each merged cell covers, by its first cell. The list comes after the rows. */
    private Map<Long, Integer> merges(String part) throws IOException {
        Map<Long, Integer> merges = new HashMap<>();
        try (XmlPart xml = new XmlPart(zip, part)) {
            while (xml.next(0, "mergeCell")) {
                String[] corners = xml.attribute("ref").split(":", 2);
                merges.put(
                        key(line(corners[0]), column(corners[0])),
                        line(corners[corners.length - 1]) - line(corners[0]) + 1);
            }
        }
        return merges;
    }

    private static long key(int line, int column) {
        return (long) line * FileLimits.COLUMNS + column;
    }

    private static int line(String cell) {
        return Integer.parseInt(cell.replaceFirst("^[A-Z$]+", ""));
    }

    private static int column(String cell) {
        int column = 0;
        for (int i = 0; i < 4 && Character.isLetter(cell.charAt(i)); i++) {
            column = 26 * column + Character.toUpperCase(cell.charAt(i)) - 'A' + 1;
        }
        return column - 1;
    }

    private void readRows(String part, BiPredicate<Integer, List<SheetCell>> taker) throws IOException {
        if (!mergesOfPart.containsKey(part)) {
            mergesOfPart.put(part, merges(part));
        }
        Map<Long, Integer> merges = mergesOfPart.getOrDefault(part, Map.of());
        try (XmlPart xml = new XmlPart(zip, part)) {
            int line = 0;
            int data = xml.next(0, "sheetData") ? xml.depth() : 0;
            while (xml.next(data, "row")) {
                line = xml.whole("r", line + 1);
                List<SheetCell> cells = new ArrayList<>();
                int column = -1;
                while (xml.next(data + 1, "c")) {
                    column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                    cells.add(cell(xml, column, merges.isEmpty() ? 1 : merges.getOrDefault(key(line, column), 1)));
                }
                if (!taker.test(line, cells)) {
                    return;
                }
            }
        }
    }

    private SheetCell cell(XmlPart xml, int column, int rows) throws IOException {
        String type = xml.attribute("t");
        int style = xml.whole("s", 0);
        boolean numeric = type.isEmpty() || type.equals("n");
        boolean formula = false;
        String value = null;
        int own = xml.depth();
        while (xml.next(own)) {
            switch (xml.name()) {
                case "f" -> formula = true;
                case "v" -> value = unescaped(xml.text());
                case "is" -> value = richText(xml);
                default -> xml.skip();
            }
        }
        if (formula
                && (value == null
                        || (value.isEmpty() && (numeric || awaitsCalculation))
                        || (awaitsCalculation && value.equals("0")))) {
            return new SheetCell(column, SheetCell.UNCALCULATED, false, rows);
        }
        if (value == null || value.isBlank()) {
            return new SheetCell(column, "", false, rows);
        }
        String text = switch (type) {
            case "", "n" ->
                (style < formats.size() ? formats.get(style) : CellFormat.GENERAL)
                        .text(Double.parseDouble(value), from1904);
            case "s" -> strings.get(Integer.parseInt(value.strip()));
            case "b" -> value.strip().matches("1|true") ? "TRUE" : "FALSE";
            default -> value;
        };
        return new SheetCell(column, text, numeric, rows);
    }
}
