package murre.camera;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.table.Dates;
import murre.table.SmallTable;

/**
 * A date, perhaps with a time of day and a zone.
 *
 * @param second by the clock, since the start of 1970
 * @param timed whether it has a time of day; if not, {@code second} is the start of its day
 */
record Moment(long second, boolean timed, Optional<ZoneOffset> offset) {
    static final long DAY = 86_400;

    private static final Pattern TIME = Pattern.compile(
            "(?i)[T ]++(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,]\\d+)?)? *(?:([ap])m)? *(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?$");

    /** A camera's own spelling, in which colons part the date too. */
    private static final Pattern EXIF = Pattern.compile("^(\\d{4}):(\\d\\d):(\\d\\d)");

    /** These settle the century of a year in two digits. */
    private static final int[] YEARS = {1990, 2086};

    /** A reader of the dates in some columns. {@code order} is that of day and month, or empty. */
    static Dates dates(String order, SmallTable table, int... positions) {
        List<String> sample = Arrays.stream(positions)
                .boxed()
                .flatMap(position -> table.rows().stream().map(row -> row.get(position)))
                .toList();
        return Dates.of(order, YEARS, sample, note -> table.log().accept(table.source() + ": " + note));
    }

    /** The moment in a cell, with any time of day that stands apart from it. */
    static Moment at(SmallTable table, int row, int position, String time, Dates dates) {
        String cell = table.text(row, position);
        String where = table.source() + " line " + table.lines()[row] + ", column "
                + table.names().get(position);
        return new LocatedText(time.isEmpty() ? cell : cell + " " + time, where).read(text -> parse(text, dates));
    }

    private static Moment parse(String written, Dates dates) {
        String text = EXIF.matcher(written).replaceFirst("$1-$2-$3");
        Matcher time = TIME.matcher(text);
        boolean timed = time.find();
        String date = timed ? text.substring(0, time.start()) : text;
        long day = dates.parse(date).from().toEpochDay() * DAY;
        try {
            if (date.contains(":")) {
                throw new DateTimeException(date);
            }
            if (!timed) {
                return new Moment(day, false, Optional.empty());
            }
            int hour = Integer.parseInt(time.group(1));
            if (time.group(4) != null && hour <= 12) {
                hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
            }
            LocalTime clock = LocalTime.of(
                    hour, Integer.parseInt(time.group(2)), time.group(3) == null ? 0 : Integer.parseInt(time.group(3)));
            return new Moment(
                    day + clock.toSecondOfDay(),
                    true,
                    Optional.ofNullable(time.group(5))
                            .map(zone -> Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone)));
        } catch (DateTimeException e) {
            throw new InputException(
                    Words.quote(written) + " has no valid time of day. Write one like 2009-04-23 17:05:00.");
        }
    }

    /** The same instant by the clock of another moment, where both have a zone. */
    Moment byClockOf(Moment other) {
        return offset.isPresent() && other.offset.isPresent()
                ? new Moment(
                        second
                                + other.offset.get().getTotalSeconds()
                                - offset.get().getTotalSeconds(),
                        timed,
                        other.offset)
                : this;
    }

    /** The time, or else noon. */
    long middle() {
        return timed ? second : second + DAY / 2;
    }

    /** The time, or else the end of the day. */
    long end() {
        return timed ? second : second + DAY;
    }
}
