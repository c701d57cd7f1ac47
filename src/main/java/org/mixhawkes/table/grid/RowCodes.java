package org.mixhawkes.table.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A growing list of codes that are not negative. Each full block is packed into as few bytes a row as it needs. */
final class RowCodes {
    private static final int BLOCK = 1 << 11;

    /** A block holds the lowest byte of each of its codes, then the next byte of each, and so on. */
    private final List<byte[]> blocks = new ArrayList<>();

    private int[] open = new int[8];
    private int openSize;

    void add(int code) {
        if (openSize == open.length) {
            makeRoom();
        }
        open[openSize++] = code;
    }

    private void makeRoom() {
        if (openSize < BLOCK) {
            open = Arrays.copyOf(open, 2 * openSize);
            return;
        }
        int bits = 0;
        for (int code : open) {
            bits |= code;
        }
        int width = (Integer.SIZE - Integer.numberOfLeadingZeros(bits) + 7) / 8;
        byte[] block = new byte[width * BLOCK];
        for (int place = 0; place < width; place++) {
            for (int row = 0; row < BLOCK; row++) {
                block[place * BLOCK + row] = (byte) (open[row] >>> (8 * place));
            }
        }
        blocks.add(block);
        openSize = 0;
    }

    int[] toArray() {
        int[] codes = new int[blocks.size() * BLOCK + openSize];
        int start = 0;
        for (byte[] block : blocks) {
            for (int place = 0; place < block.length / BLOCK; place++) {
                for (int row = 0; row < BLOCK; row++) {
                    codes[start + row] |= (block[place * BLOCK + row] & 0xFF) << (8 * place);
                }
            }
            start += BLOCK;
        }
        System.arraycopy(open, 0, codes, start, openSize);
        return codes;
    }
}
