package org.mixhawkes.data.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mixhawkes.data.sheet.Clock;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Unit;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.CellText;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.Words;

/** A change to an {@code observed} statement that the unused columns of a diary call for, with the sentences that say why. */
record Amendment(Observed observed, List<String> reasons) {
    private static final Pattern STATUS = Pattern.compile("stat|event|cens|delta|flag|indicator|fail|^(d|ev|s)$");
    private static final Pattern KIND = Pattern.compile(
            "typ|kind|categ|event|record|param|test|entry|item|\\bcode|class|variable|measure|activity|what|domain");
    private static final Pattern LENGTH = Pattern.compile("dur|length|elapsed|lasted");

    /** Words for what a diary counts, for the varieties of seizure, and for what else people write down. */
    private static final Pattern EVENT = Pattern.compile(
            "seiz|\\bszr?s?\\b|^sz|^fits?$|attack|^events?$|headache|migraine|episode|convuls|anfall|crise|crisis");

    private static final Pattern VARIETY = Pattern.compile(
            "focal|general|tonic|clonic|absence|partial|spasm|drop|g?tcs?\\b|\\b(fi?as?|[sc]ps)\\b|unknown|other");
    private static final Pattern OTHER = Pattern.compile(
            "\\bmed(s|ic\\w*)?\\b|drug|dose|aura|sleep|visit|rescue|\\bnotes?\\b|weight|mood|meal|menstr|pill|appoint|durat|\\bdur\\b");

    private static final int MOST_KINDS = 40;

    /** With this many subjects, a value that is on each one's last row and nowhere else is no accident. */
    private static final int SURE_SUBJECTS = 5;

    static Amendment of(Observed observed, List<String> covariates, ColumnSurvey survey) {
        List<String> taken = new ArrayList<>(covariates);
        taken.addAll(RowFilter.roles(observed.layout()));
        return new Amendment(observed, List.of())
                .withFiles(survey)
                .withClock(survey, taken)
                .withEndRows(survey, taken)
                .withKinds(survey, taken);
    }

    Amendment and(Observed changed, String reason) {
        return new Amendment(
                changed, Stream.concat(reasons.stream(), Stream.of(reason)).toList());
    }

    /** The reasons, and the line to write. */
    String advice() {
        return String.join(" ", reasons) + " If so, write:\n  observed ~ " + observed;
    }

    /** Files that follow one another in time are more likely parts of one diary. */
    private Amendment withFiles(ColumnSurvey survey) {
        Optional<Column.Labels> files =
                observed.subject().isEmpty() ? survey.table().fileNames("id") : Optional.empty();
        Optional<ColumnSurvey.Entry> time = files.flatMap(
                unused -> survey.named(RowFilter.roles(observed.layout()).get(0)));
        if (time.isEmpty()) {
            return this;
        }
        double[] times = time.get().values();
        List<DoubleSummaryStatistics> spans = IntStream.range(0, times.length)
                .filter(row -> !Double.isNaN(times[row]))
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> files.orElseThrow().codes()[row], Collectors.summarizingDouble(row -> times[row])))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
        boolean overlap = IntStream.range(1, spans.size())
                .anyMatch(k -> spans.get(k).getMin() <= spans.get(k - 1).getMax());
        return overlap
                ? and(observed.withSubject("id"), "The files cover the same times, so each seems to be a subject.")
                : this;
    }

    private Amendment withClock(ColumnSurvey survey, List<String> taken) {
        if (!(observed.layout() instanceof Layout.Times times) || times.clock().isPresent()) {
            return this;
        }
        Optional<ColumnSurvey.Entry> named = survey.named(times.time());
        Optional<ColumnSurvey.Entry> date = named.filter(time -> time.holds() == ColumnSurvey.Holds.DATES);
        Optional<ColumnSurvey.Entry> clock = named.filter(time -> time.holds() == ColumnSurvey.Holds.TIMES_OF_DAY);
        if (date.isPresent()) {
            clock = survey.without(taken)
                    .filter(column -> column.holds() == ColumnSurvey.Holds.TIMES_OF_DAY
                            && column.varies()
                            && !column.isNamed(LENGTH))
                    .findFirst();
        } else if (clock.isPresent()) {
            date = survey.without(taken)
                    .filter(column -> column.holds() == ColumnSurvey.Holds.DATES && column.varies())
                    .findFirst();
        }
        if (date.isEmpty() || clock.isEmpty()) {
            return this;
        }
        taken.addAll(List.of(date.get().name(), clock.get().name()));
        return and(
                observed.with(new Layout.Times(
                        date.get().name(),
                        times.end(),
                        times.resolution(),
                        Optional.of(clock.get().name()))),
                "'" + date.get().name() + "' seems to hold each event's date, and '"
                        + clock.get().name() + "' its time of day.");
    }

    private Amendment withEndRows(ColumnSurvey survey, List<String> taken) {
        if (!(observed.layout() instanceof Layout.Times times) || times.end() instanceof End.Status) {
            return this;
        }
        Optional<double[]> at = survey.named(times.time())
                .filter(time -> time.isTime() && !(time.numbers() instanceof Column.Labels))
                .map(ColumnSurvey.Entry::values);
        for (ColumnSurvey.Entry column : at.isEmpty()
                ? List.<ColumnSurvey.Entry>of()
                : survey.without(taken).filter(ColumnSurvey.Entry::varies).toList()) {
            List<String> levels = column.levels();
            boolean enough = survey.ids().levels().size() >= SURE_SUBJECTS || column.isNamed(STATUS);
            Optional<String> last = levels.size() > MOST_KINDS || !enough
                    ? Optional.empty()
                    : levels.stream()
                            .filter(level -> closesEachDiary(column, level, at.get(), survey.ids()))
                            .findFirst();
            if (last.isPresent()) {
                Variable code = column.constant(last.get());
                Set<String> codes = levels.stream()
                        .map(level -> column.constant(level).toString())
                        .collect(Collectors.toSet());
                boolean surv = (codes.equals(Set.of("0", "1"))
                                && code.toString().equals("0"))
                        || (codes.equals(Set.of("1", "2")) && code.toString().equals("1"));
                String reason = "'" + column.name() + "' is " + last.get()
                        + " on each subject's last row and on no other, so these rows seem to end"
                        + " follow-up, and not to be events.";
                if (surv) {
                    taken.add(column.name());
                    return and(
                            observed.with(new Layout.Times(
                                    times.time(), End.status(column.name()), times.resolution(), times.clock())),
                            reason);
                }
                if (column.isNamed(STATUS) && levels.size() == 2) {
                    taken.add(column.name());
                    return and(where(Variable.column(column.name()).apply(Operator.UNEQUAL, code)), reason);
                }
            }
        }
        return this;
    }

    private static boolean closesEachDiary(ColumnSurvey.Entry column, String level, double[] times, Column.Labels ids) {
        int code = column.cells().levels().indexOf(level);
        double[] ends = DoubleStream.generate(() -> Double.NaN)
                .limit(ids.levels().size())
                .toArray();
        int[] rows = IntStream.range(0, times.length)
                .filter(row -> ids.codes()[row] >= 0 && !Double.isNaN(times[row]))
                .toArray();
        for (int row : rows) {
            if (column.cells().codes()[row] == code) {
                if (!Double.isNaN(ends[ids.codes()[row]])) {
                    return false;
                }
                ends[ids.codes()[row]] = times[row];
            }
        }
        return Arrays.stream(rows).allMatch(row -> times[row] <= ends[ids.codes()[row]]);
    }

    private Amendment withKinds(ColumnSurvey survey, List<String> taken) {
        for (ColumnSurvey.Entry column :
                survey.without(taken).filter(ColumnSurvey.Entry::varies).toList()) {
            List<String> levels = column.levels();
            boolean text = column.holds() == ColumnSurvey.Holds.TEXT;
            boolean coded = column.holds() == ColumnSurvey.Holds.WHOLE_NUMBERS
                    && ColumnSurvey.words(column.name()).matches(".*\\b(type|kind|paramn?)\\b.*");
            if (levels.size() > MOST_KINDS || !(text || coded)) {
                continue;
            }
            List<String> others =
                    levels.stream().filter(level -> has(level, OTHER)).toList();
            List<String> events = levels.stream()
                    .filter(level -> !others.contains(level) && (has(level, EVENT) || has(level, VARIETY)))
                    .toList();
            boolean mixed = column.isNamed(KIND)
                    ? events.size() < levels.size()
                    : events.size() < levels.size()
                            && levels.stream().anyMatch(level -> has(level, EVENT))
                            && !others.isEmpty();
            if (mixed) {
                List<String> sure = events.stream()
                        .filter(level -> !has(level, Pattern.compile("^(unknown|other)$")))
                        .toList();
                List<String> kept = sure.isEmpty()
                        ? levels.stream()
                                .sorted(Comparator.comparing(others::contains))
                                .limit(1)
                                .toList()
                        : sure;
                Variable name = Variable.column(column.name());
                return and(
                        where(
                                kept.size() == 1
                                        ? name.apply(Operator.EQUAL, column.constant(kept.get(0)))
                                        : name.among(kept.stream()
                                                .map(column::constant)
                                                .toArray(Variable[]::new))),
                        "The rows differ in '" + column.name() + "' ("
                                + Words.list(
                                        levels.stream().map(CellText::quoted).toList()) + "), so perhaps only"
                                + " some of them record the events"
                                + (sure.isEmpty()
                                        ? "; put the right value in place of " + column.constant(kept.get(0))
                                                + " below."
                                        : "."));
            }
        }
        return this;
    }

    private static boolean has(String level, Pattern words) {
        return words.matcher(ColumnSurvey.words(level)).find();
    }

    private Observed where(Variable condition) {
        return observed.withWhere(observed.where()
                .map(given -> given.apply(Operator.AND, condition))
                .orElse(condition));
    }

    /** For times that are tied: the coarsest round step of which each is a multiple. */
    Optional<Amendment> withResolution(ColumnSurvey survey) {
        String time = observed.layout() instanceof Layout.Times times
                        && times.resolution().isEmpty()
                ? times.time()
                : observed.layout() instanceof Layout.Intervals rows
                                && rows.resolution().isEmpty()
                        ? rows.stop()
                        : "";
        return survey.named(time).filter(ColumnSurvey.Entry::isTime).flatMap(column -> {
            double unit = column.isDated() ? observed.unit().orElse(Unit.DAY).seconds() : 1;
            double scale = column.holds() == ColumnSurvey.Holds.DATES ? Clock.DAY : 1;
            return (column.isDated() ? Stream.of(Clock.DAY, 3600.0, 60.0) : Stream.of(1.0, 0.5, 0.1, 0.01))
                    .filter(step -> Arrays.stream(column.values())
                            .allMatch(at -> Double.isNaN(at) || at == 0 || Clock.isWhole(at * scale / step)))
                    .findFirst()
                    .map(step -> and(
                            observed.withResolution(step / unit),
                            "The times seem to be rounded to steps of " + Words.rounded(step / unit) + "."));
        });
    }
}
