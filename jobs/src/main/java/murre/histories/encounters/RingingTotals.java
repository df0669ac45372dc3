package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.family.Family;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.DataSettings;
import murre.math.Indices;
import murre.settings.DataLocation;
import murre.source.Tally;
import murre.source.UnitRow;
import murre.table.Condition;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;

/** The numbers ringed by year and group, which restore the birds that were never met again. */
final class RingingTotals {
    private static final List<String> COUNTS = List.of("ringed", "banded", "marked", "total", "count", "freq", "n");

    private final SmallTable table;
    private final int year;
    private final int count;
    private final int[] columns;
    private final int[] positions;

    /** {@code names} are the columns of the encounters. Those that this table has too are its groups. */
    RingingTotals(DataLocation file, List<String> names, ReadingLog log) {
        table = SmallTable.read(file, List.of("year"), "with the columns year and ringed.", log)
                .filled();
        year = table.as("year", table.required("year"));
        count = table.as("number ringed", table.required(COUNTS.toArray(String[]::new)));
        columns = Indices.which(
                table.names().size(),
                i -> i != year && i != count && !table.names().get(i).isEmpty());
        positions = Arrays.stream(columns)
                .map(i -> Table.position(names, table.names().get(i)))
                .toArray();
        for (int i = 0; i < columns.length; i++) {
            table.as("group", columns[i]);
            if (positions[i] < 0) {
                String name = table.names().get(columns[i]);
                throw new InputException(table.source() + " has the column " + Words.quote(name)
                        + ", which the encounters lack. " + Words.suggest(name, names));
            }
        }
    }

    /** The positions of its groups among the columns of the encounters. */
    int[] positions() {
        return positions;
    }

    static String key(int year, List<String> values) {
        return Stream.concat(Stream.of(Integer.toString(year)), values.stream().map(Identity::value))
                .collect(Collectors.joining(", "));
    }

    private int year(int row) {
        return (int)
                table.number(row, year, value -> value == Math.rint(value) && value >= 1800 && value < 2200, "a year");
    }

    /** The years of the rows that pass the filters. */
    IntStream years(DataSettings settings) {
        return kept(settings).map(this::year);
    }

    private IntStream kept(DataSettings settings) {
        Condition keep = Condition.where(settings.rows().keep(), table.names());
        Condition keepRinged = Condition.where(settings.encounters().keepRinged(), table.names());
        return IntStream.range(0, table.size())
                .filter(row -> keep.unmet(table.rows().get(row)::get).isEmpty()
                        && keepRinged.unmet(table.rows().get(row)::get).isEmpty());
    }

    /** Refuses an analysis that needs a column of the encounters, by its position, which these totals are not split by. */
    void require(int position, String name) {
        if (Arrays.stream(positions).noneMatch(own -> own == position)) {
            throw new InputException("the analysis uses " + name + ", but " + table.source()
                    + " does not give the totals by it, so it is unknown for the birds never met again.");
        }
    }

    /**
     * The birds that the totals have beyond those in the encounters.
     *
     * @param entered the tallies of the birds in the encounters, by {@link #key}
     * @param state the position of the state among the columns of the encounters, or −1
     */
    List<UnitRow> restore(Map<String, Tally> entered, RowMaker maker, int firstYear, int state, ReadRequest request) {
        List<String> filters = new ArrayList<>(request.data().rows().keep().keySet());
        filters.addAll(request.data().encounters().keepRinged().keySet());
        filters.removeIf(name -> Table.position(table.names(), name) >= 0);
        filters.forEach(name -> request.note("The encounters are filtered by " + name + ", which " + table.source()
                + " lacks. Its totals must count only the birds that pass that filter."));
        int occasions = maker.occasions().count();
        Map<String, List<Integer>> cells = new TreeMap<>();
        for (int row : kept(request.data()).toArray()) {
            List<String> group =
                    Arrays.stream(columns).mapToObj(table.rows().get(row)::get).toList();
            if (year(row) >= firstYear && year(row) < firstYear + occasions) {
                cells.computeIfAbsent(key(year(row), group), key -> new ArrayList<>())
                        .add(row);
            }
        }
        entered.forEach((key, birds) -> {
            if (!cells.containsKey(key)) {
                throw new InputException(table.source() + " has no total for " + key + ", when this bird was ringed."
                                + (columns.length == 0
                                        ? ""
                                        : " The totals are split by "
                                                + Words.list(table.namesExcept(Set.of(year, count)))
                                                + ". Take out any column that is no group."))
                        .at(maker.origin().at(birds.line()));
            }
        });
        List<UnitRow> restored = new ArrayList<>();
        cells.forEach((key, rows) -> {
            int row = rows.get(0);
            double total = rows.stream().mapToDouble(this::ringed).sum();
            double known = entered.containsKey(key) ? entered.get(key).count() : 0;
            if (known > total) {
                throw table.mistake(
                        row,
                        Words.count(total) + " birds were ringed in " + key + ", but the encounters have "
                                + Words.count(known) + ".");
            }
            Family family = maker.family();
            char[] code = "0".repeat(family.notation().length(occasions)).toCharArray();
            long line = Origin.line(maker.origin().files().size() - 1, table.lines()[row]);
            try {
                code[family.notation().livePosition(year(row) - firstYear)] =
                        state < 0 ? '1' : family.symbol(value(row, state));
                maker.row(new String(code), total - known, position -> value(row, position), line)
                        .ifPresent(restored::add);
            } catch (InputException e) {
                throw e.at(maker.origin().at(line));
            }
        });
        double birds = restored.stream().mapToDouble(UnitRow::count).sum();
        request.note(table.source() + " restores " + Words.count(birds) + " birds that were never met again.");
        return restored;
    }

    private double ringed(int row) {
        return table.number(row, count, n -> n == Math.rint(n) && n >= 0 && n <= UnitRow.MOST_UNITS, "a whole number");
    }

    /** A row's value for the column at a position of the encounters; empty if the totals lack that column. */
    private String value(int row, int position) {
        int group = Arrays.stream(positions).boxed().toList().indexOf(position);
        return group < 0 ? "" : table.rows().get(row).get(columns[group]);
    }
}
