package org.mixhawkes.cli;

import org.mixhawkes.posterior.Interval;
import picocli.CommandLine.Option;

/** {@code --level} and {@code --interval}. */
final class IntervalOptions {
    @Option(names = "--level", paramLabel = "P", description = "The probability in an interval. Default: 0.95.")
    double level = Interval.DEFAULT.level();

    @Option(
            names = "--interval",
            paramLabel = "KIND",
            description = "hdi (highest-density, the default) or eti (equal-tailed).")
    String kind = Interval.DEFAULT.kind().name();

    Interval interval() {
        return new Interval(level, Interval.Kind.named(kind));
    }
}
