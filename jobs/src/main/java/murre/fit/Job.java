package murre.fit;

import java.util.Optional;
import murre.cluster.Cluster;
import murre.histories.HistoryJob;
import murre.histories.read.DataSet;
import murre.histories.settings.HistorySettings;
import murre.inference.Progress;
import murre.inference.StepCache;
import murre.source.Input;
import murre.source.Inputs;
import murre.source.Ledger;
import murre.spatial.SpatialAnalysis;
import murre.spatial.SpatialJob;
import murre.spatial.SpatialReader;
import murre.spatial.SurvivalAnalysis;
import murre.spatial.SurvivalJob;
import murre.spatial.SurvivalReader;

/** An analysis with its data read, ready to be fitted. */
public interface Job {
    /** Reads the data that an analysis names, and says what was found. */
    static Job read(Analysis analysis, Cluster cluster, Progress progress) {
        if (analysis instanceof SurvivalAnalysis robust) {
            return new SurvivalJob(robust, new SurvivalReader(robust, progress::note).read(), progress);
        }
        return analysis instanceof SpatialAnalysis spatial
                ? new SpatialJob(spatial, new SpatialReader(spatial, progress::note).read(), progress)
                : of(
                        (HistorySettings) analysis,
                        Inputs.open(((HistorySettings) analysis).data(), cluster, progress::note),
                        cluster,
                        progress);
    }

    /** The same, from data that are open already. */
    static Job of(HistorySettings analysis, Input input, Cluster cluster, Progress progress) {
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
    FitResult run(Cluster cluster, StepCache cache);
}
