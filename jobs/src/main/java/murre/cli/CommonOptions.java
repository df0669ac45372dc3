package murre.cli;

import java.util.ArrayList;
import java.util.List;
import murre.analysis.AnalysisSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that every command has. */
final class CommonOptions {
    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
    private @Nullable String seed;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replaces a key of the analysis. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--verbose", description = "Shows Spark's log, and stack traces.")
    private boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    boolean verbose() {
        return verbose;
    }

    AnalysisSource apply(AnalysisSource source) {
        AnalysisSource changed = source;
        for (String assignment : assignments) {
            changed = changed.set(assignment);
        }
        return seed == null ? changed : changed.with("seed", seed, "--seed");
    }
}
