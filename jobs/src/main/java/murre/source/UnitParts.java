package murre.source;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.cluster.Chunks;
import murre.math.Indices;
import murre.source.RepeatedUnits.Entry;
import murre.source.RepeatedUnits.Kind;
import murre.text.ByteKeys;
import murre.text.ByteReader;
import murre.text.ByteWriter;

/** Brings together the parts of each unit in one partition, and has them assembled. */
final class UnitParts<P> implements Chunks.Dealer {
    /** The top bits of a hash choose a unit's slice of the partition. A slice is small enough for a core's cache. */
    private static final int SLICE_BITS = 5;

    private final Rows.PartReader<P> reader;
    private final RepeatedUnits<P> units;
    private final RowWriter out;
    private final List<byte[]> chunks = new ArrayList<>();
    private final int[] sizes = new int[1 << SLICE_BITS];
    private final ByteKeys contents = ByteKeys.ofRepeats();
    private final List<Kind<P>> kinds = new ArrayList<>();
    private final List<Entry<P>> entries = new ArrayList<>();

    UnitParts(Rows.PartReader<P> reader, Rows.Assembler<P> assembler, RowWriter out) {
        this.reader = reader;
        this.out = out;
        units = new RepeatedUnits<>(assembler, out);
    }

    @Override
    public void add(byte[] chunk) {
        chunks.add(chunk);
    }

    private void deal(byte[] chunk, List<ByteWriter> slices) {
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
        long share = chunks.stream().mapToLong(chunk -> chunk.length).sum() / sizes.length;
        List<ByteWriter> slices = Indices.list(sizes.length, slice -> new ByteWriter((int) (share + share / 8)));
        while (!chunks.isEmpty()) {
            deal(chunks.remove(0), slices);
        }
        for (int slice = 0; slice < sizes.length; slice++) {
            byte[] records = slices.get(slice).array();
            Chains chains = new Chains(records, sizes[slice]);
            ByteReader in = new ByteReader(records);
            for (int unit = 0; unit < chains.units.size(); unit++) {
                assemble(chains, chains.last[unit], records, in);
            }
        }
        units.finish();
        out.finish();
    }

    /** The records of each unit, as a chain from its last back to its first. They are numbered from 1, and 0 ends a chain. */
    private static final class Chains {
        private final ByteKeys units;
        private final int[] last;
        private final int[] earlier;
        private final int[] positions;

        Chains(byte[] records, int count) {
            units = new ByteKeys(count);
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
        entries.clear();
        entries.add(entry(unit, records, in));
        for (int record = chains.earlier[last]; record > 0; record = chains.earlier[record]) {
            in.seek(chains.positions[record]);
            in.skipField();
            entries.add(entry(unit, records, in));
        }
        units.add(entries);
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
        Rows.PartMaker<P> maker = reader.read(Arrays.asList(fields.split("\n", -1)));
        if (number < 0) {
            return new Entry<>(name, line, units.single(maker));
        }
        kinds.add(units.kept(maker));
        return new Entry<>(name, line, kinds.get(number));
    }
}
