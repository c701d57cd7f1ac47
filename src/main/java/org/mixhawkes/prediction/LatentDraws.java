package org.mixhawkes.prediction;

import java.util.function.BiConsumer;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.GroupEffects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.SubjectChain;

/**
 * Draws a subject's random effects and unseen events, given its diary, at each of a fit's draws in turn. The diary
 * does not feed back on the population parameters.
 */
public record LatentDraws(Problem problem, SubjectDraws draws, long seed) {
    private static final int WARMUP = 100;

    /** Sweeps that bring the subject into line with the next draw of the parameters. */
    private static final int SWEEPS_PER_DRAW = 5;

    public void visit(Subject subject, int count, BiConsumer<Parameters, SubjectChain> visitor) {
        long ownSeed = Purpose.LATENT_EVENTS.stream(seed, subject, 0).source().nextLong();
        SubjectChain chain = new SubjectChain(
                problem, subject, GroupEffects.widened(problem, draws.parameters(draws.spaced(0, count))), ownSeed, 0);
        for (int sweep = 0; sweep < WARMUP; sweep++) {
            chain.warmUp();
        }
        for (int k = 0; k < count; k++) {
            Parameters at = GroupEffects.widened(problem, draws.parameters(draws.spaced(k, count)));
            chain.moveTo(at, chain.effects());
            for (int sweep = 0; sweep < SWEEPS_PER_DRAW; sweep++) {
                chain.sweep();
            }
            visitor.accept(chain.completed(at), chain);
        }
    }

    /** About the number of events, seen or not, that a sweep handles. */
    public static double load(Subject subject) {
        double events = subject.diary().events();
        return 20
                + events * subject.diary().end() / subject.diary().trackedTime()
                + subject.diary().stretches() / 10.0;
    }
}
