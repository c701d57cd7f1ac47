package org.mixhawkes.data.review;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.model.End;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.cells.InputTable;

/** The events cannot explain themselves. */
final class OutcomeAsTerm {
    private OutcomeAsTerm() {}

    static void refuse(Model model, List<Expansion> parts, InputTable diary) {
        OptionalInt outcome = outcome(model.observed().layout())
                .map(name -> Sheet.find(diary, name))
                .orElse(OptionalInt.empty());
        if (outcome.isEmpty()) {
            return;
        }
        for (Expansion part : parts) {
            for (Variable variable : Stream.concat(part.variables().stream(), part.offsets().stream())
                    .toList()) {
                if (variable.columns().stream()
                        .anyMatch(name -> Sheet.find(diary, name).equals(outcome))) {
                    throw model.errorAt(
                            variable,
                            "'" + diary.names().get(outcome.getAsInt())
                                    + "' is the outcome, so it cannot also be a term: the events would"
                                    + " explain themselves. Remove " + variable
                                    + ". The offspring already carry the effect of earlier events.");
                }
            }
        }
    }

    private static Optional<String> outcome(Layout layout) {
        if (layout instanceof Layout.Counts counts) {
            return Optional.of(counts.count());
        } else if (layout instanceof Layout.Bins bins) {
            return Optional.of(bins.count());
        } else if (layout instanceof Layout.Times times && times.end() instanceof End.Status status) {
            return Optional.of(status.column());
        }
        return layout instanceof Layout.Intervals intervals ? Optional.of(intervals.status()) : Optional.empty();
    }
}
