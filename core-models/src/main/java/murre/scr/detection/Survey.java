package murre.scr.detection;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Indices;
import murre.model.ParameterList;
import murre.scr.Animal;
import murre.scr.AnimalClasses;
import murre.scr.Habitat;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;

/** The formulas of detection tied to a study, with every history ready to be scored. Each session stands alone here. */
public final class Survey implements Serializable {
    private final SpatialData data;
    private final AnimalClasses classes;
    private final AnimalClasses.Shares shares;
    private final DetectionModel detection;
    private final DetectorConditions[] conditions;
    private final List<Seen> seen;
    private final List<List<Stratum>> strata;

    /**
     * An animal in a session in which it was detected.
     *
     * @param histories one for each class that it may be in
     * @param x the mean position of its captures
     * @param slack how much further than the detection radius from there its centre may lie
     */
    public record Seen(int session, CompressedHistory[] histories, double x, double y, double slack, int captures)
            implements Serializable {}

    /**
     * One of the strata of {@link AnimalClasses} in a session.
     *
     * @param unseen the histories of an animal that was not detected, by class
     * @param detected how many were
     */
    public record Stratum(CompressedHistory[] unseen, int detected) implements Serializable {}

    /** Adds the parameters of detection, and then the shares of the classes. */
    public Survey(SpatialSpecification specification, SpatialData data, ParameterList parameters) {
        this.data = data;
        classes = new AnimalClasses(data.traits(), data.animals());
        detection = new DetectionModel(specification, data, classes, parameters);
        shares = classes.addShares(parameters);
        CompressedHistory.Builder builder = new CompressedHistory.Builder(detection, data);
        strata = Indices.list(data.sessions().size(), session -> strata(session, builder));
        seen = data.animals().stream().map(animal -> seen(animal, builder)).toList();
        conditions = builder.conditions().toArray(DetectorConditions[]::new);
    }

    private List<Stratum> strata(int session, CompressedHistory.Builder builder) {
        int each = classes.perStratum();
        Map<Integer, Integer> counts = new TreeMap<>(data.traits().conditional() ? Map.of() : Map.of(0, 0));
        data.animals().stream()
                .filter(animal -> animal.session() == session)
                .forEach(animal -> counts.merge(
                        classes.allowed(animal.traits()).findFirst().orElseThrow() / each, 1, Integer::sum));
        if (counts.isEmpty()) {
            throw new InputException(
                    "session " + Words.quote(data.sessions().get(session).label())
                            + " has no captures, so nothing is known of its animals' "
                            + Words.list(data.traits().numeric())
                            + ". Leave the session out, or group the values into classes.");
        }
        return counts.entrySet().stream()
                .map(stratum -> new Stratum(
                        IntStream.range(0, each)
                                .mapToObj(c -> builder.history(session, stratum.getKey() * each + c, List.of(), false))
                                .toArray(CompressedHistory[]::new),
                        stratum.getValue()))
                .toList();
    }

    private Seen seen(Animal animal, CompressedHistory.Builder builder) {
        CompressedHistory[] histories = classes.allowed(animal.traits())
                .mapToObj(c -> builder.history(animal.session(), c, animal.captures(), animal.died()))
                .toArray(CompressedHistory[]::new);
        double x = animal.centroid(data.detectors().x());
        double y = animal.centroid(data.detectors().y());
        // A product of half-normal kernels peaks at the mean position; the others may be flat between the captures.
        double spread = detection.function.halfNormal() ? 0 : animal.spread(data.detectors());
        Habitat habitat = data.habitat(animal.session());
        double gap = habitat.at(x, y) >= 0 ? 0 : habitat.distance(habitat.nearest(x, y), x, y);
        return new Seen(
                animal.session(),
                histories,
                x,
                y,
                spread + gap,
                animal.captures().size());
    }

    public SpatialData data() {
        return data;
    }

    public AnimalClasses classes() {
        return classes;
    }

    public AnimalClasses.Shares shares() {
        return shares;
    }

    public DetectionModel detection() {
        return detection;
    }

    /** The distinct conditions, by the numbers that histories give them. */
    public DetectorConditions[] conditions() {
        return conditions;
    }

    /** The study's animals, in its order. */
    public List<Seen> seen() {
        return seen;
    }

    public List<Stratum> strata(int session) {
        return strata.get(session);
    }

    /** Where there is one stratum: the histories of an undetected animal, by class. */
    public CompressedHistory[] unseen(int session) {
        return strata(session).get(0).unseen;
    }
}
