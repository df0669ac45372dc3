package murre.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import murre.cluster.Chunks;
import murre.data.Blocks;
import murre.data.Column;
import murre.data.History;
import murre.data.Units;
import murre.text.ByteKeys;
import murre.text.ByteReader;
import murre.text.ByteWriter;

/** Puts distinct rows of animals into blocks. */
final class RowBlocks {
    private RowBlocks() {}

    /** The blocks of some units, whose equal rows share a partition, and of some more. */
    static Blocks<Units> of(Chunks units, List<UnitRow> more, int covariates) {
        Chunks all = units;
        if (!more.isEmpty()) {
            ByteWriter extra = new ByteWriter();
            more.forEach(row -> row.write(row.key(), row.count(), extra));
            all = dealt(units.and(extra.take()), units.count());
        }
        long rows = all.collect(RowBlocks::distinct).stream()
                .mapToLong(Integer::longValue)
                .sum();
        int count = (int) ((rows + Units.ROWS_PER_BLOCK - 1) / Units.ROWS_PER_BLOCK);
        if (count == 0) {
            return Blocks.local(List.of());
        }
        return (count == all.count() ? all : dealt(all, count)).blocks(chunks -> toUnits(summed(chunks), covariates));
    }

    private static int distinct(Chunks.Cursor chunks) throws IOException {
        ByteKeys keys = new ByteKeys(0);
        for (byte[] chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); UnitRow.skip(in)) {
                keys.number(chunk, in.skipField(), in.position());
            }
        }
        return keys.size();
    }

    private static Chunks dealt(Chunks units, int count) {
        return units.shuffle(count, (partition, sink) -> {
            Buckets out = new Buckets(count, sink);
            return new Chunks.Dealer() {
                @Override
                public void add(byte[] chunk) {
                    for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                        int from = in.position();
                        int block = of(in.text(), count);
                        UnitRow.skip(in);
                        out.of(block).raw(chunk, from, in.position());
                    }
                    out.flushIfFull();
                }

                @Override
                public void finish() {
                    out.flush();
                }
            };
        });
    }

    private static SortedMap<String, UnitRow> summed(Chunks.Cursor chunks) throws IOException {
        SortedMap<String, UnitRow> byKey = new TreeMap<>();
        for (byte[] chunk = chunks.next(); chunk != null; chunk = chunks.next()) {
            for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
                String key = in.text();
                byKey.merge(key, UnitRow.read(key, in), UnitRow::plus);
            }
        }
        return byKey;
    }

    /** A row's block follows from its key alone, so it is the same however the data were shared out. */
    static int of(String key, int blocks) {
        return of(key.hashCode(), blocks);
    }

    static int of(int hash, int blocks) {
        return Integer.remainderUnsigned((int) ((hash * 0x9E3779B97F4A7C15L) >>> 32), blocks);
    }

    /** Distinct rows as a block, in the order of their keys and so not in the file's, with every covariate still text. */
    private static Units toUnits(SortedMap<String, UnitRow> byKey, int covariates) {
        History[] histories = new History[byKey.size()];
        double[] counts = new double[histories.length];
        long[] lines = new long[histories.length];
        String[][] values = new String[covariates][histories.length];
        // Equal histories and levels share one object, to save memory.
        Map<History, History> distinct = new HashMap<>();
        Map<String, String> levels = new HashMap<>();
        int at = 0;
        for (UnitRow row : byKey.values()) {
            histories[at] = distinct.computeIfAbsent(row.history(), history -> history);
            // Rounding hides the order in which fractional counts were added.
            counts[at] = row.count() == Math.rint(row.count()) ? row.count() : Math.rint(row.count() * 1e9) / 1e9;
            for (int column = 0; column < covariates; column++) {
                values[column][at] = levels.computeIfAbsent(row.values().get(column), value -> value);
            }
            lines[at++] = row.line();
        }
        return new Units(
                histories,
                counts,
                lines,
                Arrays.stream(values).<Column>map(Column.Labels::new).toList());
    }
}
