package murre.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.description.Conditioning;
import murre.fit.Analysis;
import murre.histories.read.DataSet;
import murre.output.Csv;
import murre.output.Json;
import murre.settings.AnalysisSource;
import murre.settings.Method;
import murre.store.Folder;

/** A finished run, as its folder holds it. */
public record StoredRun(Folder folder, JsonNode record) {
    /** The run in a folder, unless there is none or it is unfinished. */
    public static Optional<StoredRun> in(Folder folder) {
        return folder.read(RunRecord.FILE)
                .flatMap(StoredRun::json)
                .filter(json -> json.has("format"))
                .map(json -> {
                    if (json.path("format").asInt() > RunRecord.FORMAT) {
                        throw new InputException(
                                folder + " holds a run from a later version of Murre. Use that version to read it.");
                    }
                    return new StoredRun(folder, json);
                });
    }

    /** The run at a path or a URL, or throws {@link InputException}. */
    public static StoredRun at(String location) {
        return in(Folder.at(location))
                .orElseThrow(() -> new InputException(
                        location + " is not the folder of a finished run: it has no sound " + RunRecord.FILE + "."));
    }

    public static Optional<JsonNode> json(byte[] bytes) {
        try {
            return Optional.ofNullable(new ObjectMapper().readTree(bytes));
        } catch (IOException damaged) {
            return Optional.empty();
        }
    }

    /** Whether its diagnostics were sound. */
    public boolean reliable() {
        return record.path("status").asText().equals("ok");
    }

    /** Whether it is the same analysis of the same data by the same version. A run without digests is known by its whole analysis. */
    public boolean repeats(RunRecord other) {
        StringWriter text = new StringWriter();
        Json.write(other.identity(), text);
        JsonNode theirs = json(text.toString().getBytes(StandardCharsets.UTF_8)).orElseThrow();
        Predicate<String> same = key -> theirs.at(key).equals(record.at(key));
        return same.test("/version")
                && same.test("/fingerprint")
                && (!record.has("digests") || same.test("/digests/data"))
                && (same.test("/digests/settings") || same.test("/analysis"));
    }

    /** What its likelihood takes as given. The spatial models' digest of their observations tells theirs apart. */
    public Conditioning conditioning() {
        return Analysis.conditioning(
                AnalysisSource.parse(record.path("analysis").toString(), RunRecord.FILE, ""));
    }

    public Method method() {
        return Method.valueOf(record.path("method").asText().toUpperCase(Locale.ROOT));
    }

    public double number(String key) {
        return record.path(key).asDouble(Double.NaN);
    }

    /** Its formulas, in a line. */
    public String formulas() {
        JsonNode formulas = record.at("/analysis/formulas");
        List<String> all = new ArrayList<>();
        formulas.fieldNames()
                .forEachRemaining(
                        name -> all.add(name + " " + formulas.path(name).asText()));
        return String.join(", ", all);
    }

    /** Whether these are the data that it was fitted to. An old run has no digest of any table of occasions. */
    public boolean saw(DataSet data) {
        return record.path("fingerprint").asText().equals(data.summary().fingerprint())
                && record.at("/digests/data").asText(data.digest()).equals(data.digest());
    }

    private String text(String file) {
        return new String(
                folder.read(file).orElseThrow(() -> new InputException(folder + " lacks its " + file + ".")),
                StandardCharsets.UTF_8);
    }

    /** The rows of one of its tables, each by the names of the columns. */
    public List<Map<String, String>> table(String file) {
        return Csv.read(text(file));
    }

    /**
     * At most so many of its draws, evenly spaced.
     *
     * @param others the values of the parameters that have no column
     * @param needed those that must have one
     */
    public double[][] draws(List<String> parameters, double[] others, Set<String> needed, int most) {
        List<String> lines = text("draws.csv").lines().toList();
        int count = Math.min(most, lines.size() - 1);
        List<Map<String, String>> first = Csv.read(lines.stream().limit(2).collect(Collectors.joining("\n")));
        List<String> columns =
                first.isEmpty() ? List.of() : List.copyOf(first.get(0).keySet());
        if (count < 2 || !new HashSet<>(columns).containsAll(needed)) {
            throw new InputException(folder + " has a draws.csv that lacks some parameters or draws.");
        }
        int[] places = parameters.stream().mapToInt(columns::indexOf).toArray();
        return IntStream.range(0, count)
                .map(k -> 1 + (int) ((long) k * (lines.size() - 1) / count))
                .mapToObj(line -> {
                    double[] cells = Arrays.stream(lines.get(line).split(",", -1))
                            .mapToDouble(Words::parse)
                            .toArray();
                    if (cells.length != columns.size()
                            || Arrays.stream(places).anyMatch(place -> place >= 0 && Double.isNaN(cells[place]))) {
                        throw new InputException("the row is damaged.").at(folder + "/draws.csv line " + (line + 1));
                    }
                    return IntStream.range(0, places.length)
                            .mapToDouble(i -> places[i] < 0 ? others[i] : cells[places[i]])
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
