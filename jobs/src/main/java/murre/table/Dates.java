package murre.table;

import java.io.Serializable;
import java.time.Month;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;

/**
 * Reads dates as people write them. A time of day after one is ignored.
 *
 * @param order "dmy" or "mdy" for dates such as 03/04/2005, or empty if that is not known
 * @param years the first and last year of the study, which settle the century of a year in two digits; or none
 */
public record Dates(String order, int[] years) implements Serializable {
    private static final String TIME = "(?:[T ]+\\d{1,2}:\\d\\d.*)?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/. ](\\d{1,2})[-/. ](\\d{1,2})|(\\d\\d)(\\d\\d))" + TIME);
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)" + TIME);
    private static final Pattern DAY_FIRST = Pattern.compile(
            "(?:[A-Za-z]{3,9},? )?(\\d{1,2})(?:st|nd|rd|th)?[-/. ]{0,2}([A-Za-z]{3,9})[-/., ]{0,2}(\\d{4}|\\d\\d)"
                    + TIME);
    private static final Pattern MONTH_FIRST = Pattern.compile(
            "(?:[A-Za-z]{3,9},? )?([A-Za-z]{3,9})[-. ]{1,2}(\\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\\d{4}|\\d\\d)" + TIME);

    /** Takes the order of day and month as stated or, if that is empty, from a first date that can be read in only one way. */
    public static Dates of(String stated, int[] years, List<String> sample, Consumer<String> notes) {
        Map<String, String> proofs = new TreeMap<>();
        for (String text : stated.isEmpty() ? sample : List.<String>of()) {
            Matcher date = YEAR_LAST.matcher(text);
            if (date.matches() && (Integer.parseInt(date.group(1)) > 12) != (Integer.parseInt(date.group(3)) > 12)) {
                proofs.putIfAbsent(Integer.parseInt(date.group(1)) > 12 ? "dmy" : "mdy", text);
            }
        }
        if (proofs.size() != 1) {
            return new Dates(stated, years);
        }
        String order = proofs.keySet().iterator().next();
        notes.accept("Dates are read with the " + (order.equals("dmy") ? "day" : "month") + " first, as "
                + proofs.get(order) + " must be.");
        return new Dates(order, years);
    }

    public DateRange parse(String text) {
        if (text.length() == 10
                && text.charAt(4) == '-'
                && text.charAt(7) == '-'
                && (digits(text, 0, 4) | digits(text, 5, 7) | digits(text, 8, 10)) >= 0) {
            return DateRange.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10));
        }
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches()) {
            int at = date.group(2) != null ? 2 : 4;
            return DateRange.of(
                    year(date.group(1)), Integer.parseInt(date.group(at)), Integer.parseInt(date.group(at + 1)));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            if (order.isEmpty() && !date.group(2).equals(".")) {
                throw new InputException(Words.quote(text)
                        + " does not show whether the day or the month comes first. Set data.date-order = dmy or mdy.");
            }
            int day = order.equals("mdy") ? 3 : 1;
            return DateRange.of(
                    year(date.group(4)), Integer.parseInt(date.group(4 - day)), Integer.parseInt(date.group(day)));
        }
        if (date.usePattern(DAY_FIRST).matches() && Dates.month(date.group(2)) > 0) {
            return DateRange.of(year(date.group(3)), Dates.month(date.group(2)), Integer.parseInt(date.group(1)));
        }
        if (date.usePattern(MONTH_FIRST).matches() && Dates.month(date.group(1)) > 0) {
            return DateRange.of(year(date.group(3)), Dates.month(date.group(1)), Integer.parseInt(date.group(2)));
        }
        throw new InputException(Words.quote(text)
                + (text.matches("\\d{5}(\\.\\d*)?")
                        ? " is a date that a spreadsheet has turned into a count of days. Format the column as dates, and save it again."
                        : " is not a date. Write one like 2005-04-23."));
    }

    /** The number that some characters spell, or −1. Most dates are ISO's, and this is much quicker than a pattern. */
    private static int digits(String text, int from, int to) {
        int number = 0;
        for (int i = from; i < to; i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return -1;
            }
            number = 10 * number + text.charAt(i) - '0';
        }
        return number;
    }

    private int year(String digits) {
        if (digits.length() == 4) {
            return Integer.parseInt(digits);
        }
        if (years.length == 0 || years[1] - years[0] > 97) {
            throw new InputException("the year " + digits
                    + " does not show its century. Set data.years to the first and last year, as in [1990, 2005].");
        }
        int earliest = (years[0] + years[1]) / 2 - 49;
        return earliest + Math.floorMod(Integer.parseInt(digits) - earliest, 100);
    }

    /** The number of the month whose English name starts with three or more letters, or 0. */
    public static int month(String name) {
        return Arrays.stream(Month.values())
                .filter(month -> name.length() >= 3 && month.name().startsWith(name.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    /** The lengths of the intervals between occasions: from their labels if those are years, else all 1. */
    public static double[] intervals(List<String> labels, int intervals, Consumer<String> notes) {
        double[] years = labels.stream().mapToDouble(Words::parse).toArray();
        boolean dated = years.length > 0
                && IntStream.range(0, years.length)
                        .allMatch(t -> years[t] >= 1800 && years[t] < 2200 && (t == 0 || years[t] > years[t - 1]));
        double[] gaps = Doubles.tabulate(intervals, t -> dated && t + 1 < years.length ? years[t + 1] - years[t] : 1);
        if (Arrays.stream(gaps).anyMatch(gap -> gap != 1)) {
            notes.accept(
                    "The years of the occasions are not consecutive, so the intervals are taken from them and survival is per year. data.intervals overrides that.");
        }
        return gaps;
    }
}
