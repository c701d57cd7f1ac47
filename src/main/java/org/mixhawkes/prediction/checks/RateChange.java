package org.mixhawkes.prediction.checks;

/**
 * Evidence of a step in a subject's rate: the self-normalised change-point statistic of Shao and Zhang (2010). The
 * cumulative count's lead over its fitted course is divided by how far it strays on either side of the step. A plain
 * lead would not do, since a fit explains a step by a high branching ratio, whose long clusters make large leads too;
 * but those are not steady while they last.
 */
final class RateChange {
    /** Keeps the ratio finite when neither side strays at all. */
    private static final double LEAST_VARIANCE = 0.25;

    private RateChange() {}

    /**
     * @param course each bin's share of the events under the fitted background, up to a factor
     * @param bins how many of the counts to use
     */
    static double of(double[] counts, double[] course, int bins) {
        double[] strayAfter = new double[bins + 1];
        Side late = new Side();
        for (int k = bins - 1; k >= 0; k--) {
            late.add(counts[k], course[k]);
            strayAfter[k] = late.stray();
        }
        double rate = late.rate();
        Side early = new Side();
        double largest = 0;
        for (int k = 0; k < bins; k++) {
            early.add(counts[k], course[k]);
            double lead = early.events - rate * early.course;
            double ratio = lead * lead / (LEAST_VARIANCE + (early.stray() + strayAfter[k + 1]) / bins);
            largest = ratio > largest ? ratio : largest;
        }
        return Math.sqrt(largest);
    }

    /** Running sums of the cumulative count C and the cumulative course W, from one end of the diary. */
    private static final class Side {
        double events;
        double course;
        private double eventSquares;
        private double products;
        private double courseSquares;

        void add(double count, double share) {
            events += count;
            course += share;
            eventSquares += events * events;
            products += events * course;
            courseSquares += course * course;
        }

        double rate() {
            return course > 0 ? events / course : 0;
        }

        /** Σ (C − rate·W)², at this side's own rate. */
        double stray() {
            double rate = rate();
            return eventSquares - 2 * rate * products + rate * rate * courseSquares;
        }
    }
}
