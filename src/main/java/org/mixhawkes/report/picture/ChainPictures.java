package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.mixhawkes.posterior.Diagnostics;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.chart.Figure;
import org.mixhawkes.report.chart.Figure.Swatch;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;
import org.mixhawkes.report.chart.Panel;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Whether the chains agree: their traces, and the rank plots of Vehtari and others (2021). */
final class ChainPictures {
    private static final int MOST_VARIABLES = 18;
    private static final int RANK_BINS = 20;

    private final Posterior fit;
    private final List<VariableDraws> variables;
    private final String selection;

    ChainPictures(Posterior fit, List<String> chosen) {
        this.fit = fit;
        List<VariableDraws> free = Parameters.names(fit.problem()).stream()
                .map(fit::variable)
                .filter(variable -> !variable.fixed())
                .toList();
        if (chosen.isEmpty() && free.isEmpty()) {
            throw new InputException("The model fixes every parameter, so its chains have nothing to show.");
        }
        List<VariableDraws> worst = free.stream()
                .sorted(Comparator.comparingDouble(
                        variable -> -fit.diagnostics(variable).rhat()))
                .limit(MOST_VARIABLES)
                .toList();
        variables = chosen.isEmpty()
                ? free.stream().filter(worst::contains).toList()
                : chosen.stream().distinct().map(this::find).toList();
        selection = chosen.isEmpty() && worst.size() < free.size()
                ? " These are the " + worst.size() + " of " + free.size() + " parameters with the highest R-hat."
                : "";
    }

    Drawing trace() {
        int length = fit.drawsPerChain();
        int rows = length * fit.chains();
        List<Column> columns = new ArrayList<>(List.of(
                new Column.Integers(
                        "chain",
                        IntStream.range(0, rows).map(row -> row / length + 1).toArray()),
                new Column.Integers(
                        "draw",
                        IntStream.range(0, rows).map(row -> row % length + 1).toArray())));
        double[] x = IntStream.rangeClosed(1, length).asDoubleStream().toArray();
        List<Panel> panels = new ArrayList<>();
        for (VariableDraws variable : variables) {
            columns.add(new Column.Numbers(variable.name(), pooled(variable)));
            List<Mark> marks = IntStream.range(0, fit.chains())
                    .mapToObj(chain ->
                            Mark.line(Ink.series(chain).solid().sized(0.6).faded(0.7), x, variable.draws()[chain]))
                    .toList();
            panels.add(new Panel(
                    title(variable),
                    Axis.whole(lastRow(panels) ? "Draw after warm-up" : ""),
                    Axis.linear(""),
                    85,
                    marks));
        }
        List<Swatch> legend = IntStream.range(0, fit.chains())
                .mapToObj(chain ->
                        Swatch.line("Chain " + (chain + 1), Ink.series(chain).solid()))
                .toList();
        return new Drawing(
                "Traces",
                "Each chain's draws in order. Chains that have converged overlap in one level band, with no drift and"
                        + " no long stays." + selection,
                new Figure(panels, columns(), legend),
                new Table(columns));
    }

    Drawing rank() {
        TableBuilder writer = new TableBuilder()
                .labels("variable")
                .integers("chain")
                .numbers("from_percentile", "to_percentile")
                .integers("draws");
        for (VariableDraws variable : variables) {
            double[] ranks = new NaturalRanking().rank(pooled(variable));
            int[][] counts = new int[fit.chains()][RANK_BINS];
            for (int at = 0; at < ranks.length; at++) {
                counts[at / fit.drawsPerChain()][(int) ((ranks[at] - 0.5) / ranks.length * RANK_BINS)]++;
            }
            for (int chain = 0; chain < counts.length; chain++) {
                for (int bin = 0; bin < RANK_BINS; bin++) {
                    writer.add(variable.name())
                            .add(chain + 1, 100.0 * bin / RANK_BINS, 100.0 * (bin + 1) / RANK_BINS, counts[chain][bin]);
                }
            }
        }
        Table table = writer.table();
        List<Panel> panels = new ArrayList<>();
        for (VariableDraws variable : variables) {
            Axis x = Axis.linear(lastRow(panels) ? "Percentile among all draws" : "");
            panels.add(histograms(variable, ResultRows.of(table).where("variable", variable.name()), x));
        }
        return new Drawing(
                "Rank plots",
                "Where each chain's draws rank among those of all chains. Chains that agree give flat histograms at"
                        + " the dashed line. A slope or a hump means that a chain sits apart from the rest."
                        + (fit.chains() == 1 ? " One chain is flat by construction, so this shows nothing." : "")
                        + selection,
                new Figure(panels, columns(), List.of()),
                table);
    }

    private Panel histograms(VariableDraws variable, ResultRows rows, Axis x) {
        double even = (double) fit.drawsPerChain() / RANK_BINS;
        double tallest = Math.max(2 * even, rows.most("draws")) / 0.9;
        List<Mark> marks = new ArrayList<>();
        for (ResultRows chain : rows.by("chain").values()) {
            int row = (int) chain.number("chain") - 1;
            Mark.Boxes bars = new Mark.Boxes(Ink.series(row).faded(0.75));
            for (ResultRows bin : chain.each()) {
                bars.add(
                        bin.number("from_percentile"),
                        row + 0.45,
                        bin.number("to_percentile"),
                        row + 0.45 - bin.number("draws") / tallest);
            }
            marks.add(bars.mark());
            marks.add(Mark.segment(
                    Ink.REFERENCE.sized(0.7), 0, row + 0.45 - even / tallest, 100, row + 0.45 - even / tallest));
        }
        return new Panel(
                title(variable), x, Axis.rows("Chain", rows.distinct("chain")), Math.max(50, 23 * fit.chains()), marks);
    }

    private int columns() {
        return variables.size() > 4 ? 3 : 2;
    }

    private boolean lastRow(List<Panel> before) {
        return before.size() + columns() >= variables.size();
    }

    private String title(VariableDraws variable) {
        Diagnostics diagnostics = fit.diagnostics(variable);
        return fit.unconverged().contains(variable) && !Double.isNaN(diagnostics.rhat() + diagnostics.ess())
                ? variable.name()
                        + String.format(Locale.ROOT, " (R-hat\u00A0%.3f,\u00A0ESS\u00A0%d)", diagnostics.rhat(), (int)
                                diagnostics.ess())
                : variable.name();
    }

    private VariableDraws find(String name) {
        List<String> known = fit.variables().stream().map(VariableDraws::name).toList();
        if (!known.contains(name)) {
            throw new InputException("The fit has no variable '" + name + "'." + Spelling.suggestion(name, known)
                    + " It has " + Words.list(known) + ".");
        }
        return fit.variable(name);
    }

    private static double[] pooled(VariableDraws variable) {
        return Arrays.stream(variable.draws()).flatMapToDouble(Arrays::stream).toArray();
    }
}
