package org.mixhawkes.posterior;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.mixhawkes.data.Problem;
import org.mixhawkes.model.Parameter;
import org.mixhawkes.process.Parameters;

/** The population variables of results: the parameters, then those derived from them. */
public final class Variables {
    public static final String MEAN_LAG = "mean_lag";
    public static final String BRANCHING_RATIO = "branching_ratio";
    public static final String CLUSTER_SIZE = "cluster_size";
    public static final String INTERCEPT = "Intercept";

    /** Those that mean nothing without clustering. */
    public static final Set<String> OF_THE_LAG = Set.of(Parameter.DECAY.word(), MEAN_LAG, "offspring_" + INTERCEPT);

    private Variables() {}

    /** {@code chains} holds the values of {@link Parameters#toArray}, by chain and then by draw. */
    static List<VariableDraws> of(Problem problem, List<List<double[]>> chains) {
        Map<String, Double> fixed = FixedValues.of(problem);
        List<String> names = Parameters.names(problem);
        List<VariableDraws> variables = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            int column = index;
            String name = names.get(column);
            variables.add(new VariableDraws(name, each(chains, draw -> draw[column]), fixed.containsKey(name)));
        }
        problem.offspring().ifPresent(offspring -> {
            double[] reference = offspring.regression().columns().stream()
                    .mapToDouble(column -> column.equals(INTERCEPT) ? 1 : 0)
                    .toArray();
            VariableDraws ratio = Branching.ratio(BRANCHING_RATIO, problem, chains, reference);
            variables.add(variables.get(names.indexOf(Parameter.DECAY.word())).map(MEAN_LAG, decay -> 1 / decay));
            variables.add(ratio);
            variables.add(ratio.map(CLUSTER_SIZE, Branching::clusterSize));
        });
        return List.copyOf(variables);
    }

    static double[][] each(List<List<double[]>> chains, ToDoubleFunction<double[]> value) {
        return chains.stream()
                .map(chain -> chain.stream().mapToDouble(value).toArray())
                .toArray(double[][]::new);
    }
}
