package org.mixhawkes.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mixhawkes.table.Table;

class WanderingStudyTest {
    @Test
    void aPlainFitOfSpellsFindsClustersThatAreNotThere() {
        Table table = Studies.summary("""
                replicates ~ 2
                background ~ constant(1) + spells(cell = 5)
                offspring  ~ exponential(1)
                truth ~ values(background_Intercept = 0, offspring_Intercept = -20, decay = 1,
                               var_spells = 1, spell_length = 20, creep_rate = 0.01)
                subjects  ~ 15
                follow_up ~ 80
                sampling  ~ tuned(chains = 1, warmup = 60, draws = 40, max_rhat = 9, min_ess = 1)
                [fit wandering]
                [fit plain]
                background ~ constant(1)
                """);
        List<String> variables = Studies.labels(table, "variable");
        double[] means = Studies.numbers(table, "mean");
        assertThat(Studies.figure(table, "var_spells", "true")).isEqualTo(1);
        assertThat(Studies.figure(table, "var_spells", "mean")).isBetween(0.5, 2.0);
        assertThat(means[variables.indexOf("branching_ratio")]).isLessThan(0.2);
        assertThat(means[variables.lastIndexOf("branching_ratio")]).isGreaterThan(0.5);
    }

    /** One series fixes sd_log_noise, which the truth may then leave out. */
    @Test
    void aFitMayHaveTermsThatTheDataLack() {
        Table table = Studies.summary("""
                replicates ~ 1
                observed   ~ counts(count, time = day)
                background ~ constant(1) + noise()
                offspring  ~ none
                truth      ~ values(background_Intercept = 0, var_noise = 0.5)
                subjects   ~ 1
                follow_up  ~ 60
                sampling   ~ tuned(chains = 1, warmup = 10, draws = 20, max_rhat = 9, min_ess = 1)
                [fit richer]
                background ~ constant(1) + noise() + spells()
                """);
        assertThat(Studies.figure(table, "var_noise", "true")).isEqualTo(0.5);
        assertThat(Studies.figure(table, "var_spells", "true")).isNaN();
    }
}
