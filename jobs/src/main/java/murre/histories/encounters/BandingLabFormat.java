package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.table.DateRange;
import murre.table.Table;

/** The data release of the USGS Bird Banding Laboratory: CSV with a row for each banding or later encounter. */
public final class BandingLabFormat implements EncounterFormat {
    private static final List<String> NEEDED =
            List.of("original_band", "event_type", "event_year", "event_month", "event_day");
    private static final List<String> OPTIONAL = List.of("species_id", "age_code", "sex_code", "present_condition");
    private static final List<String> DERIVED = List.of("species", "sex", "ringed_as", "ringing_age");

    /** By age code, the least age in calendar years: unknown, AHY, HY, juvenile, local, SY, ASY, TY, ATY. */
    private static final int[] AGES = {-1, 1, 0, 0, 0, 1, 2, 2, 3};

    private final Table table;
    private final int[] positions;

    public BandingLabFormat(Table table, String source) {
        this.table = table;
        positions = Stream.concat(NEEDED.stream(), OPTIONAL.stream())
                .mapToInt(name -> Table.position(table.names(), name))
                .toArray();
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] < 0 && (i < NEEDED.size() || i == positions.length - 1)) {
                throw new InputException(source + " is from the Bird Banding Laboratory, but lacks the column "
                        + (i < NEEDED.size() ? NEEDED.get(i) : "present_condition") + ".");
            }
        }
    }

    public static boolean recognises(List<String> names) {
        return NEEDED.stream().limit(2).allMatch(name -> names.stream().anyMatch(name::equalsIgnoreCase));
    }

    @Override
    public String layout() {
        return "a release of the Bird Banding Laboratory";
    }

    /** A column of the file's own gives way to a derived one of the same name. */
    @Override
    public List<String> names() {
        return Stream.concat(
                        table.names().stream().map(name -> DERIVED.contains(name.toLowerCase(Locale.ROOT)) ? "" : name),
                        DERIVED.stream())
                .toList();
    }

    @Override
    public int[] structural() {
        return Arrays.copyOf(positions, NEEDED.size());
    }

    @Override
    public Optional<Encounter> read(String text, boolean whole) {
        List<String> values = new ArrayList<>(table.values(text));
        if (values.isEmpty()) {
            return Optional.empty();
        }
        String band = values.get(positions[0]);
        String type = values.get(positions[1]).toUpperCase(Locale.ROOT);
        if (band.isEmpty() || !(type.equals("B") || type.equals("E"))) {
            throw new InputException(
                    band.isEmpty()
                            ? "original_band is missing."
                            : "event_type is " + Words.quote(type) + ", but should be B or E.");
        }
        DateRange days = whole ? days(code(values, 2), code(values, 3), code(values, 4)) : DateRange.UNKNOWN;
        int ageCode = code(values, 6);
        int age = ageCode >= 0 && ageCode < AGES.length ? AGES[ageCode] : -1;
        int sex = code(values, 7);
        int condition = code(values, 8);
        values.addAll(List.of(
                positions[5] < 0 ? "" : values.get(positions[5]),
                sex == 4 ? "M" : sex == 5 ? "F" : "U",
                EncounterFormat.stage(ageCode == 4, age),
                age < 0 ? "" : Integer.toString(age)));
        Fate fate = type.equals("B") || (condition >= 6 && condition <= 8)
                ? Fate.ALIVE
                : condition >= 3 && condition <= 5 ? Fate.DEAD : Fate.UNKNOWN;
        return Optional.of(new Encounter(band, days, fate, type.equals("B"), values));
    }

    /** A whole number, or −1 where there is none. */
    private int code(List<String> values, int which) {
        String value = positions[which] < 0 ? "" : values.get(positions[which]);
        double number = value.matches("-*") ? -1 : Words.parse(value);
        if (number != Math.rint(number)) {
            throw new InputException(table.names().get(positions[which]) + " is " + Words.quote(value)
                    + ", but should be a whole number.");
        }
        return (int) number;
    }

    /** The codes for inexact dates. A day from 51 to 81 is that of a letter's postmark, which says nothing of when the bird was met. */
    private static DateRange days(int year, int month, int day) {
        if (year <= 0 || year == 9999 || (day >= 51 && day <= 81)) {
            return DateRange.UNKNOWN;
        }
        return switch (month) {
            case 82 -> DateRange.of(year, 6, 21).through(DateRange.of(year, 9, 21));
            case 83 -> DateRange.of(year, 3, 20).through(DateRange.of(year, 6, 20));
            case 92 -> DateRange.of(year - 1, 12, 21).through(DateRange.of(year, 3, 19));
            case 93 -> DateRange.of(year, 9, 22).through(DateRange.of(year, 12, 20));
            case 94 -> DateRange.of(year, 9, 1).through(DateRange.of(year + 1, 3, 31));
            case 99, -1 -> DateRange.of(year, 1, 1).through(DateRange.of(year, 12, 31));
            default ->
                switch (day) {
                    case 41, 42 ->
                        DateRange.of(year, month, 10 * day - 409).through(DateRange.of(year, month, 10 * day - 400));
                    case 43 -> DateRange.of(year, month, 21).through(DateRange.month(year, month));
                    case 45, 99, -1 -> DateRange.month(year, month);
                    default -> DateRange.of(year, month, day);
                };
        };
    }
}
