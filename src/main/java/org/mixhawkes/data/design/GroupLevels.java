package org.mixhawkes.data.design;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Terms;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Words;

/**
 * The levels of the column of {@code (1 | column)}, and each subject's.
 *
 * @param levels the fit's, of which there are {@code fitted}, and then any others
 * @param ofProfile a position in {@code levels}
 */
public record GroupLevels(String column, List<String> levels, int fitted, int[] ofProfile) {
    /** A fit keeps every draw of every effect. */
    private static final int MOST_LEVELS = 2_000;

    static GroupLevels of(String column, Model model, Frame frame, Encoding encoding) {
        Variable variable = Variable.column(column);
        Terms term = Terms.randomIntercepts(column);
        if (model.observed().subject().equals(Optional.of(column))) {
            throw model.errorAt(
                    variable,
                    "'" + column
                            + "' names the subjects, whose effects are written another way. Put + re(gamma) after the part's bracket in place of "
                            + term + ", as in weibull(1) + re(gamma).");
        }
        int index = frame.names().indexOf(column);
        double[] cells = frame.values()[index];
        Values text = frame.kinds().get(index) instanceof Column.Labels labels
                ? new Values(Values.Kind.FACTOR, cells, labels.levels())
                : Values.numbers(cells).asText();
        List<String> missing = frame.subjectsWhere(profile -> Double.isNaN(cells[profile]));
        if (!missing.isEmpty()) {
            throw model.errorAt(
                    variable,
                    variable + " is missing for " + Words.count(missing.size(), "subject") + ": " + Words.list(missing)
                            + ". Fill it in, or remove them.");
        }
        List<String> moving = frame.tracks().stream()
                .filter(track -> Arrays.stream(cells, track.first(), track.first() + track.profiles())
                                .distinct()
                                .count()
                        > 1)
                .map(Frame.Track::id)
                .toList();
        if (!moving.isEmpty()) {
            throw model.errorAt(
                    variable,
                    term + " needs one level for each subject throughout, but " + variable + " changes for "
                            + Words.list(moving) + ". Give each one level, or use factor(" + variable + ").");
        }
        List<String> present = Ordering.levels(Arrays.stream(text.values())
                .distinct()
                .mapToObj(code -> text.levels().get((int) code))
                .toList());
        List<String> known = encoding.words("levels " + term, () -> present);
        List<String> levels =
                Stream.concat(known.stream(), present.stream()).distinct().toList();
        if (known.size() > MOST_LEVELS) {
            throw model.errorAt(
                    variable,
                    variable + " has " + Words.count(known.size(), "level") + ", and the limit for " + term + " is "
                            + Words.count(MOST_LEVELS, "level") + ". Merge some.");
        }
        return new GroupLevels(
                column,
                levels,
                known.size(),
                Arrays.stream(text.codesAmong(levels))
                        .mapToInt(code -> (int) code)
                        .toArray());
    }
}
