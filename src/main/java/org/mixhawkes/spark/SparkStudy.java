package org.mixhawkes.spark;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.mixhawkes.study.Ledger;
import org.mixhawkes.study.PointEstimate;
import org.mixhawkes.study.Study;
import org.mixhawkes.table.Table;
import org.mixhawkes.table.files.TableWriter;
import org.mixhawkes.text.InputException;
import org.mixhawkes.text.Notes;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code spark-submit} starts. Only the profile {@code spark} compiles this package. */
@Command(
        name = "spark-submit mixhawkes-spark.jar",
        sortOptions = false,
        description = "Run a simulation study on Apache Spark.")
public final class SparkStudy implements Callable<Integer> {
    private static final int FAULT = 2;

    @Parameters(paramLabel = "STUDY", description = "A study file on the driver's machine.")
    File file = new File("");

    @Option(
            names = "--keep",
            paramLabel = "PATH",
            required = true,
            description = "Keep replicates here, and resume from here: any path that Spark can write.")
    String keep = "";

    @Option(names = "--replicates", paramLabel = "N", description = "For each scenario, in place of the file's number.")
    @Nullable
    Integer replicates;

    @Option(names = "--estimate", paramLabel = "KIND", description = "The posterior mean (default) or median.")
    String estimate = "mean";

    @Option(names = "--format", paramLabel = "FORMAT", description = "csv (default), json or table.")
    String format = "csv";

    @Option(names = "--out", paramLabel = "PATH", description = "Write the summary here, not to standard output.")
    @Nullable
    String out;

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    private SparkStudy() {}

    public static void main(String[] args) {
        int status = new CommandLine(new SparkStudy()).setExpandAtFiles(false).execute(args);
        // YARN takes an exit, even with status 0, for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    @Override
    public Integer call() throws IOException {
        Notes notes = new Notes();
        try {
            run(notes);
            return 0;
        } catch (InputException fault) {
            System.err.println("Error: " + fault.getMessage());
            return FAULT;
        } finally {
            notes.notes().forEach(note -> System.err.println("Note: " + note));
            notes.warnings().forEach(warning -> System.err.println("Warning: " + warning));
        }
    }

    private void run(Notes notes) throws IOException {
        PointEstimate kind = PointEstimate.named(estimate);
        TableWriter writer = TableWriter.named(format);
        if (writer == TableWriter.ARROW) {
            throw new InputException("On Spark, --format must be csv, json or table.");
        }
        Path folder = path(keep);
        Path summaryFile = out == null ? null : path(out);
        Study stated = Study.read(file.toPath());
        Study study = replicates == null ? stated : stated.withReplicates(replicates);
        // A notebook or a job server has a context already, which is not ours to stop.
        boolean borrowed = SparkContext$.MODULE$.getActive().isDefined();
        JavaSparkContext spark = JavaSparkContext.fromSparkContext(
                SparkContext.getOrCreate(new SparkConf().setAppName("mixhawkes " + file.getName())));
        try {
            HadoopShelf shelf = new HadoopShelf(folder, spark.hadoopConfiguration());
            Table summary = new Ledger(study.keptOn(shelf), notes)
                    .complete(new SparkRunner(spark), new ProgressLog())
                    .performance()
                    .summary(kind);
            if (summaryFile == null) {
                writer.write(summary, System.out);
            } else {
                shelf.write(summaryFile, stream -> writer.write(summary, stream));
            }
        } finally {
            if (!borrowed) {
                spark.stop();
            }
        }
    }

    private Path path(String text) {
        if (new File(text).getAbsoluteFile().equals(file.getAbsoluteFile())) {
            throw new InputException("Cannot write " + text + ": it is the study file. Choose another name.");
        }
        try {
            return new Path(text);
        } catch (IllegalArgumentException e) {
            throw new InputException("'" + text + "' is not a path that Spark can use: " + e.getMessage(), e);
        }
    }
}
