package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/** The evenly spaced draws at which a fit kept each subject's effects and final excitation, numbered chain after chain. */
public final class SubjectDraws {
    /** The most draws, over all chains, for which subjects are kept. */
    private static final int MAX_DRAWS = 4_000;

    /** The most pairs of a subject and a draw, at 24 bytes each. */
    private static final int MAX_SUBJECT_DRAWS = 8_000_000;

    private final List<double[]> values;
    private final Parameters[] parameters;
    private final int count;
    private final int stride;

    SubjectDraws(Posterior posterior) {
        List<ChainRecord> chains = posterior.run().chains();
        values = chains.stream().flatMap(chain -> chain.subjectDraws().stream()).toList();
        count = values.size() / chains.size();
        stride = chains.get(0).stride();
        parameters = new Parameters[values.size()];
        Arrays.setAll(parameters, kept -> posterior.parameters(kept / count, draw(kept)));
    }

    static int limitPerChain(int subjects, int chains) {
        return Math.max(1, Math.min(MAX_DRAWS, MAX_SUBJECT_DRAWS / Math.max(1, subjects)) / chains);
    }

    public int size() {
        return parameters.length;
    }

    /** The number kept in each chain. */
    public int count() {
        return count;
    }

    /** Which draw of its chain a kept one is, counting from 0. */
    public int draw(int kept) {
        return kept % count * stride;
    }

    /** The {@code k}th of so many evenly spaced draws. */
    public int spaced(int k, int many) {
        return (int) ((k + 0.5) * size() / many);
    }

    public Parameters parameters(int kept) {
        return parameters[kept];
    }

    public Effects effects(int kept, int subject) {
        return new Effects(value(kept, subject, 0), value(kept, subject, 1));
    }

    /** The offspring intensity at the end of the subject's follow-up. */
    public double excitation(int kept, int subject) {
        return value(kept, subject, 2);
    }

    private double value(int kept, int subject, int which) {
        return values.get(kept)[subject * ChainRecord.VALUES_PER_SUBJECT + which];
    }
}
