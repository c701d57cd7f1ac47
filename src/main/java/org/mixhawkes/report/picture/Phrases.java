package org.mixhawkes.report.picture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.Stretch;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.posterior.Variables;
import org.mixhawkes.report.chart.Axis;
import org.mixhawkes.report.cohort.Arm;

/** Numbers and units as a reader wants them. */
public final class Phrases {
    /** A function of one column: the function's name, then the column's. */
    static final Pattern TRANSFORMED = Pattern.compile("(scale|center|log|log2|log10|sqrt)\\(`?([^(),`]+)`?\\)");

    private Phrases() {}

    /** Three significant digits, or all of the whole part. */
    public static String number(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
        }
        if (size >= 1e7 || (size > 0 && size < 1e-4)) {
            return String.format(Locale.ROOT, "%.1e", value);
        }
        if (size >= 99.95 || size == 0) {
            return String.format(Locale.ROOT, "%,.0f", value + 0.0).replace('-', '−');
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        return rounded.setScale(rounded.scale() + 3 - rounded.precision())
                .toPlainString()
                .replace('-', '−');
    }

    /** As {@link #number}, but a whole number has no decimals. */
    public static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 100
                ? Long.toString((long) value).replace('-', '−')
                : number(value);
    }

    public static String range(double lower, double upper) {
        return number(lower) + " to " + number(upper);
    }

    /** Never rounded to a certainty. */
    public static String chance(double probability) {
        return probability < 0.005 ? "under 1%" : probability >= 0.995 ? "over 99%" : percent(probability);
    }

    public static String percent(double share) {
        boolean nearEnd = (share > 0 && share < 0.005) || (share >= 0.995 && share < 1);
        return nearEnd ? chance(share) : Math.round(100 * share) + "%";
    }

    static Axis time(BoundModel bound) {
        return Axis.linear("Time from the start of follow-up (" + bound.timeUnit() + "s)");
    }

    /** With the levels of {@code cut} in words: "(25,40]" is "over 25 to 40". */
    public static String label(String text) {
        String number = "(-?[0-9.]+(?:e[-+]?[0-9]+)?)";
        return text.replaceAll("[(\\[]-Inf, ?" + number + "]", "up to $1")
                .replaceAll("\\(" + number + ", ?Inf]", "over $1")
                .replaceAll("\\(" + number + ", ?" + number + "]", "over $1 to $2");
    }

    /** A caution for a mean lag that is shorter than a bin, or nothing. */
    public static String shortLag(Posterior fit) {
        VariableDraws lag = fit.variable(Variables.MEAN_LAG);
        return !lag.fixed() && lag.sample().median() < fit.bound().binWidth().orElse(0)
                ? " The lag is shorter than a bin of the diary, so the data cannot show it well, and the clusters may"
                        + " be no more than bins that differ in risk."
                : "";
    }

    /** The name of a predictive check, in words. */
    public static String statistic(String name) {
        return switch (name) {
            case "events" -> "Number of events";
            case "mean_events" -> "Mean events per subject";
            case "median_events" -> "Median events per subject";
            case "zero_share" -> "Share of bins with no event";
            case "max_count" -> "Largest count in a bin";
            case "autocorrelation" -> "Correlation of successive counts";
            case "rate_change" -> "Departure from the fitted trend";
            case "residual_ks" -> "Distribution of residuals";
            case "residual_autocorrelation" -> "Correlation of successive residuals";
            default -> name;
        };
    }

    /** "Fit: text" where several fits share a picture. */
    static String titled(String fit, int fits, String text) {
        return fits == 1 ? text : text.isEmpty() ? fit : fit + ": " + text;
    }

    /** What the diaries leave out, as sentences to follow any text that counts their events. */
    public static String unshown(Problem problem) {
        return (problem.missesEvents() ? " Only reported events are counted." : "")
                + (problem.subjects().stream()
                                .anyMatch(subject -> subject.diary().has(Stretch::isRange))
                        ? " A yes counts as 1, and a range as its lower end, so there were more events than are counted here."
                        : "");
    }

    public static String arm(Arm arm) {
        return arm.isAll() ? "All" : label(arm.name()).replaceFirst("=", ": ");
    }
}
