package org.mixhawkes.table.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.lzo.LzoDecompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks the pages of one column in one row group, for the Parquet library to decode. */
final class ParquetPages implements PageReader {
    private final ByteArrayInputStream in;
    private final ColumnMetaData chunk;
    private final @Nullable DictionaryPage dictionary;

    ParquetPages(byte[] bytes, ColumnMetaData chunk) throws IOException {
        in = new ByteArrayInputStream(bytes);
        this.chunk = chunk;
        PageHeader header = bytes.length == 0 ? new PageHeader() : Util.readPageHeader(in);
        if (header.isSetDictionary_page_header()) {
            int size = header.getUncompressed_page_size();
            int entries = header.getDictionary_page_header().getNum_values();
            if (entries > size) {
                throw new IOException("A dictionary has more entries than bytes");
            }
            dictionary = new DictionaryPage(unpack(body(header), size), entries, Encoding.PLAIN);
        } else {
            dictionary = null;
            in.reset();
        }
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public DataPage readPage() {
        try {
            PageHeader header = Util.readPageHeader(in);
            return header.isSetData_page_header_v2() ? secondVersion(header) : firstVersion(header);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private DataPage firstVersion(PageHeader header) throws IOException {
        DataPageHeader page = header.getData_page_header();
        return new DataPageV1(
                unpack(body(header), header.getUncompressed_page_size()),
                page.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                Encoding.valueOf(page.getRepetition_level_encoding().name()),
                Encoding.valueOf(page.getDefinition_level_encoding().name()),
                Encoding.valueOf(page.getEncoding().name()));
    }

    /** Here the levels come first, and are never compressed. */
    private DataPage secondVersion(PageHeader header) throws IOException {
        DataPageHeaderV2 page = header.getData_page_header_v2();
        byte[] body = body(header);
        int repetitions = page.getRepetition_levels_byte_length();
        int levels = repetitions + page.getDefinition_levels_byte_length();
        byte[] data = Arrays.copyOfRange(body, levels, body.length);
        return DataPageV2.uncompressed(
                page.getNum_rows(),
                page.getNum_nulls(),
                page.getNum_values(),
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                Encoding.valueOf(page.getEncoding().name()),
                page.isIs_compressed()
                        ? unpack(data, header.getUncompressed_page_size() - levels)
                        : BytesInput.from(data),
                null);
    }

    private byte[] body(PageHeader header) throws IOException {
        byte[] body = in.readNBytes(header.getCompressed_page_size());
        CRC32 checksum = new CRC32();
        checksum.update(body);
        if (header.isSetCrc() && header.getCrc() != (int) checksum.getValue()) {
            throw new IOException("A page's checksum is wrong");
        }
        return body;
    }

    private BytesInput unpack(byte[] packed, int size) throws IOException {
        if (size > chunk.getTotal_uncompressed_size()) {
            throw new IOException("A page is larger than its column");
        }
        if (size == 0) {
            return BytesInput.empty();
        }
        byte[] bytes = switch (chunk.getCodec()) {
            case UNCOMPRESSED -> packed;
            case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
            case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
            case ZSTD -> Zstd.decompress(packed, size);
            case GZIP -> unpack(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
            case BROTLI -> unpack(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
            case LZ4 -> unpackFramed(new Lz4Decompressor(), packed, size);
            case LZO -> unpackFramed(new LzoDecompressor(), packed, size);
        };
        if (bytes.length != size) {
            throw new IOException("A page is not of its stated size");
        }
        return BytesInput.from(bytes);
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] bytes = new byte[size];
        int length = codec.decompress(packed, 0, packed.length, bytes, 0, size);
        return length == size ? bytes : Arrays.copyOf(bytes, length);
    }

    /** Hadoop puts two lengths, unpacked and packed, before each block. Other writers of these codecs leave one bare block. */
    private static byte[] unpackFramed(Decompressor codec, byte[] packed, int size) {
        ByteBuffer in = ByteBuffer.wrap(packed);
        ByteBuffer out = ByteBuffer.allocate(size);
        while (in.remaining() >= 2 * Integer.BYTES) {
            int unpacked = in.getInt();
            int length = in.getInt();
            if (unpacked < 0 || unpacked > out.remaining() || length < 0 || length > in.remaining()) {
                break;
            }
            byte[] block = new byte[length];
            in.get(block);
            out.put(unpack(codec, block, unpacked));
        }
        return in.hasRemaining() || out.hasRemaining() ? unpack(codec, packed, size) : out.array();
    }

    private static byte[] unpack(InputStream codec, int size) throws IOException {
        try (codec) {
            // Reading past the end makes the codec check its checksum.
            return codec.readNBytes(size + 1);
        }
    }
}
