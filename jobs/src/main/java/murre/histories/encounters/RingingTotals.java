package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Origin;
import murre.data.Words;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.histories.settings.DataSettings;
import murre.source.Tally;
import murre.source.UnitRow;
import murre.table.Condition;
import murre.table.SmallTable;
import murre.table.Table;

/** The numbers ringed by year and group, which restore the birds that were never met again. */
final class RingingTotals {
    private static final List<String> COUNTS = List.of("ringed", "banded", "marked", "total", "count", "freq", "n");

    private final SmallTable sheet;
    private final int year;
    private final int count;
    private final int[] columns;
    private final int[] positions;

    /** {@code names} are the columns of the encounters. Those that this table has too are its groups. */
    RingingTotals(LocatedText path, List<String> names, Consumer<String> notes) {
        sheet = SmallTable.read(path, List.of("year"), "with the columns year and ringed.", notes);
        year = sheet.required("year");
        count = sheet.required(COUNTS.toArray(String[]::new));
        columns = IntStream.range(0, sheet.names().size())
                .filter(i -> i != year && i != count && !sheet.names().get(i).isEmpty())
                .toArray();
        positions = Arrays.stream(columns)
                .map(i -> Table.position(names, sheet.names().get(i)))
                .toArray();
        for (int i = 0; i < columns.length; i++) {
            if (positions[i] < 0) {
                String name = sheet.names().get(columns[i]);
                throw new InputException(sheet.source() + " has the column " + Words.quote(name)
                        + ", which the encounters lack. " + Words.suggest(name, names));
            }
        }
    }

    /** The positions of its groups among the columns of the encounters. */
    int[] positions() {
        return positions;
    }

    static String key(int year, List<String> values) {
        return Stream.concat(Stream.of(Integer.toString(year)), values.stream().map(Condition::plain))
                .collect(Collectors.joining(", "));
    }

    private int year(int row) {
        return (int)
                sheet.number(row, year, value -> value == Math.rint(value) && value >= 1800 && value < 2200, "a year");
    }

    /** The years of the rows that pass the filters. */
    IntStream years(DataSettings settings) {
        return kept(settings).map(this::year);
    }

    private IntStream kept(DataSettings settings) {
        Condition keep = Condition.where(settings.rows().keep(), sheet.names());
        Condition keepRinged = Condition.where(settings.encounters().keepRinged(), sheet.names());
        return IntStream.range(0, sheet.size())
                .filter(row -> keep.unmet(sheet.rows().get(row)::get).isEmpty()
                        && keepRinged.unmet(sheet.rows().get(row)::get).isEmpty());
    }

    /** Refuses an analysis that needs a column of the encounters, by its position, which these totals are not split by. */
    void require(int position, String name) {
        if (Arrays.stream(positions).noneMatch(own -> own == position)) {
            throw new InputException("the analysis uses " + name + ", but " + sheet.source()
                    + " does not give the totals by it, so it is unknown for the birds never met again.");
        }
    }

    /**
     * The birds that the totals have beyond those in the encounters.
     *
     * @param entered the tallies of those, by {@link #key}
     * @param state the position of the state among the columns of the encounters, or −1
     */
    List<UnitRow> restore(Map<String, Tally> entered, RowMaker maker, int firstYear, int state, ReadRequest request) {
        Map<String, List<Integer>> cells = new TreeMap<>();
        Stream.concat(
                        request.data().rows().keep().keySet().stream(),
                        request.data().encounters().keepRinged().keySet().stream())
                .filter(name -> Table.position(sheet.names(), name) < 0)
                .forEach(name -> request.notes()
                        .accept("The encounters are filtered by " + name + ", which " + sheet.source()
                                + " lacks. Its totals must count only the birds that pass that filter."));
        kept(request.data())
                .filter(row -> year(row) >= firstYear
                        && year(row) < firstYear + maker.occasions().count())
                .forEach(row -> cells.computeIfAbsent(
                                key(
                                        year(row),
                                        Arrays.stream(columns)
                                                .mapToObj(sheet.rows().get(row)::get)
                                                .toList()),
                                key -> new ArrayList<>())
                        .add(row));
        entered.forEach((key, birds) -> {
            if (!cells.containsKey(key)) {
                throw new InputException(sheet.source() + " has no total for " + key + ", when this bird was ringed.")
                        .at(maker.origin().at(birds.line()));
            }
        });
        List<UnitRow> restored = new ArrayList<>();
        cells.forEach((key, rows) -> {
            int row = rows.get(0);
            double total = rows.stream()
                    .mapToDouble(one -> sheet.number(
                            one, count, n -> n == Math.rint(n) && n >= 0 && n <= UnitRow.MOST_UNITS, "a whole number"))
                    .sum();
            double known = entered.containsKey(key) ? entered.get(key).count() : 0;
            if (known > total) {
                throw sheet.mistake(
                        row,
                        Words.count(total) + " birds were ringed in " + key + ", but the encounters have "
                                + Words.count(known) + ".");
            }
            IntFunction<String> values = position -> IntStream.range(0, positions.length)
                    .filter(i -> positions[i] == position)
                    .mapToObj(i -> sheet.rows().get(row).get(columns[i]))
                    .findFirst()
                    .orElse("");
            char[] code = "0"
                    .repeat(maker.family().notation().length(maker.occasions().count()))
                    .toCharArray();
            new LocatedText("", sheet.source() + " line " + sheet.lines()[row])
                    .read(none -> {
                        code[maker.family().notation().livePosition(year(row) - firstYear)] =
                                state < 0 ? '1' : maker.family().symbol(values.apply(state));
                        return maker.row(
                                new String(code),
                                total - known,
                                values,
                                Origin.line(maker.origin().files().size() - 1, sheet.lines()[row]));
                    })
                    .ifPresent(restored::add);
        });
        request.notes()
                .accept(sheet.source() + " restores "
                        + Words.count(
                                restored.stream().mapToDouble(UnitRow::count).sum())
                        + " birds that were never met again.");
        return restored;
    }

    /** The files of the encounters, and then this one. */
    Origin after(Origin encounters) {
        return new Origin(
                encounters.name(),
                Stream.concat(encounters.files().stream(), Stream.of(sheet.source()))
                        .toList());
    }
}
