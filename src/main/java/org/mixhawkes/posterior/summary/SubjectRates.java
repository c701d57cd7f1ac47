package org.mixhawkes.posterior.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Subject;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.TableBuilder;

/** Each subject's rates, with the covariates and offsets that hold at their last tracked time. */
public final class SubjectRates {
    public enum Quantity {
        /** b = ν exp(x'β). */
        BACKGROUND_RATE,
        /** a = ω exp(z'ζ). */
        JUMP_SIZE,
        /** a / δ. */
        BRANCHING_RATIO,
        /** The offspring intensity at the end of follow-up. */
        EXCITATION,
        /** ν. */
        BACKGROUND_EFFECT,
        /** ω. */
        OFFSPRING_EFFECT,
        /** The variance of the multiplier of a bin. */
        NOISE_VARIANCE;

        String column() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Problem problem;
    private final List<Subject> subjects;
    private final SubjectDraws kept;
    private final Optional<SubjectRhythms> rhythms;

    public SubjectRates(Posterior posterior) {
        problem = posterior.problem();
        subjects = problem.subjects();
        kept = posterior.subjectDraws();
        rhythms = problem.wandering().hasRhythm() ? Optional.of(new SubjectRhythms(posterior)) : Optional.empty();
    }

    /** One subject's kept draws, chain after chain. */
    public double[] draws(Quantity quantity, int subject) {
        double[] values = new double[kept.size()];
        Arrays.setAll(values, at -> value(quantity, at, subject));
        return values;
    }

    /** A row for each kept draw of each subject. */
    public Table drawsTable() {
        int count = subjects.size();
        int rows = kept.size() * count;
        int[] chain = new int[rows];
        int[] draw = new int[rows];
        int[] subject = new int[rows];
        Arrays.setAll(chain, row -> row / count / kept.count() + 1);
        Arrays.setAll(draw, row -> kept.draw(row / count) + 1);
        Arrays.setAll(subject, row -> row % count);
        List<Column> columns = new ArrayList<>(List.of(
                new Column.Integers("chain", chain),
                new Column.Integers("draw", draw),
                new Column.Labels("subject", subject, ids(), false)));
        for (Quantity quantity : rates()) {
            double[] values = new double[rows];
            Arrays.setAll(values, row -> value(quantity, row / count, row % count));
            columns.add(new Column.Numbers(quantity.column(), values));
        }
        return new Table(columns);
    }

    /** A row for each subject, with the mean and the interval of each rate and random effect. */
    public Table summaryTable(Interval interval) {
        List<Quantity> quantities = new ArrayList<>(rates());
        if (problem.has(Parameter.VAR_BACKGROUND)) {
            quantities.add(Quantity.BACKGROUND_EFFECT);
        }
        if (problem.has(Parameter.VAR_OFFSPRING)) {
            quantities.add(Quantity.OFFSPRING_EFFECT);
        }
        if (problem.wandering().hasNoise()) {
            quantities.add(Quantity.NOISE_VARIANCE);
        }
        TableBuilder table =
                new TableBuilder().labels("subject").integers("events").numbers("tracked_time");
        quantities.stream()
                .map(Quantity::column)
                .forEach(name -> table.numbers(name, name + "_lower", name + "_upper"));
        rhythms.ifPresent(unused -> SubjectRhythms.declare(table));
        for (int subject = 0; subject < subjects.size(); subject++) {
            Diary diary = subjects.get(subject).diary();
            table.add(subjects.get(subject).id()).add(diary.events(), diary.trackedTime());
            for (Quantity quantity : quantities) {
                SortedDraws sample = SortedDraws.of(draws(quantity, subject));
                Interval.Bounds bounds = interval.of(sample);
                table.add(sample.mean(), bounds.lower(), bounds.upper());
            }
            if (rhythms.isPresent()) {
                rhythms.get().add(subject, interval, table);
            }
        }
        return table.table();
    }

    /** The subjects whose branching ratio is more likely than not 1 or above. */
    public List<String> explosive() {
        List<String> ids = new ArrayList<>();
        for (int subject = 0; subject < subjects.size(); subject++) {
            long above = Arrays.stream(draws(Quantity.BRANCHING_RATIO, subject))
                    .filter(ratio -> ratio >= 1)
                    .count();
            if (2 * above > kept.size()) {
                ids.add(subjects.get(subject).id());
            }
        }
        return ids;
    }

    private List<Quantity> rates() {
        return problem.offspring().isPresent()
                ? List.of(Quantity.BACKGROUND_RATE, Quantity.JUMP_SIZE, Quantity.BRANCHING_RATIO, Quantity.EXCITATION)
                : List.of(Quantity.BACKGROUND_RATE);
    }

    private List<String> ids() {
        return subjects.stream().map(Subject::id).toList();
    }

    private double value(Quantity quantity, int at, int subject) {
        Subject one = subjects.get(subject);
        Parameters population = kept.parameters(at);
        Effects effects = kept.effects(at, subject);
        return switch (quantity) {
            case BACKGROUND_RATE -> rate(one, one.background(), population.background(), effects.logBackground());
            case JUMP_SIZE -> rate(one, one.offspring(), population.offspring(), effects.logOffspring());
            case BRANCHING_RATIO -> value(Quantity.JUMP_SIZE, at, subject) / population.decay();
            case EXCITATION -> kept.excitation(at, subject);
            case BACKGROUND_EFFECT -> Math.exp(effects.logBackground());
            case NOISE_VARIANCE -> effects.noiseVariance();
            case OFFSPRING_EFFECT -> Math.exp(effects.logOffspring());
        };
    }

    private static double rate(Subject subject, Covariates covariates, double[] coefficients, double logEffect) {
        int row = covariates.rowOfStep()[covariates.stepAt(subject.diary().end())];
        return Math.exp(logEffect + covariates.linearPredictor(row, coefficients));
    }
}
