package murre.histories.rows;

import java.util.List;
import murre.data.Origin;
import murre.family.Family;
import murre.histories.settings.DataSettings;
import murre.histories.settings.HistorySettings;
import murre.settings.DataLocation;
import murre.source.LedgerBuilder;
import murre.table.Condition;
import murre.table.ReadingLog;
import murre.table.Table;

/**
 * What a command wants of the data.
 *
 * @param everything whether to keep every column as it stands, and not just those that a fit needs
 */
public record ReadRequest(HistorySettings analysis, boolean everything, ReadingLog log) {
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

    /** The values under {@code data.missing}. */
    public List<String> missing() {
        return data().table().map(DataLocation::missing).orElse(List.of());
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
        log.accept(message);
    }

    /** The position of the column that names a site, or −1. */
    public int site(List<String> columns, String source) {
        return data().site().isEmpty()
                ? Table.position(columns, "site")
                : Table.required("data.site", data().site(), columns, source);
    }
}
