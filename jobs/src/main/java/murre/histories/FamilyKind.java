package murre.histories;

import java.util.function.Function;
import murre.data.Options;
import murre.description.ModelDescription;
import murre.family.Family;
import murre.fit.Analysis;
import murre.fit.ModelKind;
import murre.histories.settings.HistorySettings;
import murre.settings.AnalysisSource;
import murre.settings.Section;

/** A family as a kind of model. All families share their readers, their fitting and their simulator. */
record FamilyKind(String name, Function<Options, Family> maker) implements ModelKind {
    /** A family's own block has its name, and may hold only the keys that it asks for. */
    private Family family(Section root) {
        Family family = maker.apply(root);
        if (root.wasAsked(name)) {
            root.block(name).allowing();
        }
        return family;
    }

    @Override
    public ModelDescription describe(Section root) {
        return family(root).description();
    }

    @Override
    public Analysis read(Section root, AnalysisSource source) {
        return new HistoryAnalysis(HistorySettings.read(family(root), root, source));
    }

    @Override
    public boolean writes(String file) {
        return file.equals(SiteResults.FILE) || file.equals(Richness.FILE);
    }
}
