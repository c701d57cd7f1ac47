package org.mixhawkes.sampler.cohort;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.mixhawkes.data.Grouping;
import org.mixhawkes.numerics.Phase;
import org.mixhawkes.numerics.SliceStep;
import org.mixhawkes.sampler.state.CohortRows;
import org.mixhawkes.sampler.state.PartState;

/**
 * Trades the effects of a {@code (1 | factor)} against what is constant within its levels: the intercept, a covariate of the
 * levels, or the effect of a coarser group. No rate changes, so only the priors decide. Where the levels have much data, moves
 * of either alone would creep.
 */
public final class GroupShift implements CohortMove {
    /** A change of some of the coefficients. */
    private record Direction(int[] places, double[] amounts) {}

    private final PartState part;
    private final List<Direction> directions = new ArrayList<>();

    /** For each effect of a group, where its sd stands; otherwise -1. */
    private final int[] sdAt;

    public GroupShift(PartState part) {
        this.part = part;
        sdAt = new int[part.coefficients.length];
        Arrays.fill(sdAt, -1);
        CohortRows design = part.design;
        for (int index = 0; index < part.groupings.size(); index++) {
            Grouping grouping = part.groupings.get(index);
            int[][] members = GroupMove.members(part, index);
            Arrays.fill(sdAt, grouping.first(), grouping.first() + members.length, grouping.sdAt());
            for (int column : design.free) {
                double centre = column > 0 && design.hasFreeIntercept() ? design.mean[column] : 0;
                if (design.isConstantWithinSubjects(column)) {
                    add(
                            grouping,
                            members,
                            centre == 0 ? Map.of(column, 1.0) : Map.of(column, 1.0, 0, -centre),
                            subject -> design.rows[design.firstCell[subject]][column] - centre);
                }
            }
            for (int other = 0; other < part.groupings.size(); other++) {
                int coarser = other;
                Grouping outer = part.groupings.get(coarser);
                for (int level = 0;
                        coarser != index
                                && outer.levels().size() <= members.length
                                && level < outer.levels().size();
                        level++) {
                    int place = outer.first() + level;
                    add(
                            grouping,
                            members,
                            Map.of(place, 1.0),
                            subject -> design.groupOf(subject, coarser) == place ? 1 : 0);
                }
            }
        }
    }

    /** Adds the change with what undoes its {@code rise} in each subject's log rate, if the levels can. */
    private void add(Grouping grouping, int[][] members, Map<Integer, Double> change, IntToDoubleFunction rise) {
        SortedMap<Integer, Double> all = new TreeMap<>(change);
        for (int level = 0; level < members.length; level++) {
            double own = members[level].length == 0 ? 0 : rise.applyAsDouble(members[level][0]);
            if (Arrays.stream(members[level]).anyMatch(subject -> rise.applyAsDouble(subject) != own)) {
                return;
            }
            if (own != 0) {
                all.put(grouping.first() + level, -own);
            }
        }
        if (all.size() > change.size()) {
            directions.add(new Direction(
                    all.keySet().stream().mapToInt(place -> place).toArray(),
                    all.values().stream().mapToDouble(amount -> amount).toArray()));
        }
    }

    @Override
    public void apply(Phase phase) {
        directions.forEach(this::slide);
    }

    /** The effects' prior is −(2·slope·d + curvature·d²)/2 at a distance d. */
    private void slide(Direction direction) {
        double[] values = part.coefficients;
        int[] places = direction.places();
        double[] start =
                Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
        double[] sums = new double[2];
        for (int k = 0; k < places.length; k++) {
            double weight = sdAt[places[k]] < 0
                    ? 0
                    : direction.amounts()[k] / (values[sdAt[places[k]]] * values[sdAt[places[k]]]);
            sums[0] += weight * start[k];
            sums[1] += weight * direction.amounts()[k];
        }
        DoubleUnaryOperator target = distance -> {
            for (int k = 0; k < places.length; k++) {
                values[places[k]] = start[k] + distance * direction.amounts()[k];
            }
            return part.logCoefficientPrior(values, part.kernel) - distance * (sums[0] + sums[1] * distance / 2);
        };
        SliceStep.draw(target, 0, 3 / Math.sqrt(sums[1]), part.random);
    }
}
