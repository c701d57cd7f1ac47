package org.mixhawkes.report.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Parameters;

/**
 * The fitted background rate in each cell, ν exp(x'β) α t^(α − 1), averaged over subjects with the weights that they
 * have in the smoothed rate there. The two curves then describe the same subjects, whoever drops out.
 */
final class BackgroundCurve {
    private static final int MOST_DRAWS = 400;

    private BackgroundCurve() {}

    /** By cell, then by draw. NaN where nobody is tracked. */
    static double[][] draws(Posterior fit, Smoother smoother) {
        List<Subject> subjects = fit.problem().subjects();
        List<double[]> weights = subjects.stream()
                .map(one -> smoother.smooth(smoother.tally(one.diary()).tracked()))
                .toList();
        double[] totals = new double[Smoother.CELLS];
        weights.forEach(own -> Arrays.setAll(totals, cell -> totals[cell] + own[cell]));
        SubjectDraws kept = fit.subjectDraws();
        int count = Math.min(MOST_DRAWS, kept.size());
        double[] edges = IntStream.rangeClosed(0, Smoother.CELLS)
                .mapToDouble(smoother::edge)
                .toArray();
        double[][] rates = new double[Smoother.CELLS][count];
        for (int draw = 0; draw < count; draw++) {
            int at = (int) ((long) draw * kept.size() / count);
            Parameters parameters = kept.parameters(at);
            double[] powers = Arrays.stream(edges)
                    .map(edge -> Math.pow(edge, parameters.shape()))
                    .toArray();
            for (int subject = 0; subject < subjects.size(); subject++) {
                double[] events = new BackgroundRate(subjects.get(subject), parameters, kept.effects(at, subject))
                        .overCells(edges, powers);
                for (int cell = 0; cell < Smoother.CELLS; cell++) {
                    rates[cell][draw] += weights.get(subject)[cell] * events[cell] / smoother.width() / totals[cell];
                }
            }
        }
        return rates;
    }
}
