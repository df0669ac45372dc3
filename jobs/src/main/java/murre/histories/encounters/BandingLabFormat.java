package murre.histories.encounters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.table.DateRange;
import murre.table.Dates;
import murre.table.Table;

/**
 * The files of the USGS Bird Banding Laboratory. Its data release has a row for each banding or later encounter. Its encounter
 * reports have a banding and an encounter on each row.
 */
public final class BandingLabFormat implements EncounterFormat {
    private static final List<String> DERIVED = List.of("species", "sex", "ringed_as", "ringing_age");
    private static final Pattern MONTH_FIRST = Pattern.compile("(\\d\\d?)/(\\d\\d?)/(\\d{4})(?: .*)?");
    private static final Dates DATES = new Dates("mdy", new int[0]);

    private final Table table;
    private final int band;

    /** The position of the type of event, or −1 in a report. */
    private final int type;

    /** The positions of a year, a month and a day, or of a whole date. */
    private final int[] banded;

    private final int[] met;
    private final int species;
    private final int age;
    private final int sex;
    private final int status;
    private final int condition;
    private final int howObtained;

    public BandingLabFormat(Table table, String source) {
        this.table = table;
        band = required(source, "original_band", "band_num");
        type = isReport(table.names()) ? -1 : required(source, "event_type");
        banded = date(source, type < 0 ? "banding" : "event");
        met = type < 0 ? date(source, "encounter") : banded;
        species = optional("species_id", "b_species_id", "b_species_code", "b_species_name");
        age = optional("age_code", "b_age_code");
        sex = optional("sex_code", "b_sex_code");
        status = optional("bird_status", "b_bird_status", "b_bird_status_code");
        condition = required(source, "present_condition", "present_condition_code", "e_present_condition_code");
        howObtained = optional("how_obtained", "how_obtained_code", "e_how_obtained_code");
    }

    private int optional(String... names) {
        return Table.position(table.names(), List.of(names));
    }

    private int required(String source, String... names) {
        if (optional(names) < 0) {
            throw new InputException(
                    source + " is from the Bird Banding Laboratory, but lacks the column " + names[0] + ".");
        }
        return optional(names);
    }

    private int[] date(String source, String stem) {
        return optional(stem + "_day") < 0 && optional(stem + "_date") >= 0
                ? new int[] {optional(stem + "_date")}
                : Stream.of("_year", "_month", "_day")
                        .mapToInt(part -> required(source, stem + part))
                        .toArray();
    }

    public static boolean recognises(List<String> names) {
        return isReport(names) || has(names, "original_band", "event_type");
    }

    private static boolean isReport(List<String> names) {
        return has(names, "e_present_condition_code") && (has(names, "band_num") || has(names, "original_band"));
    }

    private static boolean has(List<String> names, String... all) {
        return Arrays.stream(all)
                .allMatch(
                        name -> names.stream().map(own -> own.replace(' ', '_')).anyMatch(name::equalsIgnoreCase));
    }

    @Override
    public String layout() {
        return (type < 0 ? "an encounter report" : "a release") + " of the Bird Banding Laboratory";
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
    public Map<String, int[]> roles() {
        return Map.of(
                "ring",
                new int[] {band},
                "ringing",
                new int[] {type},
                "date",
                Stream.of(banded, met, new int[] {howObtained})
                        .flatMapToInt(Arrays::stream)
                        .toArray(),
                "alive or dead",
                new int[] {condition, status});
    }

    @Override
    public List<Encounter> read(String text, boolean whole) {
        List<String> values = new ArrayList<>(table.values(text));
        if (values.isEmpty()) {
            return List.of();
        }
        String ring = values.get(band);
        String event = type < 0 ? "" : values.get(type).toUpperCase(Locale.ROOT);
        if (ring.isEmpty()) {
            throw new InputException(table.names().get(band) + " is missing.");
        }
        if (type >= 0 && !event.equals("B") && !event.equals("E")) {
            throw new InputException("event_type is " + Words.quote(event) + ", but should be B or E.");
        }
        int years = BandingLabCodes.age(code(values, age));
        values.addAll(List.of(
                species < 0 ? "" : values.get(species),
                BandingLabCodes.sex(code(values, sex)),
                EncounterFormat.stage(code(values, age) == BandingLabCodes.CHICK, years),
                years < 0 ? "" : Integer.toString(years)));
        List<Encounter> encounters = new ArrayList<>(2);
        if (!event.equals("E")) {
            Fate fate = status >= 0 && values.get(status).equals("-") ? Fate.DEAD_AT_RINGING : Fate.ALIVE;
            encounters.add(new Encounter(ring, whole ? days(values, banded) : DateRange.UNKNOWN, fate, true, values));
        }
        if (event.equals("E") || (type < 0 && !values.get(met[0]).isEmpty())) {
            boolean dated = whole && !BandingLabCodes.undated(code(values, howObtained));
            encounters.add(new Encounter(
                    ring,
                    dated ? days(values, met) : DateRange.UNKNOWN,
                    BandingLabCodes.fate(code(values, condition)),
                    false,
                    values));
        }
        return encounters;
    }

    private DateRange days(List<String> values, int[] date) {
        if (date.length > 1) {
            return BandingLabCodes.days(code(values, date[0]), code(values, date[1]), code(values, date[2]));
        }
        Matcher parts = MONTH_FIRST.matcher(values.get(date[0]));
        return parts.matches()
                ? BandingLabCodes.days(
                        Integer.parseInt(parts.group(3)),
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)))
                : DATES.parse(values.get(date[0]));
    }

    /** A whole number, or −1 where there is none. */
    private int code(List<String> values, int position) {
        String value = position < 0 ? "" : values.get(position);
        double number = value.matches("-*") ? -1 : Words.parse(value);
        if (number != Math.rint(number)) {
            throw new InputException(
                    table.names().get(position) + " is " + Words.quote(value) + ", but should be a whole number.");
        }
        return (int) number;
    }
}
