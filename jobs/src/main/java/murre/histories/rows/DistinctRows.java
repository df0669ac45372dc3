package murre.histories.rows;

import java.util.List;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;
import murre.histories.encounters.EncounterReader;
import murre.histories.read.HistoryTable;
import murre.histories.read.Layout;
import murre.histories.read.MarkFile;
import murre.histories.read.VisitTable;
import murre.source.Input;
import murre.source.Ledger;
import murre.source.ParsedRow;
import murre.source.Rows;

/**
 * Distinct rows, before the types of their covariates are known.
 *
 * @param layout what kind of file it was, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 */
public record DistinctRows(RowMaker maker, Blocks<Units> blocks, Ledger ledger, String layout, double lone) {
    /** Works out the layout from the first lines of the first file, and reads all. */
    public static DistinctRows of(Input input, ReadRequest request) {
        Layout layout = Layout.of(input, request);
        if (layout instanceof Layout.Encounters encounters) {
            return EncounterReader.read(input, encounters.format(), layout.skipped(), request);
        }
        requireHistories(input.origin().files().get(0), request);
        if (!(layout instanceof Layout.Tabular rows)) {
            return MarkFile.read(input, request);
        }
        if (VisitTable.recognises(rows.names(), request)) {
            return VisitTable.read(input, rows.table(), rows.below(), rows.skipped(), request);
        }
        HistoryTable parser = HistoryTable.detect(input.origin(), rows.table(), rows.below(), request);
        Rows parsed = input.lines(rows.skipped()).parse(parser);
        Ledger.Builder ledger =
                new Ledger.Builder(input.origin(), request.data().rows().rejecting());
        ledger.add(parsed);
        return finish(parser.maker(), parsed, List.of(), ledger.build(request.notes()), parser.layout(), Double.NaN);
    }

    private static void requireHistories(String source, ReadRequest request) {
        List<String> given = request.data().encounters().given();
        if (!given.isEmpty()) {
            throw new InputException("data." + given.get(0) + " applies to a file with a row for each encounter, but "
                    + source + " is not one.");
        }
    }

    public static DistinctRows finish(
            RowMaker maker, Rows rows, List<ParsedRow> more, Ledger ledger, String layout, double lone) {
        Blocks<Units> blocks = rows.blocks(more, maker.family(), maker.width());
        if (blocks.count() == 0) {
            throw new InputException(maker.origin().name() + " has no animals"
                    + (ledger.used() > 0 ? ": every count is zero." : " to use. " + ledger.sentence()));
        }
        return new DistinctRows(maker, blocks, ledger, layout, lone);
    }
}
