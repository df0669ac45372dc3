package murre.benchmarks;

import java.util.Random;
import java.util.concurrent.TimeUnit;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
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

/** The most that one core can do, in nanoseconds for each double. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Limits.SIZE)
@Warmup(iterations = 2, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@State(Scope.Thread)
public class Limits {
    static final int SIZE = 1024;

    private static final int CHAIN = 32;
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    private final double[] in = new Random(1).doubles(SIZE, 0.5, 1).toArray();
    private final double[] out = new double[SIZE];

    /** Eight independent chains, so that none waits for its last result. */
    @Benchmark
    @OperationsPerInvocation(8 * CHAIN * SIZE / 8)
    public double[] multiplyAdd() {
        DoubleVector x = DoubleVector.fromArray(SPECIES, in, 0);
        DoubleVector a = x.add(1);
        DoubleVector b = x.add(2);
        DoubleVector c = x.add(3);
        DoubleVector d = x.add(4);
        DoubleVector e = x.add(5);
        DoubleVector f = x.add(6);
        DoubleVector g = x.add(7);
        DoubleVector h = x.add(8);
        for (int i = 0; i < CHAIN * SIZE / 8; i += SPECIES.length()) {
            a = x.fma(x, a);
            b = x.fma(x, b);
            c = x.fma(x, c);
            d = x.fma(x, d);
            e = x.fma(x, e);
            f = x.fma(x, f);
            g = x.fma(x, g);
            h = x.fma(x, h);
        }
        a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).intoArray(out, 0);
        return out;
    }

    /** A division. */
    @Benchmark
    public double[] divide() {
        for (int i = 0; i < SIZE; i += SPECIES.length()) {
            DoubleVector.broadcast(SPECIES, 3)
                    .div(DoubleVector.fromArray(SPECIES, in, i))
                    .intoArray(out, i);
        }
        return out;
    }

    /** The JDK's own vector exponential. */
    @Benchmark
    public double[] exp() {
        for (int i = 0; i < SIZE; i += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, in, i).lanewise(VectorOperators.EXP).intoArray(out, i);
        }
        return out;
    }

    /** A load and a store in the first-level cache, aligned as Java's arrays happen to be. */
    @Benchmark
    public double[] store() {
        for (int i = 0; i < SIZE; i += SPECIES.length()) {
            DoubleVector.fromArray(SPECIES, in, i).intoArray(out, i);
        }
        return out;
    }
}
