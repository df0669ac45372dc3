package murre.inference.mcmc;

import java.io.Serializable;
import java.util.List;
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

    /** Runs it. */
    public <B> Stretch<ChainState> run(Sampler.Factory<B> factory, List<B> blocks, Tuning tuning) {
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
        return new Stretch<>(sampler.state(), values, draw.length, sampler.divergences());
    }
}
