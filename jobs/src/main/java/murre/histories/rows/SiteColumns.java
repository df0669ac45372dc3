package murre.histories.rows;

import java.io.Serializable;
import java.util.List;
import murre.family.HistoryCodes;

/**
 * What a table of sites has beyond its histories and covariates.
 *
 * @param name the position of the column that names a site, or −1 to name it by its line
 * @param visitCovariates for each covariate of the visits, its place among the selected columns by visit
 */
record SiteColumns(int name, int[][] visitCovariates) implements Serializable {

    /** Sets aside each visit that lacks one of its covariates. */
    void setAside(char[] symbols, List<String> values) {
        for (int[] columns : visitCovariates) {
            for (int t = 0; t < columns.length; t++) {
                if (columns[t] >= 0
                        && symbols[t] >= '0'
                        && values.get(columns[t]).isEmpty()) {
                    symbols[t] = HistoryCodes.SET_ASIDE;
                }
            }
        }
    }
}
