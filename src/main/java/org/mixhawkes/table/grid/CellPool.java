package org.mixhawkes.table.grid;

import java.util.Arrays;

/**
 * Gives each distinct cell of a column a code, in order of first appearance, so that it is kept and interpreted once.
 * The index is bounded: in a column of mostly distinct cells, such as exact times, equal cells may get several codes.
 */
public final class CellPool {
    private static final int MAX_INDEXED = 1 << 18;
    private static final int MAX_PROBES = 64;

    /** Up to this length, a cell's key is the cell itself, written in base 257. */
    private static final int EXACT_KEY_BYTES = 7;

    private byte[] bytes = new byte[32];
    private int[] offsets = new int[8];
    private int size;
    private long[] keys = new long[8];
    private int[] codes = new int[8];

    int size() {
        return size;
    }

    boolean isAscii() {
        int bits = 0;
        for (int i = 0; i < offsets[size]; i++) {
            bits |= bytes[i];
        }
        return bits >= 0;
    }

    byte[] cell(int code) {
        return Arrays.copyOfRange(bytes, offsets[code], offsets[code + 1]);
    }

    public int code(byte[] text, int from, int to) {
        long key = 1;
        for (int i = from; i < to; i++) {
            key = key * 257 + (text[i] & 0xFF);
        }
        if (to - from > EXACT_KEY_BYTES) {
            key |= Long.MIN_VALUE;
        }
        int slot = slot(key);
        for (int probe = 0; probe < MAX_PROBES; probe++) {
            if (keys[slot] == key && (key > 0 || holds(codes[slot], text, from, to))) {
                return codes[slot];
            }
            if (keys[slot] == 0) {
                index(slot, key);
                break;
            }
            slot = (slot + 1) & (keys.length - 1);
        }
        return append(text, from, to);
    }

    private int slot(long key) {
        return (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(keys.length - 1L));
    }

    private boolean holds(int code, byte[] text, int from, int to) {
        return Arrays.equals(bytes, offsets[code], offsets[code + 1], text, from, to);
    }

    private void index(int slot, long key) {
        if (size >= MAX_INDEXED) {
            return;
        }
        keys[slot] = key;
        codes[slot] = size;
        if (2 * size >= keys.length) {
            growIndex();
        }
    }

    private void growIndex() {
        long[] oldKeys = keys;
        int[] oldCodes = codes;
        keys = new long[2 * oldKeys.length];
        codes = new int[keys.length];
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != 0) {
                int slot = slot(oldKeys[old]);
                while (keys[slot] != 0) {
                    slot = (slot + 1) & (keys.length - 1);
                }
                keys[slot] = oldKeys[old];
                codes[slot] = oldCodes[old];
            }
        }
    }

    private int append(byte[] text, int from, int to) {
        int end = Math.addExact(offsets[size], to - from);
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(Integer.MAX_VALUE - 8L, end + end / 2L));
        }
        if (size + 1 == offsets.length) {
            offsets = Arrays.copyOf(offsets, size + size / 2);
        }
        System.arraycopy(text, from, bytes, offsets[size], to - from);
        offsets[size + 1] = end;
        return size++;
    }
}
