package murre.spatial;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import murre.description.ModelDescription;
import murre.fit.Analysis;
import murre.fit.ModelKind;
import murre.settings.AnalysisSource;
import murre.settings.Section;
import murre.spatial.maps.CentreTable;
import murre.spatial.maps.DensityGrid;
import murre.spatial.read.TrappingSettings;

/** The spatial models, as kinds of model. */
public record SpatialKind(
        String name, Function<String, ModelDescription> describer, BiFunction<Section, AnalysisSource, Analysis> reader)
        implements ModelKind {
    public static final List<ModelKind> ALL = List.of(
            new SpatialKind("scr", SpatialAnalysis::describe, SpatialAnalysis::closed),
            new SpatialKind("scr-open", Dynamics::describe, SpatialAnalysis::open),
            new SpatialKind("scr-robust", SurvivalAnalysis::describe, SurvivalAnalysis::read));

    @Override
    public ModelDescription describe(Section root) {
        return describer.apply(TrappingSettings.unit(root.block("scr")));
    }

    @Override
    public Analysis read(Section root, AnalysisSource source) {
        return reader.apply(root, source);
    }

    @Override
    public boolean writes(String file) {
        return file.equals(CentreTable.FILE) || DensityGrid.writes(file);
    }
}
