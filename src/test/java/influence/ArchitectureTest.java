package influence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            "runtime",
            "graph",
            "algebra",
            "limits",
            "model",
            "engines",
            "bounds",
            "selection",
            "config",
            "projection",
            "writeback",
            "procedures");

    private static final JavaClasses PLUGIN = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages(packages(0, LAYERS.size()));

    private static String[] packages(int from, int to) {
        return LAYERS.subList(from, to).stream()
                .map(layer -> "influence." + layer)
                .toArray(String[]::new);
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
    void theMathematicsKnowsNothingOfNeo4j() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(0, LAYERS.indexOf("projection")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.neo4j..")
                .check(PLUGIN);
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
