package murre.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import murre.data.Blocks;
import murre.data.Units;
import murre.model.Family;

/** Rows on the driver. */
final class LocalRows implements Rows {
    private final Map<String, Row> animals = new HashMap<>();
    private final Map<String, Row> others = new HashMap<>();
    private final Map<String, List<Row>> parts = new HashMap<>();

    void add(Row row) {
        if (row.is(Row.PART)) {
            parts.computeIfAbsent(row.unit(), unit -> new ArrayList<>(2)).add(row);
        } else {
            (row.isAnimals() ? animals : others).merge(row.key(), row, Row::and);
        }
    }

    @Override
    public List<Row> tallies() {
        return first(Row.TALLY, Integer.MAX_VALUE);
    }

    @Override
    public List<Row> first(String kind, int most) {
        return others.values().stream()
                .filter(row -> row.is(kind))
                .sorted(Comparator.comparingLong(Row::line))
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
    public Blocks<Units> blocks(List<Row> more, Family family, int width) {
        more.forEach(this::add);
        int count = RowBlocks.count(animals.size());
        List<List<Row>> blocks =
                Stream.<List<Row>>generate(ArrayList::new).limit(count).toList();
        animals.values()
                .forEach(row -> blocks.get(RowBlocks.of(row.key(), count)).add(row));
        return Blocks.local(blocks.stream()
                .map(rows -> RowBlocks.toUnits(rows, family, width))
                .toList());
    }
}
