package murre.analysis;

import java.util.stream.Stream;

/** A whole analysis, checked as far as it can be without the data. */
public sealed interface Analysis permits HistoryAnalysis, SpatialAnalysis, RobustAnalysis {
    /** The settings that every model has. */
    RunSettings run();

    /** Checks the settings, or throws {@link InputException}. */
    static Analysis of(AnalysisSource source) {
        Section root = new Section("", source.config().root());
        String model = root.choice(
                "model",
                "cjs",
                Stream.concat(Families.names().stream(), Stream.of(SpatialAnalysis.MODEL, RobustAnalysis.MODEL))
                        .toList());
        return switch (model) {
            case SpatialAnalysis.MODEL -> SpatialAnalysis.read(root, source);
            case RobustAnalysis.MODEL -> RobustAnalysis.read(root, source);
            default -> HistoryAnalysis.read(Families.read(model, root), root, source);
        };
    }
}
