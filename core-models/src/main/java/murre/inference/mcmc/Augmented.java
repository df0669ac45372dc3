package murre.inference.mcmc;

import java.util.Arrays;
import java.util.List;
import murre.math.LogDensity;
import murre.math.RandomStream;
import murre.model.Latent;
import murre.parameter.ParameterSpace;
import murre.parameter.Posterior;

/** The joint posterior of the parameters and the latent variables of every block. */
final class Augmented implements Target {
    private final Latent[] blocks;
    private final LogDensity posterior;
    private double proposedLikelihood;
    private double likelihood;

    Augmented(Latent[] blocks, ParameterSpace space) {
        this.blocks = blocks;
        posterior = new Posterior(space, (values, gradient) -> {
            proposedLikelihood = 0;
            for (Latent block : blocks) {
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
        for (Latent block : blocks) {
            block.accept();
        }
        likelihood = proposedLikelihood;
    }

    @Override
    public double refresh(double logDensity, RandomStream random) {
        double logPrior = logDensity - likelihood;
        likelihood = 0;
        for (Latent block : blocks) {
            likelihood += block.refresh(random);
        }
        return logPrior + likelihood;
    }

    @Override
    public List<double[]> latent() {
        return Arrays.stream(blocks).map(Latent::save).toList();
    }
}
