package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixhawkes.cli.Shell;

/** Holds the text of the manual to itself and to the product. {@link DocsTest} runs its examples. */
class ManualTest {
    private static final String PAGES = "org.mixhawkes.DocsTest#pages";

    @ParameterizedTest
    @MethodSource(PAGES)
    void everyLinkResolves(Path page) throws IOException {
        assertThat(deadLinks(page)).isEmpty();
    }

    @Test
    void deadLinksAreFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("b.md"), "## Ties, and `time` 0\n```sh\n# Comment\n```\n");
        Path page = Files.writeString(
                folder.resolve("a.md"),
                "# Top\n[1](#top) [2](b.md#ties-and-time-0) [3](b.md#comment) [4](#ties) ![5](c.png)");
        assertThat(deadLinks(page)).containsExactly("b.md#comment", "#ties", "c.png");
    }

    @Test
    void everyPageAndPictureIsLinkedFromAnother() throws IOException {
        Set<Path> linked = new HashSet<>();
        for (Path page : DocsTest.pages()) {
            links(page).stream()
                    .map(link -> target(page, link))
                    .filter(file -> !file.equals(page))
                    .forEach(linked::add);
        }
        try (Stream<Path> files = Files.walk(Path.of("docs"))) {
            assertThat(files.filter(file -> Files.isRegularFile(file) && !linked.contains(file)))
                    .isEmpty();
        }
    }

    /** People copy examples, and a short fit gives wrong intervals. */
    @ParameterizedTest
    @MethodSource(PAGES)
    void noExampleIsAShortFit(Path page) throws IOException {
        Stream<String> examples = DocsTest.BLOCK
                .matcher(Files.readString(page))
                .results()
                .filter(block -> Set.of("sh", "r", "python", "java").contains(block.group(1)))
                .map(block -> block.group(2));
        assertThat(examples.flatMap(code -> all("\\b((?:draws|warmup)[ =(]+\\d{1,3})\\b", code).stream()))
                .isEmpty();
    }

    @Test
    void theReferenceNamesEveryCommandOptionPictureAndFunction(@TempDir Path folder) throws IOException {
        Shell shell = new Shell(folder);
        Set<String> names = new HashSet<>();
        List<String> calls = new ArrayList<>(listed(shell, "--help"));
        listed(shell, "plot --help").forEach(picture -> calls.add("plot " + picture));
        for (String call : calls) {
            names.add("`" + call.replace("plot ", ""));
            names.addAll(
                    all("(?m)^ +(--[a-z-]+)", shell.succeed(call + " --help").out()));
        }
        names.addAll(all("export\\((\\w+)\\)", Files.readString(Path.of("bindings-r/NAMESPACE"))));
        all("(?m)^    \"(\\w+)\",$", Files.readString(Path.of("bindings-python/src/mixhawkes/__init__.py")))
                .forEach(name -> names.add(Character.isUpperCase(name.charAt(0)) ? name : "mh." + name));
        StringBuilder reference = new StringBuilder();
        for (Path page : DocsTest.pages()) {
            reference.append(page.startsWith("docs/reference") ? Files.readString(page) : "");
        }
        assertThat(names).contains("`backtest", "`mcf", "--hide-ids", "mh_effects", "mh.plot_data");
        assertThat(names.stream().filter(name -> reference.indexOf(name) < 0)).isEmpty();
    }

    @Test
    void theTutorialShowsTheStudyThatItRuns() throws IOException {
        assertThat(Files.readString(Path.of("docs/guide/trial.md")))
                .contains(Files.readString(Path.of("examples/trial.study")));
    }

    @Test
    void everyCopyOfTheVersionIsThatOfThePom() throws IOException {
        String inPom = "<artifactId>mixhawkes</artifactId>\\s*<version>([^<]+)";
        assertThat(List.of(
                        first(inPom, "examples/java/pom.xml"),
                        first("(?m)^Version: (\\S+)", "bindings-r/DESCRIPTION"),
                        first("(?m)^version = \"([^\"]+)", "bindings-python/pyproject.toml"),
                        first("(?m)^## (\\S+)", "CHANGELOG.md")))
                .as("run bin/sync-version, and give the changelog a section")
                .containsOnly(first(inPom, "pom.xml"));
    }

    private static List<String> listed(Shell shell, String help) {
        return all("(?m)^  ([a-z]+)  ", shell.succeed(help).out());
    }

    private static List<String> deadLinks(Path page) throws IOException {
        List<String> dead = new ArrayList<>();
        for (String link : links(page)) {
            Path file = target(page, link);
            int hash = link.indexOf('#');
            if (!Files.exists(file) || (hash >= 0 && !anchors(file).contains(link.substring(hash + 1)))) {
                dead.add(link);
            }
        }
        return dead;
    }

    private static List<String> links(Path page) throws IOException {
        return all("]\\((?!https?:)([^)\\s]+)\\)", prose(page).replaceAll("`[^`\\n]*`", ""));
    }

    private static Path target(Path page, String link) {
        String file = link.replaceFirst("#.*", "");
        return file.isEmpty() ? page : page.resolveSibling(file).normalize();
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) throws IOException {
        return all("(?m)^#+ (.*)", prose(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String prose(Path page) throws IOException {
        return DocsTest.BLOCK.matcher(Files.readString(page)).replaceAll("");
    }

    private static String first(String pattern, String file) throws IOException {
        return all(pattern, Files.readString(Path.of(file))).get(0);
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
