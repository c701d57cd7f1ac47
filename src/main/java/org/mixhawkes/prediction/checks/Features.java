package org.mixhawkes.prediction.checks;

/**
 * What the checks look at in one subject's counts, seen or replicated. After an explosion the total and the largest
 * count are infinite and no bin is empty; the autocorrelation and the change are those of the bins before it.
 *
 * @param autocorrelation between neighbouring tracked bins, about the subject's own mean rate
 * @param rateChange see {@link RateChange}
 */
public record Features(double events, int zeros, double maxCount, double autocorrelation, double rateChange) {

    /** The course is each bin's share of the subject's events under the fitted background, up to a factor */
    public static Features of(double[] counts, TrackedBins bins, double[] course) {
        int leading = 0;
        while (leading < counts.length && counts[leading] == 0) {
            leading++;
        }
        if (leading == counts.length) {
            return new Features(0, leading, 0, 0, 0);
        }
        double[] starts = bins.starts();
        double[] stops = bins.stops();
        int whole = 0;
        int zeros = 0;
        double events = 0;
        double largest = 0;
        double time = 0;
        for (; whole < counts.length && counts[whole] < Double.POSITIVE_INFINITY; whole++) {
            events += counts[whole];
            zeros += counts[whole] == 0 ? 1 : 0;
            largest = counts[whole] > largest ? counts[whole] : largest;
            time += stops[whole] - starts[whole];
        }
        double rate = events / time;
        double products = 0;
        double squares = 0;
        double before = 0;
        for (int k = 0; k < whole && events > 0; k++) {
            double excess = counts[k] - rate * (stops[k] - starts[k]);
            products += k > 0 && starts[k] == stops[k - 1] ? excess * before : 0;
            squares += excess * excess;
            before = excess;
        }
        double explosion = whole < counts.length ? Double.POSITIVE_INFINITY : 0;
        // Counts that do not vary, rounding aside, show no pattern.
        return new Features(
                events + explosion,
                zeros,
                largest + explosion,
                squares > 1e-9 ? products / squares : 0,
                events > 0 ? RateChange.of(counts, course, whole) : 0);
    }
}
