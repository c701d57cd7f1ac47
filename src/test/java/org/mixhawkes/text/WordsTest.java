package org.mixhawkes.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void numbersHaveNoNeedlessDigits() {
        assertThat(Stream.of(3.0, -0.0, 0.1, 1e5, 2.5e-9, 1e300).map(Words::number))
                .containsExactly("3", "0", "0.1", "100000", "2.5e-9", "1e+300");
        assertThat(Stream.of(Math.PI, 141_106.4, 0.000123456).map(Words::rounded))
                .containsExactly("3.142", "141106", "0.0001235");
    }

    @Test
    void countsAndListsReadAsEnglish() {
        assertThat(Words.count(1, "bin")).isEqualTo("1 bin");
        assertThat(Words.count(1_234_567, "bin")).isEqualTo("1,234,567 bins");
        assertThat(Words.list(List.of("a", "b", "c"))).isEqualTo("a, b and c");
        assertThat(Words.list(IntStream.range(0, 13).mapToObj(Integer::toString).toList()))
                .endsWith("9 and 3 more");
    }

    @Test
    void onlyACloseWordIsSuggested() {
        List<String> known = List.of("age", "sex", "treatment", "x");
        assertThat(Spelling.suggestion("aeg", known)).contains("'age'");
        assertThat(Spelling.suggestion("Treat", known)).contains("'treatment'");
        assertThat(Spelling.suggestion("weight", known)).isEmpty();
        assertThat(Spelling.suggestion("y", known)).isEmpty();
    }
}
