package murre.histories.encounters;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.histories.rows.ReadRequest;
import murre.histories.settings.EncounterSettings;
import murre.settings.DataLocation;
import murre.source.UsedColumns;
import murre.table.Condition;
import murre.table.DateRange;
import murre.table.Dates;
import murre.table.Fields;
import murre.table.Table;
import org.jspecify.annotations.Nullable;

/** A table with a ring and a date or a year on each row. A row holds one encounter, or a ringing and any later encounter. */
public final class EncounterTable implements EncounterFormat {
    /** The usual names of the column that tells animals apart. */
    public static final List<String> RINGS = List.of(
            "ring", "ringnumber", "ringno", "band", "bandnumber", "bandno", "tag", "id", "animal", "individual");

    private static final List<String> RINGING_DATES = dateNames("ringing", "banding", "ringed", "banded", "marked");
    private static final List<String> DATES =
            Stream.concat(Stream.of("date", "year"), RINGING_DATES.stream()).toList();
    private static final List<String> RECOVERY_DATES = dateNames("recovery", "recovered", "finding", "found", "death");

    private final Table table;
    private final int ring;
    private final DateColumns when;
    private final @Nullable DateColumns later;
    private final DeathColumn deaths;
    private final Condition ringing;

    /** {@code second} is the position of the date of a later encounter on the same row, or −1. */
    private EncounterTable(
            Table table,
            int date,
            int second,
            List<List<String>> sample,
            DeathColumn deaths,
            Condition ringing,
            ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        this.table = table;
        this.deaths = deaths;
        this.ringing = ringing;
        ring = Table.position(table.names(), candidates(settings.ring(), RINGS));
        List<String> written = sample.stream()
                .flatMap(row -> Stream.of(row.get(date), row.get(second < 0 ? date : second)))
                .toList();
        Dates dates = settings.dates(written, request.log());
        when = DateColumns.of(table.names(), date, dates);
        later = second < 0 ? null : DateColumns.of(table.names(), second, dates);
    }

    private static List<String> dateNames(String... events) {
        return Stream.of("date", "year")
                .flatMap(unit -> Arrays.stream(events)
                        .flatMap(event -> Stream.of(event + unit, unit + event, unit + "of" + event)))
                .toList();
    }

    /** A stated name, and then the usual ones. */
    private static List<String> candidates(String stated, List<String> usual) {
        return stated.isEmpty()
                ? usual
                : Stream.concat(Stream.of(stated), usual.stream()).toList();
    }

    private static int find(List<String> names, String stated, List<String> usual) {
        return Table.position(names, stated.isEmpty() ? usual : List.of(stated));
    }

    public static boolean recognises(List<String> names, EncounterSettings settings) {
        return find(names, settings.ring(), RINGS) >= 0 && find(names, settings.date(), DATES) >= 0;
    }

    public static EncounterTable of(String source, Table table, List<String> below, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        List<String> names = table.names();
        boolean alone = settings.recoveries().isEmpty();
        int date = find(names, settings.date(), DATES);
        int found = !alone
                ? -1
                : settings.recoveryDate().isEmpty()
                        ? Table.position(names, RECOVERY_DATES)
                        : Table.required("data.recovery-date", settings.recoveryDate(), names, source);
        int second = found == date ? -1 : found;
        List<List<String>> sample = table.sample(below);
        Condition dead = alone
                ? Condition.of("data.dead", settings.dead(), names, source)
                : Condition.where(settings.dead(), names);
        DeathColumn deaths = DeathColumn.of(names, sample, dead, second >= 0);
        if (alone && !deaths.found()) {
            if (second < 0 && request.family().notation().holdsRecoveries()) {
                throw new InputException(
                        source
                                + " has no column that says which birds were dead. Name it and its values, as in data.dead { status = [shot, found] }. If the recoveries have a column of dates or a file of their own, name that under data.recovery-date or data.recoveries.");
            }
            if (second < 0) {
                request.note("No column marks deaths, so every row is a live encounter. data.dead names one.");
            } else {
                sayAllDead("every date in " + names.get(second), source, names, request);
            }
        }
        int ringed = Table.position(names, RINGING_DATES);
        if (second < 0 && ringed >= 0 && ringed != date && settings.date().isEmpty()) {
            request.log()
                    .warn(
                            source + ": each row was read as one encounter, dated by " + names.get(date) + ", and "
                                    + names.get(ringed)
                                    + " was not used. If a row also holds the ringing, name its date under data.date and the later one under data.recovery-date. If not, set data.date to say so.");
        }
        return new EncounterTable(
                table,
                date,
                second,
                sample,
                deaths,
                Condition.of("data.ringing", settings.ringing(), names, source),
                request);
    }

    /** The table under {@code data.recoveries}, from its first lines. */
    static EncounterTable ofRecoveries(DataLocation file, List<String> lines, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        List<String> dates = !settings.recoveryDate().isEmpty()
                ? List.of(settings.recoveryDate())
                : Stream.concat(RECOVERY_DATES.stream(), candidates(settings.date(), List.of("date", "year")).stream())
                        .toList();
        Predicate<Table> header = table -> Table.position(table.names(), candidates(settings.ring(), RINGS)) >= 0
                && Table.position(table.names(), dates) >= 0;
        Table table = Table.find(lines, file.name(), header, request.log())
                .orElseThrow(
                        () -> new InputException(
                                file.name()
                                        + " has no header with a column of rings and one of dates. Name them under data.ring and data.recovery-date."))
                .withMissing(file.missing());
        List<String> names = table.names();
        List<List<String>> sample = table.sample(lines.subList((int) table.line(), lines.size()));
        if (lines.stream().skip(table.line()).allMatch(String::isBlank)) {
            throw new InputException(file.name() + " has a header but no rows.");
        }
        DeathColumn deaths =
                DeathColumn.of(names, sample, Condition.of("data.dead", settings.dead(), names, file.name()), true);
        if (!deaths.found()) {
            sayAllDead("every row", file.name(), names, request);
        }
        return new EncounterTable(
                table, Table.position(names, dates), -1, sample, deaths, Condition.where(Map.of(), names), request);
    }

    /** Says that all recoveries count as deaths, and warns if a column may say otherwise. */
    private static void sayAllDead(String what, String source, List<String> names, ReadRequest request) {
        List<String> likely = names.stream()
                .filter(name -> name.matches("(?i).*(condition|status|fate|alive|dead).*"))
                .toList();
        String message = "In " + source + ", " + what + " is taken as a death. ";
        if (likely.isEmpty()) {
            request.note(message + "data.dead names a column that says which are.");
        } else {
            request.log()
                    .warn(
                            message + "If " + Words.list(likely)
                                    + " says that some birds were alive, name it and the values that mean dead under data.dead.");
        }
    }

    Table table() {
        return table;
    }

    @Override
    public String layout() {
        return "a table with a row for each " + (later == null ? "encounter, " : "ringing and its recovery, ")
                + table.fields().description() + "; the ring is "
                + Words.quote(table.names().get(ring));
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public Map<String, int[]> roles() {
        return Map.of(
                "ring",
                new int[] {ring},
                "date",
                when.positions(),
                "recovery date",
                later == null ? new int[0] : later.positions(),
                "alive or dead",
                deaths.positions(),
                "ringing",
                ringing.positions());
    }

    /** What {@link #read} looks at, added to the columns that its caller uses. */
    UsedColumns columns(BitSet used, UnaryOperator<String> unit, boolean plainRings) {
        roles().forEach((role, positions) -> Arrays.stream(positions)
                .filter(position -> position >= 0 && !role.equals("ring"))
                .forEach(used::set));
        return new UsedColumns(
                table,
                ring,
                used,
                deaths.watched(),
                name -> name.isEmpty() || Fields.mangled(name) ? "" : unit.apply(name),
                plainRings && !table.fields().hasOwnMissing(),
                Long.MAX_VALUE);
    }

    @Override
    public boolean marksRinging() {
        return ringing.stated() || later != null;
    }

    @Override
    public List<Encounter> read(String text, boolean whole) {
        List<String> values = table.values(text);
        if (values.isEmpty()) {
            return List.of();
        }
        String name = values.get(ring);
        if (!whole) {
            return List.of(new Encounter(name, DateRange.UNKNOWN, Fate.UNKNOWN, false, values));
        }
        if (name.isEmpty() || when.missing(values)) {
            throw new InputException(table.names().get(name.isEmpty() ? ring : when.positions()[0]) + " is missing.");
        }
        if (Fields.mangled(name)) {
            throw new InputException(Words.quote(name)
                    + " is a ring that a spreadsheet has rounded. Export it again with the column as text.");
        }
        if (later != null) {
            return pair(later, values);
        }
        boolean died = deaths.died(values);
        boolean ringed = !died && ringing.stated() && ringing.unmet(values::get).isEmpty();
        return List.of(new Encounter(name, when.days(values), died ? Fate.DEAD : Fate.ALIVE, ringed, values));
    }

    /** The ringing on a row, and the later encounter if it has one. */
    private List<Encounter> pair(DateColumns second, List<String> values) {
        Encounter first = new Encounter(
                values.get(ring),
                when.days(values),
                Fate.ALIVE,
                ringing.unmet(values::get).isEmpty(),
                values);
        if (!second.missing(values)) {
            return List.of(
                    first,
                    new Encounter(
                            first.ring(),
                            second.days(values),
                            deaths.died(values) ? Fate.DEAD : Fate.ALIVE,
                            false,
                            values));
        }
        if (deaths.found() && !values.get(deaths.positions()[0]).isEmpty() && deaths.died(values)) {
            throw new InputException(
                    "the bird is dead, but " + table.names().get(second.positions()[0]) + " is missing.");
        }
        return List.of(first);
    }
}
