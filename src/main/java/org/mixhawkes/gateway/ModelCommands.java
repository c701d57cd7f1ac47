package org.mixhawkes.gateway;

import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.InputException;
import org.mixhawkes.workflow.Fitting;

/** Commands that read a model and sample nothing. Each gives the text "printed". */
final class ModelCommands {
    private ModelCommands() {}

    static void check(Request request, Reply reply) {
        Model model = request.model();
        Optional<InputTable> diary = request.diary();
        Optional<InputTable> subjects = request.subjects();
        if (diary.isEmpty() && subjects.isPresent()) {
            throw new InputException("subjects needs a diary to go with it. Give data too.");
        }
        String text = diary.map(table -> BoundModel.bind(model, table, subjects, request.notes()))
                .map(bound -> Fitting.check(bound, request.notes()))
                .orElseGet(() -> Fitting.check(model));
        reply.texts().put("printed", text);
    }

    /** The model's text, in which each statement of {@code changes} replaces the one with the same left side. */
    static void revise(Request request, Reply reply) {
        String changes = request.options().text("changes").orElse("");
        reply.texts().put("printed", request.model().revise(changes).toString());
    }
}
