package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.process.PriorDensity;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Finds the parameters that their prior holds, rather than the data. */
final class PriorHold {
    /** The share of the posterior precision that the prior must supply to draw a warning. */
    private static final double PRIOR_SHARE = 0.5;

    private final Posterior posterior;
    private final List<String> withoutEvents = new ArrayList<>();
    private final List<String> weak = new ArrayList<>();

    private PriorHold(Posterior posterior) {
        this.posterior = posterior;
    }

    static void warn(Posterior posterior, Notes notes) {
        Problem problem = posterior.problem();
        PriorHold hold = new PriorHold(posterior);
        hold.examine(Part.BACKGROUND, problem.background(), Subject::background);
        problem.offspring().ifPresent(offspring -> {
            hold.examine(Part.OFFSPRING, offspring.regression(), Subject::offspring);
            if (!posterior.lacksClustering()) {
                hold.weigh(
                        posterior.variable(Parameter.DECAY.word()).map(Parameter.DECAY.word(), Math::log),
                        offspring.decay());
            }
        });
        if (!hold.withoutEvents.isEmpty()) {
            notes.warn("Only the prior holds " + Words.list(hold.withoutEvents) + ", because a group has no events. The"
                    + " data bound such a coefficient on one side at most, so its estimate and the other end of its"
                    + " interval come from the prior. Merge the group with another, drop the term, or give it a prior"
                    + " that you can defend.");
        }
        if (!hold.weak.isEmpty()) {
            notes.warn("The prior says more than the data about " + Words.list(hold.weak) + ". Such an estimate would"
                    + " move with its prior: report the prior with it and refit with another, or simplify the model.");
        }
    }

    private void examine(Part part, Regression regression, Function<Subject, Covariates> covariates) {
        int[] free = IntStream.range(0, regression.columns().size())
                .filter(k -> !(regression.priors().get(k).family() instanceof Prior.Fixed))
                .toArray();
        if (free.length == 0) {
            return;
        }
        BitSet loose = inNullSpace(crossProductOfRowsWithEvents(free, covariates));
        for (int k = 0; k < free.length; k++) {
            VariableDraws coefficient =
                    posterior.variable(part.word() + "_" + regression.columns().get(free[k]));
            // An anchored intercept's prior describes another quantity, so it cannot be weighed here.
            boolean anchored = free[k] == 0 && regression.anchor().isPresent();
            if (loose.get(k)) {
                withoutEvents.add(coefficient.name());
            } else if (!anchored) {
                weigh(coefficient, regression.priors().get(free[k]));
            }
        }
    }

    /** The second difference of the log prior over one posterior sd. For a normal it is posterior over prior variance. */
    private void weigh(VariableDraws variable, ParameterPrior prior) {
        if (variable.fixed()) {
            return;
        }
        SortedDraws sample = variable.sample();
        double mean = sample.mean();
        double sd = sample.sd();
        PriorDensity density = new PriorDensity(prior);
        double share = 2 * density.logDensity(mean) - density.logDensity(mean - sd) - density.logDensity(mean + sd);
        if (Double.isFinite(share) && share > PRIOR_SHARE) {
            weak.add(variable.name());
        }
    }

    private double[][] crossProductOfRowsWithEvents(int[] columns, Function<Subject, Covariates> part) {
        double[][] product = new double[columns.length][columns.length];
        for (Subject subject : posterior.problem().subjects()) {
            Covariates covariates = part.apply(subject);
            for (int index :
                    rowsWithEvents(subject.diary(), covariates).stream().toArray()) {
                double[] row = covariates.rows()[index];
                for (int j = 0; j < columns.length; j++) {
                    for (int k = 0; row[columns[j]] != 0 && k < columns.length; k++) {
                        product[j][k] += row[columns[j]] * row[columns[k]];
                    }
                }
            }
        }
        return product;
    }

    private static BitSet rowsWithEvents(Diary diary, Covariates covariates) {
        BitSet rows = new BitSet();
        for (double time : diary.times()) {
            rows.set(covariates.rowOfStep()[covariates.stepAt(time)]);
        }
        for (int k = 0; k < diary.stretches(); k++) {
            if (diary.stretch(k).count() > 0) {
                int last = covariates.stepAt(diary.edges()[k + 1]);
                for (int step = covariates.stepAt(Math.nextUp(diary.edges()[k])); step <= last; step++) {
                    rows.set(covariates.rowOfStep()[step]);
                }
            }
        }
        return rows;
    }

    /** The coefficients that can move, alone or together, without changing the rate of any event that was seen. */
    private static BitSet inNullSpace(double[][] product) {
        int size = product.length;
        double[][] scaled = new double[size][size];
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size; k++) {
                scaled[j][k] = product[j][k] == 0 ? 0 : product[j][k] / Math.sqrt(product[j][j] * product[k][k]);
            }
        }
        SingularValueDecomposition decomposition = new SingularValueDecomposition(new Array2DRowRealMatrix(scaled));
        double[] singularValues = decomposition.getSingularValues();
        BitSet loose = new BitSet();
        for (int direction = 0; direction < size; direction++) {
            for (int k = 0; singularValues[direction] < 1e-12 && k < size; k++) {
                if (Math.abs(decomposition.getV().getEntry(k, direction)) > 1e-6) {
                    loose.set(k);
                }
            }
        }
        return loose;
    }
}
