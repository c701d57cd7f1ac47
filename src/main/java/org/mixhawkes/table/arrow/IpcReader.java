package org.mixhawkes.table.arrow;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.Objects;
import org.apache.arrow.compression.CommonsCompressionFactory;
import org.apache.arrow.flatbuf.Block;
import org.apache.arrow.flatbuf.Endianness;
import org.apache.arrow.flatbuf.Footer;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.TypeLayout;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.ArrowDictionaryBatch;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.table.Encodings;
import org.mixhawkes.table.FileFormat;
import org.mixhawkes.table.FileLimits;
import org.mixhawkes.table.FileParts;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/**
 * Walks the messages of an Arrow file or stream, and has the library load one column at a time. The library's own readers
 * load every column, so that one of a type that they lack stops the rest, and they miss deltas in a file and the byte order.
 */
final class IpcReader {
    private static final String MARK = "ARROW1";

    /** Where a column's parts start in a batch, whose columns are flattened depth first. */
    private record Offsets(int node, int buffer, int view) {
        Offsets after(Field field, ArrowRecordBatch batch) {
            if (field.getDictionary() != null) {
                return new Offsets(node + 1, buffer + 2, view);
            }
            ArrowType type = field.getType();
            Offsets next = type instanceof ArrowType.Utf8View || type instanceof ArrowType.BinaryView
                    ? new Offsets(
                            node + 1,
                            buffer
                                    + 2
                                    + Math.toIntExact(
                                            batch.getVariadicBufferCounts().get(view)),
                            view + 1)
                    : new Offsets(node + 1, buffer + TypeLayout.getTypeBufferCount(type), view);
            for (Field child : field.getChildren()) {
                next = next.after(child, batch);
            }
            return next;
        }
    }

    private static final Offsets START = new Offsets(0, 0, 0);

    private final SeekableByteChannel channel;
    private final BufferAllocator allocator;
    private final String source;
    private List<Field> fields = List.of();
    private List<ArrowColumn> columns = List.of();
    private long rows;

    IpcReader(SeekableByteChannel channel, BufferAllocator allocator, String source) {
        this.channel = channel;
        this.allocator = allocator;
        this.source = source;
    }

    Table readFile() throws IOException {
        long tail = channel.size() - MARK.length() - Integer.BYTES;
        if (!Encodings.startsWith(FileParts.bytes(channel, tail + Integer.BYTES, MARK.length()), MARK)) {
            throw new IOException("The file does not end with its mark");
        }
        int length = FileParts.littleInt(channel, tail);
        Footer footer = Footer.getRootAsFooter(ByteBuffer.wrap(FileParts.bytes(channel, tail - length, length)));
        start(footer.schema());
        long end = 0;
        for (int i = 0; i < footer.dictionariesLength() + footer.recordBatchesLength(); i++) {
            Block block = i < footer.dictionariesLength()
                    ? footer.dictionaries(i)
                    : footer.recordBatches(i - footer.dictionariesLength());
            end = Math.max(end, block.offset() + block.metaDataLength() + block.bodyLength());
        }
        FileParts.refuseJoined(channel, tail - length - end, MARK, FileFormat.ARROW_FILE, source);
        for (int i = 0; i < footer.dictionariesLength(); i++) {
            take(messageAt(footer.dictionaries(i).offset()));
        }
        for (int i = 0; i < footer.recordBatchesLength(); i++) {
            take(messageAt(footer.recordBatches(i).offset()));
        }
        return ArrowTables.build(columns);
    }

    Table readStream(Notes notes) throws IOException {
        start(IpcSchema.in(messageAt(0).getMessage()));
        long end = channel.position();
        for (MessageMetadataResult message = next(); message != null; message = next()) {
            take(message);
            end = channel.position();
        }
        if (channel.position() < end + Integer.BYTES) {
            notes.warn(
                    source
                            + " lacks the mark that ends an Arrow stream, so it may have been cut short. Check that it has all its rows.");
        } else if (channel.position() < channel.size() && FileParts.bytes(channel, channel.position(), 1)[0] != 0) {
            throw FileFormat.ARROW_STREAM.joined(source);
        }
        return ArrowTables.build(columns);
    }

    private void start(org.apache.arrow.flatbuf.Schema schema) {
        if (schema.endianness() != Endianness.Little) {
            throw new InputException(
                    source
                            + " is big-endian Arrow, which cannot be read. Read and save it again with pyarrow, or save it as Parquet.");
        }
        FileLimits.checkShape(source, 0, schema.fieldsLength());
        fields = IpcSchema.fields(schema);
        columns = fields.stream()
                .map(field -> new ArrowColumn(field, field.getType()))
                .toList();
    }

    private @Nullable MessageMetadataResult next() throws IOException {
        return MessageSerializer.readMessage(new ReadChannel(channel));
    }

    private MessageMetadataResult messageAt(long offset) throws IOException {
        channel.position(offset);
        return Objects.requireNonNull(next());
    }

    private void take(MessageMetadataResult message) throws IOException {
        if (message.getMessageBodyLength() > channel.size() - channel.position()) {
            throw new IOException("A batch runs past the end");
        }
        // The batch takes over the body, and frees it.
        ArrowBuf body =
                MessageSerializer.readMessageBody(new ReadChannel(channel), message.getMessageBodyLength(), allocator);
        if (message.headerType() == MessageHeader.DictionaryBatch) {
            try (ArrowDictionaryBatch batch = MessageSerializer.deserializeDictionaryBatch(message, body)) {
                define(batch);
            }
        } else if (message.headerType() == MessageHeader.RecordBatch) {
            try (ArrowRecordBatch batch = MessageSerializer.deserializeRecordBatch(message, body)) {
                append(batch);
            }
        } else {
            throw new IOException("A message is neither a dictionary nor a batch");
        }
    }

    private void define(ArrowDictionaryBatch batch) throws IOException {
        FileLimits.checkShape(source, batch.getDictionary().getLength(), 1);
        for (int i = 0; i < fields.size(); i++) {
            Field field = fields.get(i);
            if (columns.get(i).isUsable()
                    && field.getDictionary() != null
                    && field.getDictionary().getId() == batch.getDictionaryId()) {
                try (VectorSchemaRoot root = load(Field.nullable("", field.getType()), batch.getDictionary(), START)) {
                    columns.get(i).define(root.getVector(0), batch.isDelta());
                }
            }
        }
    }

    private void append(ArrowRecordBatch batch) throws IOException {
        rows += batch.getLength();
        FileLimits.checkShape(source, rows, fields.size());
        Offsets at = START;
        for (int i = 0; i < fields.size(); i++) {
            try (VectorSchemaRoot root = columns.get(i).isUsable() ? load(fields.get(i), batch, at) : null) {
                columns.get(i).append(root == null ? null : root.getVector(0), batch.getLength());
            }
            at = at.after(fields.get(i), batch);
        }
        if (at.node() != batch.getNodes().size()
                || at.buffer() != batch.getBuffers().size()) {
            throw new IOException("A batch does not fit the schema");
        }
    }

    private VectorSchemaRoot load(Field field, ArrowRecordBatch batch, Offsets from) throws IOException {
        if (batch.getLength() < 0 || batch.getNodes().get(from.node()).getLength() != batch.getLength()) {
            throw new IOException("A column differs in length from its batch");
        }
        ArrowType type = field.getDictionary() != null
                ? field.getDictionary().getIndexType()
                // The library has no vector for the narrow decimals, which are laid out as whole numbers are.
                : field.getType() instanceof ArrowType.Decimal decimal && decimal.getBitWidth() <= Long.SIZE
                        ? new ArrowType.Int(decimal.getBitWidth(), true)
                        : field.getType();
        Offsets to = from.after(field, batch);
        VectorSchemaRoot root = VectorSchemaRoot.create(new Schema(List.of(Field.nullable("", type))), allocator);
        try (ArrowRecordBatch part = new ArrowRecordBatch(
                batch.getLength(),
                batch.getNodes().subList(from.node(), to.node()),
                batch.getBuffers().subList(from.buffer(), to.buffer()),
                batch.getBodyCompression(),
                to.view() == from.view()
                        ? List.of()
                        : batch.getVariadicBufferCounts().subList(from.view(), to.view()),
                false)) {
            new VectorLoader(root, CommonsCompressionFactory.INSTANCE).load(part);
        }
        return root;
    }
}
