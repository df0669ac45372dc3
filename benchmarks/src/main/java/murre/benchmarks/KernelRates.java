package murre.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import murre.family.KernelBuffers;
import murre.math.Kernels;
import murre.math.PowerSums;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot kernels on one full frame, in nanoseconds for each element. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBuffers.LANES)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public abstract class KernelRates {
    private static final int N = KernelBuffers.LANES;

    private final Random random = new Random(1);
    private final double[] a = random.doubles(N, 0.1, 0.9).toArray();
    private final double[] b = random.doubles(N, 0.1, 0.9).toArray();
    private final double[] c = random.doubles(N, 0.1, 0.9).toArray();
    private final double[] out = new double[N];
    private final PowerSums.Points points = new PowerSums.Points(floats(), floats());
    private final float[] weights = floats();
    private final PowerSums.Buffers buffers = new PowerSums.Buffers(N);

    private float[] floats() {
        float[] values = new float[N];
        for (int i = 0; i < N; i++) {
            values[i] = 5 * random.nextFloat();
        }
        return values;
    }

    /** The exponential. */
    @Benchmark
    public double[] exp() {
        Kernels.BEST.exp(a, -1, out, N);
        return out;
    }

    /** The logarithm. */
    @Benchmark
    public double[] log() {
        Kernels.BEST.log(a, out, N);
        return out;
    }

    /** The inverse logit. */
    @Benchmark
    public double[] logistic() {
        Kernels.BEST.logistic(a, b, out, N);
        return out;
    }

    /** A step of the recursion for survival. */
    @Benchmark
    public double[] survive() {
        Kernels.BEST.survive(a, b, c, out, N);
        return out;
    }

    /** A scaled sum, as in gradients and hazard surfaces. */
    @Benchmark
    public double[] addScaled() {
        Kernels.BEST.addScaled(1e-3, a, out, N);
        return out;
    }

    /** The open spatial model's sum over traps. */
    @Benchmark
    public double decay() {
        PowerSums.BEST.decay(points, weights, 2, 2, 0.7f, 0.6f, buffers, N);
        return buffers.sum(0);
    }

    /** With the vector module. */
    @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public static class Vector extends KernelRates {}

    /** Without it. */
    @Fork(1)
    public static class Scalar extends KernelRates {}
}
