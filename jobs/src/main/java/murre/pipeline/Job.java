package murre.pipeline;

import java.util.Optional;
import murre.analysis.Analysis;
import murre.analysis.HistoryAnalysis;
import murre.analysis.RobustAnalysis;
import murre.analysis.SpatialAnalysis;
import murre.cluster.Cluster;
import murre.inference.Journal;
import murre.inference.Progress;
import murre.input.DataSet;
import murre.input.Input;
import murre.input.Inputs;
import murre.input.Ledger;
import murre.input.RobustReader;
import murre.input.SpatialReader;

/** An analysis with its data read, ready to be fitted. */
public interface Job {
    /** Reads the data that an analysis names, and says what was found. */
    static Job read(Analysis analysis, Cluster cluster, Progress progress) {
        if (analysis instanceof RobustAnalysis robust) {
            return new RobustJob(robust, new RobustReader(robust, progress::note).read(), progress);
        }
        return analysis instanceof SpatialAnalysis spatial
                ? new SpatialJob(spatial, new SpatialReader(spatial, progress::note).read(), progress)
                : of(
                        (HistoryAnalysis) analysis,
                        Inputs.open(((HistoryAnalysis) analysis).data(), cluster, progress::note),
                        cluster,
                        progress);
    }

    /** The same, from data that are open already. */
    static Job of(HistoryAnalysis analysis, Input input, Cluster cluster, Progress progress) {
        return new HistoryJob(analysis, DataSet.read(input, analysis, cluster, progress::note), progress);
    }

    /** A digest of the data. */
    String fingerprint();

    /** A digest of the data with any other table that the fit reads. */
    default String digest() {
        return fingerprint();
    }

    /** A digest of what the likelihood is the probability of, whatever the covariates. */
    String observations();

    /** What became of the rows, where any can be filtered or rejected. */
    default Optional<Ledger> ledger() {
        return Optional.empty();
    }

    /** Fits. Every mistake in the analysis is found before Spark is started. */
    Outcome run(Cluster cluster, Journal journal);
}
