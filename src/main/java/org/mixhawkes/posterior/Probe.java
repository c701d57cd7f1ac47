package org.mixhawkes.posterior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ListSampler;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.data.design.WanderingDefaults;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Multiplier;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Unit;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.sampler.Chain;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/**
 * A short side fit with spells and noise, which asks whether a fit's clustering is a rate that wanders. Checks of the fit
 * itself cannot tell, since the two can have the same autocovariance. Its work is counted, not timed, so it repeats.
 */
public final class Probe {
    private static final String HEADLINE = "Some of this clustering is a rate that wanders.";
    private static final String RHYTHMS = "The rate seems to follow a cycle.";
    private static final long STREAM = 0x70726f6265L;
    private static final int CHAINS = 2;
    private static final int WARM_UP = 35;
    private static final int DRAWS = 45;

    /** The work of a sweep is its pieces, and this much for each event. */
    private static final int WORK_PER_EVENT = 4;

    /** The subjects are sampled down to this much work, or to this share of all if that is more. */
    private static final double WORK = 60_000;

    private static final double SHARE = 0.08;

    /** A smaller fall of the ratio is not worth a warning. */
    private static final double MATERIAL = 0.07;

    private final Posterior fit;
    private final int threads;
    private final Monitor monitor;
    private final long seed;

    private Probe(Posterior fit, int threads, Monitor monitor) {
        this.fit = fit;
        this.threads = threads;
        this.monitor = monitor;
        seed = new Variates(fit.settings().seed(), STREAM).source().nextLong();
    }

    /** The fit, with a warning if the side fit calls for one, and another if the diaries show rhythms. */
    public static Posterior of(Posterior fit, int threads, Monitor monitor) {
        if (fit.problem().offspring().isEmpty()) {
            return fit;
        }
        Probe probe = new Probe(fit, threads, monitor);
        boolean steady = !fit.problem().wandering().hasSpells() && !fit.lacksClustering();
        Run run = probe.rhythmWarning().map(fit.run()::headedBy).orElse(fit.run());
        return new Posterior((steady ? probe.warning() : Optional.<String>empty())
                .map(run::headedBy)
                .orElse(run));
    }

    public static boolean gave(String warning) {
        return warning.startsWith(HEADLINE) || warning.startsWith(RHYTHMS);
    }

    /** A background that already follows time may hold the very cycle, so it is not searched. */
    private Optional<String> rhythmWarning() {
        BoundModel bound = fit.bound();
        Problem problem = fit.problem();
        double day = Unit.dayIn(bound.timeUnit()).orElse(bound.binWidth().orElse(0));
        if (problem.wandering().hasRhythm()
                || day == 0
                || problem.subjects().stream()
                        .anyMatch(subject -> subject.background().ends().length
                                > subject.diary().end() / day / 10 + 1)) {
            return Optional.empty();
        }
        int peaks = Periodograms.withPeaks(
                problem.subjects(),
                WanderingDefaults.periods(day, bound.binWidth().orElse(0)));
        return peaks == 0
                ? Optional.empty()
                : Optional.of(
                        RHYTHMS + " A regular period stands out in at least " + Words.count(peaks, "subject")
                                + ". A cycle that the background lacks is read as clustering. Add `+ rhythm()` to the background, or the term weekday() or cycle(period) if everyone shares it, and fit again.");
    }

    private Optional<String> warning() {
        Background given = fit.bound().model().background();
        Background richer = withNoise(given.withSpells());
        Problem all = fit.problem();
        Wandering wandering = fit.bound().wanderingOf(richer);
        Problem sample = all.withSubjects(sample(wandering));
        double[] row = new double[all.columns(Part.OFFSPRING).size()];
        Arrays.setAll(
                row,
                k -> all.subjects().stream()
                        .mapToDouble(subject -> subject.offspring().rows()[0][k])
                        .average()
                        .orElseThrow());
        SortedDraws whole = fit.branchingRatio(new FactorPattern("", row, 0)).sample();
        if (whole.median() < MATERIAL) {
            return Optional.empty();
        }
        // A sample has a ratio of its own, so the fall is measured on it.
        boolean sampled = sample.events() < all.events();
        double plain = sampled ? ratio(sample, row).median() : whole.median();
        SortedDraws side = ratio(sample.with(wandering), row);
        if (plain - side.median() < MATERIAL || side.quantile(0.95) >= plain) {
            return Optional.empty();
        }
        String added = richer.multipliers().stream()
                .skip(given.multipliers().size())
                .map(each -> "+ " + each)
                .collect(Collectors.joining(" "));
        return Optional.of(HEADLINE + " The branching ratio" + (row.length > 1 ? " at mean covariates" : "") + " is "
                + twoPlaces(whole.median())
                + ", but in a short side fit that lets the rate wander it "
                + (sampled
                        ? "fell from " + twoPlaces(plain) + " to " + twoPlaces(side.median()) + " on part of the data"
                        : "is " + twoPlaces(side.median()))
                + ". Do not report this fit's clustering. Add `" + added + "` to the background, and fit again.");
    }

    /** Times of events have no bins, so their bad days are days, if the unit says what that is. */
    private Background withNoise(Background background) {
        BoundModel bound = fit.bound();
        if (fit.problem().wandering().hasNoise()) {
            return background;
        } else if (bound.binWidth().isPresent() && !(bound.model().observed().layout() instanceof Layout.Times)) {
            return background.withNoise();
        }
        double cell = bound.wanderingOf(background).cell();
        return Unit.dayIn(bound.timeUnit())
                .filter(day -> day <= cell)
                .map(day -> background.with(new Multiplier.Noise(OptionalDouble.of(day))))
                .orElse(background);
    }

    private List<Subject> sample(Wandering wandering) {
        ToDoubleFunction<Subject> work = subject -> {
            Diary diary = subject.diary();
            return diary.end()
                    * (Math.max(1 / wandering.width(), 3 / wandering.cell())
                            + WORK_PER_EVENT * diary.events() / diary.trackedTime());
        };
        List<Subject> shuffled = new ArrayList<>(fit.problem().subjects());
        ListSampler.shuffle(new Variates(seed).source(), shuffled);
        double allowed =
                Math.max(WORK, SHARE * shuffled.stream().mapToDouble(work).sum());
        // No diary takes more than its share of a few, so a long one is cut short.
        double longest = allowed / Math.min(8, shuffled.size());
        List<Subject> chosen = new ArrayList<>();
        for (int k = 0; k < shuffled.size() && allowed > 0; k++) {
            Subject subject = shuffled.get(k);
            Diary diary =
                    subject.diary().upTo(subject.diary().end() * Math.min(1, longest / work.applyAsDouble(subject)));
            if (diary.stretches() > 0) {
                chosen.add(new Subject(subject.id(), diary, subject.background(), subject.offspring()));
                allowed -= work.applyAsDouble(chosen.get(chosen.size() - 1));
            }
        }
        return chosen.isEmpty() ? shuffled.subList(0, 1) : chosen;
    }

    /** The chains start from the fit's last draws, so one that has not settled errs towards no warning. */
    private SortedDraws ratio(Problem problem, double[] row) {
        List<List<double[]>> chains =
                Stream.<List<double[]>>generate(ArrayList::new).limit(CHAINS).toList();
        Parallel.run("Probing for a wandering rate", CHAINS, threads, monitor, number -> {
            Chain chain = Sampler.startAt(
                    problem, fit.parameters(number % fit.chains(), fit.drawsPerChain() - 1), seed, number);
            for (int sweep = 0; sweep < WARM_UP; sweep++) {
                chain.warmUp();
            }
            for (int draw = 0; draw < DRAWS; draw++) {
                chain.sweep();
                chains.get(number).add(chain.parameters().toArray(problem));
            }
        });
        return Branching.ratio("", problem, chains, row).sample();
    }

    private static String twoPlaces(double ratio) {
        return String.format(Locale.ROOT, "%.2f", ratio);
    }
}
