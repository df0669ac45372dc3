package murre.runs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import murre.data.InputException;
import murre.output.Csv;
import murre.output.Json;
import murre.output.RunRecord;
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

    static Optional<JsonNode> json(byte[] bytes) {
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
    boolean repeats(RunRecord other) {
        StringWriter text = new StringWriter();
        Json.write(other.identity(), text);
        JsonNode theirs = json(text.toString().getBytes(StandardCharsets.UTF_8)).orElseThrow();
        Predicate<String> same = key -> theirs.at(key).equals(record.at(key));
        return same.test("/version")
                && same.test("/fingerprint")
                && (!record.has("digests") || same.test("/digests/data"))
                && (same.test("/digests/settings") || same.test("/analysis"));
    }

    /** The rows of one of its tables, each by the names of the columns. */
    public List<Map<String, String>> table(String file) {
        return Csv.read(new String(
                folder.read(file).orElseThrow(() -> new InputException(folder + " lacks its " + file + ".")),
                StandardCharsets.UTF_8));
    }
}
