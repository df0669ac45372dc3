package murre.spatial;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.scr.Animal;
import murre.scr.Session;
import murre.scr.closed.SpatialData;
import murre.scr.closed.SpatialSpecification;
import murre.spatial.read.CaptureFile;
import murre.spatial.read.TrappingReader;
import murre.table.ReadingLog;

/** Puts the files of a closed spatial study together, and checks them against each other. */
public final class SpatialReader {
    private final SpatialAnalysis analysis;
    private final ReadingLog log;
    private final TrappingReader trapping;

    /** Reads the detectors and the occasions. */
    public SpatialReader(SpatialAnalysis analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        trapping = new TrappingReader(analysis.trapping(), log);
    }

    /** The study, with the captures in the file that the analysis names. */
    public SpatialData read() {
        return read(trapping.captures().name(), trapping.captures().text(log));
    }

    /** The study, with the captures in a text whose name in messages is {@code source}. */
    public SpatialData read(String source, String text) {
        CaptureFile captures = trapping.captures(source, text);
        List<Session> sessions = trapping.sessions(captures.lastOccasions());
        Map<String, List<String>> traits = captures.traits().classes();
        List<Animal> animals = captures.animals(sessions, log);
        SpatialSpecification specification = analysis.specification();
        double sigma = trapping.pilotSigma(
                animals,
                !specification.fixed().isEmpty() || !specification.priors().isEmpty(),
                source);
        SpatialData data = study(sessions, animals, traits, captures.table().names(), sigma);
        trapping.requireHabitat(animals, data.habitat(), sigma, captures);
        trapping.reviewColumns(captures);
        return data;
    }

    /** The study before any animal is caught, for simulation. */
    public SpatialData design() {
        return study(
                trapping.sessions(analysis.scenario().sessions()),
                List.of(),
                analysis.scenario().traits(),
                List.of(),
                trapping.pilotSigma());
    }

    private SpatialData study(
            List<Session> sessions,
            List<Animal> animals,
            Map<String, List<String>> traits,
            List<String> columns,
            double sigma) {
        return new SpatialData(
                trapping.detectors(),
                sessions,
                animals,
                trapping.habitat(sigma),
                traits,
                trapping.occasionCovariates(sessions),
                Stream.concat(columns.stream(), trapping.columns()).distinct().toList(),
                analysis.trapping().unitsPerKm(),
                sigma);
    }
}
