package org.mixhawkes.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.mixhawkes.prediction.checks.CheckPlan;
import org.mixhawkes.text.InputException;

/**
 * How to write a report.
 *
 * @param checks its threads also serve the comparison
 * @param version of the program that writes it
 */
public record ReportPlan(CheckPlan checks, Set<SlowPart> without, String version) {
    public enum SlowPart {
        CHECKS,
        COMPARISON;

        public static Set<SlowPart> named(List<String> names) {
            return names.stream().map(SlowPart::named).collect(Collectors.toSet());
        }

        private static SlowPart named(String name) {
            return Arrays.stream(values())
                    .filter(part -> part.name().equalsIgnoreCase(name))
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            "A report can be written without checks or comparison, but not without '" + name + "'."));
        }
    }
}
