package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.output.Csv;

/** A folder of data files, and commands on an analysis of {@code data.csv} in it. */
final class Project {
    private final Path folder;
    private int runs;

    Project(Path folder) {
        this.folder = folder;
    }

    Project with(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return this;
    }

    Project data(String text) throws IOException {
        return with("data.csv", text);
    }

    private Path analysis(String settings) throws IOException {
        return Files.writeString(folder.resolve("a.conf"), "data.path = data.csv, method = ml\n" + settings);
    }

    Run check(String settings) throws IOException {
        return Run.of("check", analysis(settings));
    }

    Run fit(String settings) throws IOException {
        return Run.of("fit", analysis(settings), "--out", folder.resolve("run" + ++runs));
    }

    /** What a sound check prints on both streams, with single blanks. */
    String said(String settings) throws IOException {
        Run run = check(settings).expecting(0);
        return (run.out() + run.err()).replaceAll(" +", " ");
    }

    String warnings(String settings) throws IOException {
        return said(settings).lines().filter(line -> line.startsWith("Warning")).collect(Collectors.joining("\n"));
    }

    String refusal(String settings) throws IOException {
        return check(settings).expecting(2).err();
    }

    /** The greatest log likelihood. */
    double likelihood(String settings) throws IOException {
        Run run = fit(settings);
        assertThat(run.code()).as(run.err()).isIn(0, 3);
        return new ObjectMapper()
                .readTree(folder.resolve("run" + runs + "/run.json").toFile())
                .get("log_likelihood")
                .asDouble();
    }

    /** Each converted row's values in some columns, between blanks. */
    List<String> converted(String settings, String... columns) throws IOException {
        Path out = folder.resolve("out" + ++runs + ".csv");
        Run.of("convert", analysis(settings), "--out", out).expecting(0);
        return Csv.read(Files.readString(out)).stream()
                .map(row -> Arrays.stream(columns).map(row::get).collect(Collectors.joining(" ")))
                .toList();
    }

    /** A header, and a line for each number. */
    static String table(String header, int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", header + "\n", "\n"));
    }

    /** The folder of the latest fit. */
    Path run() {
        return folder.resolve("run" + runs);
    }

    List<Map<String, String>> table(String file) throws IOException {
        return Csv.read(Files.readString(run().resolve(file)));
    }

    /** A cell of the latest fit's summary. */
    double summary(String parameter, String column) throws IOException {
        return Double.parseDouble(table("summary.csv").stream()
                .filter(row -> row.get("parameter").equals(parameter))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + parameter))
                .get(column));
    }

    /** The latest fit's predictions for a table of new values. */
    List<Map<String, String>> predicted(String values) throws IOException {
        Path out = Files.createTempDirectory(folder, "predicted").resolve("out.csv");
        Run.of("predict", run(), "--data", Files.writeString(folder.resolve("new.csv"), values), "--out", out)
                .expecting(0);
        return Csv.read(Files.readString(out));
    }

    /** Replaces the data by simulated ones. */
    Project simulated(String settings) throws IOException {
        Files.deleteIfExists(folder.resolve("data.csv"));
        Run.of("simulate", analysis(settings), "--out", folder.resolve("data.csv"))
                .expecting(0);
        return this;
    }
}
