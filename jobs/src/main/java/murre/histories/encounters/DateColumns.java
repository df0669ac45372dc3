package murre.histories.encounters;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import murre.table.DateRange;
import murre.table.Dates;
import murre.table.Table;

/**
 * Where a table says when something happened.
 *
 * @param positions that of the date; or those of the year, the month and the day, with −1 for a day that is absent
 */
record DateColumns(int[] positions, Dates dates) implements Serializable {
    private static final Pattern YEAR = Pattern.compile("\\d{4}");

    /** A column of years goes with the columns that have "month" and "day" in place of "year" in their names. */
    static DateColumns of(List<String> names, int date, Dates dates) {
        String name = names.get(date).toLowerCase(Locale.ROOT);
        int month = name.contains("year") ? Table.position(names, name.replace("year", "month")) : -1;
        return new DateColumns(
                month < 0
                        ? new int[] {date}
                        : new int[] {date, month, Table.position(names, name.replace("year", "day"))},
                dates);
    }

    boolean missing(List<String> values) {
        return values.get(positions[0]).isEmpty();
    }

    /** The days on which a row's encounter may have been. A year alone stands for all its days. */
    DateRange days(List<String> values) {
        String text = values.get(positions[0]);
        String month = positions.length > 1 ? values.get(positions[1]) : "";
        if (month.isEmpty() && text.length() == 4 && YEAR.matcher(text).matches()) {
            return DateRange.of(Integer.parseInt(text), 1, 1).through(DateRange.of(Integer.parseInt(text), 12, 31));
        }
        if (month.isEmpty()) {
            return dates.parse(text);
        }
        String day = positions[2] < 0 ? "" : values.get(positions[2]);
        DateRange first =
                dates.parse(text + "-" + (Dates.month(month) > 0 ? Integer.toString(Dates.month(month)) : month) + "-"
                        + (day.isEmpty() ? "1" : day));
        return day.isEmpty()
                ? DateRange.month(first.from().getYear(), first.from().getMonthValue())
                : first;
    }
}
