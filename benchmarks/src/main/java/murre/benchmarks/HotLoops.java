package murre.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import murre.data.Blocks;
import murre.inference.FullLikelihood;
import murre.inference.approximate.Laplace;
import murre.inference.mcmc.ChainState;
import murre.inference.mcmc.Sampler;
import murre.inference.mcmc.SamplerPlan;
import murre.likelihood.BlockLikelihood;
import murre.likelihood.MonteCarloLikelihood;
import murre.math.LogDensity;
import murre.math.RandomStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops of the main job. Each runs with the vector kernels and with their scalar twins. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@State(Scope.Thread)
public abstract class HotLoops {
    private final RandomStream random = RandomStream.of(1, "benchmark");
    private final Birds birds = Birds.simulate(10_450);
    private final BlockLikelihood all = new BlockLikelihood(birds.model(), birds.units());
    private final MonteCarloLikelihood weights = new MonteCarloLikelihood(all, true, 100, 200);
    private final LogDensity quadrature = all.evaluator(0);
    private final double[] gradient = new double[birds.truth().length];
    private final Sampler augmented = sampler(Birds.simulate(2113), Sampler.augmentation(), false);
    private final Sampler mixture = sampler(birds, Sampler.collapsed(), false);
    private final Sampler hamiltonian = sampler(birds, Sampler.collapsed(), true);

    private Sampler sampler(Birds some, Sampler.Factory<BlockLikelihood> factory, boolean nuts) {
        FullLikelihood<BlockLikelihood> full = FullLikelihood.of(some.model(), Blocks.local(List.of(some.units())));
        Laplace laplace = Laplace.of(full, 1);
        SamplerPlan plan = nuts ? SamplerPlan.hamiltonian(laplace) : SamplerPlan.of(laplace, full, 10_000, 1);
        Sampler sampler = factory.create(
                        full.blocks().onDriver().orElseThrow(), plan, ChainState.start(plan, 0, random))
                .sampler();
        sampler.warmUp(plan.warmUp(), random);
        return sampler;
    }

    /** One sweep of data augmentation over 2,113 birds: every effect, then the parameters. */
    @Benchmark
    public double[] augmentationSweep() {
        augmented.step(random);
        return augmented.position();
    }

    /** One importance weight over 10,450 birds: 100 stratified particles, shared by at most 200. */
    @Benchmark
    public double importanceWeight() {
        return weights.at(birds.truth(), random);
    }

    /** The likelihood of those birds by quadrature, with its gradient. */
    @Benchmark
    public double likelihoodAndGradient() {
        return quadrature.at(birds.truth(), gradient);
    }

    /** One iteration on them with proposals from the mixture. */
    @Benchmark
    public double[] mixtureStep() {
        mixture.step(random);
        return mixture.position();
    }

    /** One iteration of NUTS. */
    @Benchmark
    public double[] nutsStep() {
        hamiltonian.step(random);
        return hamiltonian.position();
    }

    /** With the vector module. */
    @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public static class Vector extends HotLoops {}

    /** Without it. */
    @Fork(1)
    public static class Scalar extends HotLoops {}
}
