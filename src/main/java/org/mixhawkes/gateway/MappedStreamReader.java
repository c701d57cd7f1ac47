package org.mixhawkes.gateway;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.ForeignAllocation;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.ipc.ReadChannel;
import org.apache.arrow.vector.ipc.message.MessageMetadataResult;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;

/** Reads an Arrow IPC stream in a file by mapping each batch, where Arrow's own reader would copy it. */
final class MappedStreamReader extends ArrowReader {
    private final FileChannel file;
    private final ReadChannel headers;

    /** The garbage collector unmaps a buffer, and must not do so before the reader is closed. */
    private final List<ByteBuffer> mapped = new ArrayList<>();

    MappedStreamReader(FileChannel file, BufferAllocator allocator) {
        super(allocator);
        this.file = file;
        headers = new ReadChannel(file);
    }

    @Override
    protected Schema readSchema() throws IOException {
        MessageMetadataResult header = MessageSerializer.readMessage(headers);
        if (header == null) {
            throw new EOFException("The stream has no schema");
        }
        return MessageSerializer.deserializeSchema(header);
    }

    @Override
    public boolean loadNextBatch() throws IOException {
        prepareLoadNextBatch();
        MessageMetadataResult header = MessageSerializer.readMessage(headers);
        while (header != null && header.headerType() == MessageHeader.DictionaryBatch) {
            loadDictionary(MessageSerializer.deserializeDictionaryBatch(header, mapBody(header)));
            header = MessageSerializer.readMessage(headers);
        }
        if (header == null) {
            return false;
        }
        loadRecordBatch(MessageSerializer.deserializeRecordBatch(header, mapBody(header)));
        return true;
    }

    private ArrowBuf mapBody(MessageMetadataResult header) throws IOException {
        long length = header.getMessageBodyLength();
        if (length == 0) {
            return allocator.getEmpty();
        }
        ByteBuffer body = file.map(FileChannel.MapMode.READ_ONLY, file.position(), length);
        file.position(file.position() + length);
        mapped.add(body);
        return allocator.wrapForeignAllocation(new ForeignAllocation(length, MemoryUtil.getByteBufferAddress(body)) {
            @Override
            protected void release0() {}
        });
    }

    @Override
    public long bytesRead() {
        return headers.bytesRead()
                + mapped.stream().mapToLong(ByteBuffer::capacity).sum();
    }

    @Override
    protected void closeReadSource() throws IOException {
        mapped.clear();
        file.close();
    }
}
