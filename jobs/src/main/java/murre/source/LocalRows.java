package murre.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Units;
import murre.family.Family;

/** Rows on the driver. */
public final class LocalRows implements Rows {
    private final Map<String, ParsedRow> animals = new HashMap<>();
    private final Map<String, ParsedRow> others = new HashMap<>();
    private final Map<String, List<ParsedRow>> parts = new HashMap<>();

    public void add(ParsedRow row) {
        if (row.is(ParsedRow.PART)) {
            parts.computeIfAbsent(row.unit(), unit -> new ArrayList<>(2)).add(row);
        } else {
            (row.isAnimals() ? animals : others).merge(row.key(), row, ParsedRow::and);
        }
    }

    @Override
    public List<ParsedRow> tallies() {
        return first(ParsedRow.TALLY, Integer.MAX_VALUE);
    }

    @Override
    public List<ParsedRow> first(String kind, int most) {
        return others.values().stream()
                .filter(row -> row.is(kind))
                .sorted(Comparator.comparingLong(ParsedRow::line))
                .limit(most)
                .toList();
    }

    @Override
    public Rows assembled(Assembler assembler) {
        LocalRows made = new LocalRows();
        parts.values().forEach(own -> assembler.assemble(own).forEach(made::add));
        return made;
    }

    @Override
    public Blocks<Units> blocks(List<ParsedRow> more, Family family, int width) {
        more.forEach(this::add);
        int count = RowBlocks.count(animals.size());
        List<List<ParsedRow>> blocks =
                Stream.<List<ParsedRow>>generate(ArrayList::new).limit(count).toList();
        animals.values()
                .forEach(row -> blocks.get(RowBlocks.of(row.key(), count)).add(row));
        return Blocks.local(blocks.stream()
                .map(rows -> RowBlocks.toUnits(rows, family, width))
                .toList());
    }
}
