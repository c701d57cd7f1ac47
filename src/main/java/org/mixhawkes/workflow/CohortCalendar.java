package org.mixhawkes.workflow;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.mixhawkes.data.layout.BinColumns;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Moment;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Unit;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.Moments;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;

/** Puts a new cohort's times on the scale that the model's constants ask for: numbers after an origin, or dates. */
final class CohortCalendar {
    /** Every subject's origin, where the model needs dates and gives none. */
    private static final Moment SOME_DAY = Moment.of(LocalDate.of(2000, 1, 1));

    private final Observed observed;
    private final double width;
    private final double unit;
    private final Optional<BinColumns> sheet;
    private final boolean dated;

    /** The reading at time 0, which for dates is in seconds. */
    private final double zero;

    CohortCalendar(Observed observed, Optional<Double> followUp) {
        this.observed = observed;
        Layout layout = observed.layout();
        width = layout instanceof Layout.Counts counts ? counts.width() : 1;
        unit = observed.unit().orElse(Unit.DAY).seconds();
        sheet = layout instanceof Layout.Counts counts
                ? counts.wide().map(unused -> BinColumns.implied(observed))
                : Optional.empty();
        Optional<Double> end = datedEnd();
        boolean clock = layout instanceof Layout.Times times && times.clock().isPresent();
        boolean datedSheet =
                sheet.filter(bins -> bins.times() instanceof Column.Dates).isPresent();
        dated = observed.commonOrigin().map(Moment::isDated).orElse(end.isPresent() || clock || datedSheet);
        if (observed.commonOrigin().isPresent()) {
            zero = reading(observed.commonOrigin().get(), 0);
        } else if (datedSheet) {
            zero = Columns.doubles(sheet.get().times())[0] * Clock.DAY;
        } else if (dated && observed.origin().isEmpty()) {
            throw new InputException(
                    "New subjects' events cannot be dated, since the model does not say when follow-up starts. Add"
                            + " a date such as origin = \"2024-03-01\" to the observed statement.");
        } else {
            zero = end.map(last -> last - followUp.orElse(0.0) * unit).orElse(dated ? reading(SOME_DAY, 0) : 0);
        }
    }

    /** The follow-up that the model itself gives every subject. */
    Optional<Double> followUp() {
        if (sheet.isPresent()) {
            return Optional.of(sheet.get().names().size() * width);
        }
        if (BlankDiary.end(observed.layout()).orElse(null) instanceof End.Common common) {
            return Optional.of((common.time() - (dated ? 0 : zero)) * width);
        }
        return datedEnd()
                .filter(unused -> dated && observed.commonOrigin().isPresent())
                .map(end -> (end - zero) / unit);
    }

    /** The reading at this time. */
    double at(double time) {
        return zero + time * (dated ? unit : 1);
    }

    /** The reading of a row that ends follow-up at this time. Where events are counted by day, it names the last day. */
    double endRow(double time) {
        boolean daily = dated
                && observed.layout() instanceof Layout.Times times
                && Clock.isWhole(times.resolution().orElse(0) * unit / Clock.DAY);
        return at(time) - (daily ? Clock.DAY : 0);
    }

    /** The reading of a bin, which here is counted from 0. */
    double bin(int bin) {
        return sheet.map(bins -> Columns.doubles(bins.times())[bin] * (dated ? Clock.DAY : 1))
                .orElse(dated ? at(bin * width) : zero + bin + 1);
    }

    /** What a column of ends holds. Beside dates it is a length. */
    double end(double length) {
        return dated ? length : zero + length;
    }

    Column readings(String name, double[] values) {
        if (!dated) {
            return new Column.Numbers(name, values);
        }
        return observed.layout() instanceof Layout.Times times && times.time().equals(name)
                ? NumericCells.like(new Column.DateTimes(name, values, values), values)
                : Moments.unzoned(name, values);
    }

    private Optional<Double> datedEnd() {
        return BlankDiary.end(observed.layout())
                .flatMap(end ->
                        end instanceof End.Dated last ? Optional.of(reading(last.moment(), 1)) : Optional.empty());
    }

    /** A date with no time of day stands for the midnight that many days after its start. */
    private static double reading(Moment moment, int days) {
        if (!moment.isDated()) {
            return Double.parseDouble(moment.text());
        }
        Column read = InputTable.of(Table.of(Column.Labels.of("", List.of(moment.text()))), "the model")
                .times(0);
        return Columns.doubles(read)[0] * (read instanceof Column.Dates ? Clock.DAY : 1)
                + (moment.text().contains(":") ? 0 : days * Clock.DAY);
    }
}
