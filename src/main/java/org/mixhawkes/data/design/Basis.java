package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns that a curve makes of one number. */
interface Basis {
    /** What follows the variable's name in the name of each column. */
    List<String> suffixes();

    double[] at(double value);

    /** R numbers the columns, unless there is only one. */
    static List<String> numbered(int count) {
        return count == 1
                ? List.of("")
                : IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
    }

    /** sin(2πk·t/period) and cos(2πk·t/period), for k from 1. At a time of NaN each is 0, its mean over a period. */
    record Harmonics(double period, int count) implements Basis {
        @Override
        public List<String> suffixes() {
            return IntStream.rangeClosed(1, count)
                    .boxed()
                    .flatMap(k -> Stream.of("sin" + k, "cos" + k))
                    .toList();
        }

        @Override
        public double[] at(double time) {
            double[] columns = new double[2 * count];
            for (int k = 1; k <= count && !Double.isNaN(time); k++) {
                columns[2 * k - 2] = StrictMath.sin(2 * Math.PI * k * time / period);
                columns[2 * k - 1] = StrictMath.cos(2 * Math.PI * k * time / period);
            }
            return columns;
        }
    }

    /** p[k + 1] = (x − centre[k])·p[k] − (norm[k]/norm[k − 1])·p[k − 1] from p[0] = 1, each divided by √norm. */
    record Orthogonal(List<Double> centres, List<Double> norms) implements Basis {
        /** Stieltjes's procedure. The weights add up to the number of subjects, as R's rows would. */
        static Orthogonal learn(ValueSample sample, int subjects, int degree) {
            double[] x = sample.sorted();
            double scale = sample.weighting() == ValueSample.Weighting.BY_SUBJECT
                    ? 1
                    : subjects / Arrays.stream(sample.weights()).sum();
            List<Double> centres = new ArrayList<>();
            List<Double> norms = new ArrayList<>();
            double[] before = new double[x.length];
            double[] current = new double[x.length];
            Arrays.fill(current, 1);
            for (int k = 0; k <= degree; k++) {
                double norm = 0;
                double moment = 0;
                for (int i = 0; i < x.length; i++) {
                    double square = scale * sample.weights()[i] * current[i] * current[i];
                    norm += square;
                    moment += square * x[i];
                }
                double ratio = k == 0 ? 0 : norm / norms.get(k - 1);
                norms.add(norm);
                centres.add(moment / norm);
                for (int i = 0; i < x.length; i++) {
                    double next = (x[i] - moment / norm) * current[i] - ratio * before[i];
                    before[i] = current[i];
                    current[i] = next;
                }
            }
            return new Orthogonal(centres.subList(0, degree), norms);
        }

        @Override
        public List<String> suffixes() {
            return numbered(centres.size());
        }

        @Override
        public double[] at(double value) {
            double[] columns = new double[centres.size()];
            double before = 0;
            double current = 1;
            for (int k = 0; k < columns.length; k++) {
                double next =
                        (value - centres.get(k)) * current - (k == 0 ? 0 : norms.get(k) / norms.get(k - 1)) * before;
                before = current;
                current = next;
                columns[k] = current / Math.sqrt(norms.get(k + 1));
            }
            return columns;
        }
    }

    record Powers(int degree) implements Basis {
        @Override
        public List<String> suffixes() {
            return numbered(degree);
        }

        @Override
        public double[] at(double value) {
            return IntStream.rangeClosed(1, degree)
                    .mapToDouble(k -> StrictMath.pow(value, k))
                    .toArray();
        }
    }
}
