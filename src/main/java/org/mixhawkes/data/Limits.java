package org.mixhawkes.data;

import org.mixhawkes.model.Expansion;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** Bounds on the data, far above real use, past which a mistake is likelier than a need. */
public final class Limits {
    public static final int COLUMNS = Expansion.MAX_COLUMNS;
    public static final int BIN_COUNT = 1_000_000;
    public static final int EVENTS = 50_000_000;

    /** The most events, seen and latent, that one subject may have. */
    public static final int SUBJECT_EVENTS = 5_000_000;

    /** Bins that the data imply and do not list, under {@code unlisted = zero} or {@code resolution}. */
    public static final int IMPLIED_BINS = 20_000_000;

    /** The largest size of a value or a term. Products and squares of such numbers do not overflow. */
    public static final double MAGNITUDE = 1e30;

    /** The greatest bin number: up to it, the edges of neighbouring bins are far more than rounding apart. */
    public static final double BIN_NUMBER = 1e12;

    private Limits() {}

    public static void requireImpliedBins(double bins, String cure) {
        if (bins > IMPLIED_BINS) {
            throw new InputException("The follow-up comes to more than " + Words.count(IMPLIED_BINS, "bin")
                    + ", which is the limit. " + cure);
        }
    }
}
