package org.mixhawkes.data.review;

import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.Notes;

/** The subject's id as a numeric term. */
final class IdAsNumber {
    private IdAsNumber() {}

    static void warn(Observed observed, DesignMatrix design, Notes notes) {
        for (int k = 0; k < design.variables().size(); k++) {
            Variable variable = design.variables().get(k);
            if (Review.usesIds(observed, variable) && !design.values().get(k).isCategory()) {
                notes.warn("The " + design.part().word() + "'s term " + variable
                        + " takes the subjects' ids for a quantity, and fits a trend from one id to the next."
                        + " To let subjects differ, remove it, and put + re(gamma) after the closing bracket.");
            }
        }
    }
}
