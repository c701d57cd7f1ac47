package org.mixhawkes.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.mixhawkes.text.InputException;

/** What test-spark cannot see from outside. Its arguments are a study file and an empty folder. */
public final class SparkChecks {
    /** As on HDFS, a rename never replaces a file. */
    public static final class Strict extends RawLocalFileSystem {
        static boolean failing;

        @Override
        public URI getUri() {
            return URI.create("strict:///");
        }

        @Override
        public boolean rename(Path from, Path to) throws IOException {
            return !exists(to) && !(failing && from.getName().endsWith(".partial")) && super.rename(from, to);
        }
    }

    public static void main(String[] arguments) throws IOException {
        aFailedWriteKeepsTheOldFile(arguments[1]);
        aCallersContextGoesOn(arguments[0], arguments[1]);
    }

    private static void aFailedWriteKeepsTheOldFile(String folder) throws IOException {
        Configuration configuration = new Configuration();
        configuration.set("fs.strict.impl", Strict.class.getName());
        HadoopShelf shelf = new HadoopShelf(new Path("strict://" + folder), configuration);
        shelf.write("file", "first");
        shelf.write("file", "second");
        Strict.failing = true;
        try {
            shelf.write("file", "third");
            require(false, "a failed rename was not reported");
        } catch (InputException expected) {
            require(Files.readString(java.nio.file.Path.of(folder, "file")).equals("second"), "the old file is lost");
            require(shelf.list(".").equals(List.of("file")), "other files are left");
        }
    }

    private static void aCallersContextGoesOn(String study, String folder) {
        SparkConf settings = new SparkConf().setMaster("local[1]").setAppName("caller").set("spark.ui.enabled", "false");
        try (JavaSparkContext spark = new JavaSparkContext(settings)) {
            SparkStudy.main(new String[] {study, "--replicates", "1", "--keep", "file://" + folder + "/kept"});
            require(!spark.sc().isStopped(), "the caller's context was stopped");
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
