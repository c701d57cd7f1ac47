package org.mixhawkes.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mixhawkes.formula.Expression;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.formula.Statement;
import org.mixhawkes.formula.Syntax;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Source;

/** Changes to a model in which a dot stands for what is there, as in R's {@code update}: {@code background ~ . - arm}. */
public final class Revision {
    private static final Set<String> FACTORS = Set.of("re", "spells", "noise", "rhythm");

    private record Summand(boolean added, Expression value) {
        String text() {
            boolean sum = value instanceof Expression.Binary binary && isSum(binary);
            return sum ? "(" + value.span().text() + ")" : value.span().text();
        }

        String head() {
            return value instanceof Expression.Call call ? call.function().value() : "";
        }

        boolean isDot() {
            return added
                    && value instanceof Expression.Name name
                    && name.value().equals(".");
        }

        boolean isSame(Summand other) {
            return text().replaceAll("[\\s`]", "").equals(other.text().replaceAll("[\\s`]", ""));
        }
    }

    private Revision() {}

    /** With a dot or nothing on the left, what is taken away leaves both parts, and what is added joins the background. */
    public static Model of(Model model, String changes) {
        String text = changes.replaceAll("(?m)^\\h*~", ". ~").replaceAll("(?m)^\\h*(\\.\\h*[-+][^~\\n]*)$", ". ~ $1");
        List<String> plain = new ArrayList<>();
        Model revised = model;
        for (Statement statement : Syntax.parse(new Source("changes", text))) {
            String left = statement.left().span().text();
            List<Summand> right = summands(statement.right());
            List<Summand> inner = right.get(0).value() instanceof Expression.Call call
                            && !call.arguments().isEmpty()
                    ? summands(call.arguments().get(0).value())
                    : right;
            boolean ofPart =
                    !statement.prior() && Set.of("background", "offspring").contains(left);
            if ((ofPart || left.equals(".")) && right.get(0).isDot()) {
                for (Summand change : right.subList(1, right.size())) {
                    revised = changed(revised, left, change);
                }
            } else if (ofPart && inner.get(0).isDot()) {
                Model scratch = revised;
                for (Summand change : inner.subList(1, inner.size())) {
                    scratch = changed(scratch, left, change);
                }
                plain.add(left + " ~ "
                        + withTerms(right, terms(part(scratch, left)).span().text()));
            } else {
                plain.add((statement.prior() ? "prior " : "") + left + " ~ "
                        + statement.right().span().text());
            }
        }
        // Without a dot, faults are shown in the caller's own text.
        return revised.revise(revised.equals(model) && !hasDot(text) ? changes : String.join("\n", plain));
    }

    private static boolean hasDot(String text) {
        return Pattern.compile("[~(]\\s*\\.(?![\\p{L}\\p{N}._])").matcher(text).find();
    }

    private static Model changed(Model model, String left, Summand change) {
        // An offspring that was never stated would follow the background's random effect.
        Model revised = model.revise("offspring ~ " + model.offspring());
        Model before = revised;
        for (String name : List.of("background", "offspring")) {
            if (left.equals(name) || (left.equals(".") && (name.equals("background") || !change.added()))) {
                revised = changedPart(revised, name, change);
            }
        }
        if (!change.added() && revised.equals(before)) {
            throw change.value()
                    .span()
                    .error("The " + (left.equals(".") ? "model" : left) + " has no " + change.text()
                            + " to take away.");
        }
        return revised;
    }

    private static Model changedPart(Model model, String name, Summand change) {
        List<Summand> part = new ArrayList<>(part(model, name));
        if (!(part.get(0).value() instanceof Expression.Call)) {
            if (change.added()) {
                throw change.value().span().error("The model has offspring ~ none. State the offspring in full.");
            }
            return model;
        }
        if (FACTORS.contains(change.head())) {
            part.removeIf(own -> own.head().equals(change.head()));
            return model.revise(name + " ~ " + join(part) + (change.added() ? " + " + change.text() : ""));
        }
        List<Summand> terms = new ArrayList<>(summands(terms(part)));
        terms.removeIf(own -> own.added() != change.added() ? own.isSame(change) : own.added() && own.isSame(change));
        String rest = join(terms);
        Model without = model.revise(name + " ~ " + withTerms(part, rest));
        if (!change.added() && change.value() instanceof Expression.Bracketed) {
            // Nothing implies a random intercept, and the language does not subtract one.
            return without;
        }
        terms.add(change);
        Model with = model.revise(name + " ~ " + withTerms(part, join(terms)));
        // A term that is only implied, as a:b is by a * b, has to be subtracted.
        return change.added() || size(with, name) < size(without, name) ? with : without;
    }

    private static int size(Model model, String name) {
        Expansion expansion = Expansion.of(
                name.equals("offspring") && model.offspring() instanceof Offspring.Exponential offspring
                        ? offspring.terms()
                        : model.background().terms());
        return expansion.terms().size() + (expansion.intercept() ? 1 : 0);
    }

    /** The kernel comes first. */
    private static List<Summand> part(Model model, String name) {
        String text = name + " ~ " + (name.equals("background") ? model.background() : model.offspring());
        return summands(Syntax.parse(new Source("model", text)).get(0).right());
    }

    private static Expression terms(List<Summand> part) {
        if (part.get(0).value() instanceof Expression.Call kernel) {
            return kernel.arguments().get(0).value();
        }
        throw new InputException(
                "The model has offspring ~ none, so a dot stands for nothing. State the offspring in full.");
    }

    private static String withTerms(List<Summand> part, String terms) {
        return join(part)
                .replaceFirst(
                        "\\(\\s*" + Pattern.quote(terms(part).span().text()), Matcher.quoteReplacement("(" + terms));
    }

    private static String join(List<Summand> summands) {
        String text = summands.stream()
                .map(one -> (one.added() ? " + " : " - ") + one.text())
                .collect(Collectors.joining());
        return text.startsWith(" + ") ? text.substring(3) : "1" + text;
    }

    private static boolean isSum(Expression.Binary binary) {
        return binary.operator() == Operator.PLUS || binary.operator() == Operator.MINUS;
    }

    private static List<Summand> summands(Expression expression) {
        if (expression instanceof Expression.Binary sum && isSum(sum)) {
            return Stream.concat(
                            summands(sum.left()).stream(),
                            Stream.of(new Summand(sum.operator() == Operator.PLUS, sum.right())))
                    .toList();
        }
        return List.of(new Summand(true, expression));
    }
}
