package org.mixhawkes.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mixhawkes.study.Studies.POISSON;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Part;
import org.mixhawkes.model.Prior;
import org.mixhawkes.model.Target;
import org.mixhawkes.text.InputException;

class StudyFileTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            follow_up | followup | 8:1: 'followup' is not a statement | Did you mean 'follow_up'?
            follow_up  ~ 10 | "" | : The study has no statement for 'follow_up' | follow_up ~ 365
            follow_up  ~ 10 | follow_up ~ -1 | 8:13: 'follow_up' must be positive | ^^
            follow_up  ~ 10 | follow_up ~ 10.5 | 8:13: | not a whole number of bins
            follow_up  ~ 10 | follow_up = 10 | 8:11: Expected '~' | found '='
            follow_up  ~ 10 | follow_up ~ 1; follow_up ~ 2 | 8:16: There is already | Keep one
            none | none; observed ~ times(t, end = 9, subject = id) | 8:14: The observed statement ends | agree
            none | none; observed ~ times(t, end = e, subject = id); tracking ~ two_state(0.1) | 4:75: times(...) cannot | intervals(
            replicates ~ 3 | replicates ~ 0 | 1:14: 'replicates' must be a whole number | from 1
            ~ size | ~ sise | 6:14: 'sise' is not a factor | Did you mean 'size'?
            ~ size | ~ 10 | 2:19: No statement uses 'size' | remove it
            c(10, 20) | c(10, 10) | 2:32: The level 10 is given twice | ^^
            c(10, 20) | c(few, many) | 6:14: The levels of 'size' are words | switch(size, few = 1
            c(10, 20) | c(10, 20), power = 1 | 2:37: The results have a column 'power' | another name
            ~ size | ~ switch(size, `10` = 4) | 6:14: switch() has no value | '20'
            armdrug | armdrgu | 5:47: The model has no parameter | Did you mean 'background_armdrug'?
            ", background_armdrug = -0.2" | "" | 5:14: No value is given for background_armdrug | log scale
            constant(arm) | constant(arms) | 3:23: | Did you mean 'arm'?
            constant(arm) | constnat(arm) | 3:14: 'constnat' is not a background | Did you mean 'constant'?
            arms(placebo = 1, drug = 1) | bernoulli(2) | 7:42: 'p' must lie between 0 and 1 | is 2
            arms(placebo = 1, drug = 1) | arms(placebo, drug) | 7:37: This needs a name | placebo = 1
            "draws = 40, " | "" | 9:56: This limit judges chains of a fixed length | 'draws'
            chains | chians | 9:20: tuned() has no argument 'chians' | Did you mean 'chains'?
            min_ess = 2) | min_ess = 2); clamp_ratio ~ 0.9 | 9:99: 'clamp_ratio' limits | has none
            min_ess = 2) | min_ess = 2); tracking ~ two_state(25) | 9:106: 'missing' must be | below 1
            min_ess = 2) | min_ess = 2)\\n[model a] | 10:1: Expected a heading | [fit simple]
            min_ess = 2) | min_ess = 2)\\n[fit a]\\n[fit a] | 11:1: There is already a fit | 'a'
            min_ess = 2) | min_ess = 2)\\n[fit a]\\nsubjects ~ 4 | 11:1: 'subjects' is the same for every fit | Move it
            min_ess = 2) | min_ess = 2)\\n[fit a]\\nbackground ~ weibull(age) | 11:22: | 'age'
            """)
    void aFaultIsShownAtItsPlace(String sound, String faulty, String start, String rest) {
        assertThatThrownBy(() -> Studies.parse(POISSON.replace(sound, faulty.replace("\\n", "\n"))))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("s.study" + (start.startsWith(":") ? "" : ":") + start)
                .hasMessageContaining(rest);
    }

    @Test
    void faultsOfSeveralStatementsAreShownTogether() {
        assertThatThrownBy(() -> Studies.parse(POISSON.replace("~ 10", "~ 0").replace("tuned", "tunde")))
                .hasMessageContainingAll("s.study:8:", "s.study:9:");
    }

    @Test
    void theManualsStudyIsSound() throws IOException {
        String block = Files.readString(Path.of("docs/reference/study.md")).split("```(study)?\n", -1)[2];
        assertThat(Studies.parse(block).scenarios()).hasSize(4);
    }

    @Test
    void aFitInheritsWhatItDoesNotRestate() {
        List<Analysis> fits = Studies.parse(POISSON.replace("constant(arm)", "constant(arm) + re(gamma)")
                                .replace("values(", "values(var_background = 1, ")
                        + """
                        prior precision(background) ~ gamma(3, 1); prior coef(background) ~ normal(0, 2)
                        [fit same]  # nothing changes
                        [fit other]
                        background ~ weibull(arm)
                        prior exp(coef(background)) ~ gamma(1, 1)
                        sampling ~ tuned(draws = 10 * size)
                        """)
                .scenarios()
                .get(1)
                .analyses();
        assertThat(fits.get(0).model().priors())
                .containsEntry(Target.precision(Part.BACKGROUND), new Prior.Gamma(3, 1));
        assertThat(fits.get(1).model())
                .isEqualTo(Model.parse(
                        "background ~ weibull(arm); offspring ~ none; prior exp(coef(background)) ~ gamma(1, 1)", "m"));
        assertThat(fits).extracting(fit -> fit.chains().draws().getAsInt()).containsExactly(40, 200);
    }

    @ParameterizedTest
    @CsvSource({"paper-1, 18, 1", "paper-2, 1, 4", "paper-gibbs, 1, 2", "paper-max-ratio, 1, 1", "sample-size, 4, 1"})
    void theExamplesAreSound(String name, int scenarios, int fits) throws IOException {
        Study study = Study.reparse(Files.readString(Path.of("examples", name + ".study")), name);
        assertThat(study.scenarios()).hasSize(scenarios);
        Scenario last = study.scenarios().get(scenarios - 1);
        assertThat(last.analyses()).hasSize(fits);
        last.cohort().check(last.analyses());
    }
}
