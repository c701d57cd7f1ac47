package org.mixhawkes.workflow;

import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;

/** The subjects and tracking that {@link Simulation#ofNewSubjects} makes, for a caller that draws the events itself. */
public final class BlankCohort {
    private BlankCohort() {}

    public static BoundModel bind(Model model, Optional<InputTable> covariates, CohortPlan plan, long seed) {
        return new NewCohort(model, covariates, plan).bind(seed, new Notes());
    }
}
