package org.mixhawkes.data.sheet;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Unit;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.cells.InputTable;

/** Finds what a subject's own clock shows, from the dates or date-times of its rows and its origin. */
public final class LocalClocks {
    private LocalClocks() {}

    /** For a subject with no diary, of whom only the origin is known. */
    public static Optional<LocalClock> ofOrigin(Observed observed, Inputs inputs, int subject) {
        Optional<Field> origin = observed.commonOrigin()
                .map(moment -> inputs.common("origin", moment))
                .or(() -> observed.origin()
                        .filter(name -> inputs.baseline()
                                .filter(sheet -> Sheet.find(sheet.table(), name).isPresent())
                                .isPresent())
                        .map(name -> inputs.field(name, InputTable::times)));
        return origin.flatMap(field ->
                ofOrigin(field, subject, observed.unit().orElse(Unit.DAY).seconds()));
    }

    static Optional<LocalClock> ofOrigin(Field origin, int subject, double secondsPerUnit) {
        int row = origin.rowWithValue(subject);
        if (row < 0 || origin.column() instanceof Column.Numbers) {
            return Optional.empty();
        }
        return Optional.of(LocalClock.steady(
                secondsPerUnit,
                origin.column() instanceof Column.DateTimes moments
                        ? moments.seconds()[row] + moments.offsets()[row]
                        : origin.value(row) * Clock.DAY));
    }

    /**
     * A zone is known only at the rows, so the clocks are taken to change halfway between two rows that differ.
     *
     * @param zero the seconds at the subject's time 0
     */
    static LocalClock ofMoments(Field time, Optional<Field> origin, int subject, double zero, double secondsPerUnit) {
        SortedMap<Double, Double> offsets = offsets(time, subject);
        if (offsets.isEmpty() && origin.isPresent()) {
            offsets = offsets(origin.get(), subject);
        }
        DoubleStream.Builder ends = DoubleStream.builder();
        DoubleStream.Builder zeros = DoubleStream.builder();
        Map.Entry<Double, Double> before =
                Map.entry(zero, offsets.values().stream().findFirst().orElse(0.0));
        for (Map.Entry<Double, Double> next : offsets.entrySet()) {
            if (!next.getValue().equals(before.getValue())) {
                ends.add(((before.getKey() + next.getKey()) / 2 - zero) / secondsPerUnit);
                zeros.add(zero + before.getValue());
            }
            before = next;
        }
        return new LocalClock(
                secondsPerUnit,
                ends.add(Double.POSITIVE_INFINITY).build().toArray(),
                zeros.add(zero + before.getValue()).build().toArray());
    }

    private static SortedMap<Double, Double> offsets(Field field, int subject) {
        SortedMap<Double, Double> offsets = new TreeMap<>();
        if (field.column() instanceof Column.DateTimes moments && field.rowWithValue(subject) >= 0) {
            Arrays.stream(field.sheet().rowsOf(subject))
                    .filter(row -> !Double.isNaN(moments.seconds()[row]))
                    .forEach(row -> offsets.put(moments.seconds()[row], moments.offsets()[row] + 0.0));
        }
        return offsets;
    }
}
