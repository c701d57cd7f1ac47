package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Unit;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.Words;

/** How the variance of the counts of a fit's subjects divides, in a bin and in about a month. */
public final class Variation {
    /** A subject's ratio counts as no more than this, since a count's variance is infinite from a ratio of 1 on. */
    static final double HIGHEST_RATIO = 0.95;

    private static final int DAYS_IN_A_MONTH = 30;
    private static final int MOST_BINS = 1_000;
    private static final int FEWEST_DRAWS = 200;
    private static final int MOST_DRAWS = 1_000;
    private static final double WORK = 10_000_000;

    public enum Source {
        SUBJECTS,
        SLOW_CHANGE,
        NOISE,
        CLUSTERING,
        CHANCE
    }

    private record Window(double length, Map<Source, SortedDraws> shares) {}

    private final Posterior posterior;
    private final Interval interval;
    private final double bin;
    private final List<Window> windows = new ArrayList<>();

    /** NaN where the unit of time is not known. */
    private final double day;

    public Variation(Posterior posterior, Interval interval) {
        this.posterior = posterior;
        this.interval = interval;
        day = Unit.dayIn(posterior.bound().timeUnit()).orElse(Double.NaN);
        Exposure exposure = Exposure.of(
                posterior.problem().subjects().stream().map(Subject::diary).toList(),
                posterior.bound().binWidth());
        double followUp = exposure.followUp() / exposure.subjects();
        bin = bin(followUp, exposure.rate());
        windows.add(window(1));
        double month = Double.isNaN(day) ? DAYS_IN_A_MONTH : Math.rint(DAYS_IN_A_MONTH * day / bin);
        if (month > 1 && month <= MOST_BINS && month * bin <= followUp) {
            windows.add(window((int) month));
        }
    }

    /** That of the noise or of the diary. Times of events get a day, or else a round width that holds about one. */
    private double bin(double followUp, double rate) {
        BoundModel bound = posterior.bound();
        if (bound.problem().wandering().hasNoise()) {
            return bound.problem().wandering().width();
        }
        double width = bound.binWidth().orElse(0);
        return width > 0 && !(bound.model().observed().layout() instanceof Layout.Times)
                ? width
                : Math.max(width, day < followUp ? day : Words.round(1 / rate, 1));
    }

    private Window window(int bins) {
        VarianceParts parts = new VarianceParts(posterior.problem(), bin, bins);
        SubjectDraws kept = posterior.subjectDraws();
        int count = (int) Math.min(kept.size(), Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, WORK / parts.load())));
        List<Map<Source, Double>> draws = IntStream.range(0, count)
                .map(k -> kept.spaced(k, count))
                .mapToObj(draw -> parts.at(kept.parameters(draw), subject -> kept.effects(draw, subject)))
                .toList();
        Map<Source, SortedDraws> shares = new EnumMap<>(Source.class);
        for (Source source : Source.values()) {
            shares.put(
                    source,
                    SortedDraws.of(draws.stream()
                            .mapToDouble(draw -> Objects.requireNonNull(draw.get(source))
                                    / Stream.of(Source.values())
                                            .mapToDouble(draw::get)
                                            .sum())
                            .toArray()));
        }
        return new Window(Words.round(bin * bins, 12), shares);
    }

    /** A row for each window and source. The share of a source that the model lacks is 0. */
    public Table table() {
        TableBuilder rows =
                new TableBuilder().numbers("window").labels("source").numbers("mean", "median", "lower", "upper");
        for (Window window : windows) {
            window.shares()
                    .forEach((source, share) -> rows.add(window.length())
                            .add(source.name().toLowerCase(Locale.ROOT))
                            .add(
                                    share.mean(),
                                    share.median(),
                                    interval.of(share).lower(),
                                    interval.of(share).upper()));
        }
        return rows.table();
    }

    /** For a reader: a header, then a row for each source that the model has. */
    public List<List<String>> cells() {
        List<List<String>> cells = new ArrayList<>();
        cells.add(Stream.concat(
                        Stream.of("Variation in counts"), windows.stream().map(window -> "Over " + length(window)))
                .toList());
        for (Source source : present()) {
            cells.add(Stream.concat(Stream.of(label(source)), windows.stream().map(window -> share(window, source)))
                    .toList());
        }
        return cells;
    }

    /** {@link #cells} and {@link #cautions}, for the printed summary. */
    String text() {
        List<List<String>> cells = cells();
        StringBuilder text = new StringBuilder();
        for (List<String> row : cells) {
            String line = String.format(Locale.ROOT, "%-32s", (text.isEmpty() ? "" : "  ") + row.get(0))
                    + row.stream()
                            .skip(1)
                            .map(cell -> String.format(Locale.ROOT, " %-21s", cell))
                            .collect(Collectors.joining());
            text.append(line.stripTrailing()).append('\n');
        }
        cautions().forEach(caution -> text.append(caution).append('\n'));
        return text.toString();
    }

    /** The shares in a sentence for each window, largest first. */
    public String sentences() {
        return windows.stream()
                .map(window -> "Of the variation in counts over " + length(window) + ", "
                        + present().stream()
                                .sorted(Comparator.comparingDouble(source -> -mean(window, source)))
                                .map(source -> label(source).toLowerCase(Locale.ROOT) + " " + share(window, source))
                                .collect(Collectors.joining(", ", "the shares are: ", ".")))
                .collect(Collectors.joining(" "));
    }

    /** What a reader must know of the shares, a sentence each. */
    public List<String> cautions() {
        List<String> cautions = new ArrayList<>();
        cautions.add("Shares of variance: posterior mean (" + interval.label()
                + "). Slow change includes any trend, cycle or changing covariate.");
        Wandering wandering = posterior.problem().wandering();
        if (posterior.problem().offspring().isEmpty()) {
            return cautions;
        }
        if (!wandering.hasSpells() || !wandering.hasNoise()) {
            cautions.add("The model has no "
                    + (wandering.hasNoise() ? "spells()" : wandering.hasSpells() ? "noise()" : "spells() or noise()")
                    + ", so it counts any such change as clustering.");
        }
        SubjectRates rates = new SubjectRates(posterior);
        double above = IntStream.range(0, posterior.problem().subjects().size())
                .mapToDouble(subject -> Arrays.stream(rates.draws(SubjectRates.Quantity.BRANCHING_RATIO, subject))
                        .map(ratio -> ratio > HIGHEST_RATIO ? 1 : 0)
                        .average()
                        .orElseThrow())
                .sum();
        if (above >= 0.005) {
            cautions.add("To keep the variance finite, a ratio above " + HIGHEST_RATIO + " counts as " + HIGHEST_RATIO
                    + ". Subjects expected to have one: " + Words.number(Words.round(above, 2)) + ".");
        }
        return cautions;
    }

    private List<Source> present() {
        return Stream.of(Source.values())
                .filter(source -> mean(windows.get(0), source) > 1e-20)
                .toList();
    }

    private String label(Source source) {
        return switch (source) {
            case SUBJECTS -> "Differences between subjects";
            case SLOW_CHANGE -> "Slow change";
            case NOISE -> Math.abs(bin / day - 1) < 1e-6 ? "Good and bad days" : "Good and bad bins";
            case CLUSTERING -> "Clustering";
            case CHANCE -> "Chance";
        };
    }

    private String length(Window window) {
        return Words.number(Words.round(window.length(), 4)) + " "
                + posterior.bound().timeUnit() + (window.length() == 1 ? "" : "s");
    }

    private static double mean(Window window, Source source) {
        return Objects.requireNonNull(window.shares().get(source)).mean();
    }

    private String share(Window window, Source source) {
        SortedDraws share = Objects.requireNonNull(window.shares().get(source));
        Interval.Bounds bounds = interval.of(share);
        return String.format(
                Locale.ROOT, "%.0f%% (%.0f to %.0f)", 100 * share.mean(), 100 * bounds.lower(), 100 * bounds.upper());
    }
}
