package org.mixhawkes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Runs the command line in this process, as if from a folder. */
public record Shell(Path folder) {
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"]+)+");

    public record Result(int status, String out, String err) {}

    /** Splits a line at spaces outside quotes. */
    public static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                .toList();
    }

    public Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Result run(List<String> words, String input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(folder, new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        int status = Main.run(console, words.toArray(String[]::new));
        return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    public Result succeed(String line) {
        Result result = run(words(line), "");
        assertThat(result.status()).as("%s%n%s", line, result.err()).isZero();
        return result;
    }

    /** The message of a command that must end with status 2, no result and no stack trace. */
    public String refuse(String line) {
        Result result = run(words(line), "");
        assertThat(result.status()).as("%s%n%s", line, result.err()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).doesNotContain("Exception", "\tat ");
        return result.err();
    }
}
