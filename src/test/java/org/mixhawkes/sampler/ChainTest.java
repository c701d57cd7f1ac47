package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mixhawkes.data.Problem;
import org.mixhawkes.numerics.StateTransfer;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;
import org.mixhawkes.sampler.cohort.SubjectScore;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.Intensities;
import org.mixhawkes.sampler.state.Start;
import org.mixhawkes.sampler.state.State;

class ChainTest {
    @ParameterizedTest
    @CsvSource({
        "TUNED, PLAIN",
        "TUNED, TRUNCATED",
        "TUNED, SHORT_LAG",
        "TUNED, LONG_GAPS",
        "TUNED, POISSON",
        "GIBBS, PLAIN"
    })
    void aRestoredChainGoesOnToTheSameDraws(Sampler sampler, Scenario scenario) {
        Problem problem = World.draw(scenario, 8, new Variates(1)).problem();
        Chain unbroken = sampler.start(problem, 1, 0, 1);
        Chain broken = sampler.start(problem, 1, 0, 1);
        for (int sweep = 0; sweep < 300; sweep++) {

            byte[] saved = StateTransfer.save(broken::transfer);
            broken = sampler.start(problem, 1, 0, 1);
            StateTransfer.restore(saved, broken::transfer);
            for (Chain chain : new Chain[] {unbroken, broken}) {
                if (sweep < 200) {
                    chain.warmUp();
                } else {
                    chain.sweep();
                }
            }
            assertThat(broken.parameters().toArray(problem))
                    .isEqualTo(unbroken.parameters().toArray(problem));
            assertThat(broken.finalExcitation(0)).isEqualTo(unbroken.finalExcitation(0));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PLAIN", "SHORT_LAG_VARYING", "TRUNCATED", "LONG_GAPS", "EXPLOSIVE"})
    void threadsWithinAChainDoNotChangeItsDraws(Scenario scenario) {
        Problem problem = World.draw(scenario, 8, new Variates(1)).problem();
        double[][] draws = new double[2][];
        for (int k = 0; k < 2; k++) {
            State state = new State(problem, 1, 0, 1 + 2 * k);
            Start.disperse(state);
            Chain chain = new Sweep(state, TunedMoves.of(state));
            for (int sweep = 0; sweep < 200; sweep++) {
                chain.warmUp();
            }
            draws[k] = chain.parameters().toArray(problem);
        }
        assertThat(draws[1]).isEqualTo(draws[0]);
    }

    @Test
    void anInterruptEndsTheSweep() {
        Chain chain = Sampler.TUNED.start(
                World.draw(Scenario.PLAIN, 3, new Variates(1)).problem(), 1, 0, 1);
        Thread.currentThread().interrupt();
        assertThatThrownBy(chain::sweep).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @ParameterizedTest
    @EnumSource(Scenario.class)
    void theLikelihoodKernelMatchesItsSlowTwin(Scenario scenario) {
        for (int number = 0; number < 50; number++) {
            State state = Invariance.atTheTruth(World.draw(scenario, 2, new Variates(5, number)), 0);
            History history = state.histories[0];
            Twin twin = new Twin(history.subject, state.parameters(), state.effects(0));
            double[] times = Audit.times(history);
            Intensities terms = new Intensities();
            state.setRates(history);
            terms.load(history, state.shape(), state.decay());
            assertThat(new SubjectScore().compute(history, terms, state.shape(), state.decay()))
                    .isCloseTo(twin.logLikelihood(times), within(1e-9));
            assertThat(state.finalExcitation(0)).isCloseTo(twin.excitation(times, history.diary.end()), within(1e-9));
        }
    }
}
