package org.mixhawkes.data.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.mixhawkes.formula.Deparse;
import org.mixhawkes.model.Variable;

/** The labels that R's {@code cut} gives, when the cut points have -Inf before them and Inf after. */
final class CutLabels {
    private CutLabels() {}

    static List<String> of(Variable.Cut cut) {
        List<Double> points = cut.points();
        List<String> edges = new ArrayList<>(List.of("-Inf"));
        List<String> finite;
        int digits = 3;
        do {
            int precision = digits++;
            finite = points.stream()
                    .filter(Double::isFinite)
                    .map(point -> format(point, precision))
                    .toList();
        } while (Set.copyOf(finite).size() < finite.size());
        edges.addAll(finite);
        // R pads Inf to the width of -Inf, unless the user's own points have only the one.
        boolean unpadded = points.contains(Double.POSITIVE_INFINITY) && !points.contains(Double.NEGATIVE_INFINITY);
        edges.add(unpadded ? "Inf" : " Inf");
        List<String> labels = new ArrayList<>();
        for (int k = 1; k < edges.size(); k++) {
            labels.add((cut.right() ? "(" : "[") + edges.get(k - 1) + "," + edges.get(k) + (cut.right() ? "]" : ")"));
        }
        return labels;
    }

    /** C's {@code %g}. */
    private static String format(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value)
                .round(new MathContext(digits, RoundingMode.HALF_EVEN))
                .stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent < -4 || exponent >= digits ? Deparse.scientific(rounded) : rounded.toPlainString();
    }
}
