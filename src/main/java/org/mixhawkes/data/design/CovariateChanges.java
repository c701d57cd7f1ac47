package org.mixhawkes.data.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Sets covariates to new values from some time on. */
public final class CovariateChanges {
    private CovariateChanges() {}

    /** The levels of each column that is a factor, a logical or only ever 0 or 1, with the reference first. */
    public static Map<String, List<String>> levels(Frame frame, List<DesignMatrix> designs, Encoding encoding) {
        Map<String, List<String>> all = new LinkedHashMap<>();
        for (int column = 0; column < frame.names().size(); column++) {
            Variable named = Variable.column(frame.names().get(column));
            Column kind = frame.kinds().get(column);
            List<String> plain = kind instanceof Column.Labels
                    ? encoding.words().getOrDefault("levels " + named, List.of())
                    : kind instanceof Column.Logicals
                            ? Values.LOGICAL_LEVELS
                            : Arrays.stream(frame.values()[column])
                                            .allMatch(value -> value == 0 || value == 1 || Double.isNaN(value))
                                    ? List.of("0", "1")
                                    : List.of();
            List<String> levels = Profiles.variables(designs).entrySet().stream()
                    .filter(entry -> entry.getKey() instanceof Variable.Factor factor
                            && factor.argument().equals(named))
                    .map(entry -> entry.getValue().levels())
                    .findFirst()
                    .orElse(plain);
            if (levels.size() > 1) {
                all.put(frame.names().get(column), levels);
            }
        }
        return all;
    }

    /** Each subject's first value of a column, as a level. */
    public static List<String> atStart(Frame frame, String name) {
        int column = frame.names().indexOf(name);
        Column kind = frame.kinds().get(column);
        return frame.tracks().stream()
                .map(track -> frame.values()[column][track.first()])
                .map(value -> value.isNaN()
                        ? ""
                        : kind instanceof Column.Labels labels
                                ? labels.levels().get(value.intValue())
                                : kind instanceof Column.Logicals
                                        ? Values.LOGICAL_LEVELS.get(value.intValue())
                                        : Values.levelOf(value))
                .toList();
    }

    /** {@code since} gives the time of the change from a subject's diary. */
    public static Frame after(Frame frame, Map<String, String> changes, ToDoubleFunction<Diary> since) {
        List<Column> kinds = new ArrayList<>(frame.kinds());
        Map<Integer, Double> values = new TreeMap<>();
        changes.forEach((name, text) -> {
            int column = find(frame.names(), name.strip());
            if (kinds.get(column) instanceof Column.Labels labels
                    && !labels.levels().contains(text.strip())) {
                // The evaluator refuses the level, and lists the known ones.
                List<String> levels = new ArrayList<>(labels.levels());
                levels.add(text.strip());
                kinds.set(column, new Column.Labels(labels.name(), labels.codes(), levels, labels.declaredOrder()));
            }
            values.put(column, parse(kinds.get(column), text.strip()));
        });
        Frame.Builder changed = new Frame.Builder(frame.names(), kinds);
        for (Frame.Track track : frame.tracks()) {
            double end = since.applyAsDouble(track.diary());
            for (int step = 0; step < track.ends().length; step++) {
                double start = step == 0 ? 0 : track.ends()[step - 1];
                double[] profile = frame.profile(track.first() + track.profileOfStep()[step]);
                if (start < end) {
                    changed.step(start, profile);
                }
                if (track.ends()[step] > end) {
                    values.forEach((column, value) -> profile[column] = value);
                    changed.step(Math.max(start, end), profile);
                }
            }
            changed.endSubject(track.id(), track.diary());
        }
        return changed.build();
    }

    private static int find(List<String> names, String name) {
        String bare = name.replace("`", "");
        List<String> matches = names.contains(bare)
                ? List.of(bare)
                : names.stream().filter(bare::equalsIgnoreCase).toList();
        if (matches.size() != 1) {
            throw new InputException(
                    "The model has no covariate '" + name + "' to change." + Spelling.suggestion(bare, names)
                            + (names.isEmpty() ? " It has none." : " Its columns are " + Words.list(names) + "."));
        }
        return names.indexOf(matches.get(0));
    }

    private static double parse(Column kind, String text) {
        if (kind instanceof Column.Labels labels) {
            return labels.levels().indexOf(text);
        }
        if (kind instanceof Column.Logicals) {
            int found =
                    List.of("false", "true", "f", "t", "no", "yes", "0", "1").indexOf(text.toLowerCase(Locale.ROOT));
            if (found < 0) {
                throw new InputException("'" + kind.name() + "' cannot be set to '" + text + "'. Give TRUE or FALSE.");
            }
            return found % 2;
        }
        String refusal = "'" + kind.name() + "' cannot be set to '" + text + "'. Give a number.";
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Double.isInfinite(value)) {
                throw new InputException(refusal);
            }
            return value;
        } catch (NumberFormatException notNumber) {
            throw new InputException(refusal, notNumber);
        }
    }
}
