package org.mixhawkes.report.picture;

import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;

/** Arrangements that several pictures share. */
final class Arrangements {
    private Arrangements() {}

    /** A point with the interval around it. */
    static List<Mark> across(Ink ink, double y, double centre, double lower, double upper) {
        return List.of(Mark.segment(ink.solid(), lower, y, upper, y), Mark.point(ink.sized(3), centre, y));
    }

    /** How far from the middle of its row one of several series lies. */
    static double dodge(int series, int count) {
        return 0.8 * ((series + 0.5) / count - 0.5);
    }

    /** At most that many, the first and the last among them. */
    static <T> List<T> evenlySpaced(List<T> all, int most) {
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(k -> all.get((int) Math.round((double) k * (all.size() - 1) / (most - 1))))
                        .toList();
    }
}
