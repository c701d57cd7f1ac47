package org.mixhawkes.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.TSampler;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Regression;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.simulation.Simulator;

/** A draw from a scenario's joint law: parameters, effects, every event, and the diaries that show some of them. */
public record World(Problem problem, Parameters truth, List<Effects> effects, List<double[]> events) {
    /** Worlds with more seen events are drawn again. A rule that looks only at the data leaves the posterior as it is. */
    private static final int MOST_SEEN = 250;

    private static final Diary ONE_LONG_GAP =
            Diaries.of(new double[] {0, 5, 5.5}, new int[] {Diaries.UNTRACKED, 0}, new double[0]);

    private static final Diary TWO_LONG_GAPS = Diaries.of(
            new double[] {0, 1, 7, 7.5, 8, 13.5, 14},
            new int[] {0, Diaries.UNTRACKED, 0, 0, Diaries.UNTRACKED, 0},
            new double[0]);

    public static World draw(Scenario scenario, int subjects, Variates random) {
        return draw(scenario, Keeping.FULL, subjects, random);
    }

    public static World draw(Scenario scenario, Keeping keeping, int subjects, Variates random) {
        while (true) {
            Optional<World> world = attempt(scenario, keeping, subjects, random);
            if (world.isPresent()) {
                return world.get();
            }
        }
    }

    private static Optional<World> attempt(Scenario scenario, Keeping keeping, int size, Variates random) {
        Problem model = keeping.model(scenario);
        Parameters truth = keeping.withChance(drawParameters(model, random), random);
        List<Subject> subjects = new ArrayList<>();
        List<Effects> effects = new ArrayList<>();
        List<double[]> events = new ArrayList<>();
        int seen = 0;
        for (int i = 0; i < size; i++) {
            Diary tracking = scenario == Scenario.EXPLOSIVE
                    ? ONE_LONG_GAP
                    : scenario.hasLongGaps() ? TWO_LONG_GAPS : tracking(random);
            Subject subject = scenario.subject("s" + i, tracking, random);
            if (scenario == Scenario.INFORMATIVE) {
                subject = UntrackedFactor.apply(subject, 3);
            }
            effects.add(drawEffects(model, subject, truth, random));
            // A subject with this many events has far more than MOST_SEEN in its last, tracked, bin.
            Optional<double[]> times = new Simulator(subject, truth, effects.get(i))
                    .events(subject.diary().end(), 3000, random);
            if (times.isEmpty()) {
                return Optional.empty();
            }
            events.add(times.get());
            Diary diary = keeping.observe(subject.diary(), times.get(), truth, random);
            subjects.add(new Subject(subject.id(), diary, subject.background(), subject.offspring()));
            seen += diary.events();
        }
        return seen > (keeping == Keeping.FULL ? MOST_SEEN : MOST_SEEN / 3)
                ? Optional.empty()
                : Optional.of(new World(model.withSubjects(subjects), truth, effects, events));
    }

    /** Bins of one and two days, gaps of up to eight, and now and then a stretch of exact times. */
    private static Diary tracking(Variates random) {
        List<Double> edges = new ArrayList<>(List.of(0.0));
        List<Integer> kinds = new ArrayList<>();
        int end = Scenario.DAYS - random.below(4);
        for (int day = 0; day < end; ) {
            boolean afterBin = kinds.isEmpty() || kinds.get(kinds.size() - 1) == 0;
            int choice = afterBin && day < end - 1 ? random.below(10) : 9;
            int length = choice < 3 ? 1 + random.below(8) : choice < 5 ? 2 : 1;
            kinds.add(choice < 3 ? Diaries.UNTRACKED : choice == 3 ? Diaries.EXACT : 0);
            day = choice == 9 ? day + 1 : Math.min(day + length, end - 1);
            edges.add((double) day);
        }
        return Diaries.of(
                edges.stream().mapToDouble(edge -> edge).toArray(),
                kinds.stream().mapToInt(kind -> kind).toArray(),
                new double[0]);
    }

    /** What a diary with this tracking shows of the events. */
    public static Diary observe(Diary tracking, double[] times) {
        int[] counts =
                Arrays.stream(Diaries.codes(tracking)).map(n -> Math.min(n, 0)).toArray();
        List<Double> exact = new ArrayList<>();
        int k = 0;
        for (double time : times) {
            while (time > tracking.edges()[k + 1]) {
                k++;
            }
            if (counts[k] >= 0) {
                counts[k]++;
            } else if (counts[k] == Diaries.EXACT) {
                exact.add(time);
            }
        }
        return Diaries.of(
                tracking.edges(), counts, exact.stream().mapToDouble(t -> t).toArray());
    }

    private static Effects drawEffects(Problem model, Subject subject, Parameters at, Variates random) {
        Covariates rows = subject.offspring();
        double largest = IntStream.range(0, rows.rows().length)
                .mapToDouble(row -> Math.exp(rows.linearPredictor(row, at.offspring())) / at.decay())
                .max()
                .orElseThrow();
        double offspring;
        do {
            offspring = effect(at.offspringVariance(), random);
        } while (offspring * largest > RandomEffects.maxRatio(model));
        Effects effects = new Effects(Math.log(effect(at.backgroundVariance(), random)), Math.log(offspring));
        return model.wandering().exists()
                ? withMultipliers(effects, model.wandering(), subject.diary(), at, random)
                : effects;
    }

    private static Effects withMultipliers(
            Effects effects, Wandering grid, Diary diary, Parameters at, Variates random) {
        double variance = at.get(Parameter.VAR_NOISE) * Math.exp(at.get(Parameter.SD_LOG_NOISE) * random.normal());
        Levels law = Levels.of(grid, at);
        Pieces pieces = grid.pieces(diary, diary.end());
        int[] levels = new int[pieces.cellCount()];
        for (int cell = 0; cell < levels.length; cell++) {
            double left = random.uniform();
            while ((left -= cell == 0 ? law.chance(levels[cell]) : law.transition(levels[cell - 1], levels[cell]))
                    > 0) {
                levels[cell]++;
            }
        }
        double[] noise = DoubleStream.generate(() -> effect(variance, random))
                .limit(pieces.size())
                .toArray();
        Multipliers path = new Multipliers(pieces, law.values(), levels, noise);
        return new Effects(
                effects.logBackground(),
                effects.logOffspring(),
                variance,
                path.finalLevel(),
                grid.hasRhythm() ? rhythm(grid.periods(), at, random) : OwnCycle.NONE,
                Optional.of(path));
    }

    private static OwnCycle rhythm(List<Double> periods, Parameters at, Variates random) {
        double period = periods.get(0) * Math.pow(periods.get(1) / periods.get(0), random.uniform());
        return new OwnCycle(
                period, Math.PI * (2 * random.uniform() - 1), gamma(1, 1 / at.get(Parameter.RHYTHM_STRENGTH), random));
    }

    private static double effect(double variance, Variates random) {
        return variance == 0 ? 1 : gamma(1 / variance, 1 / variance, random);
    }

    private static Parameters drawParameters(Problem model, Variates random) {
        double shape = model.shape().map(prior -> Math.exp(draw(prior, random))).orElse(1.0);
        double decay = model.offspring()
                .map(part -> Math.exp(draw(part.decay(), random)))
                .orElse(1.0);
        Optional<Regression> offspring = model.offspring().map(Problem.Offspring::regression);
        Parameters at = new Parameters(
                shape,
                decay,
                variance(model.background(), random),
                offspring.map(part -> variance(part, random)).orElse(0.0),
                coefficients(model.background(), (shape - 1) * Math.log(Scenario.DAYS), random),
                offspring
                        .map(part -> coefficients(part, -Math.log(decay), random))
                        .orElse(new double[0]));
        for (Map.Entry<Parameter, ParameterPrior> each :
                new TreeMap<>(model.wandering().priors()).entrySet()) {
            at = at.with(each.getKey(), Math.exp(draw(each.getValue(), random)));
        }
        return at;
    }

    private static double variance(Regression part, Variates random) {
        return part.precision().map(prior -> Math.exp(-draw(prior, random))).orElse(0.0);
    }

    private static double[] coefficients(Regression part, double shift, Variates random) {
        double[] values =
                part.priors().stream().mapToDouble(prior -> draw(prior, random)).toArray();
        part.anchor().ifPresent(anchor -> values[0] -= anchor.centre()[1] * values[1] + shift);
        double[] all = Arrays.copyOf(values, part.size());
        for (Grouping grouping : part.groupings()) {
            all[grouping.sdAt()] = Math.exp(draw(grouping.prior(), random));
            for (int level = 0; level < grouping.levels().size(); level++) {
                all[grouping.first() + level] = all[grouping.sdAt()] * random.normal();
            }
        }
        return all;
    }

    private static double draw(ParameterPrior prior, Variates random) {
        double value = draw(prior.family(), random);
        if (prior.scale() == ParameterPrior.Scale.IDENTITY) {
            return value;
        }
        return value > 0 ? Math.log(value) : draw(prior, random);
    }

    private static double draw(Prior family, Variates random) {
        if (family instanceof Prior.Normal normal) {
            return normal.mean() + normal.sd() * random.normal();
        } else if (family instanceof Prior.LogNormal logNormal) {
            return Math.exp(logNormal.mean() + logNormal.sd() * random.normal());
        } else if (family instanceof Prior.StudentT t) {
            return t.mean() + t.scale() * TSampler.of(random.source(), t.df()).sample();
        } else if (family instanceof Prior.Gamma gamma) {
            return gamma(gamma.shape(), gamma.rate(), random);
        }
        if (family instanceof Prior.Weibull weibull) {
            return weibull.scale() * Math.pow(random.exponential(), 1 / weibull.shape());
        }
        Prior.InverseGamma inverse = (Prior.InverseGamma) family;
        return 1 / gamma(inverse.shape(), inverse.scale(), random);
    }

    private static double gamma(double shape, double rate, Variates random) {
        return AhrensDieterMarsagliaTsangGammaSampler.of(random.source(), shape, 1 / rate)
                .sample();
    }
}
