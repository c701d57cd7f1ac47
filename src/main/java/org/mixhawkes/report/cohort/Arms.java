package org.mixhawkes.report.cohort;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;

/** Divides the subjects by a factor of the model, or by any column that has one value for each subject. */
public final class Arms {
    public static final Option<String> BY =
            Option.text("by", "COLUMN", "Divide the subjects by this factor, such as the arm.");

    private static final int MOST = 12;

    private Arms() {}

    /**
     * One arm of all subjects, if the options name no factor. A fit that lacks the factor takes it from {@code first},
     * if they have the same subjects.
     */
    public static List<Arm> of(BoundModel bound, BoundModel first, Options options) {
        return options.find(BY)
                .map(name -> by(
                        factor(name, bound, options)
                                .or(() ->
                                        ids(bound).equals(ids(first)) ? factor(name, first, options) : Optional.empty())
                                .orElseThrow(() -> new SubjectColumns(bound, options).unknown(name)),
                        bound))
                .orElseGet(() -> List.of(Arm.all(bound)));
    }

    /** The model's factor, if it has just one, with few levels, and no covariate changes. */
    public static Optional<String> obvious(BoundModel bound) {
        List<Column.Labels> factors = bound.groups();
        return factors.size() == 1
                        && !bound.hasChangingCovariates()
                        && bound.problem().subjects().size() >= SmoothedRate.COHORT
                        && factors.get(0).levels().size() <= 4
                ? Optional.of(factors.get(0).name())
                : Optional.empty();
    }

    private static List<String> ids(BoundModel bound) {
        return bound.problem().subjects().stream().map(Subject::id).toList();
    }

    private static Optional<Column.Labels> factor(String name, BoundModel bound, Options options) {
        Optional<Column.Labels> written = new SubjectColumns(bound, options).labels(name);
        return bound.groups().stream()
                .filter(one -> one.name().equals(name))
                .findFirst()
                .or(() -> written);
    }

    private static List<Arm> by(Column.Labels factor, BoundModel bound) {
        String name = factor.name();
        List<Arm> arms = IntStream.range(0, factor.levels().size())
                .mapToObj(code ->
                        Arm.of(name + "=" + factor.levels().get(code), bound, place -> factor.codes()[place] == code))
                .filter(arm -> arm.size() > 0)
                .toList();
        if (arms.size() > MOST) {
            throw new InputException("'" + name + "' has " + arms.size() + " values, and a picture can show " + MOST
                    + ". Give " + Caller.option("by") + " a column with fewer.");
        }
        return arms;
    }
}
