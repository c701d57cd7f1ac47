package org.mixhawkes.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each bad input ends with status 2, no stack trace, and a message that gives the place. */
class BadInputTest {
    private static final String PLAIN = "background ~ weibull(x)";
    private static final String ROWS = "id,day,count,x,twice\na,1,1,0,0\nb,1,2,1,2\nc,1,2,3,6\n";
    private static final String TIMES = "background ~ weibull(1)\nobserved ~ times(t, end = 10)";
    private static final String FIT = "fit m.hawkes d.csv --chains 1 --warmup 20 --draws 20 --seed 1 --format csv";

    @TempDir
    Path folder;

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("background ~ weibull(twise)", ROWS, List.of("m.hawkes", "^", "twice")),
                arguments(PLAIN, ROWS + "a,2,-1,0,0\n", List.of("line 5", "-1")),
                arguments(PLAIN, ROWS + "a,2,1.5,0,0\n", List.of("line 5", "1.5")),
                arguments(PLAIN, ROWS + "a,2,9999999999,0,0\n", List.of("line 5")),
                arguments(PLAIN, ROWS + "a,1,4,0,0\n", List.of("line 2", "line 5")),
                arguments(
                        "background ~ weibull(1)\nobserved ~ counts(n, start = a, stop = b)",
                        "a,b,n\n0,5,1\n4,9,2\n",
                        List.of("line 3", "overlap")),
                arguments(TIMES, "t\n1\n12\n", List.of("line 3", "12")),
                arguments(PLAIN, ROWS + "zed,1,1,NA,0\n", List.of("zed", "impute")),
                arguments("background ~ weibull(x + twice)", ROWS, List.of("twice", "collinear")),
                arguments(PLAIN, "", List.of("d.csv", "empty")),
                arguments(PLAIN, "id,day,count,x\n", List.of("d.csv")),
                arguments("", ROWS, List.of("m.hawkes", "background")),
                arguments(PLAIN + "\nprior decay ~ gamma(-1, 1)", ROWS, List.of("m.hawkes", "^", "-1")),
                arguments(
                        "background ~ weibull(" + "(".repeat(5000) + "x" + ")".repeat(5001),
                        ROWS,
                        List.of("m.hawkes", "50")));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("faults")
    void isRefusedWithItsPlace(String model, String diary, List<String> words) {
        Shell shell = shell(model, diary);
        assertThat(shell.refuse(FIT)).contains(words);
        assertThat(shell.refuse("check m.hawkes d.csv")).contains(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t\n1\n2\n2\n5\n", "t\n0\n2\n5\n"})
    void tiesAndAnEventAtZeroAreExplained(String diary) {
        Shell.Result result = shell(TIMES, diary).run(Shell.words(FIT), "");
        if (result.status() == Main.DONE) {
            assertThat(result.err()).contains("Note: ");
            assertThat(result.out()).containsPattern("\nshape,[0-9]").containsPattern("\ndecay,[0-9]");
        } else {
            assertThat(result.status()).isEqualTo(Main.FAULT);
            assertThat(result.err()).contains("resolution");
        }
    }

    private Shell shell(String model, String diary) {
        Shell shell = new Shell(folder);
        shell.write("m.hawkes", model);
        shell.write("d.csv", diary);
        return shell;
    }
}
