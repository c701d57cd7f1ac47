package org.mixhawkes.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mixhawkes.formula.Expression;

/** The arguments of a call such as {@code values(shape = 0.9)}, whose names the user chooses. */
final class NamedArguments {
    record Entry(Expression.Name name, Expression value) {
        String key() {
            return name.value();
        }
    }

    private NamedArguments() {}

    static List<Entry> of(Expression.Call call, String usage) {
        return of(call, 0, usage);
    }

    /** Those after the first {@code skipped}. There must be at least one. */
    static List<Entry> of(Expression.Call call, int skipped, String usage) {
        if (call.arguments().size() <= skipped) {
            throw call.span().error("Expected the form " + usage + ".");
        }
        List<Entry> entries = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Expression.Argument argument :
                call.arguments().subList(skipped, call.arguments().size())) {
            Expression.Name name = argument.name()
                    .orElseThrow(
                            () -> argument.value().span().error("This needs a name. Expected the form " + usage + "."));
            if (!seen.add(name.value())) {
                throw name.span().error("'" + name.value() + "' is given twice.");
            }
            entries.add(new Entry(name, argument.value()));
        }
        return entries;
    }
}
