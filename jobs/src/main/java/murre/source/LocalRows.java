package murre.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Units;

/** Rows on the driver. */
public final class LocalRows implements Rows {
    private final Map<String, UnitRow> units = new HashMap<>();
    private final Map<Object, Tally> tallies = new HashMap<>();
    private final List<ParsedRow.BadLine> bad = new ArrayList<>();
    private final Map<String, List<ParsedRow.Part>> parts = new HashMap<>();

    public void add(ParsedRow row) {
        if (row instanceof UnitRow own) {
            units.merge(own.key(), own, UnitRow::plus);
        } else if (row instanceof Tally tally) {
            tallies.merge(tally.key(), tally, Tally::plus);
        } else if (row instanceof ParsedRow.Part part) {
            parts.computeIfAbsent(part.unit(), unit -> new ArrayList<>(2)).add(part);
        } else {
            bad.add((ParsedRow.BadLine) row);
        }
    }

    @Override
    public List<Tally> tallies() {
        return List.copyOf(tallies.values());
    }

    @Override
    public List<ParsedRow.BadLine> badLines(boolean atFault, int most) {
        return bad.stream()
                .filter(row -> row.atFault() == atFault)
                .sorted(Comparator.comparingLong(ParsedRow::line))
                .limit(most)
                .toList();
    }

    @Override
    @SuppressWarnings("unchecked") // One parser made all the parts.
    public <P extends ParsedRow.Part> Rows assembled(PartReader<P> reader, Assembler<P> assembler) {
        LocalRows made = new LocalRows();
        parts.values().forEach(own -> assembler.assemble((List<P>) own).forEach(made::add));
        return made;
    }

    @Override
    public Blocks<Units> blocks(List<UnitRow> more, int covariates) {
        more.forEach(this::add);
        List<SortedMap<String, UnitRow>> blocks = Stream.<SortedMap<String, UnitRow>>generate(TreeMap::new)
                .limit(RowBlocks.count(units.size()))
                .toList();
        units.forEach((key, row) -> blocks.get(RowBlocks.of(key, blocks.size())).put(key, row));
        return Blocks.local(
                blocks.stream().map(rows -> RowBlocks.toUnits(rows, covariates)).toList());
    }
}
