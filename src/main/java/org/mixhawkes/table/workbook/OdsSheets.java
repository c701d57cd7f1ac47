package org.mixhawkes.table.workbook;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.NumberText;

/** The sheets of an OpenDocument spreadsheet (ODF 1.3, part 3, chapter 9). */
record OdsSheets(ZipFile zip, String source) {
    static final String CONTENT = "content.xml";

    List<Worksheet> sheets() throws IOException {
        Set<String> hidden = new HashSet<>();
        List<Worksheet> sheets = new ArrayList<>();
        try (XmlPart xml = new XmlPart(zip, CONTENT)) {
            String style = "";
            while (xml.next(0) && !xml.name().equals("spreadsheet")) {
                style = xml.name().equals("style") ? xml.attribute("name") : style;
                if (xml.name().equals("table-properties")
                        && xml.attribute("display").equals("false")) {
                    hidden.add(style);
                }
            }
            while (xml.next(0, "table")) {
                int index = sheets.size();
                sheets.add(new Worksheet(
                        xml.attribute("name"),
                        !hidden.contains(xml.attribute("style-name")),
                        taker -> readRows(index, taker)));
                xml.skip();
            }
        }
        return sheets;
    }

    private void readRows(int index, BiPredicate<Integer, List<SheetCell>> taker) throws IOException {
        try (XmlPart xml = new XmlPart(zip, CONTENT)) {
            for (int i = 0; xml.next(0, "table") && i < index; i++) {
                xml.skip();
            }
            int table = xml.depth();
            int line = 1;
            while (xml.next(table, "table-row")) {
                int end = Math.addExact(line, xml.whole("number-rows-repeated", 1));
                List<SheetCell> cells = cells(xml);
                for (int repeat = line; repeat < end && !cells.isEmpty(); repeat++) {
                    if (!taker.test(repeat, cells)) {
                        return;
                    }
                }
                line = end;
            }
        }
    }

    /** The filled cells. One that a merged cell covers may still hold what it held before, unseen. */
    private List<SheetCell> cells(XmlPart xml) throws IOException {
        List<SheetCell> cells = new ArrayList<>();
        int row = xml.depth();
        int column = 0;
        while (xml.next(row)) {
            int end = Math.addExact(column, xml.whole("number-columns-repeated", 1));
            SheetCell cell = xml.name().equals("table-cell") ? cell(xml) : null;
            if (cell == null) {
                xml.skip();
            } else if (!cell.text().isBlank()) {
                FileLimits.checkShape(source, 0, end);
                IntStream.range(column, end)
                        .forEach(at -> cells.add(new SheetCell(at, cell.text(), cell.number(), cell.rows())));
            }
            column = end;
        }
        return cells;
    }

    private static SheetCell cell(XmlPart xml) throws IOException {
        // LibreOffice adds a second value-type after the standard one, which alone marks an error.
        String type = xml.attribute("value-type");
        String value = xml.attribute(
                switch (type) {
                    case "date", "time", "boolean", "string" -> type + "-value";
                    default -> "value";
                });
        boolean formula = !xml.attribute("formula").isEmpty();
        int rows = xml.whole("number-rows-spanned", 1);
        List<String> paragraphs = new ArrayList<>();
        int own = xml.depth();
        while (xml.next(own)) {
            if (xml.name().equals("p")) {
                paragraphs.add(xml.text(OdsSheets::mark));
            } else {
                xml.skip();
            }
        }
        String shown = String.join("\n", paragraphs);
        if (formula && value.isEmpty() && paragraphs.isEmpty()) {
            return new SheetCell(0, SheetCell.UNCALCULATED, false, rows);
        }
        if (value.isEmpty() || (formula && shown.matches("#[A-Z].*|Err:\\d+"))) {
            return new SheetCell(0, formula && shown.startsWith("Err:") ? "#VALUE!" : shown, false, rows);
        }
        return switch (type) {
            case "date", "string" -> new SheetCell(0, value, false, rows);
            case "boolean" -> new SheetCell(0, value.toUpperCase(Locale.ROOT), false, rows);
            case "time" ->
                new SheetCell(0, Moments.clockText(Duration.parse(value).toMillis() / 1000.0), false, rows);
            default -> {
                String digits = NumberText.exact(Double.parseDouble(value));
                yield new SheetCell(0, shown.matches("0+" + Pattern.quote(digits)) ? shown : digits, true, rows);
            }
        };
    }

    private static @Nullable String mark(XmlPart xml) {
        return switch (xml.name()) {
            case "s" -> " ".repeat(Math.min(xml.whole("c", 1), FileLimits.ROW_BYTES + 1));
            case "tab" -> "\t";
            case "line-break" -> "\n";
            case "annotation" -> null;
            default -> "";
        };
    }
}
