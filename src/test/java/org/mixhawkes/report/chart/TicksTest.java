package org.mixhawkes.report.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class TicksTest {
    private final Ticks ticks = Ticks.of(Axis.linear(""), DoubleStream.of(0.82, 0.98));

    @Test
    void theDensestRoundValuesWithRoomAreChosen() {
        assertThat(ticks.spaced((first, second, share) -> share > 0.2))
                .extracting(Axis.Tick::text)
                .containsExactly("0.85", "0.90", "0.95");
    }

    @Test
    void aNarrowAxisKeepsTwoTicksWhereRoundValuesWouldGiveOne() {
        assertThat(ticks.spaced((first, second, share) -> share > 0.4))
                .extracting(Axis.Tick::text)
                .containsExactly("0.85", "0.95");
    }
}
