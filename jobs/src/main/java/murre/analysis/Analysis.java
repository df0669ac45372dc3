package murre.analysis;

import java.util.stream.Stream;
import murre.data.Stated;
import murre.model.Conditioning;

/** A whole analysis, checked as far as it can be without the data. */
public sealed interface Analysis permits HistoryAnalysis, SpatialAnalysis, RobustAnalysis {
    /** The settings that every model has. */
    RunSettings run();

    /** What the likelihood of an analysis takes as given. Only the model's own keys are read. */
    static Conditioning conditioning(AnalysisSource source) {
        Section root = new Section("", source.config().root());
        String model = root.text("model").map(Stated::text).orElse("cjs");
        return Families.names().contains(model) ? Families.read(model, root).conditioning() : Conditioning.NOTHING;
    }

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
