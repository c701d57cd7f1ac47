package org.mixhawkes.comparison;

import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.InlineMath;
import org.mixhawkes.process.StepRate;
import org.mixhawkes.sampler.SubjectChain;

/** A subject's events and their parents, reduced to the sums that the likelihood needs. */
final class Genealogy {
    /** Those of a bin may be out of order. */
    final double[] times;

    /** The offspring design row at each event. */
    final int[] rows;

    /** By design row, the background events, and the children of that row's events. */
    final int[] immigrantsByRow;

    final int[] childrenByRow;
    int immigrants;
    int children;
    double immigrantLogTimes;
    double lags;

    Genealogy(Subject subject, SubjectChain.Lineage lineage) {
        times = lineage.times();
        StepRate background = new StepRate(subject.background());
        StepRate jump = new StepRate(subject.offspring());
        rows = new int[times.length];
        immigrantsByRow = new int[subject.background().rows().length];
        childrenByRow = new int[subject.offspring().rows().length];
        for (int j = 0; j < times.length; j++) {
            int parent = lineage.parents()[j];
            if (parent < 0) {
                immigrants++;
                immigrantsByRow[background.rowAt(times[j])]++;
                immigrantLogTimes += InlineMath.log(times[j]);
            } else {
                children++;
                childrenByRow[rows[parent]]++;
                lags += times[j] - times[parent];
            }
            rows[j] = jump.rowAt(times[j]);
        }
    }
}
