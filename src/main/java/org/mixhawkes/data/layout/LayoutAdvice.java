package org.mixhawkes.data.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.sheet.Sheet;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Terms;
import org.mixhawkes.model.Variable;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.table.cells.Reshaped;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** Recognises a layout that the model does not state, and gives the {@code observed} line for it. */
public final class LayoutAdvice {
    /** Reads tables by a model, as far as their diaries. */
    public interface Reader {
        void read(Model model, LongForm tables);
    }

    private final InputTable diary;
    private final Optional<InputTable> subjects;
    private final Reader reader;

    public LayoutAdvice(InputTable diary, Optional<InputTable> subjects, Reader reader) {
        this.diary = diary;
        this.subjects = subjects;
        this.reader = reader;
    }

    /** For data that were read without a fault. Where a bin has one row, a second kind of row would have been one. */
    public static void warn(Model model, LongForm tables, Notes notes) {
        Observed observed = model.observed();
        Layout layout = observed.layout();
        boolean lenient = layout instanceof Layout.Times
                || (layout instanceof Layout.Counts counts
                        && (counts.summed() || counts.zeroUntil().isPresent()))
                || (layout instanceof Layout.Bins bins && bins.summed());
        if (lenient && tables.diary().isPresent()) {
            Amendment amendment = amendment(model, tables.diary().get());
            if (!amendment.reasons().isEmpty()) {
                notes.warn("The model may not say what a row is. " + amendment.advice());
            }
        }
    }

    private static Amendment amendment(Model model, InputTable table) {
        List<String> taken =
                new ArrayList<>(model.observed().where().map(Variable::columns).orElse(List.of()));
        List<Terms> parts = model.offspring() instanceof Offspring.Exponential offspring
                ? List.of(model.background().terms(), offspring.terms())
                : List.of(model.background().terms());
        parts.forEach(terms -> Expansion.of(terms).variables().forEach(variable -> taken.addAll(variable.columns())));
        return Amendment.of(
                model.observed(),
                taken,
                new ColumnSurvey(table, model.observed().subject()));
    }

    /** The fault, with a line that has been tried and reads the data, if the model's own line is to blame. */
    public InputException explained(InputException fault, Model model) {
        if (fault(model.observed()).isEmpty()) {
            return fault;
        }
        try {
            return cure(model)
                    .map(cure -> new InputException(fault.marked() + "\n" + cure.advice(), fault))
                    .orElse(fault);
        } catch (InputException unreadable) {
            return fault;
        }
    }

    private Optional<Amendment> cure(Model model) {
        Observed observed = model.observed();
        InputTable plain = UnitsRow.skipped(Reshaped.quiet(diary), new Notes());
        boolean wide = observed.layout() instanceof Layout.Counts counts
                && counts.wide().isPresent();
        if (wide
                || RowFilter.roles(observed.layout()).stream()
                        .allMatch(name -> Sheet.find(plain, name).isPresent())) {
            return working(amendment(model, plain), new ColumnSurvey(plain, observed.subject()));
        }
        LayoutGuess guess = new LayoutGuess(diary, subjects);
        return guess.statement()
                .filter(found -> guess.doubts().isEmpty())
                .filter(found -> !model.toString().startsWith("observed")
                        || !shape(found.observed()).equals(shape(observed)))
                .flatMap(found -> working(found, guess.survey()));
    }

    /** A statement of the same shape differs only in names, for which the fault has a better hint. */
    private static String shape(Observed observed) {
        Layout layout = observed.layout();
        return layout.getClass().getName()
                + (layout instanceof Layout.Counts counts && counts.wide().isPresent())
                + (layout instanceof Layout.Times times && times.clock().isPresent());
    }

    private Optional<Amendment> working(Amendment amendment, ColumnSurvey survey) {
        Optional<InputException> fault = fault(amendment.observed());
        if (fault.isEmpty()) {
            return Optional.of(amendment);
        }
        return fault.filter(tie -> tie.marked().contains("tied with the event"))
                .flatMap(tie -> amendment.withResolution(survey))
                .filter(rounded -> fault(rounded.observed()).isEmpty());
    }

    private Optional<InputException> fault(Observed observed) {
        try {
            Model model = starting(observed);
            reader.read(
                    model,
                    LongForm.of(
                            model,
                            Optional.of(Reshaped.quiet(diary)),
                            subjects.map(Reshaped::quiet),
                            Encoding.blank(),
                            new Notes()));
            return Optional.empty();
        } catch (InputException fault) {
            return Optional.of(fault);
        }
    }

    private static Model starting(Observed observed) {
        Background constant = Background.constant(Terms.intercept());
        return Model.builder()
                .observed(observed)
                .background(observed.subject().isPresent() ? constant.withRandomEffect() : constant)
                .build();
    }

    /** The text of a model to start from, with comments that say what was guessed. */
    public String proposal() {
        LayoutGuess guess = new LayoutGuess(diary, subjects);
        Amendment found = guess.statement()
                .orElseThrow(() ->
                        new InputException("Cannot tell how " + diary.source() + " records events: no column seems"
                                + " to hold times that change within a subject. Its columns are "
                                + Words.list(diary.names()) + ". Write a model whose observed"
                                + " statement names them, such as observed ~ counts(n, time = t, subject = s)."));
        Amendment best = working(found, guess.survey()).orElse(found);
        Model model = starting(best.observed());
        List<String> remarks =
                new ArrayList<>(List.of("A starting model for " + diary.source() + ", guessed from its columns."));
        remarks.addAll(best.reasons());
        remarks.addAll(guess.doubts());
        List<String> words = List.of(best.observed().toString().split("\\(|\\)|, | = |:", -1));
        List<String> terms = guess.covariates().stream()
                .map(Deparse::name)
                .filter(name -> !words.contains(name))
                .toList();
        if (!terms.isEmpty()) {
            remarks.add("Columns that could be terms: " + Words.list(terms) + ".");
        }
        return remarks.stream()
                        .flatMap(String::lines)
                        .map(line -> "# " + line + "\n")
                        .collect(Collectors.joining()) + model + "offspring  ~ " + model.offspring() + "\n";
    }
}
