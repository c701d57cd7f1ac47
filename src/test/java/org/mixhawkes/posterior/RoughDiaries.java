package org.mixhawkes.posterior;

import java.util.Arrays;
import org.mixhawkes.numerics.Variates;

/**
 * Daily diaries of a known branching ratio, whose rates follow none of the models that are fitted. A subject's
 * background is 0.15 a day, times a unit exponential, times a daily multiplier of one of these kinds.
 */
public enum RoughDiaries {
    STEADY,
    /** A Gamma level of variance 2/3, drawn again every 60 days on average. */
    SPELLS,
    /** The log is autoregressive, with a standard deviation of 0.7 and a memory of 60 days. */
    DRIFT,
    /** Half of the subjects fall to 2% of their rate, on a day from 30 to 300. */
    REMISSION,
    /** Independent Gamma days, whose variance is standard lognormal over subjects. */
    NOISE,
    /** Drift times noise. */
    MIXED,
    /** A sine of amplitude 0.8, with a period of 10 to 35 days. */
    CYCLES,
    /** Each subject's log rate is a line, which changes by a standard normal amount in six months. */
    TRENDS,
    /** The rate is five times higher in flares of 20 days, which start every 100 days on average. */
    FLARES;

    private static final double LAG = 1.5;

    /** As csv. Tracking stops with a chance of 0.02 a day, and starts again with 0.08. */
    public String csv(double ratio, int subjects, int days, long seed) {
        StringBuilder csv = new StringBuilder("id,day,count\n");
        for (int subject = 1; subject <= subjects; subject++) {
            Variates random = new Variates(seed, name().hashCode(), subject);
            double rate = 0.15 * random.exponential();
            double[] multipliers = multipliers(days, random);
            int[] counts = new int[days];
            for (int day = 0; day < days; day++) {
                for (double used = random.exponential(); used < rate * multipliers[day]; used += random.exponential()) {
                    addFamily(day + random.uniform(), ratio, counts, random);
                }
            }
            boolean tracked = true;
            for (int day = 0; day < days; day++) {
                csv.append(tracked ? subject + "," + (day + 1) + "," + counts[day] + "\n" : "");
                tracked = tracked ? random.uniform() > 0.02 : random.uniform() < 0.08;
            }
        }
        return csv.toString();
    }

    private static void addFamily(double time, double ratio, int[] counts, Variates random) {
        if (time < counts.length) {
            counts[(int) time]++;
            for (double used = random.exponential(); used < ratio; used += random.exponential()) {
                addFamily(time + LAG * random.exponential(), ratio, counts, random);
            }
        }
    }

    private double[] multipliers(int days, Variates random) {
        double[] path = new double[days];
        double own = random.normal();
        double uniform = random.uniform();
        switch (this) {
            case STEADY -> Arrays.fill(path, 1);
            case SPELLS ->
                Arrays.setAll(path, day -> day == 0 || random.below(60) == 0 ? random.gamma(1.5) / 1.5 : path[day - 1]);
            case DRIFT -> {
                Arrays.setAll(
                        path,
                        day -> day == 0
                                ? own
                                : Math.exp(-1 / 60.0) * path[day - 1]
                                        + Math.sqrt(-Math.expm1(-2 / 60.0)) * random.normal());
                Arrays.setAll(path, day -> Math.exp(0.7 * path[day] - 0.245));
            }
            case REMISSION -> Arrays.setAll(path, day -> own > 0 && day > 30 + 270 * uniform ? 0.02 : 1);
            case NOISE -> Arrays.setAll(path, day -> Math.exp(own) * random.gamma(Math.exp(-own)));
            case MIXED -> {
                double[] slow = DRIFT.multipliers(days, random);
                double[] fast = NOISE.multipliers(days, random);
                Arrays.setAll(path, day -> slow[day] * fast[day]);
            }
            case CYCLES ->
                Arrays.setAll(path, day -> 1 + 0.8 * Math.sin(100 * own + 2 * Math.PI * day / (10 + 25 * uniform)));
            case TRENDS -> Arrays.setAll(path, day -> Math.exp(own * (day - days / 2.0) / 180));
            case FLARES -> {
                for (int day = 0, left = 0; day < days; day++, left--) {
                    left = left <= 0 && random.below(100) == 0 ? 20 : left;
                    path[day] = left > 0 ? 3 : 0.6;
                }
            }
        }
        return path;
    }
}
