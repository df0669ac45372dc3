package murre.cli;

import java.util.ArrayList;
import java.util.List;
import murre.settings.AnalysisSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the commands that take an analysis. */
final class CommonOptions extends HelpOptions {
    @Option(names = "--seed", paramLabel = "N", description = "The seed of all random numbers.")
    private @Nullable String seed;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replaces a key of the analysis. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    AnalysisSource apply(AnalysisSource source) {
        AnalysisSource changed = source;
        for (String assignment : assignments) {
            changed = changed.set(assignment);
        }
        return seed == null ? changed : changed.with("seed", seed, "--seed");
    }
}
