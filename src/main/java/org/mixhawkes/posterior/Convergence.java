package org.mixhawkes.posterior;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mixhawkes.data.Problem;

/** The rule that ends sampling: the draw counts at which it is applied, and its thresholds (Vehtari et al. 2021). */
public final class Convergence {
    public static final double MAX_RHAT = 1.01;
    public static final int MIN_ESS = 400;

    /** What must be said of a single chain that passes. */
    public static final String ONE_CHAIN =
            "A single chain cannot show whether it has missed a better mode, so run four before you report.";

    /** Draws per chain at which sampling gives up. */
    public static final int MAX_DRAWS = 50_000;

    private static final int FIRST_CHECK = 300;

    /** For each variable when it was last checked, the guessed draws per chain that it needs. */
    private final Map<String, Double> needs = new HashMap<>();

    Convergence() {}

    /** With few events a sweep costs next to nothing, and the posterior is skewed enough to repay more draws. */
    static int leastDraws(Problem problem) {
        return (int) Math.min(2000, 500_000 / (1 + problem.events()));
    }

    /** Checks come about 8% apart, so that little is drawn beyond need. */
    static int firstCheckFrom(int draws) {
        int check = FIRST_CHECK;
        while (check < draws) {
            check += Math.max(50, check / 125 * 10);
        }
        return Math.max(draws, Math.min(check, MAX_DRAWS));
    }

    static boolean passes(Diagnostics diagnostics) {
        return diagnostics.rhat() <= MAX_RHAT && diagnostics.ess() >= MIN_ESS;
    }

    /**
     * The variables that the rule is applied to. An infinite cluster size has no tail ESS; the branching ratio, which
     * orders the draws alike, stands for it. Where a wandering rate leaves no clustering, there is no lag to find.
     */
    static List<VariableDraws> judged(Problem problem, List<List<double[]>> chains, List<VariableDraws> variables) {
        Set<String> unidentified = problem.wandering().exists() && Branching.isNegligible(problem, chains)
                ? Variables.OF_THE_LAG
                : Set.of();
        return variables.stream()
                .filter(variable -> !variable.fixed() && !unidentified.contains(variable.name()))
                .filter(variable -> variable.finite() || !variable.name().equals(Variables.CLUSTER_SIZE))
                .toList();
    }

    /** Whether every variable passes. The neediest goes first, so that a check that fails mostly costs only that one. */
    boolean check(List<VariableDraws> variables) {
        List<VariableDraws> neediestFirst = variables.stream()
                .sorted(Comparator.comparingDouble(variable -> -needs.getOrDefault(variable.name(), 0.0)))
                .toList();
        boolean first = needs.isEmpty();
        boolean passed = true;
        for (VariableDraws variable : neediestFirst) {
            Diagnostics diagnostics = Diagnostics.of(variable.draws());
            // Both 1 / ESS and R-hat − 1 fall about as 1 / draws.
            double shortfall = Math.max(MIN_ESS / diagnostics.ess(), (diagnostics.rhat() - 1) / (MAX_RHAT - 1));
            needs.put(variable.name(), Double.isNaN(shortfall) ? MAX_DRAWS : shortfall * variable.draws()[0].length);
            passed &= passes(diagnostics);
            if (!passed && !first) {
                break;
            }
        }
        return passed;
    }

    /** A guess at the final draws per chain, for progress alone. */
    int expectedDraws(int nextCheck) {
        double need = needs.values().stream().max(Double::compare).orElse(3.0 * FIRST_CHECK);
        return (int) Math.max(nextCheck, Math.min(need, MAX_DRAWS));
    }
}
