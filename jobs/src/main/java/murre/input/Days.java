package murre.input;

import java.time.LocalDate;
import java.time.YearMonth;
import murre.data.InputException;

/** The days within which something happened, both ends included. */
record Days(LocalDate from, LocalDate to) {
    /** No date at all. */
    static final Days UNKNOWN = new Days(LocalDate.of(1000, 1, 1), LocalDate.of(3000, 1, 1));

    /** One day, which must exist. */
    static Days of(int year, int month, int day) {
        if (year < 1800
                || year >= 2200
                || month < 1
                || month > 12
                || !YearMonth.of(year, month).isValidDay(day)) {
            throw new InputException("there is no day " + day + " of month " + month + " in " + year
                    + (year < 1800 || year > 2199 ? ", and years run from 1800 to 2199." : "."));
        }
        LocalDate date = LocalDate.of(year, month, day);
        return new Days(date, date);
    }

    static Days month(int year, int month) {
        LocalDate first = of(year, month, 1).from;
        return new Days(first, first.plusMonths(1).minusDays(1));
    }

    Days widened(int days) {
        return new Days(from.minusDays(days), to.plusDays(days));
    }

    Days through(Days last) {
        return new Days(from, last.to);
    }

    /** Whether these are all before the others. */
    boolean before(Days other) {
        return to.isBefore(other.from);
    }

    /** By which encounters are put in order. */
    long middle() {
        return (from.toEpochDay() + to.toEpochDay()) / 2;
    }
}
