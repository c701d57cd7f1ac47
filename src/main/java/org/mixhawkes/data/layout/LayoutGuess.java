package org.mixhawkes.data.layout;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Moment;
import org.mixhawkes.model.Observed;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Columns;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.Notes;

/** Guesses an {@code observed} statement from a table's names and cells. */
final class LayoutGuess {
    private static final List<Pattern> SUBJECT = patterns(
            "^usubjid$",
            "^(subj(ect)?|pat(ient)?|participant|person|p|s|pt|user|animal)? ?(id|no|nr|number|code)?$",
            "\\b(subj\\w*|patient|participant|person|child|animal|rat|user)\\b",
            "id$");
    private static final List<Pattern> COUNT = patterns(
            "^(aval|n|y|counts?|seizures|events)$",
            "count|cnt|seiz|\\bsz|attack|episode|\\bfits\\b|\\b(n|num|number|freq\\w*|events|value|result|total)\\b|stresn|orres");
    private static final List<Pattern> TIME = patterns(
            "^(adt|date|day|t|time|onset)$",
            "date|day|week|month|time|onset|hour|minute|period|visit|\\bbin|\\bady?\\b|start|\\bage\\b");
    private static final Pattern ORIGIN =
            Pattern.compile("origin|enrol|entry|entered|start|admi|baseline|random|first|begin|trtsdt");
    private static final Pattern END =
            Pattern.compile("\\bend|last|discharg|follow|futime|exit|censor|stop|trtedt|eosdt");
    private static final Pattern START = Pattern.compile("start|\\bfrom\\b|begin|^(time|t) ?[01]$");
    private static final Pattern STOP = Pattern.compile("stop|\\bend\\b|\\bto\\b|^(time ?2|t ?[12])$");
    private static final Pattern STATUS = Pattern.compile("stat|^event$|cens|delta");
    private static final Pattern MONTH = Pattern.compile("(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*");
    private static final int FEWEST_BINS = 4;

    private final InputTable table;
    private final Optional<String> subject;
    private final ColumnSurvey survey;
    private final List<ColumnSurvey.Entry> columns;
    private final List<ColumnSurvey.Entry> constants;
    private final List<String> doubts = new ArrayList<>();

    LayoutGuess(InputTable diary, Optional<InputTable> subjects) {
        table = UnitsRow.skipped(Reshaped.quiet(diary), new Notes());
        subject = subject(
                new ColumnSurvey(table, Optional.empty()).without(List.of()).toList());
        survey = new ColumnSurvey(table, subject);
        columns = survey.without(List.of()).toList();
        constants = Stream.concat(
                        columns.stream(),
                        subjects.stream().flatMap(other -> new ColumnSurvey(other, subject).without(List.of())))
                .filter(column -> !column.varies())
                .toList();
    }

    private static List<Pattern> patterns(String... expressions) {
        return Stream.of(expressions).map(Pattern::compile).toList();
    }

    /** The first column whose name has the earliest of the patterns. */
    private static Optional<ColumnSurvey.Entry> best(List<ColumnSurvey.Entry> among, List<Pattern> names) {
        return names.stream()
                .flatMap(name -> among.stream().filter(column -> column.isNamed(name)))
                .findFirst();
    }

    private Optional<String> subject(List<ColumnSurvey.Entry> all) {
        return best(all, SUBJECT)
                .map(ColumnSurvey.Entry::name)
                .or(() -> table.fileNames("id").map(Column::name))
                .or(() -> all.stream()
                        .limit(1)
                        .filter(first -> first.holds() == ColumnSurvey.Holds.TEXT)
                        .map(ColumnSurvey.Entry::name)
                        .findFirst());
    }

    /** What only the user can settle. */
    List<String> doubts() {
        return doubts;
    }

    ColumnSurvey survey() {
        return survey;
    }

    /** The columns with one value for each subject, which could be terms. */
    List<String> covariates() {
        return constants.stream()
                .filter(column -> !column.isDated() && column.levels().size() > 1)
                .map(ColumnSurvey.Entry::name)
                .distinct()
                .toList();
    }

    Optional<Amendment> statement() {
        return wide().or(this::ranges).or(this::instants).map(guess -> {
            Amendment amended = Amendment.of(
                    subject.map(guess.observed()::withSubject).orElse(guess.observed()), List.of(), survey);
            if (amended.observed().layout() instanceof Layout.Times times && times.end() instanceof End.Status) {
                doubts.removeIf(doubt -> doubt.contains("end ="));
            }
            return new Amendment(
                    amended.observed(),
                    Stream.concat(guess.reasons().stream(), amended.reasons().stream())
                            .toList());
        });
    }

    private static Amendment read(Observed observed, String reason) {
        return new Amendment(observed, List.of(reason));
    }

    private Optional<Amendment> wide() {
        Map<String, List<String>> series = table.names().stream()
                .collect(Collectors.groupingBy(
                        name -> MONTH.matcher(CellText.folded(name)).matches() ? "month" : BinColumns.pattern(name),
                        LinkedHashMap::new,
                        Collectors.toList()));
        series.remove("");
        boolean hasTime = columns.stream()
                .anyMatch(column -> column.varies() && (column.isDated() || column.isNamed(TIME.get(0))));
        return series.values().stream()
                .filter(names -> !hasTime && names.size() >= FEWEST_BINS)
                .max(Comparator.comparingInt(List::size))
                .map(names -> {
                    List<String> ordered = BinColumns.pattern(names.get(0)).contains("#")
                            ? names.stream()
                                    .sorted(Comparator.comparingInt(BinColumns::number))
                                    .toList()
                            : names;
                    return read(
                            Observed.wide(ordered.get(0), ordered.get(ordered.size() - 1)),
                            "The file seems to be a wide sheet, with a column for each bin.");
                });
    }

    private Optional<Amendment> ranges() {
        List<ColumnSurvey.Entry> times = columns.stream()
                .filter(column -> column.isTime() && column.varies())
                .toList();
        Optional<ColumnSurvey.Entry> start = best(times, List.of(START));
        Optional<ColumnSurvey.Entry> stop = start.flatMap(first -> best(others(times, first), List.of(STOP)));
        if (stop.isEmpty()) {
            return Optional.empty();
        }
        List<ColumnSurvey.Entry> rest = others(others(wholeNumbers(), start.get()), stop.get());
        String from = start.get().name();
        String to = stop.get().name();
        return best(rest, List.of(STATUS))
                .map(status -> read(
                        Observed.intervals(status.name(), from, to),
                        "A row seems to be an interval that may end in an event."))
                .or(() -> best(rest, COUNT)
                        .map(count -> read(
                                Observed.counts(count.name(), from, to),
                                "A row seems to be a count between two times.")));
    }

    private Optional<Amendment> instants() {
        List<ColumnSurvey.Entry> times = columns.stream()
                .filter(column -> column.isTime() && column.varies())
                .toList();
        List<ColumnSurvey.Entry> dated =
                times.stream().filter(ColumnSurvey.Entry::isDated).toList();
        Optional<ColumnSurvey.Entry> found = best(dated, TIME)
                .or(() -> dated.stream().findFirst())
                .or(() -> best(times, TIME))
                .or(() -> times.stream().findFirst());
        if (found.isEmpty()) {
            return Optional.empty();
        }
        ColumnSurvey.Entry time = found.get();
        List<ColumnSurvey.Entry> numbers = others(columns, time).stream()
                .filter(column -> column.varies() || column.isNamed(COUNT.get(0)))
                .filter(column -> column.holds() == ColumnSurvey.Holds.WHOLE_NUMBERS
                        || column.isNamed(COUNT.get(0))
                        || column.levels().stream()
                                .allMatch(cell -> CellText.folded(cell).matches("yes|no|y|n")))
                .toList();
        Optional<ColumnSurvey.Entry> count = best(numbers, COUNT)
                .or(() -> numbers.stream()
                        .filter(column -> !column.isNamed(STATUS)
                                && column.levels().get(0).equals("0")
                                && time.holds() != ColumnSurvey.Holds.NUMBERS)
                        .findFirst());
        Optional<ColumnSurvey.Entry> end = best(
                constants.stream()
                        .filter(column -> column.isTime() && (time.isDated() || !column.isDated() || hasDatedOrigin()))
                        .toList(),
                List.of(END));
        boolean dates = time.isDated()
                || (count.isEmpty() && end.filter(ColumnSurvey.Entry::isDated).isPresent());
        Optional<ColumnSurvey.Entry> origin = best(
                constants.stream()
                        .filter(column -> column.isTime()
                                && column.isDated() == dates
                                && (dates || !column.isNamed(Pattern.compile("baseline|admi"))))
                        .toList(),
                List.of(ORIGIN));
        Observed observed = count.map(n -> Observed.counts(n.name(), time.name()))
                .orElseGet(() -> Observed.times(time.name(), end(end, time)));
        boolean onlyEvents = count.filter(n -> Arrays.stream(n.values()).noneMatch(value -> value == 0))
                .isPresent();
        if (onlyEvents) {
            doubts.add(
                    "No count is 0, so only the bins with events seem to be listed. If not, remove unlisted and end.");
            observed = observed.withUnlistedAsZero(end(end, time));
        }
        if (origin.isPresent() && (dates || count.isEmpty())) {
            observed = observed.withOrigin(origin.get().name());
        } else if (time.isDated() && (count.isEmpty() || onlyEvents)) {
            doubts.add("No column seems to say when follow-up starts. Add origin = COLUMN, or a date in quotes.");
        }
        return Optional.of(read(
                observed,
                count.isPresent() ? "A row seems to be the count of one bin." : "A row seems to be an event."));
    }

    private boolean hasDatedOrigin() {
        return constants.stream().anyMatch(column -> column.isDated() && column.isNamed(ORIGIN));
    }

    private End end(Optional<ColumnSurvey.Entry> column, ColumnSurvey.Entry time) {
        if (column.isPresent()) {
            return End.column(column.get().name());
        }
        double last = Arrays.stream(
                        Columns.doubles(table.times(table.find(time.name()).orElseThrow())))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        End end = time.isDated()
                ? End.at(Moment.of(LocalDate.ofEpochDay(
                        (long) Math.floor(time.holds() == ColumnSurvey.Holds.DATES ? last : last / Clock.DAY))))
                : End.at(Math.max(1, Math.ceil(last)));
        doubts.add("No column seems to say when follow-up ends, so end = " + end
                + " is only the last time in the file. Give the true end.");
        return end;
    }

    private List<ColumnSurvey.Entry> wholeNumbers() {
        return columns.stream()
                .filter(column -> column.holds() == ColumnSurvey.Holds.WHOLE_NUMBERS)
                .toList();
    }

    private static List<ColumnSurvey.Entry> others(List<ColumnSurvey.Entry> columns, ColumnSurvey.Entry taken) {
        return columns.stream()
                .filter(column -> !column.name().equals(taken.name()))
                .toList();
    }
}
