package murre.histories.read;

import java.util.List;
import java.util.Optional;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.histories.encounters.BandingLabFormat;
import murre.histories.encounters.EncounterFormat;
import murre.histories.encounters.EncounterReader;
import murre.histories.encounters.EncounterTable;
import murre.histories.encounters.EuringFormat;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.source.Input;
import murre.table.Table;

/** What kind of file some lines are, as their first ones show. */
public sealed interface Layout {
    /** The names of the columns. A MARK file has none. */
    List<String> names();

    /** The number of lines above the data in each file. */
    long[] skipped();

    DistinctRows read(Input input, ReadRequest request);

    /** A line for each encounter. */
    record Encounters(EncounterFormat format, long[] skipped) implements Layout {
        @Override
        public List<String> names() {
            return format.names();
        }

        @Override
        public DistinctRows read(Input input, ReadRequest request) {
            return EncounterReader.read(input, format, skipped, request);
        }
    }

    /** A table of histories or of visits, with its first rows. */
    record Tabular(Table table, List<String> below, long[] skipped) implements Layout {
        @Override
        public List<String> names() {
            return table.names();
        }

        @Override
        public DistinctRows read(Input input, ReadRequest request) {
            if (VisitTable.recognises(names(), request)) {
                refuseKeysBut(List.of("date", "date-order", "years"), input, request);
                return VisitTable.read(input, table, below, skipped, request);
            }
            if (!request.data().session().isEmpty()) {
                throw new InputException("data.session applies to a table with a row for each visit, but "
                        + input.origin().files().get(0) + " is not one.");
            }
            refuseKeysBut(List.of("ring"), input, request);
            return ReleaseTable.recognises(table, below, request)
                    ? ReleaseTable.read(input, table, below, skipped, request)
                    : HistoryTable.read(input, table, below, skipped, request);
        }
    }

    /** A file for MARK, whose records may span lines. */
    record Mark(List<String> names, long[] skipped) implements Layout {
        @Override
        public DistinctRows read(Input input, ReadRequest request) {
            refuseKeysBut(List.of(), input, request);
            return MarkFile.read(input, request);
        }
    }

    /** Refuses the keys for encounters, except for some that also apply to this layout. */
    private static void refuseKeysBut(List<String> allowed, Input input, ReadRequest request) {
        List<String> given = request.data().encounters().given().stream()
                .filter(key -> !allowed.contains(key))
                .toList();
        if (!given.isEmpty()) {
            throw new InputException("data." + given.get(0) + " applies to a file with a row for each encounter, but "
                    + input.origin().files().get(0) + " is not one.");
        }
    }

    static Layout of(Input input, ReadRequest request) {
        String source = input.origin().files().get(0);
        input.explain(request.log());
        List<String> sample = input.sample(0);
        if (sample.stream().allMatch(String::isBlank)) {
            throw new InputException(source + " is empty.");
        }
        Optional<EuringFormat> euring = EuringFormat.detect(sample);
        if (euring.isPresent()) {
            return new Encounters(euring.get(), EuringFormat.titles(input, request.log()));
        }
        if (request.data().rows().columns().isEmpty() && MarkFile.recognises(source, String.join("\n", sample))) {
            return new Mark(List.of(), new long[0]);
        }
        Table table = Headers.find(source, sample, request).withMissing(request.missing());
        long[] skipped = Headers.lines(input, table, request.log());
        List<String> below = sample.subList((int) table.line(), sample.size());
        if (skipped.length == 1
                && sample.size() < Table.SAMPLE_LINES
                && below.stream().allMatch(String::isBlank)) {
            throw new InputException(source + " has a header but no rows.");
        }
        if (BandingLabFormat.recognises(table.names())) {
            return new Encounters(new BandingLabFormat(table, source), skipped);
        }
        return new LocatedText("", source + " line " + table.line())
                        .read(none -> Headers.ofEncounters(table.names(), request))
                ? new Encounters(EncounterTable.of(source, table, below, request), skipped)
                : new Tabular(table, below, skipped);
    }
}
