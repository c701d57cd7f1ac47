package org.mixhawkes.prediction.effects;

import java.util.ArrayList;
import java.util.List;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.SortedDraws;
import org.mixhawkes.posterior.SubjectDraws;
import org.mixhawkes.posterior.summary.SummaryText;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** The effect of each factor on all events, with which the printed summary and the report begin. */
public record LeadingEffects(List<Row> rows, Interval interval, String window, List<String> remarks) {
    /** One contrast's event ratio. */
    public record Row(String contrast, double median, Interval.Bounds bounds, double above) {}

    /** The interval has equal tails, so that it does not depend on which level is the reference. */
    public static LeadingEffects of(Posterior posterior, double level) {
        BoundModel bound = posterior.bound();
        Interval interval = new Interval(level, Interval.Kind.ETI);
        EffectWindow window = EffectWindow.whole(bound.problem());
        List<Row> rows = new ArrayList<>();
        List<String> remarks = new ArrayList<>();
        List<Contrast> assumed = new ArrayList<>();
        List<String> slow = new ArrayList<>();
        SubjectDraws draws = posterior.subjectDraws();
        for (Contrast contrast : Contrast.ofFactors(bound)) {
            try {
                // Setting covariates is slow under terms in time, and where the effect is one factor a subject will do.
                EventRatio ratio = bound.oneForAll(contrast.set().keySet())
                        .map(one -> new EventRatio(one, contrast, window))
                        .filter(one -> one.proportional(draws).isPresent())
                        .orElseGet(() -> new EventRatio(bound, contrast, window));
                ratio.quickly(draws)
                        .map(SortedDraws::of)
                        .ifPresentOrElse(
                                sample -> rows.add(new Row(
                                        contrast.label(),
                                        sample.median(),
                                        interval.of(sample),
                                        sample.shareAtLeast(1))),
                                () -> slow.add(contrast.label()));
                if (ratio.assumesSameClusters()) {
                    assumed.add(contrast);
                }
            } catch (InputException undefined) {
                remarks.add("The model cannot give " + contrast.label() + " to every subject; `effects` says why.");
            }
        }
        if (!assumed.isEmpty()) {
            remarks.add(assumption(assumed));
        }
        if (!slow.isEmpty()) {
            remarks.add("The effect on all events takes longer to work out for " + Words.list(slow)
                    + ": ask `effects` for it.");
        }
        return new LeadingEffects(rows, interval, window.words(bound.timeUnit()), remarks);
    }

    static String assumption(List<Contrast> contrasts) {
        List<String> columns = contrasts.stream()
                .flatMap(contrast -> contrast.set().keySet().stream())
                .distinct()
                .toList();
        return "The model assumes that " + Words.list(columns) + (columns.size() == 1 ? " leaves" : " leave")
                + " clusters alone. If not, the effect on all events is misjudged: add "
                + (columns.size() == 1 ? "it" : "them") + " to the offspring.";
    }

    /** Lines for the printed summary; none if the model has no factor. */
    public String text() {
        StringBuilder text = new StringBuilder();
        if (!rows.isEmpty()) {
            text.append("Effect on all events ")
                    .append(window)
                    .append(" (event_ratio: median and ")
                    .append(interval.words())
                    .append(")\n");
        }
        int width = rows.stream().mapToInt(row -> row.contrast().length()).max().orElse(0);
        for (Row row : rows) {
            text.append("  ")
                    .append(row.contrast())
                    .append(" ".repeat(width - row.contrast().length() + 2))
                    .append(SummaryText.digits(row.median()))
                    .append("  (")
                    .append(SummaryText.digits(row.bounds().lower()))
                    .append(" to ")
                    .append(SummaryText.digits(row.bounds().upper()))
                    .append(")  P(>1) ")
                    .append(SummaryText.chance(row.above()))
                    .append('\n');
        }
        remarks.forEach(remark -> text.append(remark).append('\n'));
        return text.toString();
    }
}
