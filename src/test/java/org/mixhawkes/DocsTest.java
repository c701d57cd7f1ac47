package org.mixhawkes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.model.Model;

/**
 * Runs the examples of each page in order, in a folder that holds a copy of examples/. A {@code hawkes} block is
 * parsed, and saved if its first line is a comment that names a file, as {@code # m1.hawkes} does. In an {@code sh}
 * block, each line that calls mixhawkes is shortened and run; it may end with {@code > file}. A {@code java} block is
 * compiled and run, with the folder as its argument. The R and Python packages test their own blocks.
 */
class DocsTest {
    static final Pattern BLOCK = Pattern.compile("(?ms)^ *```(\\w*)[^\\n]*\\n(.*?)^ *```");
    private static final Pattern MODEL_FILE = Pattern.compile(" *# *([\\w.-]+\\.hawkes)\\b");
    private static final Pattern PUBLIC_CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            return Stream.concat(Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void examplesRun(Path page, @TempDir Path folder) throws Exception {
        try (Stream<Path> examples = Files.walk(Path.of("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(example));
            }
        }
        Shell shell = new Shell(folder);
        for (Matcher block = BLOCK.matcher(Files.readString(page)); block.find(); ) {
            String code = block.group(2);
            switch (block.group(1)) {
                case "hawkes" -> parse(code, page, shell);
                case "sh" -> code.replace("\\\n", " ").lines().forEach(line -> call(line, shell));
                case "java" -> compileAndRun(code, folder);
                default -> {}
            }
        }
    }

    private static void parse(String code, Path page, Shell shell) {
        Model model = Model.parse(code, page.toString());
        assertThat(Model.parse(model.toString(), "its own text")).isEqualTo(model);
        Matcher file = MODEL_FILE.matcher(code);
        if (file.lookingAt()) {
            shell.write(file.group(1), code);
        }
    }

    private static void call(String line, Shell shell) {
        List<String> words = Shell.words(line.replaceFirst("\\s#.*", ""));
        if (words.isEmpty() || !words.get(0).matches("(bin/)?mixhawkes")) {
            return;
        }
        int redirect = words.indexOf(">");
        List<String> arguments = new ArrayList<>(words.subList(1, redirect < 0 ? words.size() : redirect));
        shorten(arguments);
        Shell.Result result = shell.run(arguments, "");
        assertThat(result.status()).as("%s%n%s", line, result.err()).isZero();
        if (redirect >= 0) {
            shell.write(words.get(redirect + 1), result.out());
        }
    }

    private static void shorten(List<String> arguments) {
        int draws = arguments.indexOf("--draws") + 1;
        if (draws > 0) {
            arguments.set(draws, Integer.toString(Integer.parseInt(arguments.get(draws)) / 50));
        }
        String command = arguments.get(0);
        if (command.equals("fit") || command.equals("backtest")) {
            arguments.addAll(List.of("--chains", "1", "--warmup", "10"));
            arguments.addAll(draws > 0 ? List.of() : List.of("--draws", "20"));
        }
        switch (command) {
            case "effects", "forecast", "backtest" -> arguments.addAll(List.of("--simulations", "100"));
            case "ppc", "report" -> arguments.addAll(List.of("--replicates", "20"));
            case "study" -> arguments.addAll(List.of("--replicates", "1"));
            default -> {}
        }
    }

    private static void compileAndRun(String code, Path folder) throws IOException, ReflectiveOperationException {
        Matcher name = PUBLIC_CLASS.matcher(code);
        assertThat(name.find()).as("a public class in%n%s", code).isTrue();
        Path source = Files.writeString(folder.resolve(name.group(1) + ".java"), code);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, "-proc:none", source.toString());
        assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, DocsTest.class.getClassLoader())) {
            Object arguments = new String[] {folder.toString()};
            loader.loadClass(name.group(1)).getMethod("main", String[].class).invoke(null, arguments);
        }
    }
}
