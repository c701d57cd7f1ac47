package org.mixhawkes.data.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Limits;
import org.mixhawkes.data.sheet.NumericCells;
import org.mixhawkes.data.sheet.Ordering;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Variable;
import org.mixhawkes.model.Variable.Curve;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.table.Column;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** Computes variables from a frame's columns, learning what the encoding does not yet hold. */
public final class Evaluator extends Calculator {
    private final Model model;
    private final Frame frame;
    private final Encoding encoding;
    private final Notes notes;

    public Evaluator(Model model, Frame frame, Encoding encoding, Notes notes) {
        super(model, frame.size(), notes);
        this.model = model;
        this.frame = frame;
        this.encoding = encoding;
        this.notes = notes;
    }

    /** The variable, which must have a value for every subject at every time. */
    Values complete(Variable variable) {
        Values values = evaluate(variable);
        for (int profile = 0; profile < frame.size(); profile++) {
            if (Double.isNaN(values.values()[profile])) {
                throw missing(variable, profile);
            }
        }
        return values;
    }

    GroupLevels groupLevels(String column) {
        return GroupLevels.of(column, model, frame, encoding);
    }

    /** Blames the innermost variable that is missing in this profile. */
    private InputException missing(Variable variable, int first) {
        for (Variable argument : variable.arguments()) {
            boolean taken = !(variable instanceof Variable.Choice choice)
                    || argument.equals(choice.test())
                    || argument.equals(
                            evaluateFor(row -> false, choice.test()).values()[first] == 0 ? choice.no() : choice.yes());
            if (taken
                    && !argument.sources().isEmpty()
                    && Double.isNaN(evaluateFor(row -> false, argument).values()[first])) {
                return missing(argument, first);
            }
        }
        double[] values = evaluateFor(row -> false, variable).values();
        List<String> subjects = frame.subjectsWhere(profile -> Double.isNaN(values[profile]));
        return model.errorAt(
                variable,
                variable + " is missing for " + Words.count(subjects.size(), "subject")
                        + (frame.varies(values) ? ", on some tracked rows: " : ": ") + Words.list(subjects)
                        + ". Fill it in, remove them, or write impute(" + variable
                        + ") to use the median or the commonest level.");
    }

    @Override
    String whose(IntPredicate rows) {
        List<String> subjects = frame.subjectsWhere(rows);
        return Words.count(subjects.size(), "subject") + ": " + Words.list(subjects);
    }

    @Override
    Values supply(Variable variable) {
        if (variable instanceof Variable.Named named) {
            return column(named, frame.names().indexOf(named.name()));
        } else if (variable instanceof Curve curve) {
            return curve(curve);
        } else if (variable instanceof InTime) {
            return inTime(variable);
        } else if (variable instanceof Variable.Transformed call) {
            return call.transform() == Variable.Transform.IMPUTE ? impute(call) : standardised(call);
        } else if (variable instanceof Variable.Factor factor) {
            return factor(factor);
        } else if (variable instanceof Variable.Quantiles quantiles) {
            return cut(quantiles, new Variable.Cut(quantiles.argument(), quantiles(quantiles), true));
        }
        return cut(variable, (Variable.Cut) variable);
    }

    @Override
    Values among(Variable.Among call) {
        double[] values = evaluate(call.argument()).values();
        if (Arrays.stream(values).anyMatch(Double::isNaN)) {
            notes.warn(call + " is FALSE, as in R, where " + call.argument() + " is missing, for "
                    + whose(profile -> Double.isNaN(values[profile])) + ".");
        }
        return super.among(call);
    }

    @Override
    Values choice(Variable.Choice call) {
        Values chosen = super.choice(call);
        return chosen.kind() == Values.Kind.FACTOR
                ? levelled(call, chosen.values(), chosen.levels(), chosen.levels())
                : chosen;
    }

    private Values curve(Curve curve) {
        Variable source = curve instanceof InTime ? curve : curve.arguments().get(0);
        double[] values = curve instanceof InTime ? inTime(curve).values() : numbers(source);
        Basis basis = new Curves(model, frame, encoding).basis(curve, () -> sample(source, values));
        return new Values(Values.Kind.NUMBER, values, List.of(), Optional.of(basis));
    }

    /** {@link TimeColumns} puts these after the user's columns. */
    private Values inTime(Variable variable) {
        return column(variable, frame.names().lastIndexOf(variable.toString()));
    }

    private Values column(Variable variable, int column) {
        Column kind = frame.kinds().get(column);
        double[] values = frame.values()[column];
        if (kind instanceof Column.Labels labels) {
            return levelled(
                    variable,
                    values,
                    labels.levels(),
                    labels.declaredOrder() ? labels.levels() : Ordering.levels(labels.levels()));
        }
        return kind instanceof Column.Logicals
                ? new Values(Values.Kind.LOGICAL, values, Values.LOGICAL_LEVELS)
                : Values.numbers(values);
    }

    private Values standardised(Variable.Transformed call) {
        double centre =
                encoding.number("centre " + call, () -> numericSample(call).mean());
        // A constant becomes a column of zeros, which a fit refuses by name.
        double sd = call.transform() == Variable.Transform.CENTER
                ? 1
                : encoding.number("scale " + call, () -> {
                    double learned = numericSample(call).sd();
                    return learned == 0 ? 1 : learned;
                });
        return map(call, value -> (value - centre) / sd);
    }

    private ValueSample numericSample(Variable.Unary call) {
        return sample(call.argument(), numbers(call.argument()));
    }

    private ValueSample sample(Variable variable, double[] values) {
        ValueSample sample = ValueSample.of(frame, values);
        if (sample.isEmpty()) {
            throw model.errorAt(variable, variable + " is missing for every subject.");
        }
        return sample;
    }

    private Values impute(Variable.Transformed call) {
        Values argument = evaluate(call.argument());
        double[] values = argument.values();
        double fill = encoding.number("fill " + call, () -> {
            ValueSample sample = sample(call.argument(), values);
            // The median of 0s and 1s can be a half, which no subject has.
            boolean binary = Arrays.stream(sample.sorted()).allMatch(value -> value == 0 || value == 1);
            return argument.isGrouped() || binary ? sample.mode() : sample.quantile(0.5);
        });
        List<String> subjects = frame.subjectsWhere(profile -> Double.isNaN(values[profile]));
        if (!subjects.isEmpty()) {
            notes.note(call + " filled in "
                    + (argument.isGrouped() ? "'" + argument.levels().get((int) fill) + "'" : Words.number(fill))
                    + " for " + Words.count(subjects.size(), "subject") + ": " + Words.list(subjects) + ".");
        }
        return new Values(
                argument.kind(),
                Arrays.stream(values)
                        .map(value -> Double.isNaN(value) ? fill : value)
                        .toArray(),
                argument.levels());
    }

    private Values factor(Variable.Factor call) {
        Values argument = evaluate(call.argument());
        Values text = argument.asText();
        if (!argument.isGrouped() && text.levels().size() > Limits.COLUMNS) {
            throw model.errorAt(
                    call,
                    call + " would have " + Words.count(text.levels().size(), "level") + ", and a part may have"
                            + " at most " + Limits.COLUMNS + " coefficients. Use the number itself, or cut(...).");
        }
        Values plain = levelled(call, text.values(), text.levels(), text.levels());
        if (call.reference().isEmpty()) {
            return plain;
        }
        String written = call.reference().get();
        String reference = !argument.isGrouped() && written.matches("-?[0-9]+(\\.[0-9]+)?")
                ? Values.levelOf(Double.parseDouble(written))
                : written;
        if (!plain.levels().contains(reference)) {
            throw model.errorAt(
                    call,
                    "'" + written + "' is not a level of " + call.argument() + "."
                            + Spelling.suggestion(written, plain.levels()) + " The levels are "
                            + Words.list(plain.levels()) + ".");
        }
        List<String> levels = new ArrayList<>(plain.levels());
        levels.remove(reference);
        levels.add(0, reference);
        return recode(call, plain.values(), plain.levels(), levels);
    }

    private List<Double> quantiles(Variable.Quantiles call) {
        return encoding.numbers("points " + call, () -> {
            ValueSample sample = numericSample(call);
            List<Double> points = IntStream.range(1, call.groups())
                    .mapToObj(k -> sample.quantile((double) k / call.groups()))
                    .distinct()
                    .toList();
            if (points.size() < call.groups() - 1) {
                notes.note(call + " has fewer groups than asked for, because many values are equal.");
            }
            return points;
        });
    }

    private Values cut(Variable call, Variable.Cut cut) {
        double[] points = cut.points().stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .toArray();
        double[] groups = Arrays.stream(numbers(cut.argument()))
                .map(value -> {
                    int found = Arrays.binarySearch(points, value);
                    return Double.isNaN(value) ? value : found < 0 ? -found - 1 : cut.right() ? found : found + 1;
                })
                .toArray();
        List<String> labels = CutLabels.of(cut);
        if (!encoding.words().containsKey("levels " + call)) {
            List<String> empty = new ArrayList<>(labels);
            Arrays.stream(ValueSample.of(frame, groups).distinct())
                    .forEach(group -> empty.remove(labels.get((int) group)));
            if (!empty.isEmpty()) {
                notes.note(call + " has no subject in " + Words.list(empty) + ", so there is no coefficient for that.");
            }
        }
        return levelled(call, groups, labels, labels);
    }

    /** A factor whose levels are those of {@code order} that were in use when they were learned. */
    private Values levelled(Variable variable, double[] codes, List<String> labels, List<String> order) {
        List<String> levels = encoding.words("levels " + variable, () -> {
            boolean[] seen = new boolean[order.size()];
            int[] position = NumericCells.positions(labels, order);
            Arrays.stream(ValueSample.of(frame, codes).distinct()).forEach(code -> seen[position[(int) code]] = true);
            return IntStream.range(0, seen.length)
                    .filter(k -> seen[k])
                    .mapToObj(order::get)
                    .toList();
        });
        return recode(variable, codes, labels, levels);
    }

    private Values recode(Variable variable, double[] codes, List<String> labels, List<String> levels) {
        int[] position = NumericCells.positions(labels, levels);
        double[] recoded = codes.clone();
        for (int profile = 0; profile < codes.length; profile++) {
            double code = codes[profile];
            if (Double.isNaN(code)) {
                continue;
            }
            if (position[(int) code] < 0) {
                String label = labels.get((int) code);
                throw new InputException(variable + " is '" + label + "' for subject "
                        + frame.subjectsWhere(k -> codes[k] == code).get(0) + ", a level that no subject had during the"
                        + " follow-up that was fitted." + Spelling.suggestion(label, levels) + " The known levels are "
                        + String.join(", ", levels) + ".");
            }
            recoded[profile] = position[(int) code];
        }
        return new Values(Values.Kind.FACTOR, recoded, levels);
    }
}
