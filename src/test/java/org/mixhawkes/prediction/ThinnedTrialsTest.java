package org.mixhawkes.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.prediction.effects.LeadingEffects;
import org.mixhawkes.table.Table;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.CohortPlan;

/**
 * Trials with spells, noisy days and clusters, in which a drug removes each event with some probability. The fitted model
 * is then not the one that made the data. At a true coverage of 95%, fewer than 90 of 100 is a false alarm once in 87.
 */
@Tag("long")
class ThinnedTrialsTest {
    private static final int TRIALS = Integer.getInteger("trials", 100);
    private static final String MODEL =
            "observed ~ counts(n, time = day, subject = id)\nbackground ~ constant(%s) + re(gamma) + spells() + noise()\noffspring ~ exponential(%<s)";
    private static final String TRUTH =
            "background_Intercept=-0.7,var_background=0.3,decay=0.5,offspring_Intercept=-1.9,var_spells=0.3,spell_length=30,creep_rate=0.1,var_noise=0.5,sd_log_noise=0.3";

    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1})
    void theEventRatioIsTheShareThatIsLeft(double left) {
        double mean = 0;
        int covered = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Table diary = Cases.simulate(
                    MODEL.formatted("1"),
                    TRUTH,
                    new CohortPlan(new Options().set(CohortPlan.SIZE, 60).set(CohortPlan.FOLLOW_UP, 56.0)),
                    trial);
            Variates random = new Variates(trial, 1);
            StringBuilder text = new StringBuilder("id,day,n,drug\n");
            double[] counts = Cases.numbers(diary, "n");
            for (int row = 0; row < counts.length; row++) {
                int drug = row / 56 % 2;
                long kept = IntStream.range(0, (int) counts[row])
                        .filter(unused -> drug == 0 || random.uniform() < left)
                        .count();
                text.append(row / 56 + "," + (1 + row % 56) + "," + kept + "," + drug + "\n");
            }
            LeadingEffects.Row ratio = LeadingEffects.of(
                            Cases.fit(MODEL.formatted("drug"), Cases.csv(text.toString()), 150), 0.95)
                    .rows()
                    .get(0);
            mean += ratio.median() / TRIALS;
            covered += ratio.bounds().lower() <= left && left <= ratio.bounds().upper() ? 1 : 0;
            System.out.printf("left %s, trial %d: %.3f %s%n", left, trial, ratio.median(), ratio.bounds());
        }
        assertThat(covered).isGreaterThanOrEqualTo((int) Math.ceil(0.9 * TRIALS));
        // One trial's estimate has a standard deviation of about 0.18 times the ratio.
        assertThat(mean).isCloseTo(left, within(0.03 * left / 0.7));
    }
}
