package murre.source;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import murre.table.Identity;

/** Lines on the driver, in order. */
record LocalLines(Supplier<Stream<Lines.Line>> lines) implements Lines {
    @Override
    public Rows parse(Rows.Parser parser) {
        LocalRows rows = new LocalRows();
        lines.get().forEachOrdered(line -> line.parse(parser).forEach(rows::add));
        return rows;
    }

    @Override
    public Lines and(List<Line> more) {
        return new LocalLines(() -> Stream.concat(lines.get(), more.stream()));
    }

    @Override
    public Lines kept() {
        return this;
    }

    @Override
    public Map<String, Supplier<Lines>> split(Tagger tagger) {
        List<Line> unknown = new ArrayList<>();
        Map<Object, List<Map.Entry<String, Line>>> units = new HashMap<>();
        lines.get()
                .forEachOrdered(line -> tagger.tag(line.text()).ifPresent(tag -> {
                    if (tag.equals(Tag.UNKNOWN)) {
                        unknown.add(line);
                    } else {
                        units.computeIfAbsent(tag.unit().isEmpty() ? line : tag.unit(), unit -> new ArrayList<>(2))
                                .add(Map.entry(tag.level(), line));
                    }
                }));
        Map<String, String> spellings = new HashMap<>();
        Map<String, List<Line>> groups = new HashMap<>();
        units.values()
                .forEach(own -> Tag.groups(own.stream().map(Map.Entry::getKey)).forEach(level -> {
                    String key = Identity.value(level);
                    spellings.merge(key, level, (one, other) -> one.compareTo(other) < 0 ? one : other);
                    own.forEach(line -> groups.computeIfAbsent(key, unseen -> new ArrayList<>())
                            .add(line.getValue()));
                }));
        Lines.requireFew(groups.size(), unknown.size());
        Map<String, Supplier<Lines>> split = new HashMap<>();
        groups.forEach((key, own) -> split.put(spellings.get(key), () -> of(own, unknown)));
        return split;
    }

    /** The lines of two lists together, sorted by their numbers. */
    static Lines of(List<Line> some, List<Line> more) {
        return new LocalLines(
                () -> Stream.concat(some.stream(), more.stream()).sorted(Comparator.comparingLong(Line::number)));
    }
}
