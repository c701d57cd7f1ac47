package org.mixhawkes.table.parquet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** Reads a Parquet file's footer and walks its columns. The usual reader, parquet-hadoop, would bring in Hadoop. */
public final class ParquetFile {
    /** The footer's length, and then the mark PAR1. */
    private static final int TAIL_BYTES = 8;

    private static final Set<CompressionCodec> OBSOLETE = Set.of(CompressionCodec.LZO, CompressionCodec.LZ4);

    private ParquetFile() {}

    public static Table read(Path path, String source) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            int footerBytes = ByteBuffer.wrap(bytes(file, file.size() - TAIL_BYTES, Integer.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt();
            FileMetaData footer = Util.readFileMetaData(
                    new ByteArrayInputStream(bytes(file, file.size() - TAIL_BYTES - footerBytes, footerBytes)));
            checkLimits(footer, source);
            return new Table(columns(file, footer));
        }
    }

    private static void checkLimits(FileMetaData footer, String source) throws IOException {
        FileLimits.checkShape(
                source, footer.getNum_rows(), footer.getSchema().get(0).getNum_children());
        long rows = 0;
        long bytes = 0;
        for (RowGroup group : footer.getRow_groups()) {
            if (group.getColumns().stream()
                    .anyMatch(chunk -> OBSOLETE.contains(chunk.getMeta_data().getCodec()))) {
                throw new InputException(
                        source
                                + " is compressed with LZO or Hadoop's LZ4, which cannot be read. Save it with snappy or zstd.");
            }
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

    private static List<Column> columns(FileChannel file, FileMetaData footer) throws IOException {
        Map<String, Field> arrowFields = arrowFields(footer);
        List<Column> columns = new ArrayList<>();
        Iterator<SchemaElement> schema = footer.getSchema().listIterator(1);
        int leaf = 0;
        while (schema.hasNext()) {
            SchemaElement element = schema.next();
            boolean nested =
                    element.getNum_children() > 0 || element.getRepetition_type() == FieldRepetitionType.REPEATED;
            ParquetColumn column = nested ? null : ParquetColumn.of(element, arrowFields.get(element.getName()));
            if (column == null) {
                String type = nested ? "list or struct" : "binary, time of day or duration";
                columns.add(new Column.Unreadable(element.getName(), (int) footer.getNum_rows(), type));
            } else {
                for (RowGroup group : footer.getRow_groups()) {
                    ColumnMetaData chunk = group.getColumns().get(leaf).getMeta_data();
                    column.append(pages(file, chunk), group.getNum_rows());
                }
                columns.add(column.build());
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

    private static ParquetPages pages(FileChannel file, ColumnMetaData chunk) throws IOException {
        long dictionary = chunk.getDictionary_page_offset();
        long data = chunk.getData_page_offset();
        long start = dictionary > 0 && (dictionary < data || data == 0) ? dictionary : data;
        return new ParquetPages(bytes(file, start, chunk.getTotal_compressed_size()), chunk);
    }

    /** Parquet has neither factors nor time zones. pandas, polars and R keep them in an Arrow schema in the footer. */
    private static Map<String, Field> arrowFields(FileMetaData footer) throws IOException {
        Map<String, Field> fields = new HashMap<>();
        for (KeyValue entry : footer.isSetKey_value_metadata() ? footer.getKey_value_metadata() : List.<KeyValue>of()) {
            if (entry.getKey().equals("ARROW:schema")) {
                byte[] message = Base64.getDecoder().decode(entry.getValue());
                MessageSerializer.deserializeSchema(
                                new ReadChannel(Channels.newChannel(new ByteArrayInputStream(message))))
                        .getFields()
                        .forEach(field -> fields.put(field.getName(), field));
            }
        }
        return fields;
    }

    private static byte[] bytes(FileChannel file, long start, long length) throws IOException {
        if (start < 0 || length < 0 || length > file.size() - start) {
            throw new IOException("A part of the file lies outside it");
        }
        return Channels.newInputStream(file.position(start)).readNBytes((int) length);
    }
}
