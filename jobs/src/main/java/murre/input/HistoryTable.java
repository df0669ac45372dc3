package murre.input;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import murre.analysis.HistoryAnalysis;
import murre.data.InputException;
import murre.data.Stated;
import murre.data.Words;
import murre.model.Family;

/**
 * The parser for a table of histories. The small-file path and Spark's tasks run the same one.
 *
 * @param frequency the position of the column of counts, or −1
 */
record HistoryTable(Table table, HistoryColumns history, int frequency, RowMaker maker) implements Serializable {
    /** Works out the layout from the first lines of a file. */
    static HistoryTable detect(String source, List<String> lines, HistoryAnalysis analysis, Consumer<String> notes) {
        Family family = analysis.specification().family();
        Table table = header(source, lines, analysis.data().history(), family, notes);
        Stated header = new Stated("", source + " line " + Math.max(1, table.line()));
        List<String> below = lines.subList((int) table.line(), lines.size());
        HistoryColumns history = header.read(
                none -> HistoryColumns.find(table, below, analysis.data().history(), analysis.covariates(), family));
        int frequency = header.read(none -> Table.position(table.names(), "freq"));
        List<String> names = IntStream.range(0, table.names().size())
                .mapToObj(i ->
                        i == frequency || Arrays.stream(history.positions()).anyMatch(position -> position == i)
                                ? ""
                                : table.names().get(i))
                .toList();
        for (int i = 0; i < below.size(); i++) {
            Stated line = new Stated(below.get(i), source + " line " + (table.line() + i + 1));
            List<String> row = line.read(table::row);
            if (!row.isEmpty()) {
                Stated first = new Stated(line.read(text -> history.read(table, row, family)), line.where());
                return new HistoryTable(
                        table,
                        history,
                        frequency,
                        RowMaker.of(source, first, history.labels(), names, analysis, notes));
            }
        }
        throw new InputException(source + " has a header but no histories.");
    }

    private static Table header(
            String source, List<String> lines, List<String> stated, Family family, Consumer<String> notes) {
        int first = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isBlank())
                .findFirst()
                .orElseThrow(() -> new InputException(source + " is empty."));
        if (lines.get(first).strip().matches("\"?[01.]{2,}\"?")) {
            return new Table(new Fields(','), List.of("ch"), 0, false);
        }
        return Table.find(lines, source, table -> HistoryColumns.plausible(table.names(), stated, family), notes)
                .orElseThrow(() -> new InputException(source + " line " + (first + 1) + ": "
                        + Words.quote(lines.get(first))
                        + (stated.isEmpty()
                                ? " is not a header with a column \"ch\", or with a numbered column for each occasion. Add one, such as ch,freq,sex, or name the columns under data.history."
                                : " has no column " + Words.quote(stated.get(0)) + ", which data.history names.")));
    }

    /** The animals on a line, if any. */
    Optional<Row> parse(String text, long line) {
        String column = "";
        try {
            List<String> row = line <= table.line() ? List.of() : table.row(text);
            if (row.isEmpty()) {
                return Optional.empty();
            }
            String code = history.read(table, row, maker.family());
            column = ", column freq";
            double count = frequency < 0 ? 1 : RowMaker.count(table.fields().value(row.get(frequency)));
            column = history.whole() ? ", column " + table.names().get(history.positions()[0]) : "";
            return maker.row(code, count, position -> table.fields().value(row.get(position)), line);
        } catch (InputException e) {
            throw e.at(maker.source() + " line " + line + column);
        }
    }
}
