package murre.fit;

import murre.data.InputException;
import murre.description.ModelDescription;
import murre.settings.AnalysisSource;
import murre.settings.Section;

/** One value of {@code model} in an analysis file: a family of histories, or a spatial model. */
public interface ModelKind {
    String name();

    /** Reads only the model's own keys, so that it serves for the analysis of a run by any earlier version. */
    ModelDescription describe(Section root);

    /** Reads and checks the whole analysis, or throws {@link InputException}. */
    Analysis read(Section root, AnalysisSource source);

    /** Whether its runs may write a file of this name, beside those of every run. */
    boolean writes(String file);
}
