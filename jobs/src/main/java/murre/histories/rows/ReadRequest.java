package murre.histories.rows;

import java.util.List;
import java.util.function.Consumer;
import murre.data.Origin;
import murre.family.Family;
import murre.histories.settings.DataSettings;
import murre.histories.settings.HistorySettings;
import murre.source.LedgerBuilder;
import murre.table.Condition;

/**
 * What a command wants of the data.
 *
 * @param everything whether to keep every column as it stands, and not just those that a fit needs
 */
public record ReadRequest(HistorySettings analysis, boolean everything, Consumer<String> notes) {
    public Family family() {
        return analysis.family();
    }

    public DataSettings data() {
        return analysis.data();
    }

    /** Whether a column may be needed, by its own name or as one of a covariate that changes over time. */
    public boolean wants(String column) {
        return !column.isEmpty()
                && (everything
                        || analysis.covariates().stream()
                                .anyMatch(name -> column.regionMatches(true, 0, name, 0, name.length())));
    }

    /** An empty ledger for the lines of some files. */
    public LedgerBuilder ledger(Origin origin) {
        return new LedgerBuilder(origin, data().rows().rejecting());
    }

    /** The rows that {@code data.keep} lets through, in a table with these columns. */
    public Condition keep(List<String> columns, String source) {
        return Condition.of("data.keep", data().rows().keep(), columns, source);
    }

    public void note(String message) {
        notes.accept(message);
    }
}
