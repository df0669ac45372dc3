package murre;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("murre");

    /** Each may import only those before it. */
    private static final List<String> ORDER = List.of(
            "math",
            "distributions",
            "data",
            "diagnostics",
            "parameter",
            "formula",
            "model",
            "inference",
            "store",
            "text",
            "analysis",
            "cluster",
            "input",
            "pipeline",
            "output",
            "report",
            "runs",
            "api",
            "cli");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "murre." + name + "..").toArray(String[]::new);
    }

    @Test
    void importsPointOneWay() {
        for (int i = 0; i < ORDER.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage("murre." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(ORDER.subList(i + 1, ORDER.size())))
                    .check(CLASSES);
        }
    }

    @Test
    void theMathematicsKnowsNeitherSparkNorFiles() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ORDER.subList(0, ORDER.indexOf("store"))))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..", "java.nio.file..")
                .check(CLASSES);
    }

    @Test
    void familiesAreKnownOnlyWhereTheyAreRegistered() {
        String[] families = packages(List.of(
                "model.cjs", "model.recovery", "model.livedead", "model.markov", "model.occupancy", "model.nmixture"));
        noClasses()
                .that()
                .resideOutsideOfPackages(families)
                .and()
                .doNotHaveSimpleName("Families")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(families)
                .check(CLASSES);
        slices().matching("murre.model.(*)..").should().notDependOnEachOther().check(CLASSES);
    }
}
