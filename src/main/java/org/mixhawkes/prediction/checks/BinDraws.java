package org.mixhawkes.prediction.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Layout;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.prediction.Band;
import org.mixhawkes.prediction.Purpose;
import org.mixhawkes.prediction.SimulationPlan;
import org.mixhawkes.process.Intensity;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.RandomEffects;
import org.mixhawkes.simulation.MultiplierDraws;
import org.mixhawkes.simulation.Path;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;
import org.mixhawkes.threads.Monitor;
import org.mixhawkes.threads.Parallel;

/** Expected and replicated counts in each tracked bin of a fit, at evenly spaced draws. */
public final class BinDraws {
    private final Posterior posterior;
    private final CheckPlan plan;
    private final Monitor monitor;
    private final List<TrackedBins> bins;

    public BinDraws(Posterior posterior, CheckPlan plan, Monitor monitor) {
        this.posterior = posterior;
        this.plan = plan;
        this.monitor = monitor;
        CheckScale scale = CheckScale.of(posterior.bound());
        bins = posterior.problem().subjects().stream()
                .map(one -> scale.bins(one.diary()))
                .toList();
    }

    /** The number of tracked bins, or of events where their times are known. */
    public long observations() {
        return posterior.bound().model().observed().layout() instanceof Layout.Times
                        || posterior.bound().binWidth().isEmpty()
                ? posterior.problem().events()
                : size();
    }

    private long size() {
        return bins.stream().mapToLong(TrackedBins::size).sum();
    }

    /** A count that is known only as a range is at its lower end, as in the replicates. */
    public Table bins() {
        TableBuilder rows = new TableBuilder().labels("subject").numbers("start", "stop", "observed");
        for (int place = 0; place < bins.size(); place++) {
            TrackedBins own = bins.get(place);
            double[] observed = own.observed();
            for (int k = 0; k < own.size(); k++) {
                rows.add(posterior.problem().subjects().get(place).id())
                        .add(own.starts()[k], own.stops()[k], observed[k]);
            }
        }
        return rows.table();
    }

    /** The median of each bin's expected count, since a few draws that explode would make its mean absurd. */
    public Table fitted(double level) {
        MultiplierDraws multipliers = new MultiplierDraws(posterior.problem());
        Band[][] bands = new Band[bins.size()][];
        Parallel.run(
                "Computing means",
                bins.size(),
                plan.threadCount(),
                monitor,
                place -> bands[place] = Arrays.stream(expected(place, multipliers))
                        .map(draws -> Band.of(draws, level))
                        .toArray(Band[]::new));
        TableBuilder rows = new TableBuilder()
                .labels("subject")
                .numbers("start", "stop", "observed", "fitted", "lower", "upper", "residual");
        for (int place = 0; place < bins.size(); place++) {
            TrackedBins own = bins.get(place);
            double[] counts = own.observed();
            for (int k = 0; k < own.size(); k++) {
                double observed = own.diary().stretch(own.stretches()[k]).isRange() ? Double.NaN : counts[k];
                rows.add(posterior.problem().subjects().get(place).id()).add(own.starts()[k], own.stops()[k], observed);
                rows.add(bands[place][k].cells()).add(observed - bands[place][k].median());
            }
        }
        return rows.table();
    }

    /** The matrix of draws by bins, a column after another. */
    public Table expected() {
        MultiplierDraws multipliers = new MultiplierDraws(posterior.problem());
        return matrix(place -> expected(place, multipliers));
    }

    /** The same for counts that are simulated as the checks simulate them. */
    public Table replicated() {
        Replicator replicator = new Replicator(posterior, plan);
        return matrix(place -> {
            Replicator.Diaries diaries = replicator.of(place);
            return byBin(place, replicate -> diaries.counts(Replicator.Source.FITTED, replicate));
        });
    }

    /** Given the subject's random effects, but not its earlier events, with spells and noise at their means. */
    private double[][] expected(int place, MultiplierDraws multipliers) {
        Subject subject = posterior.problem().subjects().get(place);
        SubjectDraws draws = posterior.subjectDraws();
        TrackedBins own = bins.get(place);
        MultiplierDraws.Span followUp = multipliers.over(subject.diary());
        double[] edges = Stream.of(new double[] {0}, own.starts(), own.stops())
                .flatMapToDouble(Arrays::stream)
                .sorted()
                .distinct()
                .toArray();
        return byBin(place, replicate -> {
            int draw = draws.spaced(replicate, plan.replicateCount());
            Parameters at = draws.parameters(draw);
            double[] all = Intensity.of(subject, at, followUp.mean(at, draws.effects(draw, place)))
                    .expectedCounts(0, edges);
            double[] written = new double[own.size()];
            Arrays.setAll(
                    written,
                    k -> all[Arrays.binarySearch(edges, own.starts()[k])]
                            * at.reported(
                                    own.diary().stretch(own.stretches()[k]).recording()));
            return written;
        });
    }

    private double[][] byBin(int place, IntFunction<double[]> atReplicate) {
        double[][] values = new double[bins.get(place).size()][plan.replicateCount()];
        for (int replicate = 0; replicate < plan.replicateCount(); replicate++) {
            double[] counts = atReplicate.apply(replicate);
            for (int k = 0; k < counts.length; k++) {
                values[k][replicate] = counts[k];
            }
        }
        return values;
    }

    private Table matrix(IntFunction<double[][]> ofSubject) {
        long cells = size() * plan.replicateCount();
        if (cells > SimulationPlan.MAX_ROWS) {
            throw new InputException("This would take " + Words.count(cells, "number") + ", and the limit is "
                    + Words.count(SimulationPlan.MAX_ROWS, "number") + ". Ask for fewer draws.");
        }
        double[][][] values = new double[bins.size()][][];
        Parallel.run(
                "Computing counts",
                values.length,
                plan.threadCount(),
                monitor,
                place -> values[place] = ofSubject.apply(place));
        return Table.of(new Column.Numbers(
                "value",
                Arrays.stream(values)
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .toArray()));
    }

    /**
     * For leaving out a subject: its total, and the totals of new subjects with its covariates and tracking, at these
     * draws of each chain. A total n is given as log(n + u), with u uniform on (1/2, 3/2), which breaks ties.
     */
    public Table logTotals(int[] draws) {
        Problem problem = posterior.problem();
        CountClasses classes = new CountClasses(problem);
        long seed = plan.seedFor(posterior);
        double[][] values = new double[bins.size()][1 + posterior.chains() * draws.length];
        Parallel.run("Replicating", values.length, plan.threadCount(), monitor, place -> {
            Subject subject = problem.subjects().get(place);
            double[] segments = TrackedBins.evenEdges(0, subject.diary().end(), 1);
            Variates random = Purpose.NEW_REPLICATE.stream(seed, subject, -1);
            values[place][0] = logTotal(bins.get(place).observed(), random);
            for (int k = 0; k + 1 < values[place].length; k++) {
                Parameters at = posterior.parameters(k / draws.length, draws[k % draws.length]);
                Path path = new Simulator(subject, at, RandomEffects.draw(problem, subject, at, random))
                        .path(0, segments, random);
                values[place][k + 1] = logTotal(
                        classes.lowerEnds(bins.get(place).count(path.reported(subject.diary(), at, random))), random);
            }
        });
        TableBuilder rows = new TableBuilder().labels("subject").numbers("observed", "value");
        for (int place = 0; place < values.length; place++) {
            for (int k = 1; k < values[place].length; k++) {
                rows.add(problem.subjects().get(place).id()).add(values[place][0], values[place][k]);
            }
        }
        return rows.table();
    }

    private static double logTotal(double[] counts, Variates random) {
        return Math.log(Arrays.stream(counts).sum() + random.uniform(0.5, 1.5));
    }
}
