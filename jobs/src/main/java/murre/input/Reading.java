package murre.input;

import java.util.List;
import java.util.Optional;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Stated;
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
        String source = input.origin().files().get(0);
        List<String> sample = input.sample(0);
        if (sample.stream().allMatch(String::isBlank)) {
            throw new InputException(source + " is empty.");
        }
        Optional<EuringFormat> euring = EuringFormat.detect(sample);
        if (euring.isPresent()) {
            return EncounterReader.read(input, euring.get(), EuringFormat.titles(input, request.notes()), request);
        }
        if (request.data().rows().columns().isEmpty() && MarkFile.recognises(source, String.join("\n", sample))) {
            requireHistories(source, request);
            return MarkFile.read(input, request);
        }
        Table table = Headers.find(source, sample, request);
        long[] skipped = Headers.lines(input, table, request.notes());
        List<String> below = sample.subList((int) table.line(), sample.size());
        if (BandingLabFormat.recognises(table.names())) {
            return EncounterReader.read(input, new BandingLabFormat(table, source), skipped, request);
        }
        if (new Stated("", source + " line " + table.line())
                .read(none -> Headers.ofEncounters(table.names(), request))) {
            return EncounterReader.read(input, EncounterTable.of(source, table, below, request), skipped, request);
        }
        if (VisitTable.recognises(table.names(), request)) {
            requireHistories(source, request);
            return VisitTable.read(input, table, below, skipped, request);
        }
        requireHistories(source, request);
        HistoryTable parser = HistoryTable.detect(input.origin(), table, below, request);
        Rows rows = input.parse(parser, skipped);
        Ledger.Builder ledger =
                new Ledger.Builder(input.origin(), request.data().rows().rejecting());
        ledger.add(rows);
        return finish(parser.maker(), rows, List.of(), ledger.build(request.notes()), parser.layout(), Double.NaN);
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
