package murre.inference.mcmc;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;

/**
 * One task's stretch of one chain.
 *
 * @param seed the seed of this leg alone
 * @param draws how many to keep
 * @param thinning the iterations for each
 */
public record Leg(ChainState state, long seed, int warmUp, int draws, int thinning) implements Serializable {
    /**
     * What a leg yields.
     *
     * @param values the values of all parameters, draw after draw; one array, because many are slow to send
     */
    public record Result(ChainState state, double[] values, int width, int divergences) implements Serializable {
        /** The draws, one array each. */
        public Stream<double[]> draws() {
            return IntStream.range(0, values.length / width)
                    .mapToObj(k -> Arrays.copyOfRange(values, k * width, (k + 1) * width));
        }
    }

    /** Runs it. */
    public <B> Result run(Sampler.Factory<B> factory, List<B> blocks, Tuning tuning) {
        Sampler.Chain chain = factory.create(blocks, tuning, state);
        Sampler sampler = chain.sampler();
        RandomStream random = RandomStream.of(seed, "leg");
        if (warmUp > 0) {
            sampler.warmUp(warmUp, random);
        }
        ParameterSpace space = tuning.laplace().space();
        double[] draw = new double[space.parameters().size()];
        double[] scratch = new double[space.dimension()];
        double[] values = new double[draws * draw.length];
        for (int k = 0; k < draws; k++) {
            for (int i = 0; i < thinning; i++) {
                sampler.step(random);
            }
            space.constrain(sampler.position(), draw, scratch);
            chain.derive().accept(draw, random);
            System.arraycopy(draw, 0, values, k * draw.length, draw.length);
        }
        return new Result(sampler.state(), values, draw.length, sampler.divergences());
    }
}
