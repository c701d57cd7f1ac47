package org.mixhawkes.formula;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.text.Spelling;
import org.mixhawkes.text.Words;

/** A call's arguments, matched to its parameters by name and then by position, as in R. */
public final class Arguments {
    private final Expression.Call call;
    private final String usage;
    private final Map<String, Expression> values = new HashMap<>();

    /**
     * Matches the arguments.
     *
     * @param positional how many of the parameters may be given without their names
     * @param usage an example of the call, for errors
     */
    public Arguments(Expression.Call call, List<String> parameters, int positional, String usage) {
        this.call = call;
        this.usage = usage;
        List<Expression> unnamed = new ArrayList<>();
        for (Expression.Argument argument : call.arguments()) {
            if (argument.name().isEmpty()) {
                unnamed.add(argument.value());
                continue;
            }
            Expression.Name name = argument.name().get();
            if (!parameters.contains(name.value())) {
                throw name.span()
                        .error(call.function().value() + "() has no argument '" + name.value() + "'. Expected "
                                + Words.choice(parameters) + "." + Spelling.suggestion(name.value(), parameters));
            }
            if (values.put(name.value(), argument.value()) != null) {
                throw name.span().error("'" + name.value() + "' is given twice.");
            }
        }
        int next = 0;
        for (Expression value : unnamed) {
            while (next < positional && values.containsKey(parameters.get(next))) {
                next++;
            }
            if (next == positional) {
                throw value.span()
                        .error(call.function().value() + "() takes no further argument"
                                + (positional < parameters.size() ? " without a name" : "") + ". Expected the form "
                                + usage + ".");
            }
            values.put(parameters.get(next), value);
        }
    }

    /** The only argument of a call such as {@code log(x)}. */
    public static Expression only(Expression.Call call) {
        return new Arguments(call, List.of("x"), 1, call.function().value() + "(x)").required("x");
    }

    /** The expression as a call of one of these functions. */
    public static Expression.Call call(Expression expression, String what, List<String> functions) {
        String expected = "Expected "
                + Words.choice(functions.stream().map(name -> name + "(...)").toList()) + ".";
        if (expression instanceof Expression.Call call) {
            String name = call.function().value();
            if (functions.contains(name)) {
                return call;
            }
            throw call.function()
                    .span()
                    .error("'" + name + "' is not " + what + ". " + expected + Spelling.suggestion(name, functions));
        }
        if (expression instanceof Expression.Name name && functions.contains(name.value())) {
            throw name.span().error("'" + name.value() + "' needs its arguments in brackets.");
        }
        throw expression.span().error("This is not " + what + ". " + expected);
    }

    public Optional<Expression> optional(String parameter) {
        return Optional.ofNullable(values.get(parameter));
    }

    public Expression required(String parameter) {
        return optional(parameter)
                .orElseThrow(() -> call.span()
                        .error(call.function().value() + "() needs '" + parameter + "'. Expected the form " + usage
                                + "."));
    }

    /** Refuses these parameters, which the other arguments rule out. */
    public void forbid(String reason, String... parameters) {
        for (String parameter : parameters) {
            Expression value = values.get(parameter);
            if (value != null) {
                throw value.span().error("'" + parameter + "' " + reason + ".");
            }
        }
    }
}
