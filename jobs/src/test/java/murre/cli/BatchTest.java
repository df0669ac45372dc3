package murre.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.output.Csv;
import murre.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchTest {
    private static final String HEADER = "ring,date,sex,status,species\n";

    @TempDir
    Path folder;

    private Path out;

    private static String species(String name, String prefix, int seed) {
        return new Flock(seed, 150)
                .encounters(Flock.Format.TABLE, 1, false)
                .lines()
                .skip(1)
                .map(line -> prefix + line + "," + name + "\n")
                .collect(Collectors.joining());
    }

    private static String before(String year, String rows) {
        return rows.lines()
                .filter(line -> line.split(",")[1].compareTo(year) < 0)
                .map(line -> line + "\n")
                .collect(Collectors.joining());
    }

    private Run batch(String rows, Object... more) throws IOException {
        Files.writeString(folder.resolve("rings.csv"), HEADER + rows);
        Files.writeString(folder.resolve("survival.conf"), Flock.SEASON + "data.path = rings.csv, method = ml\n");
        out = folder.resolve("out");
        return Run.of(
                Stream.concat(Stream.of("batch", folder.resolve("survival.conf"), "--out", out), Arrays.stream(more))
                        .toArray());
    }

    private List<String> index(String column) throws IOException {
        return Csv.read(Files.readString(out.resolve("index.csv"))).stream()
                .map(row -> row.get(column))
                .toList();
    }

    @Test
    void oneSpeciesFailingDoesNotStopTheRest() throws IOException {
        Run run = batch(
                        species("auk", "a", 1) + species("gull", "g", 2) + "g1,2003-13-45,F,alive,Gull\n"
                                + species("../tern", "t", 3),
                        "--by",
                        "species")
                .expecting(1);
        assertThat(index("group")).containsExactly("../tern", "Gull", "auk");
        assertThat(index("status")).containsExactly("ok", "failed", "ok");
        assertThat(index("message").get(1)).contains("rings.csv line", "month 13");
        assertThat(index("folder").get(0)).matches("survival/species=___tern-\\w{8}/run-0001");
        assertThat(run.out()).containsPattern("Gull +failed");
        assertThat(out.resolve("batch.json")).content().contains("\"failed\"");

        Path alone = Files.writeString(folder.resolve("auks.csv"), HEADER + species("auk", "a", 1));
        Run.of("fit", folder.resolve("survival.conf"), "--data", alone, "--out", folder.resolve("alone"))
                .expecting(0);
        assertThat(out.resolve(index("folder").get(2)).resolve("summary.csv"))
                .hasSameBinaryContentAs(folder.resolve("alone/summary.csv"));
    }

    @Test
    void aNewSeasonRefitsOnlyWhatItChangesAndShowsTheMoves() throws IOException {
        String auks = species("auk", "a", 1);
        String gulls = species("gull", "g", 2);
        batch(before("2006-06", auks) + gulls, "--by", "species").expecting(0);
        batch(gulls + before("2006-06", auks), "--by", "species").expecting(0);
        assertThat(index("action")).containsOnly("unchanged");
        Run run = batch(auks + gulls, "--by", "species").expecting(0);
        assertThat(index("action")).containsExactly("fitted", "unchanged");
        assertThat(index("previous").get(0)).endsWith("auk/run-0001");
        assertThat(run.out()).contains("The largest moves for survival, auk");
        List<Map<String, String>> changes =
                Csv.read(Files.readString(out.resolve("survival/species=auk/run-0002/changes.csv")));
        Map<String, String> moved = changes.stream()
                .filter(row -> row.get("setting").equals("sex F"))
                .findFirst()
                .orElseThrow();
        assertThat(out.resolve("survival/species=auk/run-0001/estimates.csv"))
                .content()
                .contains("phi," + moved.get("previous") + ",");
        assertThat(out.resolve("survival/species=auk/run-0002/estimates.csv"))
                .content()
                .contains("phi," + moved.get("estimate") + ",");
        assertThat(Double.parseDouble(moved.get("change")))
                .isNotZero()
                .isCloseTo(
                        Double.parseDouble(moved.get("estimate")) - Double.parseDouble(moved.get("previous")),
                        within(1e-7));
        batch(auks + gulls, "--by", "species", "--set", "formulas.p=~ sex").expecting(0);
        assertThat(index("action")).containsOnly("fitted");
    }

    @Test
    void fitsSideBySideAreThoseMadeAlone() throws IOException {
        String rows = species("auk", "a", 1) + species("gull", "g", 2) + species("tern", "t", 3);
        List<String> draws = new ArrayList<>();
        for (String master : List.of("local[4]", "local[2]", "local[2,1]")) {
            Run run = batch(rows, "--by", "species", "--method", "mcmc", "--master", master)
                    .expecting(0);
            assertThat(run.err().contains("3 groups side by side")).isEqualTo(!master.equals("local[4]"));
            assertThat(run.err()).contains("Results are in " + out.resolve("survival/species=tern/run-0001"));
            assertThat(run.err().contains("Sampling")).isEqualTo(master.equals("local[4]"));
            assertThat(index("group")).containsExactly("auk", "gull", "tern");
            draws.add(Files.readString(out.resolve("survival/species=gull/run-0001/draws.csv")));
            Files.move(out, folder.resolve("made " + draws.size()));
        }
        assertThat(draws).containsOnly(draws.get(0));
    }

    @Test
    void sparkSplitsAsTheDriverDoes() throws IOException {
        String rows = species("auk", "a", 1) + species("gull", "g", 2).replace("dead,gull", "dead,")
                + "a line, cut short\nx1,2003-01-01,F,alive,\n";
        batch(rows, "--by", "species", "--set", "data.bad-rows=reject").expecting(1);
        assertThat(index("group")).containsExactly("NA", "auk", "gull");
        assertThat(out.resolve("survival/species=gull/run-0001/rejected.csv"))
                .content()
                .contains("2 fields");
        batch(
                        rows,
                        "--by",
                        "species",
                        "--set",
                        "data.bad-rows=reject",
                        "--data",
                        folder.resolve("rings.csv").toUri(),
                        "--master",
                        "local[2]")
                .expecting(1);
        assertThat(index("action")).containsExactly("", "unchanged", "unchanged");
    }

    @Test
    void aRingOnTwoSpeciesIsAnErrorInBoth() throws IOException {
        batch(
                        species("auk", "a", 1) + species("gull", "g", 2) + "aA10000,2001-11-01,F,alive,gull\n"
                                + species("tern", "t", 3),
                        "--by",
                        "species")
                .expecting(1);
        assertThat(index("status")).containsExactly("failed", "failed", "ok");
    }

    @Test
    void severalAnalysesShareOneReadingAndFailAlone() throws IOException {
        Files.writeString(folder.resolve("broken.conf"), "modle = cjs\n");
        Files.writeString(
                folder.resolve("dead.conf"), Flock.SEASON + "data.path = rings.csv, method = ml, model = live-dead\n");
        batch(species("auk", "a", 1)).expecting(0);
        Files.write(folder.resolve("rings.csv"), (HEADER + species("auk é", "a", 1)).getBytes(TextFile.LEGACY));
        Run run = Run.of(
                        "batch",
                        folder.resolve("broken.conf"),
                        folder.resolve("survival.conf"),
                        folder.resolve("dead.conf"),
                        "--out",
                        out)
                .expecting(1);
        assertThat(index("action")).containsExactly("", "unchanged", "fitted");
        assertThat(run.err()).containsOnlyOnce("read as Windows-1252");
    }

    @Test
    void aFolderThatHoldsSomethingElseIsLeftAlone() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("index.csv"), "mine");
        assertThat(batch(species("auk", "a", 1)).expecting(2).err()).contains("never overwritten");
        assertThat(out.toFile().list()).containsExactly("index.csv");
    }

    @Test
    void theVersionAndTheCompletionArePrinted() {
        assertThat(Run.of("--version").expecting(0).out()).startsWith("murre ");
        assertThat(Run.of("completion").expecting(0).out()).contains("complete -F", "--by");
    }
}
