package murre.cli;

import murre.cluster.Cluster;
import murre.settings.AnalysisSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that fit. */
final class FittingOptions {
    @Option(names = "--method", paramLabel = "M", description = "auto, subsample, mcmc, ml or map.")
    private @Nullable String method;

    @Option(
            names = "--master",
            paramLabel = "URL",
            description = "The Spark master. Default: that of spark-submit, else local[*].")
    private @Nullable String master;

    AnalysisSource apply(AnalysisSource source) {
        return method == null ? source : source.with("method", method, "--method");
    }

    Cluster cluster(CommonOptions common, Console console) {
        return Cluster.open(master, common.verbose(), console);
    }
}
