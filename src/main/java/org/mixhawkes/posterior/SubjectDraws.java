package org.mixhawkes.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.Chain;

/** The evenly spaced draws at which a fit kept each subject's effects and final excitation, numbered chain after chain. */
public final class SubjectDraws {
    /** The most draws, over all chains, for which subjects are kept. */
    private static final int MAX_DRAWS = 4_000;

    /** The most values, of 8 bytes each, over all subjects, draws and columns. */
    private static final int MAX_VALUES = 24_000_000;

    private static final List<String> PLAIN = List.of("log_background_effect", "log_offspring_effect", "excitation");
    private static final List<String> WANDERING = Stream.concat(
                    PLAIN.stream(), Stream.of("noise_variance", "final_level"))
            .toList();

    private static final List<String> RHYTHMIC = Stream.concat(
                    WANDERING.stream(), Stream.of("rhythm_period", "rhythm_phase", "rhythm_strength"))
            .toList();

    private final List<double[]> values;
    private final Parameters[] parameters;
    private final int width;
    private final int count;
    private final int stride;

    SubjectDraws(Posterior posterior) {
        List<ChainRecord> chains = posterior.run().chains();
        values = chains.stream().flatMap(chain -> chain.subjectDraws().stream()).toList();
        width = columns(posterior.problem()).size();
        count = values.size() / chains.size();
        stride = chains.get(0).stride();
        parameters = new Parameters[values.size()];
        Arrays.setAll(parameters, kept -> posterior.parameters(kept / count, draw(kept)));
    }

    /** What is kept of a subject, by its names in a fit's file. */
    public static List<String> columns(Problem problem) {
        return problem.wandering().hasRhythm() ? RHYTHMIC : problem.wandering().exists() ? WANDERING : PLAIN;
    }

    /** The {@link #columns} of every subject of a chain. */
    static double[] of(Problem problem, Chain chain) {
        int width = columns(problem).size();
        double[] values = new double[problem.subjects().size() * width];
        for (int subject = 0; subject < problem.subjects().size(); subject++) {
            Effects own = chain.effects(subject);
            double[] all = {
                own.logBackground(),
                own.logOffspring(),
                chain.finalExcitation(subject),
                own.noiseVariance(),
                own.finalLevel(),
                own.rhythm().period(),
                own.rhythm().phase(),
                own.rhythm().strength()
            };
            System.arraycopy(all, 0, values, subject * width, width);
        }
        return values;
    }

    static int limitPerChain(int subjects, int columns, int chains) {
        return Math.max(1, Math.min(MAX_DRAWS, MAX_VALUES / columns / Math.max(1, subjects)) / chains);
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
        return width == PLAIN.size()
                ? new Effects(value(kept, subject, 0), value(kept, subject, 1))
                : new Effects(
                        value(kept, subject, 0),
                        value(kept, subject, 1),
                        value(kept, subject, 3),
                        (int) value(kept, subject, 4),
                        width == RHYTHMIC.size()
                                ? new OwnCycle(
                                        value(kept, subject, 5), value(kept, subject, 6), value(kept, subject, 7))
                                : OwnCycle.NONE,
                        Optional.empty());
    }

    /** The offspring intensity at the end of the subject's follow-up. */
    public double excitation(int kept, int subject) {
        return value(kept, subject, 2);
    }

    private double value(int kept, int subject, int which) {
        return values.get(kept)[subject * width + which];
    }
}
