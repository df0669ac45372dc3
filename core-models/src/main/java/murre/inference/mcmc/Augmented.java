package murre.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.score.BlockLikelihood;
import murre.model.score.Individuals;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;

/** The joint posterior of the parameters and every animal's individual effects. */
final class Augmented implements Target {
    private final Individuals[] blocks;
    private final LogDensity posterior;
    private double proposedLikelihood;
    private double likelihood;

    Augmented(List<BlockLikelihood> data, ParameterSpace space, List<double[]> saved) {
        blocks = IntStream.range(0, data.size())
                .mapToObj(b -> new Individuals(data.get(b), saved.isEmpty() ? new double[0] : saved.get(b)))
                .toArray(Individuals[]::new);
        posterior = new Posterior(space, (values, gradient) -> {
            proposedLikelihood = 0;
            for (Individuals block : blocks) {
                proposedLikelihood += block.propose(values);
            }
            return proposedLikelihood;
        });
    }

    @Override
    public double propose(double[] point) {
        return posterior.at(point, null);
    }

    @Override
    public void accept() {
        for (Individuals block : blocks) {
            block.accept();
        }
        likelihood = proposedLikelihood;
    }

    @Override
    public double refresh(double logDensity, RandomStream random) {
        double logPrior = logDensity - likelihood;
        likelihood = 0;
        for (Individuals block : blocks) {
            likelihood += block.refresh(random);
        }
        return logPrior + likelihood;
    }

    @Override
    public List<double[]> latent() {
        return Arrays.stream(blocks).map(Individuals::save).toList();
    }
}
