package org.mixhawkes.posterior;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.mixhawkes.data.Problem;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.data.design.FactorPattern;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.table.Table;

/** A finished fit, whose chains are of one length. Chains and draws count from 0. Threads may share it. */
public final class Posterior {
    private final Run run;
    private final List<List<double[]>> draws;
    private final List<VariableDraws> variables;
    private final Map<String, Diagnostics> diagnostics = new ConcurrentHashMap<>();
    private final Map<String, Table> kept = new ConcurrentHashMap<>();

    public Posterior(Run run) {
        this.run = run;
        draws = run.chains().stream().map(ChainRecord::draws).toList();
        variables = Variables.of(run.bound().problem(), draws);
    }

    public Run run() {
        return run;
    }

    public BoundModel bound() {
        return run.bound();
    }

    public Problem problem() {
        return run.bound().problem();
    }

    public Settings settings() {
        return run.settings();
    }

    public int chains() {
        return draws.size();
    }

    public int drawsPerChain() {
        return draws.get(0).size();
    }

    public Parameters parameters(int chain, int draw) {
        return Parameters.fromArray(problem(), draws.get(chain).get(draw));
    }

    public SubjectDraws subjectDraws() {
        return new SubjectDraws(this);
    }

    public List<VariableDraws> variables() {
        return variables;
    }

    public VariableDraws variable(String name) {
        return variables.stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No variable " + name));
    }

    /** The mean branching ratio of subjects with one pattern of offspring covariates. */
    public VariableDraws branchingRatio(FactorPattern pattern) {
        return Branching.ratio(
                Variables.BRANCHING_RATIO + "[" + pattern.label() + "]", problem(), draws, pattern.row());
    }

    public Diagnostics diagnostics(VariableDraws variable) {
        return diagnostics.computeIfAbsent(
                variable.name(), unused -> variable.fixed() ? Diagnostics.NONE : Diagnostics.of(variable.draws()));
    }

    /** Whether the model has offspring, but the data show no evidence of any. A lag is then no finding. */
    public boolean lacksClustering() {
        return Branching.isNegligible(problem(), draws);
    }

    /** The variables that fail the rule of {@link Convergence}. */
    public List<VariableDraws> unconverged() {
        return Convergence.judged(problem(), draws, variables).stream()
                .filter(variable -> !Convergence.passes(diagnostics(variable)))
                .toList();
    }

    /**
     * A costly table that is computed once and then saved with the fit. A change in how it is computed needs a new
     * name, such as {@code loglik-2}.
     *
     * @param name lower-case letters, digits and dashes
     */
    public Table kept(String name, Supplier<Table> compute) {
        Table table = kept.get(name);
        if (table == null) {
            table = compute.get();
            kept.put(name, table);
        }
        return table;
    }

    public Map<String, Table> keptTables() {
        return new TreeMap<>(kept);
    }
}
