package org.mixhawkes.numerics;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Saves or restores the state of a chain. One list of calls serves both ways, so the two cannot disagree: each call
 * takes the present value and returns the one to go on with.
 */
public final class StateTransfer {
    private ByteBuffer bytes;
    private final boolean saving;

    private StateTransfer(ByteBuffer bytes, boolean saving) {
        this.bytes = bytes;
        this.saving = saving;
    }

    public static byte[] save(Consumer<StateTransfer> state) {
        StateTransfer out = new StateTransfer(ByteBuffer.allocate(1024), true);
        state.accept(out);
        return Arrays.copyOf(out.bytes.array(), out.bytes.position());
    }

    public static void restore(byte[] saved, Consumer<StateTransfer> state) {
        state.accept(new StateTransfer(ByteBuffer.wrap(saved), false));
    }

    /** Whether a state that is being restored has nothing more. */
    public boolean hasEnded() {
        return !saving && !bytes.hasRemaining();
    }

    public byte of(byte value) {
        return saving ? room().put(value).get(bytes.position() - 1) : bytes.get();
    }

    public int of(int value) {
        return saving ? room().putInt(value).getInt(bytes.position() - Integer.BYTES) : bytes.getInt();
    }

    public double of(double value) {
        return saving ? room().putDouble(value).getDouble(bytes.position() - Double.BYTES) : bytes.getDouble();
    }

    /** An array of a length that both sides know, in place. */
    public void each(double[] values) {
        Arrays.setAll(values, k -> of(values[k]));
    }

    /** An array of any length. */
    public double[] of(double[] values) {
        double[] sized = Arrays.copyOf(values, of(values.length));
        each(sized);
        return sized;
    }

    private ByteBuffer room() {
        if (bytes.remaining() < Double.BYTES) {
            bytes = ByteBuffer.allocate(bytes.capacity() + bytes.capacity() / 2).put(bytes.flip());
        }
        return bytes;
    }
}
