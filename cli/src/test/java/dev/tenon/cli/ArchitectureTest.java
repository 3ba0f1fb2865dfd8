package dev.tenon.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.tenon.cli.session.Surroundings;
import dev.tenon.core.workspace.Undo;
import dev.tenon.core.workspace.VersionRecorder;
import dev.tenon.format.catalog.Catalog;
import dev.tenon.format.catalog.Transaction;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionTable;
import java.io.File;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.tenon");

    private static void forbid(String from, String... to) {
        noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(to)
                .check(CODE);
    }

    @Test
    void dependenciesPointFromCliToCoreToFormat() {
        forbid("dev.tenon.format..", "dev.tenon.core..", "dev.tenon.cli..", "picocli..");
        forbid("dev.tenon.core..", "dev.tenon.cli..", "picocli..");
    }

    @Test
    void noPackagesFormACircle() {
        slices().matching("dev.tenon.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void theLayersOfTheCorePointDown() {
        requireLayers("dev.tenon.core", "base", "model", "workspace", "operations", "wiring");
    }

    @Test
    void theLayersOfTheCommandLinePointDown() {
        requireLayers("dev.tenon.cli", "output", "arguments", "resident", "session", "commands", "", "launch");
    }

    /** Lowest first; the empty name is the module's own package. A package outside every layer fails too. */
    private static void requireLayers(String module, String... layers) {
        String[] packages = Stream.of(layers)
                .map(layer -> layer.isEmpty() ? module : module + "." + layer + "..")
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(module + "..")
                .should()
                .resideInAnyPackage(packages)
                .check(CODE);
        for (int i = 1; i < packages.length; i++) {
            forbid(packages[i - 1], Arrays.copyOfRange(packages, i, packages.length));
        }
    }

    @Test
    void theBaseKnowsNoDatabase() {
        forbid("dev.tenon.core.base..", "dev.tenon.format.database..", "dev.tenon.format.git..");
        noClasses()
                .that()
                .resideInAPackage("dev.tenon.core.base..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Catalog.class, Transaction.class, Version.class)
                .check(CODE);
    }

    @Test
    void theModelTouchesNeitherDiskNorNetwork() {
        forbid(
                "dev.tenon.core.model..",
                "java.nio.file..",
                "dev.tenon.format.database..",
                "dev.tenon.format.transport..");
    }

    @Test
    void onlyTheRecorderGivesOutNumbers() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(VersionRecorder.class, Undo.class)
                .should()
                .callMethod(VersionTable.class, "withNext", int.class)
                .check(CODE);
    }

    @Test
    void noNameIsUsedTwice() {
        assertThat(CODE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theGuardsHookCanFindTheProgram() {
        assertThat(Surroundings.MAIN_CLASS).isEqualTo(Main.class.getName());
    }

    @Test
    void onlyTheFormatKnowsJgit() {
        forbid("dev.tenon.core..", "org.eclipse.jgit..");
        forbid("dev.tenon.cli..", "org.eclipse.jgit..");
    }

    @Test
    void theCoreNeitherPrintsNorReadsTheProcess() {
        noClasses()
                .that()
                .resideInAPackage("dev.tenon.core..")
                .should()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .orShould()
                .callMethod(System.class, "getenv")
                .orShould()
                .callMethod(System.class, "getenv", String.class)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CODE);
    }

    @Test
    void nothingIsDeletedInTheWayThatSetsTheModeOfTheFolderAbove() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveSimpleName("StandardDeleteOption")
                .orShould()
                .callMethod(FileUtils.class, "forceDelete", File.class)
                .orShould()
                .callMethod(FileUtils.class, "cleanDirectory", File.class)
                .check(CODE);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that().areStatic().should().beFinal().check(CODE);
    }
}
