package murre.input;

import java.util.function.Consumer;
import murre.analysis.DataSettings;
import murre.analysis.HistoryAnalysis;
import murre.model.Family;

/**
 * What a command wants of the data.
 *
 * @param everything whether to keep every column as it stands, and not just those that a fit needs
 */
record Request(HistoryAnalysis analysis, boolean everything, Consumer<String> notes) {
    Family family() {
        return analysis.specification().family();
    }

    DataSettings data() {
        return analysis.data();
    }

    /** Whether a column may be needed, by its own name or as one of a covariate that changes over time. */
    boolean wants(String column) {
        return !column.isEmpty()
                && (everything
                        || analysis.covariates().stream()
                                .anyMatch(name -> column.regionMatches(true, 0, name, 0, name.length())));
    }
}
