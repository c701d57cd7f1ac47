package org.mixhawkes.data.review;

import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.data.design.Values;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** A factor with very many levels, or with many and only a subject or two in each. */
final class ManyLevels {
    private static final int VERY_MANY = 40;
    private static final int MANY = 20;

    private ManyLevels() {}

    static void warn(Observed observed, Frame frame, DesignMatrix design, Notes notes) {
        for (int k = 0; k < design.variables().size(); k++) {
            Variable variable = design.variables().get(k);
            Values values = design.values().get(k);
            int levels = values.levels().size();
            if (levels >= VERY_MANY
                    || (levels >= MANY && 2 * levels >= frame.tracks().size() && !frame.varies(values.values()))) {
                Variable column = variable instanceof Variable.Factor factor ? factor.argument() : variable;
                notes.warn("The " + design.part().word() + "'s factor " + variable + " has "
                        + Words.count(levels, "level") + ", each with a coefficient of its own."
                        + " The fit will be slow, and each effect poorly known. "
                        + (Review.usesIds(observed, variable)
                                ? "To let subjects differ, remove it, and put + re(gamma) after the closing bracket."
                                : "Write (1 | " + column + ") in its place to pool the levels, or merge them."));
            }
        }
    }
}
