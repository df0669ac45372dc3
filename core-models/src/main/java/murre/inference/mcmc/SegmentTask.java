package murre.inference.mcmc;

import java.io.Serializable;
import java.util.List;
import murre.math.RandomStream;
import murre.parameter.ParameterSpace;

/**
 * A task that takes one chain some draws further.
 *
 * @param seed the seed of this segment alone
 * @param draws how many to keep
 * @param thinning the iterations for each
 */
public record SegmentTask(ChainState state, long seed, int warmUp, int draws, int thinning) implements Serializable {

    /** Warms up if asked to, and samples. The word "leg" seeds the random stream, so changing it would change every draw. */
    public <B> ChainSegment<ChainState> run(Sampler.Factory<B> factory, List<B> blocks, SamplerPlan plan) {
        Sampler.Chain chain = factory.create(blocks, plan, state);
        Sampler sampler = chain.sampler();
        RandomStream random = RandomStream.of(seed, "leg");
        if (warmUp > 0) {
            sampler.warmUp(warmUp, random);
        }
        ParameterSpace space = plan.laplace().space();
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
        return new ChainSegment<>(sampler.state(), values, draw.length, sampler.divergences());
    }
}
