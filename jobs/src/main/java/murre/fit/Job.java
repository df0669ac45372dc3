package murre.fit;

import murre.cluster.Cluster;
import murre.inference.StepCache;

/** An analysis with its data read, ready to be fitted. */
public interface Job {
    DataIdentity identity();

    /** Whether the fit is likely to spend no more than a second or two in the kernels. */
    default boolean brief() {
        return false;
    }

    /**
     * Fits. Every mistake in the analysis is found before Spark is started.
     *
     * @param supplemented whether to work out the result's {@link Supplement}, which a simulation study does without
     */
    FitResult fit(Cluster cluster, StepCache cache, boolean supplemented);
}
