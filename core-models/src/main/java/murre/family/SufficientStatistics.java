package murre.family;

import murre.data.History;

/** Terms of the log likelihood that depend on the units of a lane only through sums over them. */
public interface SufficientStatistics extends LikelihoodComponent {
    /** Units share a lane only if this is equal, and their predictors are. */
    String pool(History history);

    /** Adds some units to a lane's inputs, which are by step and then by input. */
    void add(History history, double count, double[][] inputs);

    /** The sum over the lanes. If the buffers want derivatives, adds those of the sum to them. */
    double logLikelihood(KernelBuffers buffers);
}
