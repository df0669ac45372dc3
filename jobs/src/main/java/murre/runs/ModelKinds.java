package murre.runs;

import java.util.List;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.description.ModelDescription;
import murre.fit.Analysis;
import murre.fit.ModelKind;
import murre.histories.Families;
import murre.settings.AnalysisSource;
import murre.settings.Section;
import murre.spatial.SpatialKind;

/** Every kind of model. No other class above them knows which there are. */
public final class ModelKinds {
    private static final List<ModelKind> ALL =
            Stream.concat(Families.ALL.stream(), SpatialKind.ALL.stream()).toList();

    /** The models to try, in order, on a bare file that the default model cannot read. */
    public static final List<String> GUESSES = Families.GUESSES;

    /** The model of an analysis that names none. */
    public static final String DEFAULT = ALL.get(0).name();

    private ModelKinds() {}

    private static ModelKind kind(Section root) {
        List<String> names = ALL.stream().map(ModelKind::name).toList();
        return ALL.get(names.indexOf(root.choice("model", DEFAULT, names)));
    }

    /** Checks the settings, or throws {@link InputException}. */
    public static Analysis analysis(AnalysisSource source) {
        Section root = source.root();
        return kind(root).read(root, source);
    }

    /** What the model of an analysis says of itself. Only the model's own keys are read. */
    static ModelDescription describe(AnalysisSource source) {
        Section root = source.root();
        return kind(root).describe(root);
    }

    /** Whether some kind of model writes a file of this name. */
    static boolean writes(String file) {
        return ALL.stream().anyMatch(kind -> kind.writes(file));
    }
}
