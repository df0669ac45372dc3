package murre;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;
import murre.math.Indices;
import murre.math.RandomStream;
import murre.model.Simulator;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.Traits;
import murre.scr.mesh.IntegratedModel;

/** Small simulated spatial studies. Coordinates are in km, and detectors about 1 apart. */
public final class Landscapes {
    private Landscapes() {}

    /** The formulas are for density, the baseline and sigma. */
    public static SpatialSpecification specification(
            DetectorType type, DetectionFunction function, Map<String, LocatedText> priors, String... formulas) {
        Map<String, Formula> parsed = new LinkedHashMap<>();
        List<String> names = SpatialSpecification.predictorNames(type, function);
        for (int k = 0; k < names.size(); k++) {
            parsed.put(names.get(k), Formula.parse(LocatedText.of(k < formulas.length ? formulas[k] : "~ 1")));
        }
        return new SpatialSpecification(type, function, parsed, Map.of(), priors, Map.of());
    }

    /**
     * A square of detectors in a habitat with a lake.
     *
     * @param awkward whether to add a second session, uneven effort, sexes, and detectors off their grid
     */
    public static SpatialData design(int side, double cellSize, int occasions, boolean awkward) {
        RandomStream random = RandomStream.of(1, "landscape");
        int count = side * side;
        double[] x = IntStream.range(0, count)
                .mapToDouble(j -> j % side + (awkward && j % 3 == 0 ? 0.3 * random.normal() : 0))
                .toArray();
        double[] y = IntStream.range(0, count)
                .mapToDouble(j -> Math.floorDiv(j, side))
                .toArray();
        Detectors detectors = new Detectors(
                "traps.csv",
                IntStream.range(0, count).mapToObj(Integer::toString).toList(),
                x,
                y,
                new long[count],
                Map.of(
                        "bait",
                        List.of(new Column.Numbers(IntStream.range(0, count)
                                .mapToDouble(j -> j % 2)
                                .toArray()))));
        int width = (int) ((side + 3) / cellSize);
        Habitat.Raster raster = new Habitat.Raster(-2, -2, cellSize, width, width);
        int[] cells = IntStream.range(0, width * width)
                .filter(cell -> Math.hypot(raster.x(cell) + 1, raster.y(cell) - 1) > 1.2)
                .toArray();
        Habitat habitat = new Habitat(
                raster,
                cells,
                Arrays.stream(cells)
                        .mapToDouble(cell -> cell % width == 0 ? 0.5 : 1)
                        .toArray(),
                Map.of(
                        "forest",
                        new Column.Numbers(Arrays.stream(cells)
                                .mapToDouble(cell -> Math.sin(raster.x(cell)))
                                .toArray())));
        List<Session> sessions = IntStream.range(0, awkward ? 2 : 1)
                .mapToObj(session -> new Session(
                        "S" + session,
                        Stream.generate(() -> DoubleStream.generate(() -> awkward ? 0.5 * random.below(4) : 1)
                                        .limit(count)
                                        .toArray())
                                .limit(occasions - session)
                                .toArray(double[][]::new)))
                .toList();
        return new SpatialData(
                detectors,
                sessions,
                List.of(),
                Collections.nCopies(sessions.size(), habitat),
                awkward ? Traits.of(Map.of("sex", List.of("F", "M"))) : Traits.NONE,
                Map.of(),
                List.of(),
                1,
                0.7);
    }

    /** The values that pairs of names and numbers give. */
    public static double[] values(IntegratedModel model, String... pairs) {
        return Simulator.values(model.parameters().withFixed(Studies.stated(pairs)), RandomStream.of(1, "levels"));
    }

    /** Simulates every session, and fills in the true N among the values. */
    public static List<Animal> simulate(IntegratedModel model, double[] values, RandomStream random) {
        return model.simulate(values, -1, session -> random);
    }

    /** The design in so many sessions, which repeat its own in turn. */
    public static SpatialData repeated(SpatialData design, int count) {
        List<Session> sessions = Indices.list(
                count,
                t -> new Session(
                        "S" + t,
                        design.sessions().get(t % design.sessions().size()).effort()));
        return new SpatialData(
                design.detectors(),
                sessions,
                List.of(),
                Collections.nCopies(count, design.habitat(0)),
                design.traits(),
                Map.of(),
                List.of(),
                1,
                design.pilotSigma());
    }

    public static SpatialData with(SpatialData design, List<Animal> animals) {
        return with(design, animals, design.traits());
    }

    public static SpatialData with(SpatialData design, List<Animal> animals, Traits traits) {
        return new SpatialData(
                design.detectors(),
                design.sessions(),
                animals,
                design.habitats(),
                traits,
                Map.of(),
                List.of(),
                1,
                design.pilotSigma());
    }
}
