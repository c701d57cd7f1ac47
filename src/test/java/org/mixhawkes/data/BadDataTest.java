package org.mixhawkes.data;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.text.Golden;

class BadDataTest {
    @Test
    void badDataGetTheirExactMessages() throws IOException {
        Golden.verify("bad-data.txt", input -> {
            String[] parts = input.split("\n-- \\w+\n", -1);
            Bindings bindings = new Bindings();
            BoundModel bound =
                    parts.length == 2 ? bindings.bind(parts[0], parts[1]) : bindings.bind(parts[0], parts[1], parts[2]);
            bound.requireFittable(bindings.notes());
        });
    }

    @Test
    void tooManyColumnsOrEventsAreRefused() {
        String diary = IntStream.range(0, 600)
                .mapToObj(k -> k + ",1,90000,site" + k)
                .collect(Collectors.joining("\n", "id,day,count,x\n", ""));
        assertThatThrownBy(() -> new Bindings().bind("background ~ weibull(1)", diary))
                .hasMessageContaining("50,000,000 events");
        assertThatThrownBy(() -> new Bindings().bind("background ~ weibull(x)", diary.replace("90000", "1")))
                .hasMessageContainingAll("more than 500 coefficients", "x has 600 levels");
    }
}
