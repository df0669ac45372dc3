package murre.table;

import java.time.LocalDate;
import java.time.YearMonth;
import murre.data.InputException;

/** The days within which something happened, both ends included. */
public record DateRange(LocalDate from, LocalDate to) {
    /** No date at all. */
    public static final DateRange UNKNOWN = new DateRange(LocalDate.of(1000, 1, 1), LocalDate.of(3000, 1, 1));

    /** One day, which must exist. */
    public static DateRange of(int year, int month, int day) {
        if (year < 1800 || year >= 2200) {
            throw new InputException("the year is " + year + ", but years run from 1800 to 2199.");
        }
        if (month < 1 || month > 12 || !YearMonth.of(year, month).isValidDay(day)) {
            throw new InputException("there is no day " + day + " of month " + month + " in " + year + ".");
        }
        LocalDate date = LocalDate.of(year, month, day);
        return new DateRange(date, date);
    }

    public static DateRange month(int year, int month) {
        LocalDate first = of(year, month, 1).from;
        return new DateRange(first, first.plusMonths(1).minusDays(1));
    }

    public DateRange widened(int days) {
        return new DateRange(from.minusDays(days), to.plusDays(days));
    }

    public DateRange through(DateRange last) {
        return new DateRange(from, last.to);
    }

    /** Whether every day of this range is before every day of another. */
    public boolean before(DateRange other) {
        return to.isBefore(other.from);
    }

    /** Whether it is one day. */
    public boolean exact() {
        return from.equals(to);
    }

    public int compareMiddles(DateRange other) {
        return exact() && other.exact() ? from.compareTo(other.from) : Long.compare(middle(), other.middle());
    }

    /** The middle of the range in days since 1970, by which encounters are put in order. */
    public long middle() {
        return (from.toEpochDay() + to.toEpochDay()) / 2;
    }
}
