package org.mixhawkes.report;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Estimate;
import org.mixhawkes.posterior.Estimates;

/** exp(coefficient) for one column of a part, with the label that a reader knows it by. */
record Ratio(Part part, String label, Estimate estimate) {
    /** Every column's, in the model's order. */
    static List<Ratio> of(Estimates estimates) {
        List<Ratio> ratios = new ArrayList<>();
        for (Part part : Part.values()) {
            List<String> labels = estimates.posterior().bound().labels(part);
            List<Estimate> own = estimates.rateRatios(part);
            for (int k = 0; k < own.size(); k++) {
                ratios.add(new Ratio(part, labels.get(k), own.get(k)));
            }
        }
        return ratios;
    }

    /** An intercept gives a rate, not a ratio. */
    boolean isIntercept() {
        return estimate.name().equals("exp(" + part.word() + "_Intercept)");
    }
}
