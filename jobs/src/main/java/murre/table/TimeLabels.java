package murre.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;

/** Notices numbered years, sessions or occasions that cannot be what the user meant. */
public final class TimeLabels {
    /** A label with no more rows than this may be a slip. */
    private static final int FEW_ROWS = 2;

    private static final int ENOUGH_ROWS = 10;
    private static final int LEAST_GAP = 3;

    private TimeLabels() {}

    /** A label with the number of its rows and the first of their lines. */
    public record Use(String label, double rows, long line) {
        public Use and(Use more) {
            return new Use(label, rows + more.rows, Math.min(line, more.line));
        }

        String size() {
            return rows == 1 ? "this row" : Words.count(rows) + " rows";
        }

        double number() {
            return Words.parse(label);
        }
    }

    /**
     * Returns some labels, after refusing numbers that look like years without their century, such as 98, 99, 00, which sorting would put out of order.
     *
     * @param numbers as they are written, in the order of the file if that means anything
     */
    public static List<String> unwrapped(List<String> numbers, boolean inFileOrder, String remedy) {
        if (numbers.size() < 2 || !numbers.stream().allMatch(number -> number.matches("\\d{1,4}"))) {
            return numbers;
        }
        List<String> sorted = numbers.stream()
                .sorted(Comparator.comparingInt(Integer::parseInt))
                .toList();
        int[] values = sorted.stream().mapToInt(Integer::parseInt).toArray();
        String top = Integer.toString(values[values.length - 1]);
        boolean zeros = values[0] == 0 || sorted.get(0).startsWith("0") || (top.equals("99") && values[0] == 1);
        boolean gap = IntStream.range(1, values.length)
                .anyMatch(i -> 2 * (values[i] - values[i - 1]) > Math.pow(10, top.length()));
        List<String> turned = new ArrayList<>(sorted);
        Collections.rotate(turned, -sorted.indexOf(numbers.get(0)));
        boolean rotated = inFileOrder && !numbers.equals(sorted) && numbers.equals(turned);
        if (top.length() > 1 && top.startsWith("9") && (rotated || (zeros && gap))) {
            throw new InputException("the numbers " + Words.list(numbers)
                    + " look like years without their century. By number, their order would be " + Words.list(sorted)
                    + ". " + remedy);
        }
        return numbers;
    }

    /** Warns of numbers with a row or two that stand far from the rest. {@code what} is "year" or "session". */
    public static void warnOfOutliers(String what, Collection<Use> uses, Origin origin, String remedy, ReadingLog log) {
        if (uses.stream().anyMatch(use -> Double.isNaN(use.number()))) {
            return;
        }
        List<List<Use>> runs = new ArrayList<>();
        double previous = Double.NEGATIVE_INFINITY;
        for (Use use :
                uses.stream().sorted(Comparator.comparingDouble(Use::number)).toList()) {
            if (use.number() - previous >= LEAST_GAP) {
                runs.add(new ArrayList<>());
            }
            runs.get(runs.size() - 1).add(use);
            previous = use.number();
        }
        List<Use> rest = runs.stream()
                .filter(run -> rows(run) > FEW_ROWS)
                .flatMap(List::stream)
                .toList();
        if (rows(rest) < ENOUGH_ROWS) {
            return;
        }
        Use first = rest.get(0);
        Use last = rest.get(rest.size() - 1);
        // In a long study the last few recoveries may well be years apart.
        double far = Math.max(LEAST_GAP, (last.number() - first.number()) / 3);
        runs.stream()
                .filter(run -> rows(run) <= FEW_ROWS)
                .flatMap(List::stream)
                .filter(use -> Math.max(first.number() - use.number(), use.number() - last.number()) >= far)
                .forEach(use -> log.warn(origin.at(use.line) + ": the " + what + " " + use.label + " has only "
                        + use.size() + ", and stands far from the rest, which run from " + first.label + " to "
                        + last.label + ". If it is a slip, it distorts the estimates. " + remedy));
    }

    /** Warns of outliers, and of any label with a row or two where the typical one has many times as many. */
    public static void warnOfSparse(String what, Collection<Use> uses, Origin origin, String remedy, ReadingLog log) {
        int before = log.findings().size();
        warnOfOutliers(what, uses, origin, remedy, log);
        double typical = uses.stream()
                .mapToDouble(Use::rows)
                .sorted()
                .skip(uses.size() / 2)
                .findFirst()
                .orElse(0);
        if (log.findings().size() == before) {
            uses.stream()
                    .filter(use -> use.rows <= FEW_ROWS && typical >= 2 * ENOUGH_ROWS * use.rows)
                    .forEach(use -> log.warn(origin.at(use.line) + ": the " + what + " " + Words.quote(use.label)
                            + " has only " + use.size() + ", where a typical one has " + Words.count(typical)
                            + ". If it is a slip, it distorts the estimates. " + remedy));
        }
    }

    private static double rows(List<Use> uses) {
        return uses.stream().mapToDouble(Use::rows).sum();
    }
}
