package org.mixhawkes.process;

import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Subject;

/** The model's formulas written the slow, obvious way. */
public record Twin(Subject subject, Parameters at, Effects effects) {
    public double scale(double time) {
        return rate(subject.background(), at.background(), effects.logBackground(), time);
    }

    public double jump(double time) {
        return at.offspring().length == 0 ? 0 : rate(subject.offspring(), at.offspring(), effects.logOffspring(), time);
    }

    private static double rate(Covariates covariates, double[] coefficients, double logEffect, double time) {
        int step = 0;
        while (covariates.ends()[step] < time) {
            step++;
        }
        return Math.exp(logEffect + covariates.linearPredictor(covariates.rowOfStep()[step], coefficients));
    }

    public double excitation(double[] times, double time) {
        double sum = 0;
        for (double parent : times) {
            sum += parent < time ? jump(parent) * Math.exp(-at.decay() * (time - parent)) : 0;
        }
        return sum;
    }

    public double intensity(double[] times, double time) {
        return scale(time) * at.shape() * Math.pow(time, at.shape() - 1) + excitation(times, time);
    }

    /** ∫ λ over (0, end]. */
    public double compensator(double[] times, double end) {
        double sum = 0;
        double from = 0;
        for (double stepEnd : subject.background().ends()) {
            double to = Math.min(stepEnd, end);
            sum += to > from ? scale(to) * (Math.pow(to, at.shape()) - Math.pow(from, at.shape())) : 0;
            from = to;
        }
        for (double parent : times) {
            sum += parent < end ? jump(parent) * -Math.expm1(-at.decay() * (end - parent)) / at.decay() : 0;
        }
        return sum;
    }

    public double logLikelihood(double[] times) {
        double sum = -compensator(times, subject.diary().end());
        for (double time : times) {
            sum += Math.log(intensity(times, time));
        }
        return sum;
    }
}
