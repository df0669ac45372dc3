package murre.pipeline;

import murre.cluster.Cluster;
import murre.inference.Progress;

/** Times some work, leaving out the start of Spark. */
public final class Stopwatch {
    private long began = System.nanoTime();

    /** Starts Spark off the clock. */
    void start(Cluster cluster, Progress progress) {
        long starting = System.nanoTime();
        if (cluster.needsStart()) {
            progress.stage("Starting Spark");
        }
        cluster.start();
        began += System.nanoTime() - starting;
    }

    /** The seconds since it was made. */
    public double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
