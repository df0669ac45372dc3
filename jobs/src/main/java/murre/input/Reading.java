package murre.input;

import java.util.List;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;

/**
 * Distinct rows, before the types of their covariates are known.
 *
 * @param layout what kind of file it was, in words
 * @param lone the share of the birds that have one row alone, in a file of encounters without totals; else NaN
 */
record Reading(RowMaker maker, Blocks<Units> blocks, Ledger ledger, String layout, double lone) {
    /** Works out the layout from the first lines of the first file, and reads all. */
    static Reading of(Input input, Request request) {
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

    private static void requireHistories(String source, Request request) {
        List<String> given = request.data().encounters().given();
        if (!given.isEmpty()) {
            throw new InputException("data." + given.get(0) + " applies to a file with a row for each encounter, but "
                    + source + " is not one.");
        }
    }

    static Reading finish(RowMaker maker, Rows rows, List<Row> more, Ledger ledger, String layout, double lone) {
        Blocks<Units> blocks = rows.blocks(more, maker.family(), maker.width());
        if (blocks.count() == 0) {
            throw new InputException(maker.origin().name() + " has no animals"
                    + (ledger.used() > 0 ? ": every count is zero." : " to use. " + ledger.sentence()));
        }
        return new Reading(maker, blocks, ledger, layout, lone);
    }
}
