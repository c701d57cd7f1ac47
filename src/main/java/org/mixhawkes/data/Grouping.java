package org.mixhawkes.data;

import java.util.List;
import java.util.stream.Stream;
import org.mixhawkes.model.Expansion;
import org.mixhawkes.model.Part;

/**
 * The term {@code (1 | factor)}: a normal effect on the log rate for each level, with a learned sd. A part's vector of
 * coefficients holds its columns', then each grouping's sd, then each grouping's effects.
 *
 * @param fitted the number of levels that the fit had. Those of other data follow them
 * @param sdAt where the sd stands among the coefficients
 * @param first where the first level's effect stands
 * @param prior of the log of the sd
 */
public record Grouping(
        Part part, String factor, List<String> levels, int fitted, int sdAt, int first, ParameterPrior prior) {
    public String sdName() {
        return Expansion.sdName(part, factor);
    }

    public Stream<String> effectNames() {
        return levels.stream().map(level -> part.word() + "_" + factor + "[" + level + "]");
    }

    public List<String> newLevels() {
        return levels.subList(fitted, levels.size());
    }

    /** What the sd is that of, for a reader. */
    public String meaning() {
        return "the log " + (part == Part.BACKGROUND ? "background rate" : "jump") + " between levels of " + factor;
    }
}
