package murre;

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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.description.UnitType;
import murre.family.SiteFamily;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("murre");

    /** Each may import only those before it. */
    private static final List<String> ORDER = List.of(
            ("math distributions data description diagnostics parameter formula family model likelihood inference scr"
                            + " store text settings cluster table source camera html fit output report histories spatial runs api cli launch")
                    .split(" "));

    /** Every package under {@code family} holds a family. */
    private static final String FAMILIES = "murre.family.*..";

    private static final int MOST_FILES = 20;

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "murre." + name + "..").toArray(String[]::new);
    }

    private static String[] packages(String... names) {
        return packages(List.of(names));
    }

    @Test
    void importsPointOneWay() {
        assertThat(CLASSES)
                .allSatisfy(type -> assertThat(ORDER).contains(type.getName().split("\\.")[1]));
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
    void noPackagesDependOnEachOtherInACircle() {
        slices().matching("murre.(**)").should().beFreeOfCycles().check(CLASSES);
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
        noClasses()
                .that()
                .resideOutsideOfPackage(FAMILIES)
                .and()
                .doNotHaveSimpleName("Families")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(FAMILIES)
                .check(CLASSES);
        slices().matching("murre.family.(*)..").should().notDependOnEachOther().check(CLASSES);
    }

    @Test
    void nothingAsksAFamilyForItsType() {
        noClasses()
                .that()
                .resideOutsideOfPackage("murre.family..")
                .and()
                .doNotHaveSimpleName("Families")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(SiteFamily.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideOutsideOfPackages(packages("family", "description"))
                .should()
                .accessField(UnitType.class, "SITES")
                .check(CLASSES);
    }

    @Test
    void writersAndCommandsKnowNoKindOfModel() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(ORDER.subList(ORDER.indexOf("store"), ORDER.size())))
                .and()
                .resideOutsideOfPackages(packages("histories", "spatial"))
                .and()
                .doNotHaveSimpleName("ModelKinds")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("family", "likelihood", "scr", "histories", "spatial"))
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(packages("spatial"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages("histories"))
                .check(CLASSES);
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        for (String module : List.of("core-models", "jobs")) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
                files.filter(Files::isRegularFile)
                        .collect(Collectors.groupingBy(Path::getParent))
                        .forEach((folder, own) -> assertThat(own)
                                .contains(folder.resolve("package-info.java"))
                                .hasSizeLessThanOrEqualTo(MOST_FILES + 1));
            }
        }
    }
}
