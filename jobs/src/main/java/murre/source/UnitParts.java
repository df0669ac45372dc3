package murre.source;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.cluster.Chunks;
import murre.math.Indices;
import murre.text.ByteKeys;
import murre.text.ByteReader;
import murre.text.ByteWriter;
import org.jspecify.annotations.Nullable;

/** Brings together the parts of each unit in one partition, and has them assembled. */
final class UnitParts<P> implements Chunks.Dealer {
    private static final int MOST_KINDS = 1 << 16;

    /** The top bits of a hash choose a unit's slice of the partition. A slice is small enough for a core's cache. */
    private static final int SLICE_BITS = 5;

    private final Rows.PartReader<P> reader;
    private final Rows.Assembler<P> assembler;
    private final RowWriter out;
    private final List<ByteWriter> slices = Indices.list(1 << SLICE_BITS, slice -> new ByteWriter());
    private final int[] sizes = new int[1 << SLICE_BITS];
    private final ByteKeys contents = new ByteKeys(0, MOST_KINDS);
    private final List<Kind<P>> kinds = new ArrayList<>();

    /** The parts that have the same fields. Most birds are met only once, and those of one kind are then assembled once for all. */
    private static final class Kind<P> {
        private final Rows.PartMaker<P> maker;
        private @Nullable List<ParsedRow> alone;
        private long repeats;
        private long firstRepeat = Long.MAX_VALUE;

        Kind(Rows.PartMaker<P> maker) {
            this.maker = maker;
        }
    }

    /** A part, as its record has it. */
    private record Entry<P>(String name, long line, Kind<P> kind) {
        P part() {
            return kind.maker.make(name, line);
        }
    }

    UnitParts(Rows.PartReader<P> reader, Rows.Assembler<P> assembler, RowWriter out) {
        this.reader = reader;
        this.assembler = assembler;
        this.out = out;
    }

    @Override
    public void add(byte[] chunk) {
        for (ByteReader in = new ByteReader(chunk); in.hasMore(); ) {
            int from = in.position();
            int slice = ByteKeys.hash(chunk, in.skipField(), in.position()) >>> (Integer.SIZE - SLICE_BITS);
            skipRest(in);
            slices.get(slice).raw(chunk, from, in.position());
            sizes[slice]++;
        }
    }

    /** Passes what follows a record's unit. */
    private static void skipRest(ByteReader in) {
        if (in.number() > 0) {
            in.skipField();
        }
        in.line();
        in.skipField();
    }

    @Override
    public void finish() {
        for (int slice = 0; slice < sizes.length; slice++) {
            byte[] records = slices.get(slice).array();
            Chains chains = new Chains(records, sizes[slice]);
            ByteReader in = new ByteReader(records);
            for (int unit = 0; unit < chains.units.size(); unit++) {
                assemble(chains, chains.last[unit], records, in);
            }
        }
        for (Kind<P> kind : kinds) {
            if (kind.alone != null && kind.repeats > 0) {
                out.addRepeats(kind.alone, kind.repeats, kind.firstRepeat);
            }
        }
        out.finish();
    }

    /** The records of each unit, as a chain from its last back to its first. They are numbered from 1, and 0 ends a chain. */
    private static final class Chains {
        private final ByteKeys units;
        private final int[] last;
        private final int[] earlier;
        private final int[] positions;

        Chains(byte[] records, int count) {
            units = new ByteKeys(count, count);
            last = new int[count];
            earlier = new int[count + 1];
            positions = new int[count + 1];
            ByteReader in = new ByteReader(records);
            for (int record = 1; record <= count; record++) {
                positions[record] = in.position();
                int unit = units.number(records, in.skipField(), in.position());
                earlier[record] = last[unit];
                last[unit] = record;
                skipRest(in);
            }
        }
    }

    private void assemble(Chains chains, int last, byte[] records, ByteReader in) {
        in.seek(chains.positions[last]);
        String unit = in.text();
        Entry<P> latest = entry(unit, records, in);
        if (chains.earlier[last] == 0) {
            addAlone(latest);
            return;
        }
        List<Entry<P>> entries = new ArrayList<>(4);
        entries.add(latest);
        for (int record = chains.earlier[last]; record > 0; record = chains.earlier[record]) {
            in.seek(chains.positions[record]);
            in.skipField();
            entries.add(entry(unit, records, in));
        }
        // The sort is stable, so the parts of one line stay in their order.
        entries.sort((one, other) -> Long.compare(other.line, one.line));
        List<P> parts = new ArrayList<>(entries.size());
        for (int i = entries.size() - 1; i >= 0; i--) {
            parts.add(entries.get(i).part());
        }
        out.add(assembler.assemble(parts));
    }

    private Entry<P> entry(String unit, byte[] records, ByteReader in) {
        String name = in.number() > 0 ? in.text() : unit;
        long line = in.line();
        int from = in.skipField();
        int number = contents.number(records, from, in.position());
        if (number >= 0 && number < kinds.size()) {
            return new Entry<>(name, line, kinds.get(number));
        }
        String fields = new String(records, from, in.position() - from, StandardCharsets.UTF_8);
        Kind<P> kind = new Kind<>(reader.read(Arrays.asList(fields.split("\n", -1))));
        if (number >= 0) {
            kinds.add(kind);
        }
        return new Entry<>(name, line, kind);
    }

    private void addAlone(Entry<P> entry) {
        Kind<P> kind = entry.kind;
        boolean usual = assembler.ignores(entry.name);
        if (usual && kind.alone != null) {
            kind.repeats++;
            kind.firstRepeat = Math.min(kind.firstRepeat, entry.line);
            return;
        }
        List<ParsedRow> rows = assembler.assemble(List.of(entry.part()));
        out.add(rows);
        if (usual && RowWriter.repeatable(rows)) {
            kind.alone = rows;
        }
    }
}
