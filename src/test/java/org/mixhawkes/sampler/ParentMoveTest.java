package org.mixhawkes.sampler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mixhawkes.data.Covariates;
import org.mixhawkes.data.Diaries;
import org.mixhawkes.data.Subject;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.Variates;
import org.mixhawkes.process.Effects;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.process.Scenario;
import org.mixhawkes.process.Twin;
import org.mixhawkes.process.World;
import org.mixhawkes.sampler.cohort.EachSubject;
import org.mixhawkes.sampler.state.History;
import org.mixhawkes.sampler.state.State;
import org.mixhawkes.sampler.subject.ParentMove;

class ParentMoveTest {
    /** A slow decay takes the search past its window, and a quick one makes it rescale. */
    @ParameterizedTest
    @ValueSource(doubles = {0.02, 1, 30, 5000})
    void picksTheParentThatAPlainSumPicks(double decay) {
        Variates random = new Variates(1);
        double[] times = DoubleStream.generate(() -> random.uniform(0, 50))
                .limit(600)
                .sorted()
                .toArray();
        Covariates rows = new Covariates(
                new double[][] {{1, 0}, {1, 1}}, new double[2], new double[] {20, Double.POSITIVE_INFINITY}, new int[] {
                    0, 1
                });
        Subject subject =
                new Subject("a", Diaries.of(new double[] {0, 50}, new int[] {Diaries.EXACT}, times), rows, rows);
        Parameters at = new Parameters(0.8, decay, 1, 1, new double[] {1, 0.5}, new double[] {Math.log(decay), -0.7});
        State state = Invariance.atTheTruth(
                new World(
                        Scenario.PLAIN.model().withSubjects(List.of(subject)),
                        at,
                        List.of(Effects.NONE),
                        List.of(times)),
                0);
        new EachSubject(state, terms -> List.of(new ParentMove(state, terms))).apply(Phase.SAMPLING);

        Twin twin = new Twin(subject, at, Effects.NONE);
        Variates sameStream = new Variates(2, 0, 0);
        for (int child = 0; child < times.length; child++) {
            double point = sameStream.uniform() * twin.intensity(times, times[child]);
            int expected = History.NO_PARENT;
            for (int k = 0; k < child && expected == History.NO_PARENT; k++) {
                point -= twin.jump(times[k]) * Math.exp(-decay * (times[child] - times[k]));
                expected = point < 0 ? k : expected;
            }
            assertThat(state.histories[0].parent[child]).isEqualTo(expected);
        }
    }
}
