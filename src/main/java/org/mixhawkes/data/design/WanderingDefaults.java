package org.mixhawkes.data.design;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.Exposure;
import org.mixhawkes.data.ParameterPrior;
import org.mixhawkes.data.Wandering;
import org.mixhawkes.model.Layout;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Multiplier;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Unit;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Words;

/** Lays the grid of a background's multipliers on the data's scale of time, and gives their parameters priors to match. */
public final class WanderingDefaults {
    /** A typical follow-up has this many cells, unless a cell would then be too long or shorter than a bin. */
    private static final int CELLS = 52;

    private static final int LONGEST_CELL_IN_DAYS = 7;
    private static final double CELLS_IN_A_SPELL = 9;
    private static final double SHORTEST_PERIOD_IN_DAYS = 5;
    private static final double STEPS_IN_A_PERIOD = 10;
    private static final double STEPS_IN_A_CELL = 0.13;

    private final Model model;
    private final Exposure exposure;
    private final Encoding encoding;
    private final String unit;

    /** {@code unit} is the word for the unit of time. */
    public WanderingDefaults(Model model, Exposure exposure, Encoding encoding, String unit) {
        this.model = model;
        this.exposure = exposure;
        this.encoding = encoding;
        this.unit = unit;
    }

    public Wandering wandering(Priors priors) {
        if (model.background().multipliers().isEmpty()) {
            return Wandering.NONE;
        }
        Optional<Multiplier.Noise> noise = model.background().multiplier(Multiplier.Noise.class);
        Optional<Double> noiseWidth =
                noise.map(own -> own.width().orElseGet(() -> encoding.number("noise width", this::binWidth)));
        List<Double> periods = model.background()
                .multiplier(Multiplier.Rhythm.class)
                .map(own -> periods(own, noiseWidth))
                .orElse(List.of());
        Optional<Double> width = periods.isEmpty() || noiseWidth.isPresent()
                ? noiseWidth
                : Optional.of(encoding.number("rhythm step", () -> rhythmStep(periods.get(0))));
        double cell = model.background()
                .multiplier(Multiplier.Spells.class)
                .map(spells -> cell(spells, width))
                .orElse(Double.POSITIVE_INFINITY);
        Map<Parameter, ParameterPrior> all = new EnumMap<>(Parameter.class);
        // The priors follow the default cell, so that a finer grid changes nothing but the grid.
        Supplier<Double> scale = () -> defaultCell(width);
        Map<Parameter, Supplier<Prior>> defaults = Map.of(
                Parameter.SPELL_LENGTH, () -> new Prior.LogNormal(StrictMath.log(CELLS_IN_A_SPELL * scale.get()), 1),
                Parameter.CREEP_RATE, () -> new Prior.LogNormal(StrictMath.log(STEPS_IN_A_CELL / scale.get()), 1.5),
                Parameter.SD_LOG_NOISE, () -> exposure.subjects() > 1 ? new Prior.Normal(0, 1) : new Prior.Fixed(0));
        for (Parameter parameter : EnumSet.range(Parameter.VAR_SPELLS, Parameter.RHYTHM_STRENGTH)) {
            if (parameter.absence(model).isEmpty()) {
                all.put(
                        parameter,
                        priors.of(
                                parameter,
                                () -> Objects.requireNonNull(defaults.get(parameter))
                                        .get()));
            }
        }
        boolean ownBins = noise.filter(own -> own.width().isEmpty()).isPresent()
                && model.observed().layout() instanceof Layout.Bins;
        return new Wandering(cell, width.orElse(cell), ownBins, periods, Map.copyOf(all));
    }

    private List<Double> periods(Multiplier.Rhythm rhythm, Optional<Double> noiseWidth) {
        double bin = Math.max(noiseWidth.orElse(0.0), exposure.binWidth().orElse(0));
        List<Double> periods = !rhythm.periods().isEmpty()
                ? rhythm.periods()
                : encoding.numbers("rhythm periods", () -> {
                    if (bin == 0 && Unit.dayIn(unit).isEmpty()) {
                        throw new InputException(
                                "rhythm() cannot tell what a day is in these data. Give the range of periods, as in rhythm(periods = c(5, 45)), or give the observed statement a unit.");
                    }
                    return periods(Unit.dayIn(unit).orElse(bin), bin);
                });
        if (periods.get(0) < 2 * bin) {
            throw new InputException("A rhythm with a period of " + Words.number(periods.get(0))
                    + " cannot be seen through bins of " + Words.number(bin)
                    + ", of counts or of noise(). Start the periods at " + Words.number(2 * bin) + " or more.");
        }
        return periods;
    }

    /** The default range of periods: 5 to 45 days, or longer ones where bins are too wide to show those. */
    public static List<Double> periods(double day, double bin) {
        double shortest = Math.max(SHORTEST_PERIOD_IN_DAYS * day, 2.5 * bin);
        return List.of(shortest, 9 * shortest);
    }

    /** A rhythm is constant over steps, which are whole bins where there are bins. */
    private double rhythmStep(double shortest) {
        double step = exposure.binWidth().orElse(Words.round(shortest / STEPS_IN_A_PERIOD, 1));
        return step * Math.max(1, Math.floor(shortest / STEPS_IN_A_PERIOD / step));
    }

    private double binWidth() {
        if (exposure.binWidth().isEmpty() || model.observed().layout() instanceof Layout.Times) {
            throw new InputException(
                    "noise() gives each bin a multiplier of its own, but these data are times of events. Say how long a good or bad stretch lasts, in "
                            + unit + "s, as in noise(width = 1).");
        }
        return exposure.binWidth().getAsDouble();
    }

    private double cell(Multiplier.Spells spells, Optional<Double> width) {
        double cell = spells.cell().orElseGet(() -> encoding.number("spells cell", () -> defaultCell(width)));
        double pieces = cell / width.orElse(cell);
        if (Math.abs(pieces - Math.rint(pieces)) > 1e-6 * pieces) {
            throw new InputException("The cell of spells(), " + Words.number(cell)
                    + ", must be a whole number of the steps of noise() or rhythm(), which are "
                    + Words.number(width.orElseThrow())
                    + " long. Change it, or leave it out.");
        }
        return cell;
    }

    /** Where nothing says what a day is, a bin stands for one, unless it is very short beside the time between events. */
    private double defaultCell(Optional<Double> width) {
        OptionalDouble bin = exposure.binWidth();
        double day = Unit.dayIn(unit)
                .orElse(
                        bin.isPresent()
                                ? Math.max(bin.getAsDouble(), 1 / exposure.rate() / 50)
                                : Double.POSITIVE_INFINITY);
        double longest = LONGEST_CELL_IN_DAYS * day;
        double wanted = Math.min(longest, exposure.followUp() / exposure.subjects() / CELLS);
        double step = width.orElse(bin.orElse(Words.round(wanted, 1)));
        return step * Math.max(1, Math.rint(wanted / step));
    }
}
