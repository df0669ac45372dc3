package murre.fit;

import murre.cluster.Cluster;
import murre.data.Blocks;
import murre.inference.Progress;

/** Times some work, leaving out the start of Spark. */
public final class Stopwatch {
    private long began = System.nanoTime();

    /** Starts Spark off the clock, if it is to run the tasks on some blocks. */
    public void start(Cluster cluster, Blocks<?> blocks, Progress progress) {
        if (cluster.needsStart(blocks)) {
            long starting = System.nanoTime();
            progress.stage("Starting Spark");
            cluster.context();
            began += System.nanoTime() - starting;
        }
    }

    public double seconds() {
        return (System.nanoTime() - began) / 1e9;
    }
}
