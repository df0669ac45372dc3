package murre.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the offered packages to offered-api.txt. A line may be added to that file, and never changed or removed. */
class OfferedApiTest {
    private static Stream<String> signatures(Class<?> type) {
        return Stream.of(
                        Stream.of(type.toGenericString() + " " + Arrays.toString(type.getGenericInterfaces())),
                        Arrays.stream(type.getConstructors()).map(Constructor::toGenericString),
                        Arrays.stream(type.getFields()).map(Field::toGenericString),
                        Arrays.stream(type.getMethods())
                                .filter(method -> !method.isBridge() && method.getDeclaringClass() != Object.class)
                                .map(Method::toGenericString))
                .flatMap(lines -> lines);
    }

    @Test
    void nothingOfferedIsChangedAndNothingIsOfferedByAccident() throws IOException {
        List<String> present = new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("murre.api", "murre.distributions")
                        .stream()
                        .map(JavaClass::reflect)
                        .filter(type -> Modifier.isPublic(type.getModifiers()))
                        .flatMap(OfferedApiTest::signatures)
                        .distinct()
                        .sorted()
                        .toList();
        Files.write(Path.of("target/offered-api.txt"), present);
        List<String> promised = Files.readAllLines(Path.of("src/test/resources/offered-api.txt"));
        assertThat(present).as("what users were promised").containsAll(promised);
        assertThat(promised)
                .as("what is public; a new line is a promise for ever")
                .containsAll(present);
        assertThat(present).noneMatch(line -> line.matches(".*murre\\.(?!api\\.|distributions\\.).*"));
    }
}
