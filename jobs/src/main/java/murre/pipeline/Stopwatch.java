package murre.pipeline;

import murre.cluster.Cluster;
import murre.inference.Progress;

/** Times inference, leaving out the start of Spark. */
final class Stopwatch {
    private long began = System.nanoTime();

    /** Starts Spark off the clock. */
    void start(Cluster cluster, Progress progress) {
        long starting = System.nanoTime();
        progress.stage("Starting Spark");
        cluster.start();
        began += System.nanoTime() - starting;
    }

    double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
