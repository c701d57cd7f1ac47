package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Part;

/** The mean and spread of each design column. Each subject has one weight, which its rows share by their time. */
public final class DesignMoments {
    private final List<Subject> subjects;
    private final Part part;
    private final double[] mean;
    private final double[] variance;
    private final boolean[] binary;
    private double meanOffset;

    private interface RowVisitor {
        void visit(double[] row, double offset, double weight);
    }

    public DesignMoments(List<Subject> subjects, Part part, int columns) {
        this.subjects = subjects;
        this.part = part;
        mean = new double[columns];
        variance = new double[columns];
        binary = new boolean[columns];
        Arrays.fill(binary, true);
        // Sums are of differences from one row, so that a constant column has exactly its value and no variance.
        double[] shift = covariates(subjects.get(0)).rows()[0];
        forEachRow((row, offset, weight) -> {
            meanOffset += weight * offset;
            for (int k = 0; k < columns; k++) {
                mean[k] += weight * (row[k] - shift[k]);
                binary[k] &= row[k] == 0 || row[k] == 1;
            }
        });
        Arrays.setAll(mean, k -> mean[k] + shift[k]);
        forEachRow((row, offset, weight) -> {
            for (int k = 0; k < columns; k++) {
                variance[k] += weight * (row[k] - mean[k]) * (row[k] - mean[k]);
            }
        });
    }

    public double[] mean() {
        return mean;
    }

    double meanOffset() {
        return meanOffset;
    }

    boolean isBinary(int column) {
        return binary[column];
    }

    /** With fixed covariates, this is R's {@code sd} of one row for each subject. */
    double sd(int column) {
        int count = subjects.size();
        return Math.sqrt(variance[column] * count / Math.max(count - 1, 1));
    }

    double rootMeanSquare(int column) {
        return Math.sqrt(variance[column] + mean[column] * mean[column]);
    }

    /** The lower triangle of the mean of {@code (x − centre)(x − centre)'}. */
    public double[][] crossProducts(double[] centre) {
        double[][] products = new double[centre.length][centre.length];
        forEachRow((row, offset, weight) -> {
            for (int i = 0; i < row.length; i++) {
                double left = weight * (row[i] - centre[i]);
                for (int j = 0; j <= i; j++) {
                    products[i][j] += left * (row[j] - centre[j]);
                }
            }
        });
        return products;
    }

    private Covariates covariates(Subject subject) {
        return part == Part.BACKGROUND ? subject.background() : subject.offspring();
    }

    private void forEachRow(RowVisitor visitor) {
        for (Subject subject : subjects) {
            Covariates own = covariates(subject);
            double end = subject.diary().end();
            double[] time = Frame.durations(own.ends(), own.rowOfStep(), own.rows().length, end);
            for (int row = 0; row < time.length; row++) {
                if (time[row] > 0) {
                    visitor.visit(own.rows()[row], own.offsets()[row], time[row] / end / subjects.size());
                }
            }
        }
    }
}
