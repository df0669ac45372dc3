package murre.scr.survival;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.model.ParameterList;
import murre.model.Reporting;
import murre.parameter.Parameters;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Habitat;
import murre.scr.detection.PowerKernel;

/** Open robust-design spatial capture-recapture (Ergon and Gardner 2014), tied to a study. */
public final class SpatialSurvivalModel implements Serializable {
    /** The most centres: animals times the sessions in which each may be alive. */
    public static final int MOST_CENTRES = 200_000;

    final DetectorType detector;
    final Dispersal dispersal;
    final double window;
    final Track[] tracks;

    /** The tracks in strips across the ground. In this order, one animal's traps are in the cache for the next. */
    final Track[] inMapOrder;

    /** What befell the animal in the session of each centre. */
    final SessionHistory[] histories;

    private final SurvivalData data;
    private final SurvivalDesign design;
    private final Reporting reporting;

    /**
     * The centres of one animal.
     *
     * @param animal its number in the data
     * @param seen one past the centre of its last capture. Those from there to {@code end} are its tail
     * @param x the mean position of its captures in its first session
     * @param missed that session for an animal like it that was not caught
     */
    record Track(int animal, int from, int seen, int end, double x, double y, SessionHistory missed)
            implements Serializable {}

    /** Ties a specification to a study, or throws {@link InputException}. */
    public SpatialSurvivalModel(SurvivalSpecification specification, SurvivalData data) {
        this.data = data;
        detector = specification.detector();
        dispersal = specification.dispersal();
        window = specification.window();
        if (data.animals().stream()
                        .mapToLong(animal -> data.end(animal) - animal.first())
                        .sum()
                > MOST_CENTRES) {
            throw new InputException("the animals have more than " + Words.count(MOST_CENTRES)
                    + " centres between them, one for each session from their first capture on, which is the limit.");
        }
        ParameterList list = new ParameterList();
        design = SurvivalDesign.of(specification, data, list);
        reporting = list.reporting();
        Map<DoubleBuffer, double[]> distinct = new HashMap<>();
        UnaryOperator<double[]> shared = row -> distinct.computeIfAbsent(
                DoubleBuffer.wrap(row),
                key -> Arrays.stream(row).allMatch(effort -> effort == 1) ? new double[0] : row);
        List<double[][]> efforts = data.sessions().stream()
                .map(session -> Doubles.rows(session.occasions(), j -> shared.apply(session.effort()[j])))
                .toList();
        histories = new SessionHistory[design.arrivals().length];
        tracks = new Track[data.animals().size()];
        for (int i = 0; i < tracks.length; i++) {
            SurvivalData.Marked animal = data.animals().get(i);
            int from = i == 0 ? 0 : tracks[i - 1].end;
            int offset = from - animal.first();
            for (int k = animal.first(); k < data.end(animal); k++) {
                histories[offset + k] = SessionHistory.of(design, offset + k, efforts.get(k), List.of(), false);
            }
            Animal first = animal.catches().get(0);
            double x = first.centroid(data.detectors().x());
            double y = first.centroid(data.detectors().y());
            int seen = offset + animal.last().session() + 1;
            tracks[i] = new Track(i, from, seen, offset + data.end(animal), x, y, histories[from]);
            for (Animal caught : animal.catches()) {
                int centre = offset + caught.session();
                histories[centre] = SessionHistory.of(
                        design, centre, efforts.get(caught.session()), caught.captures(), caught.died());
            }
        }
        double strip = 4 * data.pilotSigma();
        inMapOrder = Arrays.stream(tracks)
                .sorted(Comparator.<Track>comparingDouble(track -> Math.floor(track.y / strip))
                        .thenComparingDouble(Track::x))
                .toArray(Track[]::new);
    }

    public SurvivalData data() {
        return data;
    }

    public SurvivalDesign design() {
        return design;
    }

    public Parameters parameters() {
        return design.parameters();
    }

    /** What is reported of its formulas. */
    public Reporting reporting() {
        return reporting;
    }

    /** Whether histories are conditional on a capture in their first session. */
    public boolean conditional() {
        return window == 0;
    }

    /** The greatest share, over the kernels, of an animal's detections that would fall beyond a distance. */
    public double shareBeyond(double distance, double[] values) {
        double[] rows = Doubles.tabulate(
                design.rows().size(), row -> design.rows().get(row).at(values));
        return design.shapes().stream()
                .mapToDouble(shape -> PowerKernel.shareBeyond(distance / rows[shape.sigma()], rows[shape.kappa()]))
                .max()
                .orElseThrow();
    }

    /** The prior density of an animal's first centre, up to a constant. */
    double firstDensity(Track track, double x, double y) {
        if (!conditional()) {
            return Math.abs(x - track.x) <= window && Math.abs(y - track.y) <= window ? 1 : 0;
        }
        Habitat habitat = requireNonNull(data.habitat());
        int position = habitat.at(x, y);
        return position < 0 ? 0 : habitat.cover()[position];
    }
}
