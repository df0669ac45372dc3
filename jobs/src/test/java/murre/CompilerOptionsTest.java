package murre;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java ignores a compiler option that matches no method, so a rename would cost speed and give no warning. */
class CompilerOptionsTest {
    private static final Pattern OPTION = Pattern.compile("-XX:CompileCommand=[^\\s\"]+");
    private static final Pattern NOT_INLINED = Pattern.compile("dontinline,([\\w.]+)::(\\w+)");

    static List<String[]> methodsNotInlined() throws IOException {
        Matcher options = NOT_INLINED.matcher(launcherOptions());
        return options.results()
                .map(option -> new String[] {option.group(1), option.group(2)})
                .toList();
    }

    @ParameterizedTest
    @MethodSource("methodsNotInlined")
    void eachMethodThatIsNotInlinedExists(String owner, String method) throws ClassNotFoundException {
        // Reflection on the methods would need the vector module.
        JavaClass type = new ClassFileImporter()
                .importClass(Class.forName(owner, false, getClass().getClassLoader()));
        assertThat(type.getMethods()).extracting(JavaMethod::getName).contains(method);
    }

    @ParameterizedTest
    @ValueSource(strings = {"spark.driver.extraJavaOptions", "spark.executor.extraJavaOptions"})
    void sparkSubmitHasTheSameCompilerOptionsAsTheLauncher(String key) throws IOException {
        Properties defaults = new Properties();
        try (Reader reader = Files.newBufferedReader(Path.of("../conf/spark-defaults.conf"))) {
            defaults.load(reader);
        }
        assertThat(compilerOptions(defaults.getProperty(key)))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(compilerOptions(launcherOptions()));
    }

    private static String launcherOptions() throws IOException {
        return Files.readString(Path.of("../conf/jvm.options"));
    }

    private static List<String> compilerOptions(String text) {
        return OPTION.matcher(text).results().map(option -> option.group()).toList();
    }
}
