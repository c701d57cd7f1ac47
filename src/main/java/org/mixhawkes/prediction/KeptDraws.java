package org.mixhawkes.prediction;

import java.util.Arrays;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;

/** The draws for which a fit kept its subjects, numbered chain after chain. */
public final class KeptDraws {
    private final SubjectDraws subjects;
    private final Parameters[] parameters;

    public KeptDraws(Posterior posterior) {
        subjects = posterior.subjectDraws();
        parameters = new Parameters[posterior.chains() * subjects.count()];
        Arrays.setAll(
                parameters,
                draw -> posterior.parameters(draw / subjects.count(), subjects.draw(draw % subjects.count())));
    }

    public int size() {
        return parameters.length;
    }

    /** The {@code k}th of {@code count} evenly spaced draws. */
    public int spaced(int k, int count) {
        return (int) ((k + 0.5) * size() / count);
    }

    public Parameters parameters(int draw) {
        return parameters[draw];
    }

    public Effects effects(int draw, int subject) {
        return subjects.effects(draw / subjects.count(), draw % subjects.count(), subject);
    }

    public double excitation(int draw, int subject) {
        return subjects.excitation(draw / subjects.count(), draw % subjects.count(), subject);
    }
}
