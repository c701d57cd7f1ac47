package org.mixhawkes.data;

/**
 * What a subject's own clock and calendar show at each time of its follow-up.
 *
 * @param secondsPerUnit the length of the model's unit of time
 * @param ends the times at which the clocks change, and then infinity
 * @param zeros until each end, the clock reads this plus the seconds of follow-up, in seconds since the start of 1970
 */
public record LocalClock(double secondsPerUnit, double[] ends, double[] zeros) {
    public static LocalClock steady(double secondsPerUnit, double zero) {
        return new LocalClock(secondsPerUnit, new double[] {Double.POSITIVE_INFINITY}, new double[] {zero});
    }
}
