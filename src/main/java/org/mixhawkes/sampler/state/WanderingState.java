package org.mixhawkes.sampler.state;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mixhawkes.data.Diary;
import org.mixhawkes.data.Pieces;
import org.mixhawkes.data.Subject;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Levels;
import org.mixhawkes.process.OwnCycle;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.PriorDensity;

/**
 * What a chain keeps of a background that wanders. The levels and the noise themselves are summed out of some moves and
 * drawn afresh for the others, so they last for one visit of a subject.
 */
public final class WanderingState {
    private static final double[] NONE = new double[0];

    public final Wandering grid;
    /** The length of a cell. Without spells, cells only group the pieces, for the sums that guide the moves. */
    public final double cell;

    public final Pieces[] pieces;

    /** How many standard deviations the log of each subject's noise variance lies above that of the median subject. */
    public final double[] deviation;

    /** The multiplier of each piece as last drawn, for a subject who may have a crowded piece; otherwise empty. */
    public final double[][] lastMultipliers;

    public final int[] finalLevel;

    private final OwnCycle[] rhythms;
    private final double[][] rhythmFactors;
    private final Map<Parameter, PriorDensity> priors = new EnumMap<>(Parameter.class);
    private Parameters values = new Parameters(1, 1, 0, 0, NONE, NONE);
    private Levels levels;

    WanderingState(Wandering grid, List<Subject> subjects) {
        this.grid = grid;
        grid.priors().forEach((parameter, prior) -> priors.put(parameter, new PriorDensity(prior)));
        cell = grid.hasSpells() ? grid.cell() : 7 * grid.width();
        Wandering grouped = new Wandering(cell, grid.width(), grid.ownBins(), grid.priors());
        int size = grid.exists() ? subjects.size() : 0;
        double longest = subjects.stream()
                .mapToDouble(subject -> subject.diary().end())
                .max()
                .orElse(0);
        Pieces shared = grouped.pieces(Diary.EMPTY, longest);
        pieces = subjects.stream()
                .limit(size)
                .map(Subject::diary)
                .map(diary -> grid.ownBins() ? grouped.pieces(diary, diary.end()) : shared.upTo(diary.end()))
                .toArray(Pieces[]::new);
        deviation = new double[size];
        finalLevel = new int[size];
        rhythms = new OwnCycle[size];
        Arrays.fill(rhythms, OwnCycle.NONE);
        rhythmFactors = new double[size][0];
        lastMultipliers = new double[size][];
        Arrays.fill(lastMultipliers, NONE);
        levels = Levels.of(grid, values);
    }

    /** The parameters of the model's multipliers, with the priors of their logs. */
    public Map<Parameter, PriorDensity> priors() {
        return priors;
    }

    public boolean isFree(Parameter parameter) {
        PriorDensity prior = priors.get(parameter);
        return prior != null && prior.isFree();
    }

    public double get(Parameter parameter) {
        return values.get(parameter);
    }

    /** Takes the values that belong to the multipliers. */
    public void set(Parameters at) {
        levels = at.get(Parameter.VAR_SPELLS) == get(Parameter.VAR_SPELLS)
                ? Levels.of(grid, at, levels.values())
                : Levels.of(grid, at);
        values = at;
    }

    /** Those parameters, with the values that belong to the multipliers. */
    public Parameters addedTo(Parameters others) {
        Parameters all = others;
        for (Parameter parameter : priors.keySet()) {
            all = all.with(parameter, get(parameter));
        }
        return all;
    }

    public Levels levels() {
        return levels;
    }

    public double noiseVariance(int subject) {
        return get(Parameter.VAR_NOISE) * Math.exp(get(Parameter.SD_LOG_NOISE) * deviation[subject]);
    }

    public OwnCycle rhythm(int subject) {
        return rhythms[subject];
    }

    /** The factor of each piece; empty without rhythms. */
    public double[] rhythmFactors(int subject) {
        return rhythmFactors[subject];
    }

    public void setRhythm(int subject, OwnCycle rhythm) {
        if (grid.hasRhythm()) {
            rhythms[subject] = rhythm;
            rhythmFactors[subject] = rhythm.factors(pieces[subject]);
        }
    }

    void setEffects(int subject, Effects effects) {
        setRhythm(subject, effects.rhythm());
        double standardised =
                Math.log(effects.noiseVariance() / get(Parameter.VAR_NOISE)) / get(Parameter.SD_LOG_NOISE);
        deviation[subject] = Double.isFinite(standardised) ? standardised : deviation[subject];
        finalLevel[subject] = effects.finalLevel();
        effects.multipliers().ifPresent(path -> lastMultipliers[subject] = path.values());
    }

    void transfer(StateTransfer saved) {
        Parameters all = values;
        for (Parameter parameter : priors.keySet()) {
            all = all.with(parameter, saved.of(get(parameter)));
        }
        set(all);
        saved.each(deviation);
        for (int i = 0; i < rhythms.length && grid.hasRhythm(); i++) {
            setRhythm(
                    i,
                    new OwnCycle(
                            saved.of(rhythms[i].period()),
                            saved.of(rhythms[i].phase()),
                            saved.of(rhythms[i].strength())));
        }
        Arrays.setAll(finalLevel, subject -> saved.of(finalLevel[subject]));
        Arrays.setAll(lastMultipliers, subject -> saved.of(lastMultipliers[subject]));
    }
}
