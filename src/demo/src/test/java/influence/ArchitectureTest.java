package influence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import influence.engines.Engine;
import influence.engines.scoring.State;
import influence.selection.Footprint;
import influence.testing.Scripts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "runtime",
            "graph",
            "algebra",
            "limits",
            "model",
            "fit",
            "engines",
            "bounds",
            "selection",
            "config",
            "projection",
            "facade",
            "database",
            "writeback",
            "procedures");

    private static final ImportOption NO_TESTS =
            location -> !location.contains("test-classes") && !location.contains("-tests.jar");

    private static final JavaClasses PLUGIN =
            new ClassFileImporter().withImportOption(NO_TESTS).importPackages(packages(0, LAYERS.size()));

    private static Path sources(String module) {
        return Path.of("src", module, "src", "main", "java");
    }

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(layer -> "influence." + layer + "..")
                .toArray(String[]::new);
    }

    /** The rules name packages, so a renamed or new one would escape them. */
    @Test
    void everyPackageIsALayer() {
        assertThat(Stream.of("core", "plugin")
                        .flatMap(module -> Scripts.list(sources(module).resolve("influence"), "").stream()))
                .map(folder -> folder.getFileName().toString())
                .containsExactlyInAnyOrderElementsOf(LAYERS);
    }

    @Test
    void dependenciesPointOneWay() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(0, layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(layer, LAYERS.size()))
                    .check(PLUGIN);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("influence.(**)").should().beFreeOfCycles().check(PLUGIN);
        slices().matching("influence.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter()
                        .withImportOption(NO_TESTS)
                        .importPackages(
                                "influence.cli",
                                "influence.plan",
                                "influence.demo",
                                "influence.importer",
                                "influence.report"));
    }

    /** The estimate of the memory rehearses with an engine of its own. */
    @Test
    void onlyTheObjectiveMovesItsEngine() {
        noClasses()
                .that()
                .resideOutsideOfPackages("influence.engines..", "influence.selection.objective")
                .and()
                .doNotBelongToAnyOf(Footprint.class)
                .should()
                .dependOnClassesThat()
                .areAssignableTo(State.class)
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Engine.class)
                .check(PLUGIN);
    }

    @Test
    void everyPackageSaysWhatItHolds() throws IOException {
        for (String module : List.of("core", "plugin", "cli", "demo")) {
            try (Stream<Path> files = Files.walk(sources(module))) {
                assertThat(files.filter(Files::isRegularFile)
                                .map(file -> file.resolveSibling("package-info.java"))
                                .distinct())
                        .isNotEmpty()
                        .allSatisfy(info -> assertThat(info).content().startsWith("/**"));
            }
        }
    }

    @Test
    void onlyNeo4jsPublicApiIsUsed() {
        DescribedPredicate<JavaClass> internal = DescribedPredicate.describe(
                "are internal to Neo4j",
                type -> type.getName().startsWith("org.neo4j.")
                        && !type.getName()
                                .matches(
                                        "org\\.neo4j\\.((graphdb|procedure|procedure\\.memory)\\.[\\w$]+|logging\\.Log|kernel\\.api\\.exceptions\\.Status.*)"));
        noClasses().should().dependOnClassesThat(internal).check(PLUGIN);
    }
}
