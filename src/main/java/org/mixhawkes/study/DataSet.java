package org.mixhawkes.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.cells.InputTable;
import org.mixhawkes.text.Notes;

/**
 * One simulated cohort, as the tables that a user would have, with the truth behind it.
 *
 * @param spare the covariates that played no part in making the diary, which a fit may still use
 * @param eventsPerSubject those in tracked time
 * @param clampedShare the share of subjects whose branching ratio was clamped
 */
record DataSet(
        Table diary,
        Optional<Table> spare,
        Map<String, Double> truth,
        double eventsPerSubject,
        double clampedShare,
        List<EffectTarget.Trial> trials) {
    BoundModel bind(Model model) {
        return BoundModel.bind(
                model,
                InputTable.of(diary, "the simulated diary"),
                spare.map(table -> InputTable.of(table, "the study's covariates")),
                new Notes());
    }
}
