package org.mixhawkes.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;

/** Reads the parts of a file whose footer says where they are. */
public final class FileParts {
    private static final int BLOCK = 1 << 16;

    private FileParts() {}

    public static byte[] bytes(SeekableByteChannel file, long start, long length) throws IOException {
        if (start < 0 || length < 0 || length > file.size() - start) {
            throw new IOException("A part of the file lies outside it");
        }
        return Channels.newInputStream(file.position(start)).readNBytes((int) length);
    }

    public static int littleInt(SeekableByteChannel file, long start) throws IOException {
        return ByteBuffer.wrap(bytes(file, start, Integer.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    /**
     * Refuses files joined end to end, where the last footer would be taken to describe the first file. Such a footer leaves
     * at least the earlier files' bytes unexplained, so a closing mark meets an opening one within that many bytes of the start.
     */
    public static void refuseJoined(
            SeekableByteChannel file, long unexplained, String mark, FileFormat format, String source)
            throws IOException {
        for (long start = 0; start < Math.min(unexplained, file.size()); start += BLOCK) {
            long length = Math.min(Math.min(BLOCK, unexplained - start) + 2L * mark.length(), file.size() - start);
            if (new String(bytes(file, start, length), StandardCharsets.ISO_8859_1).contains(mark + mark)) {
                throw format.joined(source);
            }
        }
    }
}
