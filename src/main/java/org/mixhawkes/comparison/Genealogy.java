package org.mixhawkes.comparison;

import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.BackgroundRate;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.StepRate;

/** A draw of every event's parent, reduced to the sums that the likelihood needs. */
final class Genealogy {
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

    Genealogy(Subject subject, Parameters at, Effects effects, double[] times, Variates random) {
        this.times = times;
        Covariates design = subject.background();
        BackgroundRate rate = new BackgroundRate(subject, at, effects);
        StepRate jump = new StepRate(subject.offspring()).set(at.offspring(), effects.logOffspring());
        rows = new int[times.length];
        immigrantsByRow = new int[design.rows().length];
        childrenByRow = new int[subject.offspring().rows().length];
        double[] fades = new double[times.length];
        double excitation = 0;
        for (int j = 0; j < times.length; j++) {
            fades[j] = j == 0 ? 0 : Math.exp(-at.decay() * (times[j] - times[j - 1]));
            excitation *= fades[j];
            double background = rate.at(times[j]);
            double left = random.uniform() * (background + excitation) - background;
            if (left <= 0) {
                immigrants++;
                immigrantsByRow[design.rowOfStep()[design.stepAt(times[j])]]++;
                immigrantLogTimes += Math.log(times[j]);
            } else {
                int parent = j;
                for (double fade = 1; left > 0 && parent > 0; parent--) {
                    fade *= fades[parent];
                    left -= fade * jump.ofRow(rows[parent - 1]);
                }
                children++;
                childrenByRow[rows[parent]]++;
                lags += times[j] - times[parent];
            }
            rows[j] = jump.rowAt(times[j]);
            excitation += jump.ofRow(rows[j]);
        }
    }
}
