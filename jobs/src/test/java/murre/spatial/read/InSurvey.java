package murre.spatial.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.settings.AnalysisSource;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.table.ReadingLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that reads spatial files from a folder of its own, with the captures in {@code c.csv}. */
abstract class InSurvey {
    /** The first estimate of σ for the habitats. */
    static final double SIGMA = 20;

    Path folder;

    record Study(
            TrappingReader reader, List<Session> sessions, List<Animal> animals, List<String> notes, ReadingLog log) {
        List<Habitat> habitats() {
            return reader.habitats(sessions, SIGMA);
        }

        String said() {
            return String.join("\n", notes) + log.findings();
        }
    }

    @BeforeEach
    void start(@TempDir Path own) {
        folder = own;
    }

    /** Writes a file, with a new line for each bar. */
    void write(String name, String lines) throws IOException {
        Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
    }

    Study read(String settings) {
        AnalysisSource source = AnalysisSource.parse("data.path = c.csv\n" + settings, "a.conf", folder.toString());
        Section root = source.root();
        List<String> notes = new ArrayList<>();
        ReadingLog log = new ReadingLog(notes::add);
        TrappingReader reader = new TrappingReader(
                TrappingSettings.read(
                        TrappingSettings.data(root, "habitat-covariates", "detector-covariates"),
                        root.block("scr"),
                        DetectorType.COUNT,
                        RunSettings.formulas(root, List.of("density", "lambda0")),
                        List.of("time", "Time"),
                        source),
                log);
        CaptureFile captures =
                reader.captures(reader.captures().name(), reader.captures().text(log));
        List<Session> sessions = reader.sessions(captures.lastOccasions());
        return new Study(reader, sessions, captures.animals(sessions, log), notes, log);
    }

    static List<Object> values(Column column, int size) {
        return IntStream.range(0, size).mapToObj(column::value).toList();
    }
}
