package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.LocalClock;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Unit;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** Adds a column to a frame for each variable in time, as a step function that runs through gaps and past the diary's end. */
public final class TimeColumns {
    /** For times finer than a day: the steps in a period of a cycle's highest harmonic, and in a piece of a trend. */
    static final int STEPS = 48;

    private static final long MOST_STEPS = 10_000_000;

    /** The share of a step by which times may differ through rounding. */
    private static final double ROUNDING = 1e-6;

    private final Model model;
    private final String unit;
    private final Optional<Double> day;
    private final boolean exact;
    private final List<TimeGrid> grids = new ArrayList<>();

    /**
     * Chooses the grids from the data, unless the encoding holds them.
     *
     * @param dated whether the data's times are dates or date-times
     */
    public TimeColumns(
            Model model, List<Expansion> parts, Exposure exposure, String unit, boolean dated, Encoding encoding) {
        this.model = model;
        this.unit = unit;
        day = Arrays.stream(Unit.values())
                .filter(known -> known.word().equals(unit))
                .findFirst()
                .map(known -> Clock.DAY / known.seconds());
        exact = exposure.binWidth().isEmpty();
        for (InTime variable : parts.stream()
                .flatMap(part -> part.inTime().stream())
                .distinct()
                .toList()) {
            List<Double> grid = encoding.numbers(
                    "grid " + variable,
                    () -> List.of(
                            step(variable, exposure, dated), dated && !(variable instanceof Curve.Trend) ? 1.0 : 0.0));
            grids.add(new TimeGrid(variable, grid.get(0), grid.get(1) == 1));
        }
    }

    private double step(InTime variable, Exposure exposure, boolean dated) {
        double width = exposure.binWidth().orElse(0);
        double oneDay = day.orElse(1.0);
        String bins = "bins of " + length(width);
        if (variable instanceof InTime.Calendar) {
            if (!dated) {
                throw model.errorAt(
                        variable,
                        variable
                                + " needs dates, but the times are plain numbers. Give them as dates, or write cycle("
                                + (variable == InTime.Calendar.WEEKDAY ? "7" : "365.25")
                                + ") for a cycle of that many days from the start of each follow-up. Simulated subjects get dates from origin = \"2024-03-01\".");
            }
            if (width / oneDay > (variable == InTime.Calendar.WEEKDAY ? 6.5 : 45)) {
                throw model.errorAt(
                        variable,
                        variable + " cannot be seen in " + bins
                                + ", each of which mixes its levels. Remove the term, or give finer counts.");
            }
            return oneDay;
        }
        double shortest = variable instanceof Curve.Cycle cycle
                ? cycle.period() / cycle.harmonics()
                : exposure.followUp() / exposure.subjects() / ((Curve.Trend) variable).df();
        if (variable instanceof Curve.Cycle cycle && shortest <= 2 * width * (1 + ROUNDING)) {
            throw model.errorAt(
                    variable,
                    variable + " cannot be seen in " + bins + ": "
                            + (cycle.harmonics() == 1 ? "its period" : "the period of its highest harmonic") + " is "
                            + length(shortest) + ", and must be more than two bins. "
                            + (cycle.harmonics() == 1
                                    ? "Check its unit, or remove the term."
                                    : "Use fewer harmonics."));
        }
        return width >= oneDay * (1 - ROUNDING) ? oneDay : shortest / STEPS;
    }

    private String length(double time) {
        return Words.rounded(time) + " " + unit + (time == 1 ? "" : "s");
    }

    public boolean isEmpty() {
        return grids.isEmpty();
    }

    /** Whether every subject needs a {@link LocalClock}. */
    public boolean needsClocks() {
        return grids.stream().anyMatch(TimeGrid::onCalendar);
    }

    TermEffect.Dial dial(Curve.Cycle cycle) {
        boolean onCalendar = grids.stream().anyMatch(grid -> grid.variable().equals(cycle) && grid.onCalendar());
        return new TermEffect.Dial(cycle.period(), onCalendar ? cycle.period() / day.orElseThrow() : Double.NaN, unit);
    }

    /** A line for a reader, or nothing. */
    public String describe() {
        return isEmpty()
                ? ""
                : grids.stream()
                        .map(grid -> grid.variable() + " "
                                + (grid.onCalendar() ? "on the calendar" : "on follow-up time")
                                + (grid.variable() instanceof Curve ? ", in steps of " + length(grid.step()) : ""))
                        .collect(Collectors.joining("; ", "Terms in time: ", ".\n"));
    }

    /**
     * The frame with the added columns, which are right until {@code ahead} after the end of each diary.
     *
     * @param clocks for each subject, if {@link #needsClocks}
     */
    public Frame added(Frame plain, List<Optional<LocalClock>> clocks, double ahead) {
        if (isEmpty()) {
            return plain;
        }
        TimeGrid finest = Collections.min(grids, Comparator.comparingDouble(TimeGrid::step));
        double span = plain.tracks().stream()
                .mapToDouble(track -> track.diary().end() + ahead)
                .sum();
        if (span / finest.step() > MOST_STEPS) {
            throw model.errorAt(
                    finest.variable(),
                    finest.variable() + " takes steps of " + length(finest.step())
                            + ", and all the subjects' time comes to more than " + Words.count(MOST_STEPS, "step")
                            + ", which is the limit. Use fewer subjects, less time or a longer period.");
        }
        Frame.Builder frame = new Frame.Builder(
                Stream.concat(
                                plain.names().stream(),
                                grids.stream().map(grid -> grid.variable().toString()))
                        .toList(),
                Stream.concat(plain.kinds().stream(), grids.stream().map(TimeGrid::kind))
                        .toList());
        for (int subject = 0; subject < plain.tracks().size(); subject++) {
            Frame.Track track = plain.tracks().get(subject);
            LocalClock clock = needsClocks()
                    ? clocks.get(subject).orElseThrow(() -> undated(track.id()))
                    : LocalClock.steady(1, 0);
            addSteps(plain, track, clock, track.diary().end() + ahead, ROUNDING * finest.step(), frame);
            frame.endSubject(track.id(), track.diary());
        }
        return frame.build();
    }

    private InputException undated(String id) {
        InTime variable = grids.stream()
                .filter(TimeGrid::onCalendar)
                .findFirst()
                .orElseThrow()
                .variable();
        return model.errorAt(
                variable,
                variable + " follows the calendar, but subject " + id
                        + " has no date. Give its diary with dates, or its start in the column that origin = names.");
    }

    /** An exact time on an edge, such as midnight, belongs to the step that starts there, so those edges come a hair early. */
    private void addSteps(
            Frame plain, Frame.Track track, LocalClock clock, double until, double hair, Frame.Builder frame) {
        int columns = plain.names().size();
        double[] profile = new double[columns + grids.size()];
        int step = 0;
        int spell = 0;
        double now = 0;
        do {
            while (track.ends()[step] <= now) {
                step++;
            }
            while (clock.ends()[spell] <= now) {
                spell++;
            }
            for (int column = 0; column < columns; column++) {
                profile[column] = plain.values()[column][track.first() + track.profileOfStep()[step]];
            }
            double next = Math.min(track.ends()[step], clock.ends()[spell]);
            for (int k = 0; k < grids.size(); k++) {
                TimeGrid grid = grids.get(k);
                double shift = grid.onCalendar()
                        ? (clock.zeros()[spell] - TimeGrid.START.toEpochDay() * Clock.DAY)
                                / clock.secondsPerUnit()
                                / grid.step()
                        : 0;
                double whole = Math.floor(shift + 1e-9);
                double part = Math.abs(shift - whole) < 1e-9 ? 0 : shift - whole;
                long index = (long) Math.floor((now + 2 * hair) / grid.step() + part);
                profile[columns + k] = grid.value((long) whole + index);
                next = Math.min(next, (index + 1 - part) * grid.step() - (exact ? hair : 0));
            }
            frame.step(now, profile);
            now = next;
        } while (now < until - 2 * hair);
    }
}
