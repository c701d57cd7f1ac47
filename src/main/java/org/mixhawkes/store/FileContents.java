package org.mixhawkes.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;

/** What a file holds, so that an output does not replace something of another kind by a slip. */
public enum FileContents {
    FIT("a fit"),
    /** A table, a picture, a page or any other text. */
    RESULT("a table or another text"),
    /** A table with a column of subjects and none that only results have, in a format that a simulation could have written. */
    DIARY("a diary or a table of subjects"),
    /** A model, a study, or a table in a format that is only ever read. */
    INPUT("a model or data");

    public static final Option<Boolean> FORCE = Option.flag("force", "Let --out replace a file of another kind.");

    private static final int HEAD_BYTES = 4096;
    private static final Pattern FIT_ENTRY =
            Pattern.compile("(?s)PK\3\4.{26}(model\\.hawkes|encoding\\.json|manifest\\.|(data|draws|state|kept)/)");
    private static final Pattern SUBJECT_NAME =
            Pattern.compile("(?i)\\b(\\w*_)?(p?id|u?subj(ect)?|patient|participant|person)(_?(id|no))?\\b");
    private static final Pattern RESULT_NAME = Pattern.compile(
            "\\b(fit|draw|mean|median|loglik|ahead|(?<!\")kind|pit|p_event|percent_change|\\w*(lower|upper|share))\\b");

    private final String words;

    FileContents(String words) {
        this.words = words;
    }

    /** Refuses to put this in place of another kind of file, unless the options have {@link #FORCE}. */
    public void requireSameKind(Path path, Options options) {
        Optional<FileContents> found = options.get(FORCE) ? Optional.empty() : of(path);
        if (found.isPresent() && found.get() != this && !(this == DIARY && found.get() == RESULT)) {
            throw new InputException("Cannot write " + path + ": it holds " + found.get().words
                    + ", which would be lost. Choose another name, or "
                    + Caller.phrase("add --force", "add force = TRUE", "add force=True", "use force() or saveOver()")
                    + ".");
        }
    }

    public boolean isIn(Path path) {
        return of(path).equals(Optional.of(this));
    }

    /** Empty if there is nothing to lose, or no way to look. */
    private static Optional<FileContents> of(Path path) {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(path)) {
            byte[] head = in.readNBytes(HEAD_BYTES);
            return head.length == 0 ? Optional.empty() : Optional.of(of(head, path.toString()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static FileContents of(byte[] head, String name) {
        String start = new String(head, StandardCharsets.ISO_8859_1);
        if (FIT_ENTRY.matcher(start).lookingAt()) {
            return FIT;
        }
        if (start.matches("(?s)(\u0089PNG|%PDF-|[<\\[]).*") && !start.startsWith("<stata")) {
            return RESULT;
        }
        // An Arrow file starts with its columns' names too.
        boolean arrow = start.startsWith("ARROW1");
        if (name.matches("(?s).*\\.(hawkes|study)")
                || start.startsWith("HEADER RECORD")
                || (!arrow && start.contains("\0"))) {
            return INPUT;
        }
        String names = arrow ? start : start.lines().findFirst().orElse("");
        return SUBJECT_NAME.matcher(names).find()
                        && !RESULT_NAME.matcher(names).find()
                        && (arrow || !names.contains("~"))
                ? DIARY
                : RESULT;
    }
}
