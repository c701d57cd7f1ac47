package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixhawkes.data.design.TermEffect;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;

/** The effect of each variable on its part's rate, with a band: a curve, the profile of a cycle, or the levels of a factor. */
final class TermsPicture {
    private static final int MOST_DRAWS = 4000;

    /** Unless some are named. */
    private static final int MOST_PANELS = 12;

    /** More groups than this are ranked, and named only in the table. */
    private static final int MOST_NAMED = 30;

    private final Interval interval;
    private final TableBuilder table = new TableBuilder()
            .labels("fit", "part", "term", "within", "level")
            .numbers("value", "mean", "median", "lower", "upper");
    private final List<String> lines = new ArrayList<>();

    /** One line of a panel. */
    private record Line(String fit, Posterior posterior, TermEffect effect) {}

    private TermsPicture(Interval interval) {
        this.interval = interval;
    }

    static Drawing of(Map<String, Posterior> fits, List<String> chosen, Interval interval) {
        Map<String, List<Line>> byPanel = new LinkedHashMap<>();
        Set<String> names = new LinkedHashSet<>();
        fits.forEach((name, fit) -> {
            for (Part part : Part.values()) {
                for (TermEffect effect : fit.bound().termEffects(part)) {
                    names.add(effect.name());
                    if (chosen.isEmpty() || chosen.stream().anyMatch(term -> isNamed(effect.name(), term))) {
                        byPanel.computeIfAbsent(
                                        part
                                                + effect.name()
                                                + effect.levels()
                                                + fit.bound().timeUnit(),
                                        unused -> new ArrayList<>())
                                .add(new Line(name, fit, effect));
                    }
                }
            }
        });
        if (names.isEmpty()) {
            throw new InputException("The model has no covariates, so there is no term to draw.");
        }
        for (String term : chosen) {
            if (names.stream().noneMatch(name -> isNamed(name, term))) {
                throw new InputException(
                        "The model has no term '" + term + "' to draw." + Spelling.suggestion(term, List.copyOf(names))
                                + " Its terms are " + String.join(", ", names) + ".");
            }
        }
        // Curves come first, since no other picture shows them.
        List<List<Line>> shown = byPanel.values().stream()
                .sorted(Comparator.comparing(lines -> !lines.get(0).effect().curved()))
                .limit(chosen.isEmpty() ? MOST_PANELS : Long.MAX_VALUE)
                .toList();
        TermsPicture picture = new TermsPicture(interval);
        List<Panel> panels =
                shown.stream().map(lines -> picture.panel(lines, fits.size())).toList();
        List<Swatch> legend = new ArrayList<>();
        for (String line : picture.lines) {
            legend.add(Swatch.line(line, Ink.series(legend.size())));
        }
        return new Drawing(
                "The effect of each term",
                "Posterior medians and pointwise " + interval.words()
                        + "s of the rate ratio against the reference that each panel names, or for a cycle against its geometric mean, with other factors at their reference level and other numbers at their mean."
                        + (shown.size() < byPanel.size()
                                ? " These are " + shown.size() + " of " + byPanel.size() + " terms."
                                : ""),
                new Figure(panels, Math.min(2, panels.size()), legend),
                picture.table.table());
    }

    /** A term goes by its column, or by any call of it: {@code ns(age, df = 3)} is {@code age}, and {@code trend} is {@code trend(df = 4)}. */
    private static boolean isNamed(String name, String written) {
        String own = name.replace(" ", "");
        String term = written.replaceAll("[ `]", "");
        return own.equals(term)
                || own.startsWith(term + "(")
                || term.equals(own + "()")
                || term.matches("[a-z]+\\(" + Pattern.quote(own) + "[,)].*");
    }

    private Panel panel(List<Line> drawn, int fits) {
        TermEffect first = drawn.get(0).effect();
        boolean ranked = first.firstEffect().isPresent() && first.levels().size() > MOST_NAMED;
        boolean levels = !first.levels().isEmpty() && !ranked;
        OptionalDouble hours = first.dial().map(TermEffect.Dial::hoursPerUnit).orElse(OptionalDouble.empty());
        double scale = hours.orElse(1);
        List<Mark> marks =
                new ArrayList<>(List.of(levels ? Mark.vertical(Ink.REFERENCE, 1) : Mark.horizontal(Ink.REFERENCE, 1)));
        for (Line line : drawn) {
            String name =
                    Phrases.titled(line.fit(), fits, Phrases.label(line.effect().within()));
            if (!name.isEmpty() && !lines.contains(name)) {
                lines.add(name);
            }
            Ink ink = name.isEmpty() ? Ink.BLACK : Ink.series(lines.indexOf(name));
            double[] at = Arrays.stream(line.effect().at())
                    .map(value -> ranked ? value + 1 : value * scale)
                    .toArray();
            double[][] band = ranked ? byMedian(band(line)) : band(line);
            if (!levels) {
                marks.add(0, Mark.band(ink.faded(0.18), at, band[1], band[2]));
                marks.add(Mark.line(ink, at, band[0]));
            }
            for (int level = 0; levels && level < at.length; level++) {
                marks.addAll(Arrangements.across(
                        ink,
                        level + Arrangements.dodge(drawn.indexOf(line), drawn.size()),
                        band[0][level],
                        band[1][level],
                        band[2][level]));
            }
        }
        String title = (first.part() == Part.BACKGROUND ? "Background: " : "Offspring: ") + first.name();
        String against = "against " + Phrases.label(first.reference());
        if (ranked) {
            return new Panel(
                    title,
                    Axis.linear("Levels from the lowest to the highest, " + against)
                            .between(1, first.levels().size()),
                    Axis.log("Rate ratio"),
                    150,
                    marks);
        }
        if (levels) {
            List<String> rows = first.levels().stream().map(Phrases::label).toList();
            return new Panel(
                    title,
                    Axis.log("Rate ratio " + against),
                    Axis.rows("", rows),
                    Math.max(150, (8 + 8 * drawn.size()) * rows.size()),
                    marks);
        }
        DoubleSummaryStatistics range = drawn.stream()
                .flatMapToDouble(line -> Arrays.stream(line.effect().at()))
                .summaryStatistics();
        String unit =
                hours.isPresent() ? "hours" : drawn.get(0).posterior().bound().timeUnit() + "s";
        String x = first.dial()
                .map(dial -> unit + " from " + dial.start())
                .orElse((first.inTime() ? unit + " of follow-up" : first.name()) + ", " + against);
        return new Panel(
                title,
                Axis.linear(x).between(range.getMin() * scale, range.getMax() * scale),
                Axis.log("Rate ratio"),
                150,
                marks);
    }

    private static double[][] byMedian(double[][] band) {
        List<Integer> order = IntStream.range(0, band[0].length)
                .boxed()
                .sorted(Comparator.comparingDouble(point -> band[0][point]))
                .toList();
        return Arrays.stream(band)
                .map(values ->
                        order.stream().mapToDouble(point -> values[point]).toArray())
                .toArray(double[][]::new);
    }

    /** The median, the lower bound and the upper bound at each point, which also go in the table. */
    private double[][] band(Line line) {
        Posterior fit = line.posterior();
        TermEffect effect = line.effect();
        long total = (long) fit.chains() * fit.drawsPerChain();
        int count = (int) Math.min(total, MOST_DRAWS);
        List<double[]> coefficients = IntStream.range(0, count)
                .mapToLong(k -> k * total / count)
                .mapToObj(k -> fit.parameters((int) (k / fit.drawsPerChain()), (int) (k % fit.drawsPerChain())))
                .map(at -> at.coefficients(effect.part()))
                .toList();
        double[][] band = new double[3][effect.at().length];
        for (int point = 0; point < effect.at().length; point++) {
            int where = point;
            SortedDraws ratios = SortedDraws.of(coefficients.stream()
                    .mapToDouble(draw -> Math.exp(effect.logRatio(where, draw)))
                    .toArray());
            Interval.Bounds bounds = interval.of(ratios);
            band[0][point] = ratios.median();
            band[1][point] = bounds.lower();
            band[2][point] = bounds.upper();
            boolean level = !effect.levels().isEmpty();
            table.add(
                            line.fit(),
                            effect.part().word(),
                            effect.name(),
                            effect.within(),
                            level ? effect.levels().get(point) : "")
                    .add(
                            level ? Double.NaN : effect.at()[point],
                            ratios.mean(),
                            ratios.median(),
                            bounds.lower(),
                            bounds.upper());
        }
        return band;
    }
}
