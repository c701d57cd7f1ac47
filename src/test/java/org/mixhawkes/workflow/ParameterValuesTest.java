package org.mixhawkes.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.posterior.Toy;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.text.InputException;

class ParameterValuesTest {
    @Test
    void namesMayHoldCommasBracketsAndEqualsSigns() {
        Problem problem = Toy.bind(
                        "background ~ constant(cut(age, c(0, 40, 60)) + arm); offspring ~ none",
                        Toy.DIARY.replace("placebo", "x>=1") + "d,1,1,drug,55\n")
                .problem();
        String cut = Parameters.names(problem).get(1);
        assertThat(cut).contains(",");
        String text = "background_armx>=1=3, " + cut + " = -2.5e-1,background_Intercept=1,";
        assertThat(ParameterValues.parse(text, problem).background()).containsExactly(1, -0.25, 3);
    }

    @Test
    void fixedPriorsGiveTheirValues() {
        Problem problem = Toy.bind("""
                        background ~ weibull(1) + re(gamma); offspring ~ none
                        prior shape ~ fixed(0.7); prior precision(background) ~ fixed(4)
                        prior exp(coef(background)) ~ fixed(0.5)
                        """, Toy.DIARY).problem();
        assertThat(ParameterValues.parse("", problem).toArray(problem)).containsExactly(0.7, 0.25, Math.log(0.5));
        assertThatThrownBy(() -> ParameterValues.parse("shape=1", problem)).hasMessageContaining("fixes shape at 0.7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    shape=1           | No value is given for decay, background_Intercept, offspring_Intercept
                    shap=1            | Did you mean 'shape'?
                    shape=1,shape=2   | given twice
                    shape=one         | must be a number
                    shape=NaN         | must be a number
                    shape=1e999       | must be a finite number
                    shape=0,7         | Cannot read '7'
                    decay=0           | decay must be above 0
                    branching_ratio=1 | is derived
                    """)
    void faultsAreNamed(String text, String message) {
        Problem problem = Toy.bind("background ~ weibull(1)", Toy.DIARY).problem();
        assertThatThrownBy(() -> ParameterValues.parse(text, problem))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
