package org.mixhawkes.posterior;

import java.util.List;
import org.mixhawkes.process.Effects;

/** Each subject's random effects and final excitation, at evenly spaced draws of every chain. */
public final class SubjectDraws {
    /** The most draws, over all chains, for which subjects are kept. */
    public static final int MAX_DRAWS = 4_000;

    /** The most pairs of a subject and a draw, at 24 bytes each. */
    public static final int MAX_SUBJECT_DRAWS = 8_000_000;

    private final List<ChainRecord> chains;

    SubjectDraws(List<ChainRecord> chains) {
        this.chains = chains;
    }

    static int limitPerChain(int subjects, int chains) {
        return Math.max(1, Math.min(MAX_DRAWS, MAX_SUBJECT_DRAWS / Math.max(1, subjects)) / chains);
    }

    /** The number kept in each chain. */
    public int count() {
        return chains.get(0).subjectDraws().size();
    }

    /** The population draw, counting from 0, to which a kept one belongs. */
    public int draw(int kept) {
        return kept * chains.get(0).stride();
    }

    public Effects effects(int chain, int kept, int subject) {
        return new Effects(value(chain, kept, subject, 0), value(chain, kept, subject, 1));
    }

    /** The offspring intensity at the end of the subject's follow-up. */
    public double excitation(int chain, int kept, int subject) {
        return value(chain, kept, subject, 2);
    }

    private double value(int chain, int kept, int subject, int which) {
        return chains.get(chain).subjectDraws().get(kept)[subject * ChainRecord.VALUES_PER_SUBJECT + which];
    }
}
