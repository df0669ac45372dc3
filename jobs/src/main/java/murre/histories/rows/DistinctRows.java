package murre.histories.rows;

import java.util.List;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.source.Ledger;
import murre.source.Rows;
import murre.source.UnitRow;

/**
 * Distinct rows, before the types of their covariates are known.
 *
 * @param layout what kind of file it was, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 * @param releases whether a row holds one release and the next capture, and not a whole history
 */
public record DistinctRows(
        RowMaker maker, Blocks<Units> blocks, Ledger ledger, String layout, double lone, boolean releases) {

    /** The same rows, as the releases of an m-array. */
    public DistinctRows asReleases() {
        return new DistinctRows(maker, blocks, ledger, layout, lone, true);
    }

    public static DistinctRows finish(
            RowMaker maker, Rows rows, List<UnitRow> more, Ledger ledger, String layout, double lone) {
        Blocks<Units> blocks = rows.blocks(more, maker.columns());
        if (blocks.count() == 0) {
            throw new InputException(maker.origin().name() + " has no animals"
                    + (ledger.used() > 0 ? ": every count is zero." : " to use. " + ledger.sentence()));
        }
        return new DistinctRows(maker, blocks, ledger, layout, lone, false);
    }
}
