package org.mixhawkes.data.review;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mixhawkes.data.design.DesignMatrix;
import org.mixhawkes.data.design.Frame;
import org.mixhawkes.formula.Operator;
import org.mixhawkes.model.Variable;
import org.mixhawkes.text.Notes;
import org.mixhawkes.text.Words;

/** An offset is added to the log of the rate, so an exposure such as hours watched must be logged first. */
final class OffsetWithoutLog {
    private static final Pattern LOGGED = Pattern.compile("(^|[^a-z])(log|ln)|log($|[^a-z])", Pattern.CASE_INSENSITIVE);

    /** As logs, values this far apart would be exposures that differ a thousandfold. */
    private static final double WIDE = 7;

    private OffsetWithoutLog() {}

    static void warn(Frame frame, DesignMatrix design, Notes notes) {
        for (Variable offset : design.expansion().offsets()) {
            Optional<String> name = column(offset)
                    .filter(found ->
                            !LOGGED.matcher(found).find() && frame.names().contains(found));
            if (name.isEmpty()) {
                continue;
            }
            double[] values = Arrays.stream(frame.values()[frame.names().indexOf(name.get())])
                    .filter(Double::isFinite)
                    .toArray();
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            // Logs are seldom round numbers, and shares seldom end at exactly 1 unless they are shares.
            boolean round = Arrays.stream(values).allMatch(value -> 4 * value == Math.rint(4 * value));
            boolean varies = range.getMin() < range.getMax();
            boolean wide = range.getMin() >= 0 && range.getMax() - range.getMin() > WIDE;
            if (wide
                    || (range.getMin() > 0
                            && (varies ? round || range.getMax() == 1 : round && range.getMax() > WIDE))) {
                notes.warn("offset(" + offset + ") is added to the log of the rate, yet '" + name.get() + "' runs from "
                        + Words.rounded(range.getMin()) + " to "
                        + Words.rounded(range.getMax())
                        + ", as an exposure would and its log would not. That distorts every effect. If the rate is proportional to it, write offset(log("
                        + offset + "))" + (range.getMin() == 0 ? ", and remove the rows where it is 0." : "."));
            }
        }
    }

    /** The column of an offset that is one column, perhaps filled in or in another unit. */
    private static Optional<String> column(Variable offset) {
        if (offset instanceof Variable.Transformed call
                && (call.transform() == Variable.Transform.IDENTITY || call.transform() == Variable.Transform.IMPUTE)) {
            return column(call.argument());
        }
        if (offset instanceof Variable.Arithmetic ratio
                && ratio.operator() == Operator.DIVIDE
                && ratio.right() instanceof Variable.Literal) {
            return column(ratio.left());
        }
        return offset instanceof Variable.Named named ? Optional.of(named.name()) : Optional.empty();
    }
}
