package org.mixhawkes.report;

import java.util.Arrays;
import java.util.List;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;

/** What a report holds. {@code version} is that of the program that writes it. */
public record ReportPlan(CheckPlan checks, List<SlowPart> without, String version) {
    public static final Option<List<SlowPart>> WITHOUT = Option.list(
                    String.class, "without", "PART", "Leave out a slow part: checks or comparison.")
            .map(names -> names.stream().map(SlowPart::named).toList())
            .orElse(List.of());

    public enum SlowPart {
        CHECKS,
        COMPARISON;

        private static SlowPart named(String name) {
            return Arrays.stream(values())
                    .filter(part -> part.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "A report can be written without checks or comparison, but not without '" + name + "'."));
        }
    }
}
