import java.nio.file.Path;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.mixhawkes.Data;
import org.mixhawkes.Fit;
import org.mixhawkes.FitOptions;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.model.Background;
import org.mixhawkes.model.Model;
import org.mixhawkes.model.Observed;
import org.mixhawkes.model.Offspring;
import org.mixhawkes.model.Terms;
import org.mixhawkes.model.Variable;

/** Fits the example diary from Java, with the model of seizures.hawkes made by the builder. */
public final class Analysis {
    public static void main(String[] arguments) {
        Terms covariates = Terms.of("sex")
                .plus(Terms.of(Variable.column("age").cut(25, 40)))
                .plus(Terms.of("therapy"));
        Model model = Model.builder()
                .observed(Observed.counts("seizures", "date").withSubject("patient"))
                .background(Background.weibull(covariates).withRandomEffect())
                .offspring(Offspring.exponential(Terms.intercept()).withRandomEffect())
                .build();
        Data data = Data.of(Path.of("diary.csv")).withSubjects(Data.of(Path.of("subjects.csv")));

        Fit fit = MixHawkes.fit(model, data, new FitOptions().seed(1));
        System.out.println(fit);
        try (BufferAllocator allocator = new RootAllocator();
                VectorSchemaRoot patients = fit.subjects(allocator)) {
            System.out.println(patients.contentToTSVString());
        }
        fit.save(Path.of("java.fit"));
    }
}
