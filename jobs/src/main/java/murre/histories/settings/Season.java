package murre.histories.settings;

import java.time.LocalDate;
import java.time.Month;
import java.time.MonthDay;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.settings.Section;
import murre.table.Dates;

/** The part of each year in which live encounters count. It may cross New Year, and is named by the year in which it starts. */
public record Season(MonthDay from, MonthDay to) implements Periods {
    public static final Season WHOLE_YEAR = new Season(MonthDay.of(1, 1), MonthDay.of(12, 31));

    static Season read(Section data) {
        Section block = data.block("season").allowing("from", "to");
        if (!block.has("from")) {
            if (block.has("to")) {
                throw block.mistake("to", "needs data.season.from too.");
            }
            return WHOLE_YEAR;
        }
        MonthDay from = day(block, "from");
        return new Season(
                from,
                block.has("to")
                        ? day(block, "to")
                        : MonthDay.from(from.atYear(2004).minusDays(1)));
    }

    private static MonthDay day(Section block, String key) {
        Matcher day = Pattern.compile("(\\d{1,2}) *([A-Za-z]{3,9})")
                .matcher(block.text(key).orElseThrow().text());
        int month = day.matches() ? Dates.month(day.group(2)) : 0;
        if (month == 0
                || Integer.parseInt(day.group(1)) < 1
                || Integer.parseInt(day.group(1)) > Month.of(month).maxLength()) {
            throw block.mistake(key, "should be a day and the name of a month, such as \"1 May\".");
        }
        return MonthDay.of(month, Integer.parseInt(day.group(1)));
    }

    /** The year in which the latest season began, as of a day. */
    @Override
    public int number(LocalDate day) {
        return day.getYear() - (place(day) < place(from, day) ? 1 : 0);
    }

    /** Whether a day lies inside a season, and not between two. */
    @Override
    public boolean holds(LocalDate day) {
        int last = number(day) + (to.isBefore(from) ? 1 : 0);
        return last == day.getYear() ? place(day) <= place(to, day) : last > day.getYear();
    }

    /** Rises through the year. It spares making a date for every encounter. */
    private static int place(LocalDate day) {
        return 32 * day.getMonthValue() + day.getDayOfMonth();
    }

    /** The same for a day in another's year, which may have 28 February in place of the 29th. */
    private static int place(MonthDay day, LocalDate other) {
        return 32 * day.getMonthValue() + day.getDayOfMonth() - (day.isValidYear(other.getYear()) ? 0 : 1);
    }

    @Override
    public boolean holdsDeath(LocalDate day) {
        return true;
    }

    @Override
    public String noun() {
        return "season";
    }
}
