package murre.spatial.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.scr.Traits;
import murre.table.SmallTable;
import murre.table.Table;

/** The columns of a capture file that describe the animals, and so must not change from row to row. */
public final class AnimalTraits {
    private static final int MOST_CLASSES = 16;
    private static final List<String> STRUCTURAL = List.of("session", "Session", "x", "y", "detector", "b", "bk");

    private final SmallTable table;
    private final TrappingSettings settings;
    private final Map<String, Integer> columns = new TreeMap<>();

    AnimalTraits(SmallTable written, TrappingSettings settings) {
        SmallTable joined = written;
        this.settings = settings;
        Set<String> wanted = settings.variables();
        settings.levels().keySet().stream()
                .filter(name -> wanted.stream().noneMatch(name::equalsIgnoreCase))
                .forEach(wanted::add);
        for (String name : wanted) {
            int position = Table.position(written.names(), name);
            if (!STRUCTURAL.contains(name) && !settings.builtIn().contains(name) && position >= 0) {
                columns.put(name, written.as("covariate", position));
                List<String> declared = settings.levels().getOrDefault(name, List.of());
                joined = joined.joined(position, declared);
                if (declared.isEmpty()
                        && written.rows().stream()
                                .anyMatch(row ->
                                        !row.get(position).isEmpty() && Double.isNaN(Words.parse(row.get(position))))) {
                    joined.spellings(position).reviewLevels(name, Origin.of(written.source()), written.log());
                }
            }
        }
        table = joined;
    }

    /** The captures, with one spelling for each level. */
    SmallTable table() {
        return table;
    }

    /** The position of each, by its name in the analysis. */
    public Map<String, Integer> columns() {
        return columns;
    }

    /** Which are numeric, and the levels of the others, for a model in which they divide the population into classes. */
    public Traits classes() {
        Map<String, List<String>> factors = new TreeMap<>();
        List<String> numeric = new ArrayList<>();
        columns.forEach((name, position) -> {
            List<String> levels = settings.levelsOf(
                    name, table.rows().stream().map(row -> row.get(position)).filter(level -> !level.isEmpty()));
            boolean numbers = levels.size() > 2 && levels.stream().noneMatch(level -> Double.isNaN(Words.parse(level)));
            // Too many levels are most likely numbers with a slip among them, which reading them as numbers points out.
            if ((numbers || levels.size() > MOST_CLASSES)
                    && !settings.columnType(name).factor()
                    && table.covariates(List.of(name), settings::columnType).get(name) instanceof Column.Numbers) {
                numeric.add(name);
            } else {
                factors.put(name, levels);
            }
        });
        double classes = factors.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        if (classes < 1 || classes > MOST_CLASSES) {
            throw new InputException(table.source() + " gives " + Words.count(classes) + " classes of animal by "
                    + Words.list(factors.keySet()) + ", and from 1 to " + MOST_CLASSES + " can be fitted.");
        }
        return new Traits(factors, numeric, false);
    }

    /** The values that some rows of one animal give. A row may leave any blank. */
    public Map<String, String> of(String id, List<Integer> rows) {
        Map<String, String> traits = new TreeMap<>();
        columns.forEach((name, position) -> {
            List<Integer> filled = rows.stream()
                    .filter(row -> !table.rows().get(row).get(position).isEmpty())
                    .toList();
            for (int row : filled) {
                String level = table.text(row, position);
                if (!settings.levels().getOrDefault(name, List.of(level)).contains(level)) {
                    throw table.mistake(
                            row,
                            name + " " + Words.quote(level)
                                    + " is not among the levels under data.groups. If it means unknown, list it under data.missing.");
                }
                String first = traits.computeIfAbsent(name, unknown -> level);
                if (!first.equals(level)) {
                    throw table.mistake(
                            row,
                            "the animal " + Words.quote(id) + " has " + name + " " + Words.quote(level) + " here, but "
                                    + Words.quote(first) + " on line " + table.lines()[filled.get(0)] + ".");
                }
            }
        });
        return traits;
    }
}
