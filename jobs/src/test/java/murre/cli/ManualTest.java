package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.runs.ModelKinds;
import murre.settings.AnalysisSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The commands and the analysis files that the README and the manual show. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|(\\S+)");
    private static final Pattern FILE = Pattern.compile("runs/.*|.*\\.(conf|csv|inp|txt)");

    /** These take long, and other tests fit the same or a smaller one. */
    private static final Pattern SLOW =
            Pattern.compile("(fit conf/(guillemots|milleret|open-spatial)|\\w+ conf/scheme)\\.conf.*");

    /** What a page's fragments take for granted. */
    private static final Map<String, String> CONTEXT = Map.of(
            "sites.md", "model = dynamic-occupancy, data.seasons = 4",
            "spatial.md", "model = scr, data.detectors = detectors.csv, scr.buffer = 100");

    static Stream<Path> withCommands() throws IOException {
        return pagesWith("(?s).*```sh\n[^`]*\\./murre .*");
    }

    static Stream<Path> withAnalyses() throws IOException {
        return pagesWith("(?s).*```hocon\n.*");
    }

    /** The page of commands and each command's own help name the same flags. */
    @Test
    void theHelpAgreesWithTheManual() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/analysis-file.md"));
        Function<String, Set<String>> flags = text -> Pattern.compile("--[a-z][a-z-]*")
                .matcher(text)
                .results()
                .map(found -> found.group())
                .collect(Collectors.toCollection(TreeSet::new));
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+) ")
                .matcher(Run.of("--help").expecting(0).out())
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(commands).contains("fit", "predict");
        for (String command : commands) {
            Set<String> offered =
                    flags.apply(Run.of(command, "--help").expecting(0).out());
            offered.remove("--help");
            assertThat(flags.apply(page)).as(command).containsAll(offered);
            page.lines()
                    .filter(line -> line.startsWith("./murre " + command + " "))
                    .forEach(line -> assertThat(offered).as(line).containsAll(flags.apply(line)));
        }
    }

    private static Stream<Path> pagesWith(String pattern) throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
                    .toList()) {
                if (page.toString().endsWith(".md") && Files.readString(page).matches(pattern)) {
                    pages.add(page);
                }
            }
        }
        return pages.stream();
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    /**
     * A command succeeds, unless its comment gives another exit code. One that names a file of the reader's own gets as far
     * as missing that file, and the tutorial has none such.
     */
    @Tag("slow")
    @ParameterizedTest
    @MethodSource("withCommands")
    void commandsRun(Path page, @TempDir Path folder) throws IOException {
        List<String> lines = blocks(page, "sh").stream()
                .flatMap(block -> block.replace("\\\n", " ").lines())
                .filter(line -> line.startsWith("./murre "))
                .map(line -> line.substring("./murre ".length()))
                .toList();
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            if (SLOW.matcher(line).matches()) {
                continue;
            }
            List<String> words = new ArrayList<>();
            List<String> absent = new ArrayList<>();
            for (String word : words(line)) {
                boolean output = !words.isEmpty() && words.get(words.size() - 1).equals("--out");
                boolean file = output || FILE.matcher(word).matches();
                Path path = word.matches("(conf|notebooks-data)/.*") ? ROOT.resolve(word) : folder;
                path = file && path.equals(folder) ? folder.resolve(word) : path;
                if (file && !output && !Files.exists(path) && path.startsWith(folder)) {
                    absent.add(path.getFileName().toString());
                }
                words.add(file ? path.toString() : word);
            }
            if (words.get(0).equals("fit") && !words.contains("--out")) {
                words.addAll(List.of(
                        "--out", Files.createTempDirectory(folder, "run").toString()));
            }
            Run run = Run.of(words.toArray());
            if (absent.isEmpty() || page.endsWith("tutorial.md")) {
                int code = line.contains("# exit code ")
                        ? Integer.parseInt(line.replaceAll(".*# exit code (\\d).*", "$1"))
                        : 0;
                assertThat(run.code()).as("%s%n%s", line, run.err()).isEqualTo(code);
                assertThat(absent).as(line).isEmpty();
            } else {
                assertThat(run.err())
                        .as(line)
                        .containsAnyOf(absent.toArray(String[]::new))
                        .doesNotContain("--help");
            }
        }
    }

    /** The words of a command, without its comment and its optional flags. */
    private static List<String> words(String line) {
        return WORD.matcher(line.replaceAll("\\s+#.*| \\[--[^]]*]", ""))
                .results()
                .map(word -> word.group(word.group(1) != null ? 1 : 2))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("withAnalyses")
    void analysesAreAccepted(Path page) throws IOException {
        for (String block : blocks(page, "hocon")) {
            String context = block.contains("model =")
                    ? ""
                    : CONTEXT.getOrDefault(page.getFileName().toString(), "");
            assertThatCode(() -> ModelKinds.analysis(new AnalysisSource(
                            AnalysisSource.parse(block.replaceAll("\\$\\{(\\w+)}", "$1"), page.toString(), "")
                                    .config()
                                    .withFallback(ConfigFactory.parseString(context)),
                            "")))
                    .as(block)
                    .doesNotThrowAnyException();
        }
    }
}
