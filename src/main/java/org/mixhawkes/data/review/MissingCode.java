package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.model.Layout;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A count such as 99, 888 or 9999 that stands apart from the real ones, and so is likely a code for "not known". */
final class MissingCode {
    private static final Pattern CODE = Pattern.compile("9|7{2,}|8{2,}|6{3,}|5{3,}|9+[5-9]");
    private static final int NINE = 9;

    private MissingCode() {}

    static void warn(Evidence evidence, Notes notes) {
        evidence.counts.ifPresent(counts -> {
            for (int code : found(evidence, counts)) {
                int[] rows = IntStream.range(0, counts.column().size())
                        .filter(row -> counts.value(row) == code)
                        .toArray();
                notes.warn("'" + counts.name() + "' is " + code + " on " + Words.count(rows.length, "row") + ": "
                        + Evidence.places(counts, Arrays.stream(rows))
                        + ". That stands apart from the other counts, and is being fitted as " + code
                        + " events. If it is a code for 'not known', say so with "
                        + Caller.option("na", (isWide(evidence) ? "" : counts.name() + "=") + code) + ".");
            }
        });
    }

    static NavigableSet<Integer> found(Evidence evidence, Field counts) {
        int largest = evidence.often.length - 1;
        NavigableSet<Integer> found = new TreeSet<>();
        if (largest < NINE) {
            return found;
        }
        int[] often = Arrays.copyOf(evidence.often, largest + 3);
        BitSet codes = new BitSet();
        IntStream.rangeClosed(NINE, largest)
                .filter(count -> often[count] > 0
                        && CODE.matcher(Integer.toString(count)).matches())
                .forEach(codes::set);
        // A spike: much commoner than its neighbours, or a 9 in a column of 0s and 1s.
        codes.stream()
                .filter(code -> often[code]
                        > 5
                                * (1
                                        + IntStream.rangeClosed(code - 2, code + 2)
                                                .filter(near -> !codes.get(near))
                                                .map(near -> often[near])
                                                .sum()))
                .forEach(found::add);
        if (largest == NINE && often[1] >= 30 && Arrays.stream(often, 2, NINE).sum() == 0) {
            found.add(NINE);
        }
        // Small codes that few use must show as a spike, since a heavy cluster can give them.
        codes.clear(NINE);
        codes.clear(95, 98);
        int largestReal = IntStream.rangeClosed(0, largest)
                .filter(count -> often[count] > 0 && !codes.get(count))
                .max()
                .orElse(0);
        for (int subject = 0;
                !codes.isEmpty() && subject < evidence.inputs.ids().size();
                subject++) {
            int[] own = Arrays.stream(Evidence.rows(counts, subject))
                    .map(row -> (int) counts.value(row))
                    .toArray();
            int real =
                    Arrays.stream(own).filter(count -> !codes.get(count)).max().orElse(0);
            Arrays.stream(own)
                    .filter(count -> codes.get(count) && count > (count < 2 * largestReal ? 10 : 3) * real)
                    .forEach(found::add);
        }
        return found;
    }

    private static boolean isWide(Evidence evidence) {
        return evidence.observed.layout() instanceof Layout.Counts counts
                && counts.wide().isPresent();
    }
}
