package murre.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.LocatedText;
import murre.formula.syntax.Formula;
import murre.math.RandomStream;
import murre.parameter.Link;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.inference.SurvivalChain;
import murre.scr.survival.Dispersal;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSimulator;
import murre.scr.survival.SurvivalSpecification;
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
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 8, time = 1)
@Fork(value = 1, jvmArgsAppend = "@conf/jvm.options")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init")
public class SurvivalScaling {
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
    private SurvivalChain chain;

    /** Simulates the study, and warms a chain up. */
    @Setup
    public void simulate() {
        SurvivalSpecification specification = new SurvivalSpecification(
                DetectorType.MULTI,
                Dispersal.EXPONENTIAL,
                Link.LOGIT,
                window,
                SurvivalSpecification.predictorNames(Dispersal.EXPONENTIAL).stream()
                        .collect(Collectors.toMap(name -> name, name -> Formula.parse(LocatedText.of("~ 1")))),
                Map.of(),
                Map.of(),
                Map.of());
        double[] values = {Math.log(0.7), Math.log(5), Math.log(1.2), Math.log(4), Link.LOGIT.apply(0.8)};
        SurvivalData design = design();
        SpatialSurvivalModel model = new SpatialSurvivalModel(
                specification,
                with(
                        design,
                        new SurvivalSimulator(new SpatialSurvivalModel(specification, design), values).run(random)));
        chain = new SurvivalChain(model, SurvivalChain.start(model, random));
        chain.warmUp(200, random);
    }

    private SurvivalData design() {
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
        return new SurvivalData(
                "simulated",
                detectors,
                IntStream.range(0, SESSIONS)
                        .mapToObj(k -> new Session(Integer.toString(k), effort))
                        .toList(),
                SpatialScaling.ones(SESSIONS - 1),
                IntStream.range(0, 160 * size)
                        .mapToObj(i -> new SurvivalData.Marked(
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

    /** The paths, the missed animals, and the parameters. */
    @Benchmark
    public void iteration() {
        chain.step(random);
    }

    private static SurvivalData with(SurvivalData d, List<SurvivalData.Marked> animals) {
        return new SurvivalData(
                d.source(),
                d.detectors(),
                d.sessions(),
                d.intervals(),
                animals,
                d.traits(),
                d.occasionCovariates(),
                d.habitat(),
                d.unread(),
                d.pilotSigma());
    }
}
