package org.mixhawkes.table.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.FileParts;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Origin;
import org.mixhawkes.table.cells.SourceTable;

/** Reads a Parquet file's footer and walks its columns. The usual reader, parquet-hadoop, would bring in Hadoop. */
public final class ParquetFile {
    /** The footer's length, and then the mark PAR1. */
    private static final int TAIL_BYTES = 8;

    private ParquetFile() {}

    public static InputTable read(Path path, Origin origin) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            int footerBytes = FileParts.littleInt(file, file.size() - TAIL_BYTES);
            long footerStart = file.size() - TAIL_BYTES - footerBytes;
            byte[] bytes = FileParts.bytes(file, footerStart, footerBytes);
            // No list or text in a footer is longer than the footer, whatever a damaged length says.
            FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes), footerBytes);
            checkLimits(footer, origin.source());
            long end = footer.getRow_groups().stream()
                    .flatMap(group -> group.getColumns().stream())
                    .map(ColumnChunk::getMeta_data)
                    .mapToLong(chunk -> start(chunk) + chunk.getTotal_compressed_size())
                    .max()
                    .orElse(0);
            FileParts.refuseJoined(file, footerStart - end, "PAR1", FileFormat.PARQUET, origin.source());
            Map<String, Runnable> caveats = new HashMap<>();
            return SourceTable.of(new Table(columns(file, footer, origin, caveats)), origin, caveats);
        }
    }

    private static void checkLimits(FileMetaData footer, String source) throws IOException {
        FileLimits.checkShape(
                source, footer.getNum_rows(), footer.getSchema().get(0).getNum_children());
        long rows = 0;
        long bytes = 0;
        for (RowGroup group : footer.getRow_groups()) {

            rows += Math.abs(group.getNum_rows());
            bytes += group.getColumns().stream()
                    .mapToLong(chunk -> Math.abs(chunk.getMeta_data().getTotal_uncompressed_size()))
                    .sum();
            FileLimits.checkUnpackedSize(source, bytes);
        }
        if (rows != footer.getNum_rows()) {
            throw new IOException("The row groups do not add up to the file's rows");
        }
    }

    private static List<Column> columns(
            FileChannel file, FileMetaData footer, Origin origin, Map<String, Runnable> caveats) throws IOException {
        Function<String, ColumnHints> hints = ColumnHints.of(footer);
        List<Column> columns = new ArrayList<>();
        Iterator<SchemaElement> schema = footer.getSchema().listIterator(1);
        int leaf = 0;
        while (schema.hasNext()) {
            SchemaElement element = schema.next();
            boolean nested =
                    element.getNum_children() > 0 || element.getRepetition_type() == FieldRepetitionType.REPEATED;
            ParquetColumn column = nested ? null : ParquetColumn.of(element, hints.apply(element.getName()));
            if (column == null) {
                String type = nested ? "list or struct" : "duration, period, JSON or the like";
                columns.add(new Column.Unreadable(element.getName(), (int) footer.getNum_rows(), type));
            } else {
                for (RowGroup group : footer.getRow_groups()) {
                    ColumnMetaData chunk = group.getColumns().get(leaf).getMeta_data();
                    column.append(
                            new ParquetPages(
                                    FileParts.bytes(file, start(chunk), chunk.getTotal_compressed_size()), chunk),
                            group.getNum_rows());
                }
                columns.add(column.build(origin, caveats));
            }
            leaf += leaves(element, schema);
        }
        return columns;
    }

    /** Counts the stored columns under an element, and moves the schema past them. */
    private static int leaves(SchemaElement element, Iterator<SchemaElement> schema) {
        int leaves = element.getNum_children() == 0 ? 1 : 0;
        for (int child = 0; child < element.getNum_children(); child++) {
            leaves += leaves(schema.next(), schema);
        }
        return leaves;
    }

    private static long start(ColumnMetaData chunk) {
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        return dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
    }
}
