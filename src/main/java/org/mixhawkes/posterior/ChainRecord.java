package org.mixhawkes.posterior;

import java.util.List;

/**
 * What one chain has produced so far.
 *
 * @param sweeps warm-up included
 * @param draws for each draw, the values of {@code Parameters.toArray}
 * @param stride draw {@code k * stride}, counting from 0, has the subjects' values {@code subjectDraws.get(k)}
 * @param subjectDraws the {@link SubjectDraws#columns} of the first subject, then of the second, and so on
 * @param state what the chain saved; empty if it has not started, or if this release cannot take it up
 */
public record ChainRecord(long sweeps, List<double[]> draws, int stride, List<double[]> subjectDraws, byte[] state) {

    public static final ChainRecord UNSTARTED = new ChainRecord(0, List.of(), 1, List.of(), new byte[0]);

    public boolean canGoOn() {
        return sweeps == 0 || state.length > 0;
    }
}
