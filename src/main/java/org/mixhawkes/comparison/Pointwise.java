package org.mixhawkes.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.filter.DiaryAtParameters;
import org.mixhawkes.filter.ExactLikelihood;
import org.mixhawkes.filter.ExcitationFilter;
import org.mixhawkes.filter.MultiplierLaw;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.threads.Monitor;

/** The log likelihood of each subject of a fit at each of its draws, or at evenly spaced ones if there are many. */
public final class Pointwise {
    // A change in what either estimates needs new names.
    private static final String KEPT_DRAWS = "loglik-draws";
    private static final String KEPT_SUBJECTS = "loglik-subjects";

    private static final int MOST_DRAWS = 4000;
    private static final int MOST_VALUES = 8_000_000;
    private static final int ENOUGH_DRAWS = 1000;

    /** The Monte Carlo variance to aim at, over all subjects, in the level and again in the walk. */
    private static final double VARIANCE = 0.05;

    /** A fit with fewer draws is a trial run, and the aim is that much looser. */
    private static final double FULL_RUN = 400;

    private static final double CENTRE_WORK = 2e8;
    private static final double WALK_WORK = 1.5e8;
    // In narrow bins the filter needs far less for the same error.
    private static final double NARROW_CENTRE_WORK = 4.5e7;
    private static final double NARROW_WALK_WORK = 5e7;

    private static final double WANDERING_CENTRE_WORK = 1.1e8;
    private static final double PAIR_WORK = 3e7;

    /** Up to this many values, a wandering background's likelihood that needs no simulation is worked out at every draw. */
    private static final double MOST_EXACT_PASSES = 100_000;

    private final Posterior posterior;
    private final int perChain;

    /** By subject, then by chain, then by draw. */
    private final double[] values;

    // By subject.
    private final double[] centre;
    private final double[] mcse;
    private final double[] scatter;

    private Pointwise(Posterior posterior, Table draws, Table subjects) {
        this.posterior = posterior;
        values = numbers(draws, "loglik");
        centre = numbers(subjects, "centre");
        mcse = numbers(subjects, "mcse");
        scatter = numbers(subjects, "scatter");
        perChain = values.length / centre.length / posterior.chains();
    }

    /** Computed once, from the fit's seed, and kept in the fit. The threads have no effect on the result. */
    public static Pointwise of(Posterior posterior, int threads, Monitor monitor) {
        int subjects = posterior.problem().subjects().size();
        int wanted = Math.max(ENOUGH_DRAWS, Math.min(MOST_DRAWS, MOST_VALUES / subjects));
        int perChain = Math.min(posterior.drawsPerChain(), Math.max(1, wanted / posterior.chains()));
        Table draws = blank(subjects * posterior.chains() * perChain, "loglik");
        Table bySubject = blank(subjects, "centre", "mcse", "scatter");
        if (!posterior.keptTables().keySet().containsAll(List.of(KEPT_DRAWS, KEPT_SUBJECTS))) {
            new Pointwise(posterior, draws, bySubject).compute(threads, monitor);
        }
        return new Pointwise(
                posterior, posterior.kept(KEPT_DRAWS, () -> draws), posterior.kept(KEPT_SUBJECTS, () -> bySubject));
    }

    private void compute(int threads, Monitor monitor) {
        Problem problem = posterior.problem();
        List<Subject> subjects = problem.subjects();
        long seed = posterior.settings().seed();
        List<Parameters> chosen = new ArrayList<>();
        for (int s = 0; s < drawCount(); s++) {
            chosen.add(posterior.parameters(s / perChain, drawNumber(s) - 1));
        }
        DrawSet draws = new DrawSet(chosen);
        double aim = Math.sqrt(VARIANCE * Math.max(1, FULL_RUN / drawCount()) / Math.max(10, subjects.size()));
        boolean wanders = MultiplierLaw.matters(draws.centre());
        boolean narrow = ExcitationFilter.binsAreNarrow(subjects, draws.centre());
        Effort[] atCentre = Effort.shared(
                subjects, aim, wanders ? WANDERING_CENTRE_WORK : narrow ? NARROW_CENTRE_WORK : CENTRE_WORK, 25);
        SubjectDraws own = posterior.subjectDraws();
        Effort[] onWalk = wanders
                ? Effort.shared(subjects, aim, PAIR_WORK, 25)
                : Effort.shared(subjects, aim, narrow ? NARROW_WALK_WORK : WALK_WORK, draws.size() / 12.0);
        Optional<DrawFeatures> features =
                wanders ? Optional.of(new DrawFeatures(draws, subjects.size(), subjects.get(0))) : Optional.empty();
        Likelihoods.forEach(subjects, threads, monitor, i -> {
            Subject subject = subjects.get(i);
            LogLikelihood level = SubjectLikelihood.of(
                    problem,
                    subject,
                    draws.centre(),
                    EffectsProposal.fromFit(problem, own, i, draws.centre()),
                    atCentre[i],
                    seed,
                    i);
            Likelihoods.requireNumber(level.value(), subject);
            centre[i] = level.value();
            double[] row;
            if (features.isPresent()
                    && level.mcse() == 0
                    && (double) subjects.size() * drawCount() <= MOST_EXACT_PASSES) {
                row = draws.values(at -> SubjectLikelihood.of(problem, subject, at, atCentre[i], seed, i)
                        .value());
            } else if (features.isEmpty() && ExactLikelihood.isClosedForm(problem, subject, draws.centre())) {
                Subject shortened = DiaryAtParameters.shortened(subject);
                row = draws.values(at -> ExactLikelihood.of(problem, shortened, at));
            } else {
                DrawWalk.Result walk = features.isPresent()
                        ? new PairWalk(
                                        problem,
                                        subject,
                                        draws,
                                        problem.groupings().isEmpty()
                                                ? features.get()
                                                : new DrawFeatures(draws, subjects.size(), subject),
                                        seed,
                                        i)
                                .run(onWalk[i])
                        : new DrawWalk(problem, subject, draws, seed, i).run(onWalk[i]);
                row = Arrays.stream(walk.logRatios())
                        .map(x -> x + level.value())
                        .toArray();
                mcse[i] = Math.sqrt(level.mcse() * level.mcse() + walk.levelVariance());
                scatter[i] = walk.scatter();
            }
            System.arraycopy(row, 0, values, i * drawCount(), drawCount());
        });
    }

    public List<String> subjects() {
        return posterior.problem().subjects().stream().map(Subject::id).toList();
    }

    /** For each of {@link #subjects}, the relative efficiency that leave-one-out uses. */
    public double[] efficiencies() {
        return IntStream.range(0, centre.length)
                .mapToDouble(subject -> Criteria.efficiency(of(subject)))
                .toArray();
    }

    /** The table {@code chain, draw} of the draws that were used, numbered from 1 as in the fit. */
    public Table draws() {
        return drawColumns(drawCount());
    }

    /** The one column {@code loglik}: for each of {@link #subjects} in turn, a value for each of {@link #draws}. */
    public Table values() {
        return Table.of(new Column.Numbers("loglik", values));
    }

    /** The table {@code chain, draw, subject, loglik}. */
    public Table table() {
        List<Column> columns = new ArrayList<>(drawColumns(values.length).columns());
        int[] codes =
                IntStream.range(0, values.length).map(k -> k / drawCount()).toArray();
        columns.add(new Column.Labels("subject", codes, subjects(), false));
        columns.addAll(values().columns());
        return new Table(columns);
    }

    int drawCount() {
        return posterior.chains() * perChain;
    }

    /** By chain, then by draw. */
    double[][] of(int subject) {
        double[][] chains = new double[posterior.chains()][];
        Arrays.setAll(chains, chain -> {
            int from = subject * drawCount() + chain * perChain;
            return Arrays.copyOfRange(values, from, from + perChain);
        });
        return chains;
    }

    /** The log likelihood at the posterior mean. */
    double centre(int subject) {
        return centre[subject];
    }

    /** The Monte Carlo error that all of a subject's values share. */
    double mcse(int subject) {
        return mcse[subject];
    }

    /** The Monte Carlo variance of a subject's values about that shared error. */
    double scatter(int subject) {
        return scatter[subject];
    }

    private int drawNumber(int s) {
        return 1 + (int) ((long) (s % perChain) * posterior.drawsPerChain() / perChain);
    }

    private Table drawColumns(int rows) {
        return Table.of(
                new Column.Integers(
                        "chain",
                        IntStream.range(0, rows)
                                .map(k -> 1 + k % drawCount() / perChain)
                                .toArray()),
                new Column.Integers(
                        "draw", IntStream.range(0, rows).map(this::drawNumber).toArray()));
    }

    private static Table blank(int rows, String... names) {
        return new Table(Arrays.stream(names)
                .<Column>map(name -> new Column.Numbers(name, new double[rows]))
                .toList());
    }

    private static double[] numbers(Table table, String name) {
        return ((Column.Numbers) table.column(name)).values();
    }
}
