package murre.inference.mcmc;

import java.util.List;
import murre.math.LogDensity;
import murre.math.RandomStream;

/** A posterior as a Metropolis-Hastings chain sees it, with any latent variables inside. */
public interface Target {
    /** The log density if the chain moved to a point. */
    double propose(double[] point);

    /** Moves to the point last proposed. */
    default void accept() {}

    /** Updates the latent variables, and returns the log density after it. */
    default double refresh(double logDensity, RandomStream random) {
        return logDensity;
    }

    /** The latent variables, by block. */
    default List<double[]> latent() {
        return List.of();
    }

    /** A posterior without latent variables. */
    static Target of(LogDensity posterior) {
        return point -> posterior.at(point, null);
    }
}
