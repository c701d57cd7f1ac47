package org.mixhawkes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("org.mixhawkes");

    private static final List<String> ORDER = Stream.of(
                    ".text..",
                    ".numerics..",
                    ".threads..",
                    ".formula..",
                    ".model..",
                    ".table..",
                    ".data..",
                    ".process..",
                    ".simulation..",
                    ".filter..",
                    ".sampler..",
                    ".posterior..",
                    ".comparison..",
                    ".prediction..",
                    ".report..",
                    ".store..",
                    ".workflow",
                    ".study..",
                    ".workflow.request",
                    ".workflow.command",
                    "",
                    ".cli..",
                    ".gateway..")
            .map(suffix -> "org.mixhawkes" + suffix)
            .toList();

    @Test
    void packagesDependOnlyOnThoseBeforeThem() {
        classes().should().resideInAnyPackage(ORDER.toArray(String[]::new)).check(SOURCE);
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER.get(i))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(SOURCE);
        }
    }

    /** The order above leaves sub-packages free among themselves. */
    @Test
    void noPackagesFormACycle() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void noTwoClassesShareAName() throws IOException {
        assertThat(sourceFiles().stream().map(file -> file.getFileName().toString()))
                .filteredOn(name -> !name.equals("package-info.java"))
                .doesNotHaveDuplicates();
    }

    @Test
    void eachPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        Map<Path, Long> sizes =
                sourceFiles().stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
        assertThat(sizes).allSatisfy((folder, files) -> {
            assertThat(files).as("files in %s", folder).isLessThanOrEqualTo(25);
            assertThat(folder.resolve("package-info.java")).exists();
        });
    }

    @Test
    void theSamplerKnowsNothingOfParsersTablesOrFiles() {
        noClasses()
                .that()
                .resideInAPackage("org.mixhawkes.sampler..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.antlr..",
                        "org.apache.arrow..",
                        "java.nio.file..",
                        "org.mixhawkes.formula..",
                        "org.mixhawkes.table..")
                .check(SOURCE);
    }

    /** Files and not classes, so that the Spark package counts and generated code does not. */
    private static List<Path> sourceFiles() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            return files.filter(file -> file.toString().endsWith(".java")).toList();
        }
    }
}
