package murre.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.analysis.HistoryAnalysis;
import murre.data.Blocks;
import murre.data.InputException;
import murre.data.Units;

/** Distinct rows, before the types of their covariates are known. */
record Reading(RowMaker maker, Blocks<Units> blocks) {
    /** Reads a file on the driver. */
    static Reading local(String source, String text, HistoryAnalysis analysis, Consumer<String> notes) {
        Map<String, Row> distinct = new HashMap<>();
        Consumer<Row> reduce = row -> distinct.merge(row.key(), row, Row::and);
        RowMaker maker;
        if (MarkFile.recognises(source, text.substring(0, Math.min(text.length(), 2000)))) {
            maker = MarkFile.read(source, text, analysis, notes, reduce);
        } else {
            HistoryTable table = HistoryTable.detect(
                    source, text.lines().limit(Table.SAMPLE_LINES).toList(), analysis, notes);
            Iterator<String> lines = text.lines().iterator();
            for (long line = 1; lines.hasNext(); line++) {
                table.parse(lines.next(), line).ifPresent(reduce);
            }
            maker = table.maker();
        }
        int count = blockCount(source, distinct.size());
        List<List<Row>> blocks =
                Stream.<List<Row>>generate(ArrayList::new).limit(count).toList();
        distinct.values().forEach(row -> blocks.get(Row.block(row.key(), count)).add(row));
        return new Reading(
                maker,
                Blocks.local(blocks.stream()
                        .map(rows -> Row.toUnits(rows, maker.family(), maker.width()))
                        .toList()));
    }

    static int blockCount(String source, long distinctRows) {
        if (distinctRows == 0) {
            throw new InputException(source + " has no animals: every count is zero.");
        }
        return Row.blocks(distinctRows);
    }
}
