package murre.histories.encounters;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import murre.histories.settings.Periods;
import murre.histories.settings.Season;
import murre.source.NamedParts;
import murre.source.ParsedRow;
import murre.source.Rows;
import murre.source.Tally;
import murre.table.DateRange;

/**
 * One encounter of a bird, with what its history needs of the line.
 *
 * @param name the bird's first ring, as it is written
 * @param unkept the column of {@code data.keep} that it fails, or empty
 * @param unkeptRinged likewise for {@code data.keep-ringed}
 * @param values those of the columns that are carried along
 */
record Sighting(
        String name,
        long line,
        DateRange days,
        EncounterFormat.Fate fate,
        boolean ringing,
        String unkept,
        String unkeptRinged,
        String species,
        List<String> values)
        implements NamedParts.Named {
    private static final int OWN_FIELDS = 6;
    private static final int LONGEST_MONTH = 31;
    private static final List<EncounterFormat.Fate> FATES = List.of(EncounterFormat.Fate.values());

    /** In order of time. On one day a ringing comes first and a death last. */
    static int inTime(Sighting one, Sighting other) {
        int order = one.days.compareMiddles(other.days);
        order = order != 0 ? order : Boolean.compare(other.ringing, one.ringing);
        order = order != 0 ? order : one.fate.compareTo(other.fate);
        return order != 0 ? order : String.join("\n", one.values).compareTo(String.join("\n", other.values));
    }

    /** Its fields are short, since millions are shuffled. */
    ParsedRow.Part partOf(String unit) {
        List<String> fields = new ArrayList<>(OWN_FIELDS + values.size());
        Collections.addAll(
                fields,
                Long.toString(days.from().toEpochDay()),
                days.exact() ? "" : Long.toString(days.to().toEpochDay()),
                Integer.toString(2 * FATES.indexOf(fate) + (ringing ? 1 : 0)),
                unkept,
                unkeptRinged,
                species);
        fields.addAll(values);
        return new ParsedRow.Part(unit, name, fields, line);
    }

    /** The inverse of {@link #partOf}. */
    static Rows.PartMaker<Sighting> read(List<String> fields) {
        LocalDate from = LocalDate.ofEpochDay(Long.parseLong(fields.get(0)));
        DateRange days = new DateRange(
                from, fields.get(1).isEmpty() ? from : LocalDate.ofEpochDay(Long.parseLong(fields.get(1))));
        int event = Integer.parseInt(fields.get(2));
        EncounterFormat.Fate fate = FATES.get(event / 2);
        List<String> values = List.copyOf(fields.subList(OWN_FIELDS, fields.size()));
        return (name, line) -> new Sighting(
                name, line, days, fate, event % 2 > 0, fields.get(3), fields.get(4), fields.get(5), values);
    }

    /** Says what became of each line of a bird, from each encounter's reason to be filtered. A line that holds two is used if either is. */
    static void account(List<Sighting> all, String[] reasons, List<ParsedRow> rows) {
        boolean rising = true;
        for (int i = 1; i < reasons.length; i++) {
            rising &= all.get(i).line > all.get(i - 1).line;
        }
        if (rising) {
            for (int i = 0; i < reasons.length; i++) {
                rows.add(Tally.accepted(reasons[i], all.get(i).line));
            }
            return;
        }
        Map<Long, String> byLine = new HashMap<>();
        for (int i = 0; i < reasons.length; i++) {
            long line = all.get(i).line;
            String other = byLine.put(line, reasons[i]);
            if (other != null && !other.equals(reasons[i])) {
                boolean used = other.isEmpty() || reasons[i].isEmpty();
                byLine.put(line, used ? "" : other);
                // A bird with several such lines has its ringing on each, and needs it only once.
                if (used && other.isEmpty()) {
                    rows.add(Tally.note(
                            "%s rows are used, but their second encounter is not: " + reasons[i] + ".", line));
                }
            }
        }
        byLine.forEach((line, reason) -> rows.add(Tally.accepted(reason, line)));
    }

    /** The same encounter as a capture after which the animal was not released. */
    Sighting asLoss() {
        return new Sighting(
                name, line, days, EncounterFormat.Fate.KEPT, ringing, unkept, unkeptRinged, species, values);
    }

    /** The same encounter on other days, without its bird and its line. */
    Sighting during(DateRange other) {
        return new Sighting("", 0, other, fate, ringing, unkept, unkeptRinged, species, values);
    }

    /** Its month from 1 to 12, or 0 if the date is too inexact for one. */
    int month() {
        return days.exact() || days.to().toEpochDay() - days.from().toEpochDay() < LONGEST_MONTH
                ? days.from().getMonthValue()
                : 0;
    }

    boolean dead() {
        return fate == EncounterFormat.Fate.DEAD;
    }

    boolean alive() {
        return fate == EncounterFormat.Fate.ALIVE || fate == EncounterFormat.Fate.KEPT;
    }

    private boolean holds(Periods periods, LocalDate day) {
        return dead() ? periods.holdsDeath(day) : periods.holds(day);
    }

    /** Why it has no place in any period, or empty. A death counts from one period's start to the next. */
    String misfit(Periods periods) {
        boolean exact = days.exact();
        boolean one = exact || periods.number(days.from()) == periods.number(days.to());
        boolean starts = holds(periods, days.from());
        boolean ends = exact ? starts : holds(periods, days.to());
        if (one && starts && ends) {
            return "";
        }
        boolean outside = one && !starts && !ends;
        return !outside
                ? "with a date too inexact for one " + periods.noun()
                : periods instanceof Season ? "outside the season" : "outside the study's " + periods.noun() + "s";
    }
}
