package org.mixhawkes.posterior;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.mixhawkes.data.binding.BoundModel;
import org.mixhawkes.model.Model;
import org.mixhawkes.process.Parameters;
import org.mixhawkes.sampler.Sampler;
import org.mixhawkes.table.ReadOptions;
import org.mixhawkes.table.files.TableFiles;
import org.mixhawkes.text.Notes;

/** Small bound models, and posteriors whose draws are made up so that their summaries are known. */
public final class Toy {
    public static final String DIARY = """
            id,day,count,arm,age
            a,1,2,drug,30
            a,2,0,drug,30
            a,4,1,drug,30
            b,1,0,placebo,45
            b,2,3,placebo,45
            c,1,1,placebo,50
            c,2,0,placebo,50
            """;

    private Toy() {}

    public static BoundModel bind(String model, String csv) {
        Notes notes = new Notes();
        ByteArrayInputStream in = new ByteArrayInputStream(csv.getBytes(StandardCharsets.UTF_8));
        return BoundModel.bind(
                Model.parse(model, "model"),
                TableFiles.read(in, "diary", ReadOptions.DEFAULT, notes),
                Optional.empty(),
                notes);
    }

    /**
     * Two chains of independent draws. A parameter is its function of a standard normal, or else close to 0.3. Every
     * subject has ν = 2, ω = 0.5 and an excitation of 0.25.
     */
    static Posterior posterior(BoundModel bound, Map<String, DoubleUnaryOperator> laws) {
        int length = 2000;
        Random random = new Random(1);
        List<String> names = Parameters.names(bound.problem());
        double[] subjects = new double[3 * bound.problem().subjects().size()];
        for (int at = 0; at < subjects.length; at++) {
            subjects[at] = new double[] {Math.log(2), Math.log(0.5), 0.25}[at % 3];
        }
        List<ChainRecord> chains = new ArrayList<>();
        for (int chain = 0; chain < 2; chain++) {
            List<double[]> draws = new ArrayList<>();
            for (int draw = 0; draw < length; draw++) {
                draws.add(names.stream()
                        .mapToDouble(name ->
                                laws.getOrDefault(name, z -> 0.3 + 0.001 * z).applyAsDouble(random.nextGaussian()))
                        .toArray());
            }
            chains.add(new ChainRecord(length, draws, length / 2, List.of(subjects, subjects), new byte[0]));
        }
        Settings settings = new Settings(Sampler.TUNED, 2, 0, OptionalInt.of(length), 1, 1);
        return new Posterior(new Run(bound, settings, "test", List.of(), chains));
    }
}
