package murre.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.Traits;
import murre.scr.closed.Augmentation;
import murre.scr.closed.AugmentedPopulation;
import murre.scr.closed.SpatialModel;
import murre.scr.closed.SpatialSimulator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** An iteration of each spatial sampler on a study like the wolverines', and on one with ten times its area. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(value = 1, jvmArgsAppend = "@conf/jvm.options")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SpatialScaling {
    private static final double SPACING = 2;
    private static final double SIGMA = 5.8;
    private static final double DENSITY = 0.0018;

    /** The detectors along each side of the square. */
    @Param({"130", "411"})
    public int side;

    private final RandomStream random = RandomStream.of(1, "benchmark");
    private final double[] values = {Math.log(DENSITY), Link.LOGIT.apply(0.05), Math.log(SIGMA), 0, 0};
    private SpatialModel model;
    private LogDensity collapsed;
    private AugmentedPopulation population;

    /** Simulates the study. */
    @Setup
    public void simulate() {
        SpatialSpecification specification = new SpatialSpecification(
                DetectorType.PROXIMITY,
                DetectionFunction.HALF_NORMAL,
                Stream.of("density", "p0", "sigma")
                        .collect(Collectors.toMap(name -> name, name -> Formula.parse(LocatedText.of("~ 1")))),
                Map.of(),
                Map.of(),
                Map.of());
        List<Animal> animals = new SpatialSimulator(new SpatialModel(specification, study(List.of())), values)
                .session(0, (int) (DENSITY * side * side * SPACING * SPACING), random);
        model = new SpatialModel(specification, study(animals));
        collapsed = model.evaluator(0);
        population = new AugmentedPopulation(model, new Augmentation(new int[] {animals.size()}, 0, 0), new double[0]);
        population.propose(values);
        population.accept();
    }

    private SpatialData study(List<Animal> animals) {
        int count = side * side;
        int width = (int) (side * SPACING);
        Detectors detectors = new Detectors(
                "simulated",
                Collections.nCopies(count, ""),
                IntStream.range(0, count)
                        .mapToDouble(j -> 1 + j % side * SPACING)
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(j -> 1 + Math.floorDiv(j, side) * SPACING)
                        .toArray(),
                new long[count],
                Map.of());
        Habitat habitat = new Habitat(
                new Habitat.Raster(0, 0, 1, width, width),
                IntStream.range(0, width * width).toArray(),
                ones(width * width),
                Map.of());
        return new SpatialData(
                detectors,
                List.of(new Session("1", new double[][] {ones(count)})),
                animals,
                List.of(habitat),
                Traits.NONE,
                Map.of(),
                List.of(),
                1,
                SIGMA);
    }

    static double[] ones(int count) {
        return DoubleStream.generate(() -> 1).limit(count).toArray();
    }

    /** The one evaluation that an iteration of the default sampler takes. */
    @Benchmark
    public double collapsedIteration() {
        return collapsed.at(values, null);
    }

    /** Every animal's update, and a proposal for the parameters. */
    @Benchmark
    public double augmentedIteration() {
        return population.refresh(random) + population.propose(values);
    }

    /** All that a chain allocates: the bytes for each operation bound its memory. */
    @Benchmark
    public double chainMemory() {
        return model.evaluator(0).at(values, null);
    }
}
