package org.mixhawkes.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mixhawkes.Data;
import org.mixhawkes.FileOptions;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.files.TableFiles;

class CallerTest {
    private static final String GIVE = "Give " + Caller.option("date-order", "dmy") + ".";

    private static List<String> spellings(String message) {
        return Stream.of(Caller.values()).map(caller -> caller.spell(message)).toList();
    }

    @Test
    void eachCallerHasItsOwnSpelling() {
        assertThat(spellings(GIVE))
                .containsExactly(
                        "Give --date-order dmy.",
                        "Give date_order = \"dmy\".",
                        "Give date_order=\"dmy\".",
                        "Give dateOrder(\"dmy\").");
        assertThat(spellings(Caller.option("follow-up") + Caller.option("out")))
                .containsExactly("--follow-up--out", "`follow_up``out`", "`follow_up``out`", "followUp()out()");
        assertThat(spellings(Caller.option("resume")))
                .containsExactly("--resume", "resume = TRUE", "resume=True", "MixHawkes.resume()");
        assertThat(Caller.JAVA.spell(Caller.option("subjects"))).isEqualTo("withSubjects()");
    }

    @Test
    void aPhraseMayHoldAnOptionOrNothing() {
        String keep = Caller.option("keep");
        assertThat(spellings("a" + Caller.phrase(" " + keep, "", " or " + keep, "") + "."))
                .containsExactly("a --keep.", "a.", "a or `keep`.", "a.");
    }

    @Test
    void aUsersTextIsLeftAlone() {
        String cell = "--na {date-order} <00000000-0000-0000-0000-000000000000> $1 \\ \n";
        assertThat(spellings(cell)).containsOnly(cell);
        assertThat(Caller.R.spell(cell + GIVE + cell)).isEqualTo(cell + "Give date_order = \"dmy\"." + cell);
        assertThat(Caller.PYTHON.spell(Caller.option("na", "\"$1\\"))).isEqualTo("na=\"\\\"$1\\\\\"");
    }

    @Test
    void aFaultIsAlwaysReadable() throws Exception {
        InputException fault = new InputException(GIVE, new IOException("cause"));
        assertThat(fault).hasMessage("Give --date-order dmy.");
        assertThat(Caller.JAVA.spell(fault))
                .hasMessage("Give dateOrder(\"dmy\").")
                .hasRootCauseMessage("cause");
        assertThat(Caller.R.spell(new InputException("In a: " + fault.marked())))
                .hasMessage("In a: Give date_order = \"dmy\".");

        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(fault);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(((InputException) in.readObject()).marked()).isEqualTo("Give --date-order dmy.");
        }
    }

    @Test
    void notesHoldOnlySpelledText() {
        Notes notes = new Notes(Caller.PYTHON);
        notes.note(GIVE);
        notes.warn(GIVE);
        notes.warn(notes.warnings().get(0));
        assertThat(notes.notes()).containsExactly("Give date_order=\"dmy\".");
        assertThat(notes.warnings()).containsExactly("Give date_order=\"dmy\".");
    }

    @Test
    void aTablesFaultNamesTheCallersOption() {
        InputException fault = catchThrowableOfType(
                InputException.class,
                () -> TableFiles.read(
                                new ByteArrayInputStream("id,day\n1,01/02/2024\n1,03/04/2024\n".getBytes(UTF_8)),
                                "d.csv",
                                ReadOptions.DEFAULT,
                                new Notes())
                        .values(1));
        assertThat(Caller.R.spell(fault))
                .hasMessageContainingAll("date_order = \"dmy\"", "date_order = \"mdy\"")
                .hasMessageNotContaining("--");
    }

    @Test
    void theJavaApiNamesItsOwnMethods() {
        assertThatThrownBy(() -> Data.of(Path.of("d.csv"), new FileOptions().dateOrder("myd")))
                .hasMessage("dateOrder() must be dmy, mdy or ymd, not 'myd'.");
    }

    @Test
    void onlyCommandLinesSpellFlags() throws IOException {
        Path root = Path.of("src/main/java/org/mixhawkes");
        List<Path> exempt = Stream.of("cli", "spark", "text/Caller.java", "workflow/request/Destination.java")
                .map(root::resolve)
                .toList();
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (exempt.stream().noneMatch(file::startsWith)) {
                    flagsIn(Files.readString(file)).forEach(text -> found.add(file + ": " + text));
                }
            }
        }
        assertThat(found).as("strings that need Caller.option").isEmpty();
        assertThat(
                        flagsIn(
                                "Option<T> A = of(\"As --b.\"); f('\"', \"Give --na.\", Caller.phrase(\"--out\", r)); // \"--at\""))
                .containsExactly("\"Give --na.\"");
    }

    /** The strings that spell a flag, but for help, Java's own flag, CSS and the command line's part of a phrase. */
    private static List<String> flagsIn(String source) {
        String string = "\"(?:[^\"\\\\]++|\\\\.)*+\"";
        String help = "\"\"\".*?\"\"\"|Option<[\\w<>, .]*> \\w+ =(?:[^;{\"]++|" + string + ")*+";
        Pattern token = Pattern.compile("(?s)//[^\\n]*|/\\*.*?\\*/|'\\\\?.'|" + help + "|(phrase\\(\\s*)?" + string);
        Pattern flag = Pattern.compile("(?<![\\w!-])(?<!var\\()--(?!add-opens)[a-z][a-z-]*+(?!:)");
        return token.matcher(source)
                .results()
                .map(match -> match.group())
                .filter(text -> text.startsWith("\"")
                        && !text.startsWith("\"\"\"")
                        && flag.matcher(text).find())
                .toList();
    }
}
