package murre.model;

import murre.math.RandomStream;

/** Variables that a chain samples beside the parameters, such as individual effects or activity centres. */
public interface Latent {
    /** The log density of the data and these variables, were the parameters to move to the given values. */
    double propose(double[] values);

    /** Makes the move last proposed. */
    void accept();

    /** Updates the variables, and returns the new log density. */
    double refresh(RandomStream random);

    /** The latent variables as numbers, from which a chain can be resumed. */
    double[] save();

    /** Fills in the derived parameters of a draw. */
    default void derive(double[] values) {}
}
