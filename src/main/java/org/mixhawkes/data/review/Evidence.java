package org.mixhawkes.data.review;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.diary.CountCells;
import org.mixhawkes.data.sheet.Field;
import org.mixhawkes.data.sheet.Inputs;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.text.Words;

/** What the rules look at: the diaries as they were read, and the cells that they came from. */
final class Evidence {
    /** A subject with tracked time. {@code place} is its position among the subjects of the tables. */
    record Kept(int place, String id, Diary diary, Spread spread) {}

    final Observed observed;
    final Inputs inputs;
    final List<Kept> subjects;

    /** The column of counts, if the layout has one. */
    final Optional<Field> counts;

    /** The column that dates each row, by which a subject's rows have been sorted. */
    final Optional<Field> time;

    /** The column that ends follow-up. */
    final Optional<Field> end;

    final Optional<Field> origin;

    /** Whether a row stands for each tracked bin, and not only for events. */
    final boolean listsBins;

    final String unit;

    /** How many cells hold each count, up to the largest. */
    final int[] often;

    Evidence(Observed observed, Inputs inputs, Frame frame, String unit) {
        this.observed = observed;
        this.inputs = inputs;
        this.unit = unit;
        Layout layout = observed.layout();
        Optional<String> count = Optional.empty();
        Optional<String> dated = Optional.empty();
        Optional<End> until = Optional.empty();
        if (layout instanceof Layout.Counts rows) {
            count = Optional.of(rows.count());
            dated = Optional.of(rows.time());
            until = rows.zeroUntil();
        } else if (layout instanceof Layout.Bins rows) {
            count = Optional.of(rows.count());
            dated = Optional.of(rows.stop());
        } else if (layout instanceof Layout.Times rows) {
            dated = Optional.of(rows.time());
            until = Optional.of(rows.end());
        } else if (layout instanceof Layout.Intervals rows) {
            dated = Optional.of(rows.stop());
        }
        counts = count.flatMap(name -> used(inputs.diary(), name))
                .map(field -> CountCells.of(field, observed.reporting()).fewest());
        often = counts.map(Evidence::tally).orElse(new int[1]);
        time = dated.flatMap(name -> used(inputs.diary(), name));
        end = until.flatMap(given -> given instanceof End.Named named ? inEither(named.name()) : Optional.empty());
        origin = observed.origin().flatMap(this::inEither);
        listsBins = count.isPresent() && until.isEmpty();
        List<Frame.Track> tracks = frame.tracks().stream()
                .filter(track -> track.diary().stretches() > 0)
                .toList();
        int[] places =
                NumericCells.positions(tracks.stream().map(Frame.Track::id).toList(), inputs.ids());
        subjects = IntStream.range(0, places.length)
                .mapToObj(k -> new Kept(
                        places[k],
                        tracks.get(k).id(),
                        tracks.get(k).diary(),
                        Spread.of(tracks.get(k).diary(), listsBins)))
                .toList();
    }

    private static int[] tally(Field counts) {
        int[] often = new int[1];
        int largest = 0;
        for (int row = 0; row < counts.column().size(); row++) {
            double count = counts.value(row);
            if (count >= 0 && count <= Limits.BIN_COUNT) {
                largest = Math.max(largest, (int) count);
                often = largest < often.length ? often : Arrays.copyOf(often, 2 * largest);
                often[(int) count]++;
            }
        }
        return Arrays.copyOf(often, largest + 1);
    }

    private Optional<Field> inEither(String name) {
        return used(inputs.baseline(), name).or(() -> used(inputs.diary(), name));
    }

    /** The column as the reader saw it, so that no cell is interpreted twice. */
    private static Optional<Field> used(Optional<Sheet> table, String name) {
        return table.flatMap(sheet -> Sheet.find(sheet.table(), name).stream()
                .mapToObj(sheet.table().names()::get)
                .flatMap(found -> sheet.used().columns().stream()
                        .filter(column -> column.name().equals(found)))
                .findFirst()
                .map(column -> new Field(sheet, column)));
    }

    String source() {
        return inputs.diary().orElseThrow().table().source();
    }

    long events() {
        return subjects.stream().mapToLong(subject -> subject.diary().events()).sum();
    }

    /** "120 days". */
    String length(double span) {
        return Words.rounded(span) + " " + unit + (span == 1 ? "" : "s");
    }

    /** The subject's rows that have a value, in order of time. */
    static int[] rows(Field field, int subject) {
        int[] rows = field.sheet().rowsOf(subject);
        int kept = 0;
        for (int row : rows) {
            if (!Double.isNaN(field.value(row))) {
                rows[kept++] = row;
            }
        }
        return kept == rows.length ? rows : Arrays.copyOf(rows, kept);
    }

    /** "diary.csv, line 3: 'count' is 999". */
    static String cell(Field field, int row) {
        return field.place(row) + ": '" + field.name() + "' is " + field.text(row);
    }

    /** "diary.csv, line 3, line 8 and line 9", cut after ten. */
    static String places(Field field, IntStream rows) {
        int[] sorted = rows.sorted().toArray();
        String file = field.sheet().table().source() + ", ";
        List<String> places = new ArrayList<>(Collections.nCopies(sorted.length, ""));
        for (int k = 0; k < Math.min(sorted.length, 10); k++) {
            String place = field.place(sorted[k]);
            places.set(k, k > 0 && place.startsWith(file) ? place.substring(file.length()) : place);
        }
        return Words.list(places);
    }

    static String percent(double share) {
        return Words.number(Words.round(100 * share, 2)) + "%";
    }

    /** The first few findings as sentences, and how many more there are. */
    static <T> String firstOf(List<T> findings, Function<T, String> sentence) {
        int shown = 5;
        return findings.stream().limit(shown).map(sentence).collect(Collectors.joining(" "))
                + (findings.size() > shown ? " There are " + (findings.size() - shown) + " more like these." : "");
    }
}
