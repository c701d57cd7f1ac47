package org.mixhawkes.comparison;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.simulation.Simulator;

/** Wandering models written out briefly. */
public final class WanderingSketches {
    private WanderingSketches() {}

    /** Both terms, on a grid that pays no heed to a diary's bins. */
    public static Wandering grid(double cell, double width) {
        ParameterPrior prior = ParameterPrior.onExp(new Prior.LogNormal(0, 1));
        Map<Parameter, ParameterPrior> priors = new EnumMap<>(Parameter.class);
        Stream.of(
                        Parameter.VAR_SPELLS,
                        Parameter.SPELL_LENGTH,
                        Parameter.CREEP_RATE,
                        Parameter.VAR_NOISE,
                        Parameter.SD_LOG_NOISE)
                .forEach(parameter -> priors.put(parameter, prior));
        return new Wandering(cell, width, false, priors);
    }

    public static Parameters wandering(Parameters at, double spells, double noise, double sdLogNoise) {
        return at.with(Parameter.VAR_SPELLS, spells)
                .with(Parameter.SPELL_LENGTH, 8)
                .with(Parameter.CREEP_RATE, 0.2)
                .with(Parameter.VAR_NOISE, noise)
                .with(Parameter.SD_LOG_NOISE, sdLogNoise);
    }

    static Parameters withoutOffspring(Parameters at) {
        return new Parameters(at.with(Parameter.DECAY, 1).scalars(), at.background(), new double[0]);
    }

    /** The subject with a diary that is kept like its own, drawn from the model at these effects. */
    public static Subject simulated(Subject subject, Parameters at, Effects effects, Variates random) {
        double[] times = new Simulator(subject, at, effects)
                .events(subject.diary().end(), 100_000, random)
                .orElseThrow();
        return new Subject(subject.id(), subject.diary().showing(times), subject.background(), subject.offspring());
    }

    public static Wandering withRhythm(Wandering grid) {
        Map<Parameter, ParameterPrior> priors = new EnumMap<>(grid.priors());
        priors.put(Parameter.RHYTHM_STRENGTH, ParameterPrior.onExp(new Prior.LogNormal(0, 1)));
        return new Wandering(grid.cell(), grid.width(), grid.ownBins(), List.of(2.0, 9.0), priors);
    }
}
