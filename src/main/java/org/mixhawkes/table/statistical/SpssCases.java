package org.mixhawkes.table.statistical;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Presents a .sav file as if it were uncompressed. The library's own expansion takes padding for the number -100, and
 * splits letters of several bytes. The codes are those of the "Data Record" in PSPP's description of the format.
 */
final class SpssCases extends InputStream {
    private static final int HEADER_BYTES = 176;
    private static final int LAYOUT_AT = 64;
    private static final int COMPRESSION_AT = 72;
    private static final int BIAS_AT = 84;
    private static final int END = 252;
    private static final int AS_IT_IS = 253;
    private static final int SPACES = 254;
    private static final int MISSING = 255;

    private final InputStream in;
    private final ByteOrder order;
    private final boolean compressed;
    private final double bias;
    private ByteBuffer ready;
    private ByteBuffer codes = ByteBuffer.allocate(0);
    private boolean expanding;

    SpssCases(InputStream in) throws IOException {
        this.in = in;
        ready = ByteBuffer.wrap(in.readNBytes(HEADER_BYTES));
        order = ready.get(LAYOUT_AT) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        compressed = ready.order(order).getInt(COMPRESSION_AT) != 0;
        bias = ready.putInt(COMPRESSION_AT, 0).getDouble(BIAS_AT);
    }

    /** To be called once the dictionary, which is never compressed, has been read. */
    void startCases() {
        expanding = compressed;
    }

    @Override
    public int read() throws IOException {
        while (expanding && !ready.hasRemaining()) {
            codes = codes.hasRemaining() ? codes : ByteBuffer.wrap(in.readNBytes(Double.BYTES));
            int code = codes.hasRemaining() ? codes.get() & 0xFF : END;
            if (code == END) {
                return -1;
            }
            ready = switch (code) {
                case 0 -> ready;
                case AS_IT_IS -> ByteBuffer.wrap(in.readNBytes(Double.BYTES));
                case SPACES -> StandardCharsets.US_ASCII.encode(" ".repeat(Double.BYTES));
                default ->
                    ByteBuffer.allocate(Double.BYTES)
                            .order(order)
                            .putDouble(0, code == MISSING ? -Double.MAX_VALUE : code - bias);
            };
        }
        return ready.hasRemaining() ? ready.get() & 0xFF : in.read();
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        for (int i = 0; i < length; i++) {
            int next = read();
            if (next < 0) {
                return i == 0 ? -1 : i;
            }
            bytes[from + i] = (byte) next;
        }
        return length;
    }
}
