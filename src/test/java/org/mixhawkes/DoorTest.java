package org.mixhawkes;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mixhawkes.report.picture.PictureKind;
import org.mixhawkes.text.Caller;
import org.mixhawkes.text.Option;
import org.mixhawkes.text.Options;
import org.mixhawkes.workflow.command.Commands;
import org.mixhawkes.workflow.command.SimulateCommands;
import org.mixhawkes.workflow.request.Command;
import org.mixhawkes.workflow.request.Progress;
import org.mixhawkes.workflow.request.Request;

/** Front ends reach the engine only through the commands that {@code workflow} declares. */
class DoorTest {
    @Test
    void theCommandLineAndTheGatewayOnlyTranslate() {
        String[] frontEnds = {"org.mixhawkes.cli..", "org.mixhawkes.gateway.."};
        classes()
                .that()
                .resideInAnyPackage(frontEnds)
                .should()
                .onlyDependOnClassesThat(JavaClass.Predicates.resideOutsideOfPackage("org.mixhawkes..")
                        .or(JavaClass.Predicates.resideInAnyPackage(frontEnds))
                        .or(JavaClass.Predicates.resideInAnyPackage(
                                "org.mixhawkes",
                                "org.mixhawkes.workflow..",
                                "org.mixhawkes.text..",
                                "org.mixhawkes.table..",
                                "org.mixhawkes.model")))
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("org.mixhawkes.cli", "org.mixhawkes.gateway"));
    }

    @Test
    void noTwoCommandsOrOptionsOfOneCommandShareAName() {
        assertThat(Commands.ALL).extracting(Command::name).doesNotHaveDuplicates();
        Commands.ALL.stream()
                .flatMap(command -> Stream.concat(Stream.of(command), command.parts().stream()))
                .forEach(command -> assertThat(command.options())
                        .as(command.name())
                        .extracting(Option::name)
                        .doesNotHaveDuplicates());
    }

    @Test
    void javaHasEveryPicture() {
        assertThat(Stream.of(Pictures.class.getMethods())
                        .filter(method -> method.getReturnType() == Picture.class)
                        .map(Method::getName))
                .containsAll(
                        Stream.of(PictureKind.values()).map(PictureKind::word).toList());
    }

    @Test
    void oneCheckServesJavaAndTheBridges() {
        assertThatThrownBy(() -> new FitOptions().chains(0)).hasMessage("chains must be at least 1, but is 0.");
        Options sent = new Options();
        sent.put("chains", 0, "0");
        assertThatThrownBy(() -> Commands.named("fit").checked(new Request(sent)))
                .hasMessage("chains must be at least 1, but is 0.");
    }

    @Test
    void aFaultNamesOptionsAsItsCallerDoes() {
        Options options =
                new Options().set(Request.MODEL_TEXT, "background ~ constant(1)\nobserved ~ counts(n, time = t)");
        assertThatThrownBy(() -> new Request(options, Caller.PYTHON, Progress.NONE).answer(SimulateCommands::simulate))
                .hasMessageEndingWith("with `follow_up`.");
        assertThatThrownBy(() -> new Request(options).answer(SimulateCommands::simulate))
                .hasMessageEndingWith("with followUp().");
    }
}
