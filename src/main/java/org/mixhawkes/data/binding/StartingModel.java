package org.mixhawkes.data.binding;

import java.util.Optional;
import java.util.stream.Collectors;
import org.mixhawkes.data.Encoding;
import org.mixhawkes.data.layout.LayoutAdvice;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;

/** {@code check} with no model. */
public final class StartingModel {
    private StartingModel() {}

    static LayoutAdvice advice(InputTable diary, Optional<InputTable> subjects) {
        return new LayoutAdvice(
                diary,
                subjects,
                (model, tables) -> Reading.of(
                        model, tables.inputs(model), Reading.Untracked.DROPPED, Encoding.blank(), new Notes()));
    }

    /** A model's text, with how it reads the data in comments, so that all of it can be saved as a model file. */
    public static String propose(InputTable diary, Optional<InputTable> subjects, Notes notes) {
        String text = advice(diary, subjects).proposal();
        try {
            String read = BoundModel.bind(Model.parse(text, "the starting model"), diary, subjects, notes)
                    .brief();
            return text + "\n"
                    + read.strip()
                            .lines()
                            .map(line -> ("# " + line).strip() + "\n")
                            .collect(Collectors.joining());
        } catch (InputException fault) {
            notes.warn("This model does not read the data as they are. " + fault.marked());
            return text;
        }
    }
}
