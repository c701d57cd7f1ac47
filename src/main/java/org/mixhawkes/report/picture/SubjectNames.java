package org.mixhawkes.report.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.InputException;

/** What subjects are called in pictures and reports: their own identifiers, or stand-ins. */
public final class SubjectNames {
    static final SubjectNames SHOWN = new SubjectNames(Map.of());

    private final Map<String, String> standIns;

    private SubjectNames(Map<String, String> standIns) {
        this.standIns = standIns;
    }

    /** #1 has the most events. The order owes nothing to the identifiers, unless two diaries tie in every total. */
    static SubjectNames hiding(List<BoundModel> data) {
        data.forEach(SubjectNames::requireIdsOutsideTerms);
        Map<String, String> standIns = new HashMap<>();
        data.stream()
                .flatMap(bound -> bound.problem().subjects().stream())
                .sorted(Comparator.comparingInt((Subject one) -> -one.diary().events())
                        .thenComparingDouble(one -> one.diary().trackedTime())
                        .thenComparingDouble(one -> one.diary().end()))
                .forEach(one -> standIns.putIfAbsent(one.id(), "#" + (standIns.size() + 1)));
        return new SubjectNames(standIns);
    }

    private static void requireIdsOutsideTerms(BoundModel bound) {
        bound.model().observed().subject().ifPresent(column -> {
            if (bound.covariates().columns().stream()
                    .skip(1)
                    .anyMatch(variable -> hasWord(
                            variable.name().toLowerCase(Locale.ROOT),
                            column.strip().toLowerCase(Locale.ROOT)))) {
                throw new InputException("Identifiers cannot be hidden, because their column '" + column
                        + "' is a term of the model. Recode it in the data, and fit again.");
            }
        });
    }

    /** With further numbers for subjects who were not in the data. */
    SubjectNames including(List<String> ids) {
        Map<String, String> more = new HashMap<>(standIns);
        ids.forEach(id -> more.putIfAbsent(id, "#" + (more.size() + 1)));
        return hidden() ? new SubjectNames(more) : this;
    }

    public boolean hidden() {
        return !standIns.isEmpty();
    }

    String of(String id) {
        return hidden() ? standIns.getOrDefault(id, "#?") : id;
    }

    /** The table with stand-ins in its column {@code subject}. */
    public Table in(Table table) {
        List<Column> columns = new ArrayList<>(table.columns());
        columns.replaceAll(column ->
                column instanceof Column.Labels labels && labels.name().equals("subject")
                        ? new Column.Labels(
                                "subject",
                                labels.codes(),
                                labels.levels().stream().map(this::of).toList(),
                                false)
                        : column);
        return hidden() ? new Table(columns) : table;
    }

    /** Whether a hidden identifier stands in the text as a word of its own. A number may do so by chance. */
    public boolean leaksFrom(String text) {
        return standIns.keySet().stream().anyMatch(id -> hasWord(text, id));
    }

    private static boolean hasWord(String text, String word) {
        return text.contains(word)
                && Pattern.compile("(?<![\\p{L}\\p{N}_])" + Pattern.quote(word) + "(?![\\p{L}\\p{N}_])")
                        .matcher(text)
                        .find();
    }
}
