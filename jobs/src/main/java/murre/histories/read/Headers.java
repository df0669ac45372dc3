package murre.histories.read;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.histories.encounters.BandingLabFormat;
import murre.histories.encounters.EncounterTable;
import murre.histories.rows.ReadRequest;
import murre.histories.settings.EncounterSettings;
import murre.source.Input;
import murre.table.Fields;
import murre.table.Table;

/** Finds the header of a table of histories, encounters or visits. */
final class Headers {
    private Headers() {}

    static Table find(String source, List<String> lines, ReadRequest request) {
        int first = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank())
                .findFirst()
                .orElseThrow();
        List<String> columns = request.data().rows().columns();
        if (!columns.isEmpty()) {
            LocatedText line = new LocatedText(lines.get(first), source + " line " + (first + 1));
            return Fields.SEPARATORS
                    .chars()
                    .mapToObj(separator -> new Table(new Fields((char) separator), columns, 0, false))
                    .filter(table -> line.read(table.fields()::split).size() == columns.size())
                    .findFirst()
                    .orElseThrow(() -> line.mistake(Words.quote(line.text()) + " does not have the " + columns.size()
                            + " fields that data.columns names."));
        }
        if (lines.get(first).strip().matches("\"?[01.]{2,}\"?")) {
            return new Table(new Fields(','), List.of("ch"), 0, false);
        }
        List<String> stated = request.data().history();
        Predicate<Table> header = table -> HistoryColumns.plausible(table.names(), stated, request.family())
                || BandingLabFormat.recognises(table.names())
                || ofEncounters(table.names(), request)
                || VisitTable.recognises(table.names(), request);
        return Table.find(lines, source, header, request.log())
                .or(() -> stated.isEmpty()
                                && request.data().encounters().given().isEmpty()
                                && request.family().fields().isEmpty()
                                && !request.family().holdsCounts()
                                && !request.family().holdsStates()
                        ? PlainMatrix.find(source, lines, request.log())
                        : Optional.empty())
                .orElseThrow(() -> new InputException(source + " line " + (first + 1) + ": "
                        + Words.quote(lines.get(first)) + cause(lines, request)));
    }

    private static String cause(List<String> lines, ReadRequest request) {
        EncounterSettings encounters = request.data().encounters();
        if (!request.data().history().isEmpty()) {
            return " has no column " + Words.quote(request.data().history().get(0)) + ", which data.history names.";
        }
        if (request.family().fields().isPresent()) {
            return " is not a header with the columns "
                    + Words.list(request.family().fields().get().names())
                    + ". If they have other names, list those in this order under data.history.";
        }
        if (lines.stream()
                .limit(Table.MOST_TITLE_LINES)
                .anyMatch(line -> line.matches("(?i).*\\b(detector|trap)\\b.*"))) {
            return " begins a file of detectors or of captures at them. It needs an analysis file with model = scr, data.path for the captures"
                    + " and data.detectors.";
        }
        if (!request.family().units().marked()) {
            return " is not a header with a column y.1, y.2 and so on for each visit, or with the columns site, visit and y. List the visits' columns in order under data.history. For a row per visit, name the columns under data.site, data.date and data.history.";
        }
        if (!encounters.given().isEmpty()) {
            return " is not a header with "
                    + (encounters.ring().isEmpty()
                            ? "a column of rings"
                            : "the column " + Words.quote(encounters.ring()))
                    + " and "
                    + (encounters.date().isEmpty() ? "one of dates" : "the column " + Words.quote(encounters.date()))
                    + ". Name them under data.ring and data.date.";
        }
        return " is not a header with a column \"ch\", a numbered column for each occasion, or columns \"ring\" and \"date\". Name the columns"
                + " under data.history, or data.ring and data.date. If the file has no header, list all under data.columns.";
    }

    /** A table that could be either holds histories, unless the analysis speaks of encounters. */
    static boolean ofEncounters(List<String> names, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        return request.family().units().marked()
                && request.family().fields().isEmpty()
                && request.data().history().isEmpty()
                && Table.position(names, "ch") < 0
                && EncounterTable.recognises(names, settings)
                && (!settings.given().isEmpty() || !HistoryColumns.plausible(names, List.of(), request.family()));
    }

    /** The line of the header in each file. All must have the same columns, in the same order. */
    static long[] lines(Input input, Table table, Consumer<String> notes) {
        List<String> files = input.origin().files();
        return IntStream.range(0, files.size())
                .mapToLong(file -> file == 0 || table.line() == 0
                        ? table.line()
                        : Table.find(input.sample(file), files.get(file), table::sameAs, notes)
                                .orElseThrow(
                                        () -> new InputException(
                                                files.get(file) + " does not have the header of " + files.get(0) + ": "
                                                        + Words.list(table.names())
                                                        + ". All files need the same columns, in the same order and with the same separator. Recoveries with other columns go under data.recoveries."))
                                .line())
                .toArray();
    }
}
