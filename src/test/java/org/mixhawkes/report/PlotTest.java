package org.mixhawkes.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mixhawkes.MixHawkes;
import org.mixhawkes.Picture;
import org.mixhawkes.Pictures;
import org.mixhawkes.cli.Main;
import org.mixhawkes.cli.Shell;
import org.mixhawkes.report.picture.StudyPicture;
import org.mixhawkes.table.Column;
import org.mixhawkes.table.Table;

/** The model fixes all but one coefficient, so that the curves have closed forms. A drug starts after day 45. */
class PlotTest {
    @TempDir
    static Path folder;

    static Shell shell;

    @BeforeAll
    static void fit() {
        shell = new Shell(folder);
        shell.write(
                "diary.csv",
                IntStream.rangeClosed(1, 240)
                        .filter(day -> day < 100 || day > 103)
                        .mapToObj(day -> "a," + day + "," + (day % 7 == 0 ? 2 : 0) + "," + (day > 45 ? 1 : 0))
                        .collect(Collectors.joining("\n", "id,day,count,drug\n", "\n")));
        shell.write("m.hawkes", """
                background ~ weibull(drug)
                offspring ~ exponential(1)
                prior shape ~ fixed(0.5)
                prior decay ~ fixed(2)
                prior coef(background, Intercept) ~ fixed(1)
                prior coef(background, drug) ~ fixed(-0.5)
                """);
        shell.succeed("fit m.hawkes diary.csv --chains 2 --warmup 10 --draws 40 --seed 1 --out m.fit");
    }

    @Test
    void theBackgroundIsTheMeanOfTheFittedRateOverEachCell() {
        List<String[]> rows = csv("plot background m.fit");

        // The cell (44, 46] holds the start of the drug.
        double expected =
                Math.E * (Math.sqrt(45) - Math.sqrt(44) + Math.exp(-0.5) * (Math.sqrt(46) - Math.sqrt(45))) / 2;
        assertThat(rows.get(22)[1]).isEqualTo("45");
        assertThat(Double.parseDouble(rows.get(22)[5])).isCloseTo(expected, within(1e-12));
        assertThat(Double.parseDouble(rows.get(0)[5])).isCloseTo(Math.E * Math.sqrt(2) / 2, within(1e-12));
    }

    @Test
    void theAddedRateIsTheJumpTimesItsDecay() {
        double jump = csv("summary m.fit --ratios").stream()
                .filter(row -> row[0].equals("exp(offspring_Intercept)"))
                .mapToDouble(row -> Double.parseDouble(row[2]))
                .sum();

        assertThat(csv("plot decay m.fit")).hasSizeGreaterThan(10).allSatisfy(row -> {
            double left = Math.exp(-2 * Double.parseDouble(row[1]));
            assertThat(Double.parseDouble(row[2])).isCloseTo(jump * left, within(1e-10));
            assertThat(Double.parseDouble(row[5])).isCloseTo(100 * left, within(1e-10));
        });
    }

    @Test
    void theRasterHoldsEveryEventAndGap() {
        List<String[]> rows = csv("plot diary m.hawkes diary.csv");

        assertThat(rows.stream()
                        .filter(row -> !row[1].equals("events"))
                        .map(row -> row[1] + " " + row[2] + " " + row[3]))
                .containsExactly("tracked 0 99", "untracked 99 103", "tracked 103 240");
        assertThat(rows.stream()
                        .filter(row -> row[1].equals("events"))
                        .mapToInt(row -> Integer.parseInt(row[4]))
                        .sum())
                .isEqualTo(2 * (240 / 7));
    }

    /** R: x <- c(20, 30, 50, 80); c(mean(x), sd(x), quantile(x)). */
    @Test
    void theCohortIsDescribedBySubject() {
        shell.write("four.csv", "id,day,count,age,sex\n1,1,0,20,F\n1,2,1,20,F\n2,1,0,30,M\n3,1,2,50,F\n4,1,0,80,F\n");
        shell.write("four.hawkes", "background ~ constant(age + sex)");

        String table =
                shell.succeed("plot cohort four.hawkes four.csv --format csv").out();

        assertThat(table)
                .containsPattern("age,[^,]*,4,[^,]*,45,26.4575131\\d*,20,27.5,40,57.5,80")
                .contains("sex,F,3,75,");
    }

    @Test
    void eachChainsRanksAddUpToItsDraws() {
        assertThat(csv("plot rank m.fit").stream()
                        .collect(Collectors.groupingBy(
                                row -> row[1], Collectors.summingInt(row -> Integer.parseInt(row[4])))))
                .containsOnlyKeys("1", "2")
                .allSatisfy((chain, draws) -> assertThat(draws).isEqualTo(40));
    }

    @Test
    void theJavaApiDrawsWhatTheCommandDoesInAnyLocale() throws IOException {
        String printed = shell.succeed("plot decay m.fit").out();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("ar-EG"));
        try {
            Picture picture =
                    Pictures.of(MixHawkes.load(folder.resolve("m.fit"))).decay();

            assertThat(picture.svg()).isEqualTo(printed).contains("Time since the event (days)");
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(picture.png()));
            assertThat(image.getRGB(0, 0, 2160, image.getHeight(), null, 0, 2160))
                    .contains(0xFF0072B2);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theOtherPicturesOfAFitAreDrawn() {
        assertThat(shell.succeed("plot forecast m.fit --horizon 5 --simulations 50 --cluster-window 2")
                        .out())
                .contains("3 or more events within 2 days");
        assertThat(shell.succeed("plot sensitivity m.fit --factors 1,3").out())
                .contains("Chains not converged", "branching_ratio");
        assertThat(shell.succeed("plot subjects m.fit").out()).contains("Background events in the first day");
        assertThat(shell.succeed("plot forest m.fit").out()).contains("0.607 (fixed)");
    }

    @Test
    void aStudyWithUnknownAndInfiniteValuesIsDrawn() {
        Table summary = Table.of(
                new Column.Numbers("n", new double[] {100, 400}),
                Column.Labels.of("model", List.of("m", "m")),
                Column.Labels.of("variable", List.of("cluster_size", "cluster_size")),
                new Column.Numbers("true", new double[] {2, Double.NaN}),
                new Column.Numbers("mean", new double[] {Double.POSITIVE_INFINITY, 2.1}),
                new Column.Numbers("lower", new double[] {1.5, 1.9}),
                new Column.Numbers("upper", new double[] {Double.POSITIVE_INFINITY, 2.3}));

        assertThat(StudyPicture.of(summary).svg()).contains(">400<", "Rows: n").doesNotContain("NaN", "∞");
    }

    @Test
    void faultsAreExplained() {
        assertThat(shell.refuse("plot forrest m.fit")).contains("Did you mean 'forest'?");
        assertThat(shell.refuse("plot")).contains("Say which picture", "trajectories");
        assertThat(shell.refuse("plot diary m.hawkes")).contains("a model and its diary");
        assertThat(shell.refuse("plot diary m.fit --subject b")).contains("no subject 'b'");
        assertThat(shell.refuse("plot trace m.fit --variable decai")).contains("Did you mean 'decay'?");
        assertThat(shell.refuse("plot rate m.fit --out rate.eps")).contains(".svg, .png or .pdf");
        assertThat(shell.refuse("plot rate m.fit --format svg --out m.fit")).contains("would be lost");
    }

    @Test
    void aMachineWithNoFontsDrawsTheSamePicture() throws IOException, InterruptedException {
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.home=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "plot",
                        "rate",
                        "m.hawkes",
                        "diary.csv",
                        "--out",
                        "bare.svg")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("bare.log").toFile());
        java.environment()
                .put(
                        "FONTCONFIG_FILE",
                        shell.write("fonts.conf", "<fontconfig/>").toString());

        assertThat(java.start().waitFor())
                .as(Files.readString(folder.resolve("bare.log")))
                .isZero();
        assertThat(folder.resolve("bare.svg"))
                .content(StandardCharsets.UTF_8)
                .isEqualTo(shell.succeed("plot rate m.hawkes diary.csv").out());
    }

    private static List<String[]> csv(String command) {
        return shell.succeed(command + " --format csv")
                .out()
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
