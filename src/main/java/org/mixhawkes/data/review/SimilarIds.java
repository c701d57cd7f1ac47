package org.mixhawkes.data.review;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.table.CellText;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Ids that are probably one subject's, typed in two ways. Those that differ only in case are queried as any labels are. */
final class SimilarIds {
    private static final Pattern RUN = Pattern.compile("\\p{L}+|\\d+");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d)");
    private static final Pattern SIGNS = Pattern.compile("[^\\p{L}\\d]|\\p{M}");
    private static final Pattern PREFIX = Pattern.compile("^\\D+(?=\\d+$)");

    private record Pair(int one, int other) {}

    private SimilarIds() {}

    static void warn(Evidence evidence, Notes notes) {
        List<String> ids = evidence.inputs.ids();
        List<String> plain = ids.stream().map(CellText::folded).toList();
        Set<Pair> pairs = new LinkedHashSet<>(alike(plain, SimilarIds::runs));
        // These could also be two schemes of ids, so they must be few, and the two diaries must not overlap.
        List<List<Pair>> doubtful = List.of(
                alike(plain, id -> runs(id.replace('o', '0').replace('i', '1').replace('l', '1'))),
                alike(
                                plain,
                                id -> SIGNS.matcher(Normalizer.normalize(id, Normalizer.Form.NFD))
                                        .replaceAll(""))
                        .stream()
                        .filter(pair -> !SIGNS.matcher(plain.get(pair.one())).find()
                                || !SIGNS.matcher(plain.get(pair.other())).find())
                        .toList(),
                alike(plain, id -> runs(PREFIX.matcher(id).replaceFirst(""))).stream()
                        .filter(pair -> PREFIX.matcher(plain.get(pair.one())).find()
                                != PREFIX.matcher(plain.get(pair.other())).find())
                        .toList());
        for (List<Pair> found : doubtful) {
            List<Pair> further =
                    found.stream().filter(pair -> !pairs.contains(pair)).toList();
            if (further.size() <= Math.max(2, ids.size() / 4)) {
                further.stream().filter(pair -> !sharesTimes(evidence, pair)).forEach(pairs::add);
            }
        }
        Set<Integer> kept = evidence.subjects.stream().map(Evidence.Kept::place).collect(Collectors.toSet());
        Sheet diary = evidence.inputs.diary().orElseThrow();
        List<String> named = pairs.stream()
                // Ids that differ between the two tables are queried when these are joined.
                .filter(pair -> diary.rowsOf(pair.one()).length > 0 && diary.rowsOf(pair.other()).length > 0)
                .filter(pair -> kept.contains(pair.one()) || kept.contains(pair.other()))
                .filter(pair -> !plain.get(pair.one()).equals(plain.get(pair.other())))
                .map(pair -> "'" + ids.get(pair.one()) + "' with '" + ids.get(pair.other()) + "'"
                        + (follows(evidence, pair) ? " (one diary stops before the other starts)" : ""))
                .toList();
        if (!named.isEmpty()) {
            notes.warn(evidence.source() + " has ids that may be one subject's: " + Words.list(named)
                    + ". They were kept apart, which splits a diary in two. If they"
                    + " mean the same, spell them alike.");
        }
    }

    /** The words and the numbers, without what stands between them or the zeros before a number. */
    private static String runs(String id) {
        String runs = RUN.matcher(id)
                .results()
                .map(run -> LEADING_ZEROS.matcher(run.group()).replaceFirst(""))
                .collect(Collectors.joining(" "));
        return runs.isEmpty() ? id : runs;
    }

    private static List<Pair> alike(List<String> ids, UnaryOperator<String> key) {
        Map<String, Integer> first = new HashMap<>();
        List<Pair> pairs = new ArrayList<>();
        for (int k = 0; k < ids.size(); k++) {
            Integer twin = first.putIfAbsent(key.apply(ids.get(k)), k);
            if (twin != null) {
                pairs.add(new Pair(twin, k));
            }
        }
        return pairs;
    }

    private static double[] times(Evidence evidence, int subject) {
        return evidence.time.stream()
                .flatMapToDouble(
                        time -> Arrays.stream(Evidence.rows(time, subject)).mapToDouble(time::value))
                .sorted()
                .toArray();
    }

    private static boolean sharesTimes(Evidence evidence, Pair pair) {
        double[] other = times(evidence, pair.other());
        return Arrays.stream(times(evidence, pair.one()))
                        .filter(time -> Arrays.binarySearch(other, time) >= 0)
                        .count()
                > 1;
    }

    private static boolean follows(Evidence evidence, Pair pair) {
        double[] one = times(evidence, pair.one());
        double[] other = times(evidence, pair.other());
        return one.length > 0
                && other.length > 0
                && (one[one.length - 1] < other[0] || other[other.length - 1] < one[0]);
    }
}
