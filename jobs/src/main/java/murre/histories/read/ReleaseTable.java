package murre.histories.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.family.Notation;
import murre.formula.syntax.Formula;
import murre.histories.rows.DistinctRows;
import murre.histories.rows.ReadRequest;
import murre.histories.rows.RowMaker;
import murre.inference.Finding;
import murre.source.Input;
import murre.source.LedgerBuilder;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.Condition;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.Table;

/**
 * An m-array, or an array of recoveries: a row for each occasion of release, with the number released and then the numbers
 * next met at each later occasion. In an m-array each release becomes a history that ends at the next capture.
 *
 * @param cells for each occasion, the position of its column, or −1
 * @param released that of the number released, or −1 if {@code never} gives it
 * @param never that of the animals not met again, or −1
 */
record ReleaseTable(Table table, int occasion, int released, int never, int[] cells, Condition keep, RowMaker maker)
        implements Rows.Parser {
    private static final List<String> RELEASED = List.of("released", "releases", "ringed", "banded", "marked", "R");
    private static final List<String> OCCASION = List.of("occasion", "year", "release", "cohort");
    private static final List<String> NEVER = List.of("never", "never recaptured", "never seen", "never recovered");

    /** A history table with a covariate of such a name has no counts above 1 under its occasions. */
    static boolean recognises(Table table, List<String> below, ReadRequest request) {
        List<String> names = table.names();
        if (!request.family().units().marked()
                || !request.data().history().isEmpty()
                || Table.position(names, "ch") >= 0
                || numbered(names).size() < 2
                || total(names) < 0) {
            return false;
        }
        List<List<String>> rows = table.sample(below);
        int least = request.family().holdsStates() ? 9 : 1;
        return rows.stream()
                                .filter(row -> row.get(total(names)).matches("\\d[\\d., ]*([eE]\\+?\\d+)?"))
                                .count()
                        > rows.size() / 2
                && rows.stream()
                                .filter(row -> numbered(names).values().stream()
                                        .anyMatch(column -> Words.parse(row.get(column)) > least))
                                .count()
                        > rows.size() / 4;
    }

    /** The column from which the number released is known: its own, or that of the animals never met again. */
    private static int total(List<String> names) {
        return Table.position(names, Table.position(names, RELEASED) >= 0 ? RELEASED : NEVER);
    }

    /** The positions of the columns that are named by a number alone, or with R's X before it; by that number. */
    private static SortedMap<Integer, Integer> numbered(List<String> names) {
        SortedMap<Integer, Integer> columns = new TreeMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).matches("X?\\d{1,9}")
                    && columns.put(Integer.valueOf(names.get(i).replace("X", "")), i) != null) {
                throw new InputException("two columns are named " + Words.quote(names.get(i)) + ". Rename one.");
            }
        }
        return columns;
    }

    static DistinctRows read(Input input, Table table, List<String> below, long[] skipped, ReadRequest request) {
        String source = input.origin().files().get(0);
        boolean live = request.family().holdsRecaptures();
        if (live) {
            requireSufficient(source, request);
        }
        List<String> all = table.names();
        int occasion = all.get(0).isEmpty() && Table.position(all, OCCASION) < 0 ? 0 : Table.position(all, OCCASION);
        if (occasion < 0) {
            throw new InputException(
                    source
                            + " is an array of releases, but has no column \"occasion\" or \"year\" that says when each row was released.");
        }
        SortedMap<Integer, Integer> columns = numbered(all);
        double first = table.sample(below).stream()
                .mapToDouble(row -> Words.parse(row.get(occasion)))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        if (first < columns.firstKey()) {
            if (!live) {
                throw new InputException(
                        source + " has releases in " + Words.plain(first)
                                + ", but no column for the recoveries of that year. Name each column by the year in which its interval begins.");
            }
            columns.put((int) first, -1);
        }
        if (columns.size() > History.MOST_OCCASIONS) {
            throw new InputException(
                    source + " has more than " + History.MOST_OCCASIONS + " occasions, which is the limit.");
        }
        int[] cells = columns.values().stream().mapToInt(Integer::intValue).toArray();
        int released = Table.position(all, RELEASED);
        int never = Table.position(all, NEVER);
        ReadingLog log = request.log();
        log.columns(source, all);
        log.role(source, "occasion of release", all, occasion);
        log.role(source, "number released", all, released);
        log.role(source, live ? "next captures" : "recoveries", all, cells);
        log.role(source, "never met again", all, never);
        List<String> unused = log.unused(source);
        List<String> names =
                all.stream().map(name -> unused.contains(name) ? name : "").toList();
        RowMaker maker = RowMaker.of(
                input.origin(),
                cells.length,
                columns.keySet().stream().map(String::valueOf).toList(),
                names,
                request.site(names, source),
                request);
        Condition keep = request.keep(names, source);
        log.role(source, "filter", all, keep.positions());
        Rows parsed =
                input.lines(skipped).parse(new ReleaseTable(table, occasion, released, never, cells, keep, maker));
        LedgerBuilder ledger = request.ledger(input.origin());
        ledger.add(parsed);
        DistinctRows rows = DistinctRows.finish(
                maker,
                parsed,
                List.of(),
                ledger.build(log),
                (live ? "an m-array, " : "an array of recoveries, ")
                        + table.fields().description(),
                Double.NaN);
        if (live) {
            log.add(
                    Finding.note(
                            "An m-array does not hold the animals' histories, so there are no tests of fit or predictive checks."));
        }
        return live ? rows.asReleases() : rows;
    }

    private static void requireSufficient(String source, ReadRequest request) {
        if (!request.family().readsLiveArrays()) {
            throw new InputException(source + " is an array of releases, which does not suffice for model = "
                    + request.family().name() + ". It needs the animals' histories.");
        }
        for (Formula formula : request.analysis().specification().formulas().values()) {
            if (formula.individual()
                    || !request.analysis().specification().summedOver().text().isEmpty()
                    || formula.expressions()
                            .anyMatch(part -> part.text().matches("(?s)age|Age|cohort|Cohort|ageclass\\b.*"))) {
                throw formula.mistake(
                        source
                                + " is an m-array, which does not say when an animal was first marked, nor which releases are of one animal. So a formula cannot use age, cohort or (1 | id), and there can be no data.sum-over. Those need the histories.");
            }
        }
    }

    @Override
    public List<ParsedRow> parse(String text, long line) {
        List<String> values = table.values(text);
        if (values.isEmpty() || !keep.unmet(values::get).isEmpty()) {
            return values.isEmpty() ? List.of() : List.of(Tally.accepted(keep.reasonToFilter(values::get), line));
        }
        if (!maker.reasonToDrop(values::get).isEmpty()) {
            return List.of(Tally.accepted(maker.reasonToDrop(values::get), line));
        }
        List<String> labels = maker.occasions().labels();
        int from = labels.indexOf(Identity.value(values.get(occasion)));
        if (from < 0) {
            throw new InputException("the release is at " + Words.quote(values.get(occasion))
                    + ", but the occasions are " + Words.list(labels) + ".");
        }
        Notation notation = maker.family().notation();
        boolean live = !notation.holdsRecoveries();
        char[] code = "0".repeat(notation.length(cells.length)).toCharArray();
        code[notation.livePosition(from)] = '1';
        List<ParsedRow> rows = new ArrayList<>(List.of(Tally.accepted("", line)));
        List<String> row = table.row(text);
        double total = released >= 0
                ? count(row, released)
                : count(row, never)
                        + Arrays.stream(cells)
                                .filter(cell -> cell >= 0)
                                .mapToDouble(cell -> count(row, cell))
                                .sum();
        double left = total;
        for (int t = 0; t < cells.length; t++) {
            double met = cells[t] < 0 ? 0 : count(row, cells[t]);
            if (met > 0) {
                if (t < (live ? from + 1 : from)) {
                    throw new InputException("the column " + labels.get(t)
                            + " has animals, but they were released only at " + labels.get(from) + ".");
                }
                char[] own = code.clone();
                own[live ? notation.livePosition(t) : notation.recoveryPosition(t)] = '1';
                // An animal that is caught again is released in a later row, so here its history ends.
                maker.row(new String(own), live ? -met : met, values::get, line).ifPresent(rows::add);
                left -= met;
            }
        }
        if (left < 0 || (never >= 0 && count(row, never) != left)) {
            throw new InputException("the numbers do not add up: " + Words.plain(total) + " were released, and "
                    + Words.plain(total - left) + " met again"
                    + (never < 0 ? "." : ", but " + Words.plain(count(row, never)) + " never."));
        }
        maker.row(new String(code), left, values::get, line).ifPresent(rows::add);
        return rows;
    }

    /** An empty cell or a hyphen is no animal. */
    private double count(List<String> row, int column) {
        String value = table.fields().count(row.get(column));
        double count = column != released && (value.isEmpty() || value.equals("-")) ? 0 : RowMaker.count(value);
        if (count < 0) {
            throw new InputException("a count in an array of releases cannot be negative.");
        }
        return count;
    }
}
