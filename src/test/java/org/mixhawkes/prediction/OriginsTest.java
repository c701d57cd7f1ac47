package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mixhawkes.prediction.Cases.csv;
import static org.mixhawkes.prediction.Cases.numbers;

import org.junit.jupiter.api.Test;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.posterior.Posterior;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Twin;
import org.mixhawkes.simulation.Simulator;
import org.mixhawkes.table.arrow.ArrowFiles;
import org.mixhawkes.text.Notes;
import org.mixhawkes.threads.Monitor;

class OriginsTest {
    private static final String KNOWN = "background ~ constant(1)" + Cases.known(1, 0.5, 0.7);

    private static Origins origins(Posterior fit, int threads) {
        return Origins.of(fit, threads, Monitor.SILENT, new Notes());
    }

    @Test
    void anExactEventIsBackgroundByItsShareOfTheIntensity() {
        Posterior fit = Cases.fit("observed ~ times(t, end = 10)\n" + KNOWN, csv("t\n1\n2\n4\n"), 5);
        double[] shares = {1, 0.5 / (0.5 + 0.7 * Math.exp(-1)), 0.5 / (0.5 + 0.7 * (Math.exp(-2) + Math.exp(-3)))};
        assertThat(numbers(origins(fit, 1).bins(), "background_share")).containsExactly(shares, within(1e-9));
    }

    /** The margins are over four standard errors of both estimates together. */
    @Test
    void aGappyDiaryAgreesWithRejectionSampling() {
        Posterior fit = Cases.fit(KNOWN, csv("id,day,count\na,1,0\na,4,2\nb,1,1\n"), 5);
        Twin twin = new Twin(fit.problem().subjects().get(0), fit.parameters(0, 0), Effects.NONE);
        Simulator simulator = new Simulator(twin.subject(), twin.at(), Effects.NONE);
        Variates random = new Variates(3);
        double untracked = 0;
        double background = 0;
        int kept = 0;
        while (kept < 20_000) {
            double[] times = simulator.events(4, 10_000, random).orElseThrow();
            int n = times.length;
            if (n >= 2 && times[0] > 1 && times[n - 2] > 3 && (n == 2 || times[n - 3] <= 3)) {
                kept++;
                untracked += n - 2;
                background += 0.5 / twin.intensity(times, times[n - 1]) + 0.5 / twin.intensity(times, times[n - 2]);
            }
        }
        Origins origins = origins(fit, 1);
        assertThat(numbers(origins.subjects(), "untracked_events")[0]).isCloseTo(untracked / kept, within(0.2));
        assertThat(numbers(origins.subjects(), "untracked_time")).containsExactly(2, 0);
        assertThat(numbers(origins.bins(), "background")[1]).isCloseTo(background / kept, within(0.045));
        assertThat(numbers(origins.bins(), "background_share")[0]).isNaN();
        assertThat(ArrowFiles.toBytes(origins(fit, 2).bins())).isEqualTo(ArrowFiles.toBytes(origins.bins()));
    }

    @Test
    void withoutExcitationEveryEventIsBackgroundAndGapsArePoisson() {
        Posterior fit = Cases.fit(
                "background ~ constant(1); offspring ~ none; prior coef(background) ~ fixed(log(2))",
                csv("id,day,count\na,1,1\na,7,3\n"),
                5);
        assertThat(numbers(origins(fit, 1).bins(), "background_share")).containsOnly(1);
        assertThat(numbers(origins(fit, 1).subjects(), "untracked_events")[0]).isCloseTo(10, within(0.3));
    }
}
