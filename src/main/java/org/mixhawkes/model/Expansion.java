package org.mixhawkes.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Variable.InTime;
import org.mixhawkes.text.InputException;

/**
 * Terms multiplied out, as R's {@code terms} does. This is not part of the public API.
 *
 * @param terms main effects first; within each term, variables are in the order of their first mention
 * @param groups the column of each {@code (1 | column)}
 */
public record Expansion(boolean intercept, List<List<Variable>> terms, List<Variable> offsets, List<String> groups) {
    /** The most coefficients that one part may have. */
    public static final int MAX_COLUMNS = 500;

    public static Expansion of(Terms written) {
        Expander expander = new Expander();
        List<List<Variable>> terms = expander.expand(written).stream()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(term -> term.stream().mapToObj(expander.variables::get).toList())
                .toList();
        return new Expansion(expander.intercept, terms, List.copyOf(expander.offsets), List.copyOf(expander.groups));
    }

    /** The name in results of the sd of {@code (1 | column)}. */
    public static String sdName(Part part, String column) {
        return "sd_" + part.word() + "_" + column;
    }

    /** The variables of the terms, without the offsets. */
    public List<Variable> variables() {
        return terms.stream().flatMap(List::stream).distinct().toList();
    }

    /** The variables in time that the terms or the offsets use. */
    public List<InTime> inTime() {
        return Stream.concat(variables().stream(), offsets.stream())
                .flatMap(variable -> variable.sources().stream())
                .filter(InTime.class::isInstance)
                .map(InTime.class::cast)
                .distinct()
                .toList();
    }

    /** Whether a term or an offset joins this column with another, or with time. */
    public boolean mixes(String column) {
        Variable own = Variable.column(column);
        return Stream.concat(terms.stream(), offsets.stream().map(List::of))
                .map(term -> term.stream()
                        .flatMap(variable -> variable.sources().stream())
                        .distinct()
                        .toList())
                .anyMatch(sources -> sources.contains(own) && sources.size() > 1);
    }

    /** A term is a set of positions in {@code variables}. */
    private static final class Expander {
        private final List<Variable> variables = new ArrayList<>();
        private final Set<Variable> offsets = new LinkedHashSet<>();
        private final Set<String> groups = new LinkedHashSet<>();
        private boolean intercept = true;
        private boolean adding = true;

        Set<BitSet> expand(Terms terms) {
            Set<BitSet> result = new LinkedHashSet<>();
            if (terms instanceof Terms.Intercept constant) {
                intercept = constant.present() == adding;
            } else if (terms instanceof Terms.Offset offset) {
                offsets.add(offset.variable());
            } else if (terms instanceof Terms.RandomIntercepts random) {
                groups.add(random.column());
            } else if (terms instanceof Terms.Single single) {
                if (!variables.contains(single.variable())) {
                    variables.add(single.variable());
                }
                BitSet term = new BitSet();
                term.set(variables.indexOf(single.variable()));
                result.add(term);
            } else if (terms instanceof Terms.Power power) {
                Set<BitSet> base = expand(power.base());
                result = base;
                for (int order = 1; order < Math.min(power.order(), base.size()); order++) {
                    result = interactions(base, result);
                }
            } else if (terms instanceof Terms.Combined combined) {
                result = combine(combined);
            }
            return limited(result);
        }

        private Set<BitSet> combine(Terms.Combined combined) {
            Set<BitSet> left = expand(combined.left());
            if (combined.operator() == Operator.MINUS) {
                adding = !adding;
                left.removeAll(expand(combined.right()));
                adding = !adding;
                return left;
            }
            Set<BitSet> right = expand(combined.right());
            if (combined.operator() == Operator.COLON) {
                return interactions(left, right);
            }
            Set<BitSet> crossed = combined.operator() == Operator.TIMES ? interactions(left, right) : Set.of();
            left.addAll(right);
            left.addAll(crossed);
            return left;
        }

        private static Set<BitSet> interactions(Set<BitSet> left, Set<BitSet> right) {
            Set<BitSet> result = new LinkedHashSet<>();
            for (BitSet first : left) {
                for (BitSet second : right) {
                    BitSet both = (BitSet) first.clone();
                    both.or(second);
                    result.add(both);
                }
                limited(result);
            }
            return result;
        }

        private static Set<BitSet> limited(Set<BitSet> terms) {
            if (terms.size() > MAX_COLUMNS) {
                throw new InputException(
                        "These terms multiply out to more than " + MAX_COLUMNS + ", which is the limit.");
            }
            return terms;
        }
    }
}
