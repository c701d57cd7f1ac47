package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.apache.commons.rng.sampling.distribution.GuideTableDiscreteSampler;
import org.mixhawkes.formula.CallReader;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.table.Column;

/** The law of a baseline covariate. */
sealed interface Covariate {
    int MAX_LEVELS = 50;

    Column draw(String name, int subjects, Variates random);

    /** A law with the same values, of which none is rare. */
    default Covariate even() {
        return this;
    }

    static Covariate read(Expression expression) {
        Expression.Call call = CallReader.call(
                expression, "a covariate's law", "bernoulli", "normal", "uniform", "categorical", "arms");
        return switch (call.function().value()) {
            case "bernoulli" -> new Bernoulli(new CallReader(call, "bernoulli(0.4)", "p").share("p"));
            case "normal" -> {
                CallReader arguments = new CallReader(call, "normal(40, 12)", "mean", "sd");
                yield new Normal(arguments.finite("mean"), arguments.positive("sd"));
            }
            case "uniform" -> {
                CallReader arguments = new CallReader(call, "uniform(18, 65)", "min", "max");
                if (arguments.finite("max") <= arguments.finite("min")) {
                    throw arguments.required("max").span().error("'max' must be above 'min'.");
                }
                yield new Uniform(arguments.finite("min"), arguments.finite("max"));
            }
            case "categorical" -> new Categorical(Levels.read(call, "categorical(F = 0.6, M = 0.4)"));
            default -> new Arms(Levels.read(call, "arms(placebo = 1, drug = 1)"));
        };
    }

    private static Column numbers(String name, int subjects, DoubleSupplier draw) {
        return new Column.Numbers(
                name, DoubleStream.generate(draw).limit(subjects).toArray());
    }

    /** A factor's levels, of which the first is the reference, and their shares, which add up to 1. */
    record Levels(List<String> names, List<Double> shares) {
        static Levels read(Expression.Call call, String usage) {
            List<String> names = new ArrayList<>();
            List<Double> weights = new ArrayList<>();
            for (NamedArguments.Entry entry : NamedArguments.of(call, usage)) {
                names.add(entry.key());
                weights.add(CallReader.positive(entry.value(), "The weight of '" + entry.key() + "'"));
            }
            if (names.size() < 2 || names.size() > MAX_LEVELS) {
                throw call.span().error("A factor must have from 2 to " + MAX_LEVELS + " levels, as in " + usage + ".");
            }
            double total = weights.stream().mapToDouble(Double::doubleValue).sum();
            return new Levels(
                    names, weights.stream().map(weight -> weight / total).toList());
        }

        Levels even() {
            return new Levels(names, Collections.nCopies(names.size(), 1.0 / names.size()));
        }
    }

    record Bernoulli(double p) implements Covariate {
        @Override
        public Covariate even() {
            return new Bernoulli(0.5);
        }

        @Override
        public Column draw(String name, int subjects, Variates random) {
            return numbers(name, subjects, () -> random.uniform() < p ? 1 : 0);
        }
    }

    record Normal(double mean, double sd) implements Covariate {
        @Override
        public Column draw(String name, int subjects, Variates random) {
            return numbers(name, subjects, () -> mean + sd * random.normal());
        }
    }

    record Uniform(double min, double max) implements Covariate {
        @Override
        public Column draw(String name, int subjects, Variates random) {
            return numbers(name, subjects, () -> random.uniform(min, max));
        }
    }

    record Categorical(Levels levels) implements Covariate {
        @Override
        public Covariate even() {
            return new Arms(levels.even());
        }

        @Override
        public Column draw(String name, int subjects, Variates random) {
            double[] shares =
                    levels.shares().stream().mapToDouble(Double::doubleValue).toArray();
            int[] codes = GuideTableDiscreteSampler.of(random.source(), shares)
                    .samples(subjects)
                    .toArray();
            return new Column.Labels(name, codes, levels.names(), true);
        }
    }

    /** Randomisation to groups of fixed size, each within one subject of its share. */
    record Arms(Levels levels) implements Covariate {
        @Override
        public Covariate even() {
            return new Arms(levels.even());
        }

        @Override
        public Column draw(String name, int subjects, Variates random) {
            int[] codes = new int[subjects];
            double cumulative = 0;
            int at = 0;
            for (int level = 0; level < levels.names().size(); level++) {
                cumulative += levels.shares().get(level);
                while (at < Math.round(cumulative * subjects)) {
                    codes[at++] = level;
                }
            }
            ArraySampler.shuffle(random.source(), codes);
            return new Column.Labels(name, codes, levels.names(), true);
        }
    }
}
