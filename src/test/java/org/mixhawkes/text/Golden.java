package org.mixhawkes.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A file of bad inputs, each with the exact message that it must get. */
public final class Golden {
    private static final String CASE = "====\n";
    private static final String MESSAGE = "\n---->\n";

    private Golden() {}

    /** The messages as they are now go to {@code target/}, to be read and copied over the file after a change. */
    public static void verify(String name, Consumer<String> attempt) throws IOException {
        String expected = Files.readString(Path.of("src/test/resources/language", name));
        StringBuilder actual = new StringBuilder();
        for (String entry : expected.substring(CASE.length()).split(CASE, -1)) {
            String input = entry.substring(0, entry.indexOf(MESSAGE));
            InputException refusal = assertThrows(InputException.class, () -> attempt.accept(input), input);
            actual.append(CASE + input + MESSAGE + refusal.getMessage() + "\n");
        }
        Files.writeString(Path.of("target", name), actual);
        assertThat(Path.of("target", name)).hasContent(expected);
    }
}
