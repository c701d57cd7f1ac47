package org.mixhawkes.workflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.model.Model;
import org.mixhawkes.text.InputException;

class RevisionTest {
    private static final Model MODEL =
            Model.parse("background ~ weibull(arm + a * b) + re(gamma); offspring ~ exponential(arm)", "model");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            . - arm                          | weibull(a * b) + re(gamma)                  | exponential(1)
            ~. - arm + age                   | weibull(a * b + age) + re(gamma)            | exponential(1)
            background ~ . - arm             | weibull(a * b) + re(gamma)                  | exponential(arm)
            . ~ . - a:b                      | weibull(arm + a * b - a:b) + re(gamma)      | exponential(arm)
            . ~ . - re(gamma) + spells()     | weibull(arm + a * b) + spells()             | exponential(arm)
            offspring ~ . + log(x) + re(gamma) | weibull(arm + a * b) + re(gamma)          | exponential(arm + log(x)) + re(gamma)
            background ~ constant(. - arm)   | constant(a * b)                             | exponential(arm)
            offspring ~ none; . ~ . - arm    | weibull(a * b) + re(gamma)                  | none
            offspring ~ none                 | weibull(arm + a * b) + re(gamma)            | none
            """)
    void aDotStandsForWhatIsThere(String changes, String background, String offspring) {
        assertEquals(
                Model.parse("background ~ " + background + "; offspring ~ " + offspring, "model"),
                Revision.of(MODEL, changes));
    }

    @Test
    void whatIsNotThereCannotBeTakenAway() {
        InputException fault = assertThrows(InputException.class, () -> Revision.of(MODEL, "offspring ~ . - a"));
        assertTrue(fault.getMessage().contains("The offspring has no a to take away"), fault.getMessage());
    }
}
