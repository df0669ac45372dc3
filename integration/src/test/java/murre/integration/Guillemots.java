package murre.integration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The README's example, with the results of an undisturbed run in local mode to compare others with. */
enum Guillemots {
    UNCHANGED(),
    /** Fewer subsamples and draws, by the paper's sampler and estimator. */
    BRIEF(
            "--set",
            "subsample.count=4",
            "--set",
            "subsample.draws=200",
            "--set",
            "target-ess=200",
            "--set",
            "subsample.sampler=augmentation",
            "--set",
            "subsample.estimator=stratified");

    static final String ANALYSIS = "conf/guillemots.conf";
    static final String DATA = "notebooks-data/simulated-guillemots.csv";

    private final List<String> settings;
    private Path reference;
    private Duration duration;

    Guillemots(String... settings) {
        this.settings = List.of(settings);
    }

    /** Murre's arguments. */
    List<String> fit(Object analysis, Object out) {
        return Command.line("fit", analysis, "--out", out, settings).command();
    }

    /** The launcher's command line. */
    List<String> launch(Object out) {
        return Command.line(Command.ROOT.resolve("murre"), fit(ANALYSIS, out)).command();
    }

    /** The folder of the undisturbed run. */
    Path reference() throws Exception {
        if (reference == null) {
            // The launcher's first start after a build does more than later ones.
            Command.run(Command.ROOT.resolve("murre"), "--help");
            Path out = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "reference");
            Instant start = Instant.now();
            Command.run(launch(out));
            duration = Duration.between(start, Instant.now());
            reference = out;
        }
        return reference;
    }

    /** How long the undisturbed run took. */
    Duration duration() throws Exception {
        reference();
        return duration;
    }

    /** A folder holds every result, and all but run.json, which has times, are the same byte for byte. */
    void assertSameResults(Path folder) throws Exception {
        assertThat(folder.resolve("run.json")).content().containsPattern("\"status\" *: *\"ok\"");
        assertThat(files(reference())).containsKey("draws.csv");
        for (String name : files(reference()).keySet()) {
            if (name.equals("report.html")) {
                assertThat(withoutPath(folder.resolve(name))).isEqualTo(withoutPath(reference.resolve(name)));
            } else if (!name.equals("run.json")) {
                assertThat(folder.resolve(name)).hasSameBinaryContentAs(reference.resolve(name));
            }
        }
    }

    /** The report shows the analysis, and so where its data lay. */
    private static String withoutPath(Path report) throws IOException {
        return Files.readString(report).replaceFirst("&quot;path&quot; : .*", "");
    }

    /** The text of each file in a folder. */
    static Map<String, String> files(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        for (String name : names(folder)) {
            if (Files.isRegularFile(folder.resolve(name))) {
                files.put(name, Files.readString(folder.resolve(name)));
            }
        }
        return Collections.unmodifiableMap(files);
    }

    /** How many steps the checkpoint in a run's folder holds. */
    static long steps(Path out) {
        return names(out.resolve("checkpoint")).stream()
                .filter(name -> name.endsWith(".step"))
                .count();
    }

    static List<String> names(Path folder) {
        return List.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]));
    }
}
