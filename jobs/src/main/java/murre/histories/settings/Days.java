package murre.histories.settings;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.settings.Section;
import murre.table.Dates;

/**
 * Periods that are single days, or those of {@code data.periods}. Each is numbered by its first day, counted from 1970.
 *
 * @param years the first and the last to use, or none for all
 * @param starts the first day of each stated period; none if every day is a period
 * @param ends the last day of each
 */
public record Days(Season season, int[] years, int[] starts, int[] ends) implements Periods {
    private static final String KEY = "periods";

    /** Reads {@code data.periods}: a list of days and ranges of days, or a block that cuts a range into equal parts. */
    static Days read(Section data, Season season, int[] years) {
        List<int[]> ranges = new ArrayList<>();
        if (data.isBlock(KEY)) {
            Section block = data.block(KEY).allowing("from", "to", "days");
            if (block.keys().size() < 3) {
                throw data.mistake(
                        KEY,
                        "needs from, to and days, as in periods { from = 2020-06-01, to = 2020-08-31, days = 7 }.");
            }
            int length = block.count("days", 1, 1, 3660);
            int last = block.text("to").orElseThrow().read(Days::day);
            for (int start = block.text("from").orElseThrow().read(Days::day); start <= last; start += length) {
                ranges.add(new int[] {start, Math.min(last, start + length - 1)});
            }
        } else {
            for (LocatedText stated : data.list(KEY).orElse(List.of())) {
                int[] range = stated.read(text -> Stream.of(text.split("/|\\s+to\\s+", -1))
                        .mapToInt(Days::day)
                        .toArray());
                int end = range[range.length - 1];
                if (range.length > 2
                        || range[0] > end
                        || (!ranges.isEmpty() && range[0] <= ranges.get(ranges.size() - 1)[1])) {
                    throw stated.mistake(
                            "data.periods has " + Words.quote(stated.text())
                                    + ", but each period must be a day or a range such as \"2020-06-01 to 2020-06-05\", and begin after the one before it has ended.");
                }
                ranges.add(new int[] {range[0], end});
            }
        }
        if (data.has(KEY) && (ranges.size() < 2 || ranges.size() > History.MOST_OCCASIONS)) {
            throw data.mistake(
                    KEY,
                    "gives " + Words.count(ranges.size()) + " occasions, but a study needs from 2 to "
                            + History.MOST_OCCASIONS + ".");
        }
        return new Days(
                season,
                years,
                ranges.stream().mapToInt(range -> range[0]).toArray(),
                ranges.stream().mapToInt(range -> range[1]).toArray());
    }

    private static int day(String text) {
        if (!text.strip().matches("\\d{4}-\\d\\d?-\\d\\d?")) {
            throw new InputException(
                    "data.periods has " + Words.quote(text) + ", which is not a date such as 2020-06-01.");
        }
        return (int) new Dates("", new int[0]).parse(text.strip()).from().toEpochDay();
    }

    public boolean stated() {
        return starts.length > 0;
    }

    /** The position of the latest of some rising numbers that is at most another, or −1. */
    public static int latest(int[] numbers, int number) {
        int found = Arrays.binarySearch(numbers, number);
        return found >= 0 ? found : -found - 2;
    }

    @Override
    public int number(LocalDate day) {
        int at = latest(starts, (int) day.toEpochDay());
        return !stated() ? (int) day.toEpochDay() : at < 0 ? starts[0] - 1 : starts[at];
    }

    private boolean inYears(LocalDate day) {
        return years.length == 0 || (season.number(day) >= years[0] && season.number(day) <= years[1]);
    }

    @Override
    public boolean holds(LocalDate day) {
        int at = latest(starts, (int) day.toEpochDay());
        return season.holds(day) && inYears(day) && (!stated() || (at >= 0 && day.toEpochDay() <= ends[at]));
    }

    /** The interval after the last stated period's start is as long as the one before. */
    @Override
    public boolean holdsDeath(LocalDate day) {
        int last = starts.length - 1;
        return stated()
                ? inYears(day)
                        && day.toEpochDay() >= starts[0]
                        && day.toEpochDay() < 2L * starts[last] - starts[last - 1]
                : holds(day);
    }

    @Override
    public String noun() {
        return stated() ? "period" : "day";
    }
}
