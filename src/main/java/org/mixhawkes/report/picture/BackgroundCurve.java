package org.mixhawkes.report.picture;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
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
        int available = kept.count() * fit.chains();
        int count = Math.min(MOST_DRAWS, available);
        double[][] rates = new double[Smoother.CELLS][count];
        for (int draw = 0; draw < count; draw++) {
            int at = (int) ((long) draw * available / count);
            Parameters parameters = fit.parameters(at / kept.count(), kept.draw(at % kept.count()));
            double[] powers = new double[Smoother.CELLS + 1];
            Arrays.setAll(powers, cell -> Math.pow(smoother.edge(cell), parameters.shape()));
            for (int subject = 0; subject < subjects.size(); subject++) {
                double logEffect = kept.effects(at / kept.count(), at % kept.count(), subject)
                        .logBackground();
                double[] events = expected(subjects.get(subject).background(), parameters, logEffect, smoother, powers);
                for (int cell = 0; cell < Smoother.CELLS; cell++) {
                    rates[cell][draw] += weights.get(subject)[cell] * events[cell] / smoother.width() / totals[cell];
                }
            }
        }
        return rates;
    }

    /** The integral of one subject's rate over each cell. {@code powers} holds t^α at the cells' edges. */
    private static double[] expected(
            Covariates covariates, Parameters at, double logEffect, Smoother smoother, double[] powers) {
        double[] scales = new double[covariates.rows().length];
        Arrays.setAll(scales, row -> Math.exp(logEffect + covariates.linearPredictor(row, at.background())));
        double[] events = new double[Smoother.CELLS];
        int step = 0;
        for (int cell = 0; cell < Smoother.CELLS; cell++) {
            double before = powers[cell];
            for (; covariates.ends()[step] < smoother.edge(cell + 1); step++) {
                double power = Math.pow(covariates.ends()[step], at.shape());
                events[cell] += scales[covariates.rowOfStep()[step]] * (power - before);
                before = power;
            }
            events[cell] += scales[covariates.rowOfStep()[step]] * (powers[cell + 1] - before);
        }
        return events;
    }
}
