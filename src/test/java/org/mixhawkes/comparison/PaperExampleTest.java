package org.mixhawkes.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.store.FitFile;

/** Runs the commands of examples/paper/analysis.sh in this process, on fewer subjects and days. */
class PaperExampleTest {
    private static final Path EXAMPLE = Path.of("examples", "paper");
    private static final Pattern SETTING = Pattern.compile("\\$\\{(\\w+):-([^}]*)}");
    private static final Map<String, String> SMALL = Map.of("DAYS", "40");

    @Test
    void droppingRandomEffectsInflatesTheBranchingRatioAndPredictsWorse(@TempDir Path folder) throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLE)) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Path subjects = folder.resolve("subjects.csv");
        Files.write(subjects, Files.readAllLines(subjects).subList(0, 81));
        Shell shell = new Shell(folder);
        String script = SETTING.matcher(Files.readString(EXAMPLE.resolve("analysis.sh")))
                .replaceAll(setting -> SMALL.getOrDefault(setting.group(1), setting.group(2)))
                .replace("\\\n", "");
        String printed = "";
        for (String line :
                script.lines().filter(one -> one.startsWith("mixhawkes ")).toList()) {
            String call = line.substring("mixhawkes ".length());
            printed = shell.succeed(call.startsWith("fit ") ? call + " --draws 25" : call)
                    .out();
        }

        List<String> ranking =
                printed.lines().skip(1).map(row -> row.substring(0, 2)).toList();
        assertThat(ranking).hasSize(6).containsSubsequence("m3", "m5").containsSubsequence("m3", "m6");
        assertThat(branchingRatio(folder.resolve("m6.fit"))).isGreaterThan(branchingRatio(folder.resolve("m3.fit")));
    }

    private static double branchingRatio(Path fit) {
        return Stream.of(FitFile.read(fit).variable("branching_ratio").draws())
                .flatMapToDouble(Arrays::stream)
                .average()
                .orElseThrow();
    }
}
