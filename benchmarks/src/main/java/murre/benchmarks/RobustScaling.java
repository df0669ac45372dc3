package murre.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.Stated;
import murre.formula.Formula;
import murre.inference.robust.RobustChain;
import murre.math.RandomStream;
import murre.model.scr.Animal;
import murre.model.scr.DetectorType;
import murre.model.scr.Detectors;
import murre.model.scr.Habitat;
import murre.model.scr.Session;
import murre.model.scr.robust.Dispersal;
import murre.model.scr.robust.RobustData;
import murre.model.scr.robust.RobustModel;
import murre.model.scr.robust.RobustSimulator;
import murre.model.scr.robust.RobustSpecification;
import murre.parameter.Link;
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

/** An iteration of the open spatial model on a study like the voles', and on one with ten times the traps and animals. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class RobustScaling {
    private static final double SPACING = 7;
    private static final double BUFFER = 28;
    private static final int SESSIONS = 4;

    /** The size of the study, in multiples of 196 traps and 160 animals. */
    @Param({"1", "10"})
    public int size;

    /** The window of the published form, or 0 to condition on the first capture. */
    @Param({"0", "14"})
    public double window;

    private final RandomStream random = RandomStream.of(1, "benchmark");
    private RobustChain chain;

    /** Simulates the study, and warms a chain up. */
    @Setup
    public void simulate() {
        RobustSpecification specification = new RobustSpecification(
                DetectorType.MULTI,
                Dispersal.EXPONENTIAL,
                Link.LOGIT,
                window,
                RobustSpecification.predictorNames(Dispersal.EXPONENTIAL).stream()
                        .collect(Collectors.toMap(name -> name, name -> Formula.parse(Stated.of("~ 1")))),
                Map.of(),
                Map.of(),
                Map.of());
        double[] values = {Math.log(0.7), Math.log(5), Math.log(1.2), Math.log(4), Link.LOGIT.apply(0.8)};
        RobustData design = design();
        RobustModel model = new RobustModel(
                specification,
                design.with(new RobustSimulator(new RobustModel(specification, design), values).run(random)));
        chain = new RobustChain(model, RobustChain.start(model, random));
        chain.warmUp(200, random);
    }

    private RobustData design() {
        int count = 196 * size;
        int side = (int) Math.sqrt(count);
        Detectors detectors = new Detectors(
                "simulated",
                Collections.nCopies(count, ""),
                IntStream.range(0, count).mapToDouble(j -> j % side * SPACING).toArray(),
                IntStream.range(0, count)
                        .mapToDouble(j -> Math.floorDiv(j, side) * SPACING)
                        .toArray(),
                new long[count],
                Map.of());
        int width = (int) (side * SPACING + 2 * BUFFER);
        double[][] effort = Collections.nCopies(4, SpatialScaling.ones(count)).toArray(double[][]::new);
        return new RobustData(
                "simulated",
                detectors,
                IntStream.range(0, SESSIONS)
                        .mapToObj(k -> new Session(Integer.toString(k), effort))
                        .toList(),
                SpatialScaling.ones(SESSIONS - 1),
                IntStream.range(0, 160 * size)
                        .mapToObj(i -> new RobustData.Marked(
                                List.of(new Animal(
                                        "", i % SESSIONS, List.of(new Animal.Capture(0, 0, 1)), false, Map.of())),
                                0))
                        .toList(),
                Map.of(),
                Map.of(),
                new Habitat(
                        new Habitat.Raster(-BUFFER, -BUFFER, 1, width, width),
                        IntStream.range(0, width * width).toArray(),
                        SpatialScaling.ones(width * width),
                        Map.of()),
                List.of(),
                5);
    }

    /** Every path twice, the missed animals, and the parameters. */
    @Benchmark
    public void iteration() {
        chain.step(random);
    }
}
