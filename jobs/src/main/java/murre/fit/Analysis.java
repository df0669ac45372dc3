package murre.fit;

import java.util.stream.Stream;
import murre.data.LocatedText;
import murre.description.Conditioning;
import murre.histories.Families;
import murre.histories.settings.HistorySettings;
import murre.settings.AnalysisSource;
import murre.settings.RunSettings;
import murre.settings.Section;
import murre.spatial.SpatialAnalysis;
import murre.spatial.SurvivalAnalysis;

/** A whole analysis, checked as far as it can be without the data. */
public interface Analysis {
    /** The settings that every model has. */
    RunSettings run();

    /** What the likelihood of an analysis takes as given. Only the model's own keys are read. */
    static Conditioning conditioning(AnalysisSource source) {
        Section root = new Section("", source.config().root());
        String model = root.text("model").map(LocatedText::text).orElse("cjs");
        return Families.names().contains(model) ? Families.read(model, root).conditioning() : Conditioning.NOTHING;
    }

    /** Checks the settings, or throws {@link InputException}. */
    static Analysis of(AnalysisSource source) {
        Section root = new Section("", source.config().root());
        String model = root.choice(
                "model",
                "cjs",
                Stream.concat(Families.names().stream(), Stream.of(SpatialAnalysis.MODEL, SurvivalAnalysis.MODEL))
                        .toList());
        return switch (model) {
            case SpatialAnalysis.MODEL -> SpatialAnalysis.read(root, source);
            case SurvivalAnalysis.MODEL -> SurvivalAnalysis.read(root, source);
            default -> HistorySettings.read(Families.read(model, root), root, source);
        };
    }
}
