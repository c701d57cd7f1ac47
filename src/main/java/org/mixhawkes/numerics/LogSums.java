package org.mixhawkes.numerics;

/** Sums of numbers that are held as logs. */
public final class LogSums {
    private LogSums() {}

    public static double sum(double... logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        if (Double.isInfinite(largest)) {
            return largest;
        }
        double sum = 0;
        for (double log : logs) {
            sum += Math.exp(log - largest);
        }
        return largest + Math.log(sum);
    }

    public static double mean(double[] logs) {
        return sum(logs) - Math.log(logs.length);
    }
}
