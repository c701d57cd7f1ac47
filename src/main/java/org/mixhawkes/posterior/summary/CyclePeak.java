package org.mixhawkes.posterior.summary;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mixhawkes.data.design.TermEffect;
import org.mixhawkes.model.Part;
import org.mixhawkes.posterior.Interval;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.posterior.VariableDraws;
import org.mixhawkes.process.Parameters;

/**
 * A cycle as a reader wants it.
 *
 * @param time of the peak, in the model's unit from the start of the cycle. Its draws lie within half a period of their circular
 *     mean, so an interval that crosses the start of the cycle has an end below 0 or above the period
 * @param ratio of the highest rate to the lowest, which is never below 1
 */
public record CyclePeak(TermEffect effect, Estimate time, Estimate ratio) {
    /** Each cycle of a part, within each combination of the levels with which it interacts. */
    public static List<CyclePeak> of(Estimates estimates, Part part) {
        Posterior fit = estimates.posterior();
        return fit.bound().hasCurvesOrTime(part)
                ? fit.bound().termEffects(part).stream()
                        .filter(effect -> effect.dial().isPresent())
                        .map(effect -> of(effect, fit, estimates.interval()))
                        .toList()
                : List.of();
    }

    private static CyclePeak of(TermEffect effect, Posterior fit, Interval interval) {
        double period = effect.dial().orElseThrow().period();
        int points = effect.at().length - 1;
        double[][] times = new double[fit.chains()][fit.drawsPerChain()];
        double[][] ratios = new double[fit.chains()][fit.drawsPerChain()];
        double[] curve = new double[points];
        double sines = 0;
        double cosines = 0;
        for (int chain = 0; chain < times.length; chain++) {
            for (int draw = 0; draw < times[chain].length; draw++) {
                Parameters at = fit.parameters(chain, draw);
                double[] coefficients = effect.part() == Part.BACKGROUND ? at.background() : at.offspring();
                Arrays.setAll(curve, point -> effect.logRatio(point, coefficients));
                Summit peak = Summit.of(curve, 1);
                times[chain][draw] = peak.position() / points * period;
                ratios[chain][draw] =
                        Math.exp(peak.height() - Summit.of(curve, -1).height());
                sines += Math.sin(2 * Math.PI * peak.position() / points);
                cosines += Math.cos(2 * Math.PI * peak.position() / points);
            }
        }
        double turn = Math.atan2(sines, cosines) / (2 * Math.PI);
        double centre = period * (turn < 0 ? turn + 1 : turn);
        for (double[] chain : times) {
            Arrays.setAll(chain, draw -> chain[draw] - period * Math.rint((chain[draw] - centre) / period));
        }
        return new CyclePeak(
                effect,
                estimate("peak_time", times, effect, fit, interval),
                estimate("peak_to_trough", ratios, effect, fit, interval));
    }

    private static Estimate estimate(
            String measure, double[][] draws, TermEffect effect, Posterior fit, Interval interval) {
        String name = measure + "[" + effect.part().word() + "_" + effect.name()
                + (effect.within().isEmpty() ? "" : ", " + effect.within()) + "]";
        List<String> columns = fit.problem().columns(effect.part());
        boolean fixed = IntStream.range(0, columns.size())
                .allMatch(k -> Arrays.stream(effect.contrasts()).allMatch(row -> Math.abs(row[k]) < 1e-12)
                        || fit.variable(effect.part().word() + "_" + columns.get(k))
                                .fixed());
        VariableDraws variable = new VariableDraws(name, draws, fixed);
        return Estimate.of(variable, fit.diagnostics(variable), interval);
    }

    /** Such as "Tue 14:10 (Tue 09:30 to Tue 19:00)". A wide interval says that there may be no peak. */
    public String when() {
        TermEffect.Dial dial = effect.dial().orElseThrow();
        return isClear()
                ? dial.read(time.sample().median()) + " ("
                        + dial.read(time.bounds().lower()) + " to "
                        + dial.read(time.bounds().upper()) + ")"
                : "no clear time";
    }

    /** Whether the interval of the peak's time spans less than a quarter of the cycle, which chance alone seldom gives. */
    public boolean isClear() {
        return time.bounds().upper() - time.bounds().lower()
                < effect.dial().orElseThrow().period() / 4;
    }

    /** The top of a closed curve, or with a sign of −1 its bottom, by a parabola through the three nearest points. */
    private record Summit(double position, double height) {
        static Summit of(double[] curve, int sign) {
            int best = 0;
            for (int k = 1; k < curve.length; k++) {
                best = sign * curve[k] > sign * curve[best] ? k : best;
            }
            double before = curve[(best + curve.length - 1) % curve.length];
            double after = curve[(best + 1) % curve.length];
            double bend = before - 2 * curve[best] + after;
            double shift = bend == 0 ? 0 : (before - after) / (2 * bend);
            return new Summit(best + shift, curve[best] - (before - after) * shift / 4);
        }
    }
}
