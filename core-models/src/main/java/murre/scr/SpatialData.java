package murre.scr;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.data.Column;
import murre.data.Occasions;
import murre.data.Origin;
import murre.data.Schema;
import murre.math.Indices;

/**
 * A spatial capture-recapture study.
 *
 * @param habitats that of each session. Equal ones are one instance
 * @param occasionCovariates for each covariate and occasion, a column with a value for each session
 * @param unread the names of other columns, offered when a formula misspells one
 * @param unitsPerKm 1000 for coordinates in metres
 * @param pilotSigma a first estimate of σ, which sets the scale of the grids
 */
public record SpatialData(
        Detectors detectors,
        List<Session> sessions,
        List<Animal> animals,
        List<Habitat> habitats,
        Traits traits,
        Map<String, List<Column>> occasionCovariates,
        List<String> unread,
        double unitsPerKm,
        double pilotSigma)
        implements Serializable {

    /** The number of animals detected in a session. */
    public int detected(int session) {
        return (int)
                animals.stream().filter(animal -> animal.session() == session).count();
    }

    public Habitat habitat(int session) {
        return habitats.get(session);
    }

    /** The first session that has the same habitat as another. */
    public int firstWithHabitat(int session) {
        return IntStream.rangeClosed(0, session)
                .filter(other -> habitat(other).equals(habitat(session)))
                .findFirst()
                .orElseThrow();
    }

    /** Whether all sessions have one habitat. */
    public boolean oneHabitat() {
        return IntStream.range(0, habitats.size()).allMatch(session -> firstWithHabitat(session) == 0);
    }

    /** The area of one whole cell of a session's habitat, in km². */
    public double cellArea(int session) {
        double side = habitat(session).raster().cellSize() / unitsPerKm;
        return side * side;
    }

    /** The area of a session's habitat, in km². */
    public double area(int session) {
        return habitat(session).area() / (unitsPerKm * unitsPerKm);
    }

    /** The detectors that a session used. */
    public Detectors detectorsUsed(int session) {
        double[][] effort = sessions.get(session).effort();
        return detectors.select(Indices.which(
                detectors.count(), j -> Arrays.stream(effort).anyMatch(row -> row[j] > 0)));
    }

    /** A schema without covariates. It orders the levels of sessions, of the animals' factors and of any that the user declares. */
    public Schema schema(String source, Occasions occasions, List<String> known, Map<String, List<String>> declared) {
        Map<String, List<String>> levels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        levels.putAll(declared);
        levels.putAll(traits.levels());
        levels.put("session", Session.labels(sessions));
        return new Schema(Origin.of(source), occasions, Map.of(), known, levels, Schema.AgeAtMarking.ZERO);
    }
}
