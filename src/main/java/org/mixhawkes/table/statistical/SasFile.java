package org.mixhawkes.table.statistical;

import com.epam.parso.SasFileProperties;
import com.epam.parso.SasFileReader;
import com.epam.parso.date.OutputDateType;
import com.epam.parso.date.SasTemporalFormatter;
import com.epam.parso.impl.SasFileReaderImpl;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.arrow.ColumnBuilder;
import org.mixhawkes.table.arrow.ColumnBuilder.Kind;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Reads a .sas7bdat data set, by Parso. SAS counts days and seconds from 1960, and only a column's format tells which. */
public final class SasFile {
    private static final int DAY_OF_1960 = -3653;

    private SasFile() {}

    public static Table read(Path file, String source, ReadOptions options, Notes notes) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String encoding = options.encoding() == null
                    ? encoding(file)
                    : options.encoding().name();
            SasFileReader reader = new SasFileReaderImpl(in, encoding, OutputDateType.SAS_VALUE);
            SasFileProperties properties = reader.getSasFileProperties();
            List<Kind> kinds = reader.getColumns().stream().map(SasFile::kind).toList();
            if (kinds.isEmpty() || kinds.size() != properties.getColumnsCount()) {
                throw new IOException("The columns are not those that the header counts");
            }
            if (Files.size(file)
                    < properties.getHeaderLength() + properties.getPageCount() * properties.getPageLength()) {
                throw new IOException("The file is shorter than its header says");
            }
            FileLimits.checkShape(source, properties.getRowCount(), kinds.size());
            List<ColumnBuilder> columns = IntStream.range(0, kinds.size())
                    .mapToObj(i -> new ColumnBuilder(reader.getColumns().get(i).getName(), kinds.get(i)))
                    .toList();
            // The library gives no row for a deleted one, and its count of those is not to be trusted.
            long absent = 0;
            for (long i = 0; i < properties.getRowCount(); i++) {
                Object[] row = reader.readNext();
                absent += row == null ? 1 : 0;
                for (int column = 0; row != null && column < row.length; column++) {
                    add(row[column], kinds.get(column), columns.get(column));
                }
            }
            if (absent > 0) {
                notes.note(source + " was read without " + Words.count(absent, "deleted row") + ".");
            }
            return new Table(columns.stream().map(column -> column.build(null)).toList());
        }
    }

    /** A file that names none, or only ASCII, is most often in Windows-1252. */
    private static String encoding(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            String named = new SasFileReaderImpl(in).getSasFileProperties().getEncoding();
            return named == null || named.equals("US-ASCII") ? "windows-1252" : named;
        }
    }

    private static Kind kind(com.epam.parso.Column column) {
        String format = column.getFormat().getName().toUpperCase(Locale.ROOT).replaceFirst("[\\d.]+$", "");
        if (column.getType() != Number.class) {
            return Kind.TEXT;
        } else if (SasTemporalFormatter.isDateTimeFormat(format) || format.matches("IS8601D[TNZ]|NLDATM.*")) {
            return Kind.TIMESTAMP;
        } else if (SasTemporalFormatter.isDateFormat(format) || format.matches("IS8601DA|NLDATE.*")) {
            return Kind.DATE;
        }
        return SasTemporalFormatter.isTimeFormat(format) || format.matches("TOD|[EB]8601TM|IS8601TM")
                ? Kind.CLOCK
                : Kind.NUMBER;
    }

    private static void add(@Nullable Object value, Kind kind, ColumnBuilder column) {
        if (value instanceof Number number) {
            column.add(number.doubleValue()
                    + (kind == Kind.DATE ? DAY_OF_1960 : kind == Kind.TIMESTAMP ? DAY_OF_1960 * Moments.DAY : 0));
        } else {
            column.add(value == null ? Double.NaN : column.level(value.toString()));
        }
    }
}
