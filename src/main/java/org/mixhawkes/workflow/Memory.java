package org.mixhawkes.workflow;

/** What to tell a user whose Java heap is full. */
public final class Memory {
    private Memory() {}

    /** {@code setting} is how this front end raises the heap, such as {@code JAVA_OPTS=-Xmx8g}. */
    public static String exhausted(String setting) {
        return "mixhawkes ran out of memory, of which Java allows it "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB. Allow more, as with " + setting
                + ", or use fewer chains, draws or rows.";
    }
}
