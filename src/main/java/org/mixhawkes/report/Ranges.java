package org.mixhawkes.report;

import java.util.List;
import org.mixhawkes.report.chart.Ink;
import org.mixhawkes.report.chart.Mark;

/** A point with the interval around it. */
final class Ranges {
    private Ranges() {}

    static List<Mark> across(Ink ink, double y, double centre, double lower, double upper) {
        return List.of(Mark.segment(ink.solid(), lower, y, upper, y), Mark.point(ink.sized(3), centre, y));
    }

    /** How far from the middle of its row one of several series lies. */
    static double dodge(int series, int count) {
        return 0.8 * ((series + 0.5) / count - 0.5);
    }
}
