package murre.histories.encounters;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import murre.histories.settings.Periods;
import murre.histories.settings.Season;
import murre.source.NamedParts;
import murre.source.ParsedRow;
import murre.table.DateRange;
import murre.table.Identity;

/**
 * An encounter on its way to the other encounters of its bird.
 *
 * @param unit the {@linkplain Identity#likeness likeness} of the bird's first ring
 * @param ring that ring as it is written
 * @param unkept the column of {@code data.keep} that it fails, or empty
 * @param unkeptRinged likewise for {@code data.keep-ringed}
 * @param values those of the columns that are carried along
 */
record Sighting(
        String unit,
        String ring,
        long line,
        DateRange days,
        EncounterFormat.Fate fate,
        boolean ringing,
        String unkept,
        String unkeptRinged,
        String species,
        List<String> values)
        implements ParsedRow.Part {
    private static final int OWN_FIELDS = 8;

    /** In order of time. On one day a ringing comes first and a death last. */
    static final Comparator<Sighting> IN_TIME = Comparator.comparingLong((Sighting one) -> one.days.middle())
            .thenComparing(one -> !one.ringing)
            .thenComparing(Sighting::fate)
            .thenComparing(one -> String.join("\n", one.values));

    /** Tells rings apart. */
    record Rings() implements NamedParts.Naming<Sighting> {
        @Override
        public String written(Sighting part) {
            return part.ring;
        }

        @Override
        public String key(String written) {
            return Identity.ring(written);
        }
    }

    /** The inverse of {@link #fields}. */
    static Sighting read(String unit, List<String> fields, long line) {
        LocalDate from = LocalDate.ofEpochDay(Long.parseLong(fields.get(0)));
        DateRange days = new DateRange(from, LocalDate.ofEpochDay(Long.parseLong(fields.get(1))));
        EncounterFormat.Fate fate = EncounterFormat.Fate.valueOf(fields.get(2));
        boolean ringing = !fields.get(3).isEmpty();
        List<String> values = fields.subList(OWN_FIELDS, fields.size());
        return new Sighting(
                unit,
                fields.get(7).isEmpty() ? unit : fields.get(7),
                line,
                days,
                fate,
                ringing,
                fields.get(4),
                fields.get(5),
                fields.get(6),
                values);
    }

    @Override
    public List<String> fields() {
        List<String> fields = new ArrayList<>(OWN_FIELDS + values.size());
        fields.add(Long.toString(days.from().toEpochDay()));
        fields.add(Long.toString(days.to().toEpochDay()));
        Collections.addAll(
                fields, fate.name(), ringing ? "r" : "", unkept, unkeptRinged, species, ring.equals(unit) ? "" : ring);
        fields.addAll(values);
        return fields;
    }

    /** The same encounter as a capture after which the animal was not released. */
    Sighting asLoss() {
        return new Sighting(
                unit, ring, line, days, EncounterFormat.Fate.KEPT, ringing, unkept, unkeptRinged, species, values);
    }

    boolean dead() {
        return fate == EncounterFormat.Fate.DEAD;
    }

    boolean alive() {
        return fate == EncounterFormat.Fate.ALIVE || fate == EncounterFormat.Fate.KEPT;
    }

    /** Why it has no place in any period, or empty. A death counts from one period's start to the next. */
    String misfit(Periods periods) {
        Predicate<LocalDate> holds = dead() ? periods::holdsDeath : periods::holds;
        boolean one = periods.number(days.from()) == periods.number(days.to());
        if (one && holds.test(days.from()) && holds.test(days.to())) {
            return "";
        }
        boolean outside = one && !holds.test(days.from()) && !holds.test(days.to());
        return !outside
                ? "with a date too inexact for one " + periods.noun()
                : periods instanceof Season ? "outside the season" : "outside the study's " + periods.noun() + "s";
    }
}
