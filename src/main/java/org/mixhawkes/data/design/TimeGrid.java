package org.mixhawkes.data.design;

import java.time.LocalDate;
import java.util.List;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.table.Column;

/**
 * The steps that stand in for continuous time in one variable. Within a step, time is taken at its middle.
 *
 * @param step in the model's unit of time
 * @param onCalendar whether the steps follow the local clock, and not follow-up time
 */
record TimeGrid(InTime variable, double step, boolean onCalendar) {
    /** Midnight at the start of Monday 1 January 2001, from which a cycle's phase is counted on the calendar. */
    static final LocalDate START = LocalDate.of(2001, 1, 1);

    static final List<String> WEEKDAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");
    static final List<String> MONTHS =
            List.of("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec");

    Column kind() {
        String name = variable.toString();
        return variable instanceof InTime.Calendar
                ? new Column.Labels(name, new int[0], variable == InTime.Calendar.WEEKDAY ? WEEKDAYS : MONTHS, true)
                : new Column.Numbers(name, new double[0]);
    }

    /** A level, a phase or a time, in this step from the start of the grid. */
    double value(long index) {
        if (variable instanceof Curve.Cycle cycle) {
            double steps = cycle.period() / step;
            double phase = Clock.isWhole(steps)
                    ? (Math.floorMod(index, Math.round(steps)) + 0.5) * step
                    : ((index + 0.5) * step) % cycle.period();
            return phase < 0 ? phase + cycle.period() : phase;
        } else if (variable instanceof InTime.Calendar) {
            LocalDate date = START.plusDays(index);
            return variable == InTime.Calendar.WEEKDAY ? date.getDayOfWeek().getValue() - 1 : date.getMonthValue() - 1;
        }
        return (index + 0.5) * step;
    }
}
