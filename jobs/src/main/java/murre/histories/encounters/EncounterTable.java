package murre.histories.encounters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Words;
import murre.histories.rows.ReadRequest;
import murre.histories.settings.EncounterSettings;
import murre.table.Condition;
import murre.table.DateRange;
import murre.table.Dates;
import murre.table.Fields;
import murre.table.Table;

/**
 * A table with a row for each encounter: a ring, and a date or a year.
 *
 * @param when the position of the date; or those of the year, the month and the day, with −1 for any that is absent
 * @param status the position of a column that says "alive" or "dead", or is named so and says yes or no; or −1
 */
public record EncounterTable(
        Table table, int ring, int[] when, Dates dates, int status, Condition dead, Condition ringing)
        implements EncounterFormat {
    private static final List<String> RINGS = List.of(
            "ring", "ringnumber", "ringno", "band", "bandnumber", "bandno", "tag", "id", "animal", "individual");
    private static final Pattern YES = Pattern.compile("(?i)1|true|t|yes|y|dead");
    private static final Pattern NO = Pattern.compile("(?i)0|false|f|no|n|alive|live|");
    private static final Pattern YEAR = Pattern.compile("\\d{4}");

    private static int find(List<String> names, String stated, List<String> usual) {
        List<String> plain =
                names.stream().map(name -> name.replaceAll("[\\s._-]", "")).toList();
        return !stated.isEmpty()
                ? Table.position(names, stated)
                : usual.stream()
                        .mapToInt(name -> Table.position(plain, name))
                        .filter(position -> position >= 0)
                        .findFirst()
                        .orElse(-1);
    }

    public static boolean recognises(List<String> names, EncounterSettings settings) {
        return find(names, settings.ring(), RINGS) >= 0 && find(names, settings.date(), List.of("date", "year")) >= 0;
    }

    public static EncounterTable of(String source, Table table, List<String> below, ReadRequest request) {
        EncounterSettings settings = request.data().encounters();
        List<String> names = table.names();
        int date = find(names, settings.date(), List.of("date", "year"));
        boolean parts = names.get(date).equalsIgnoreCase("year") && Table.position(names, "month") >= 0;
        List<List<String>> sample = table.sample(below);
        int status = Stream.of("dead", "status", "condition", "fate")
                .filter(name -> settings.dead().isEmpty())
                .mapToInt(name -> Table.position(names, name))
                .filter(position -> position >= 0
                        && (names.get(position).equalsIgnoreCase("dead")
                                || sample.stream()
                                        .anyMatch(row -> row.get(position).matches("(?i)dead|a?live"))))
                .findFirst()
                .orElse(-1);
        if (status < 0 && settings.dead().isEmpty()) {
            if (request.family().notation().holdsRecoveries()) {
                throw new InputException(
                        source
                                + " has no column that says which birds were dead. Name it and its values, as in data.dead { status = [shot, found] }.");
            }
            request.note("No column marks deaths, so every row is a live encounter. data.dead names one.");
        }
        int[] when = {date, Table.position(names, "month"), Table.position(names, "day")};
        Dates dates = settings.dates(sample.stream().map(row -> row.get(date)).toList(), request.notes());
        Condition dead = Condition.of("data.dead", settings.dead(), names, source);
        Condition ringing = Condition.of("data.ringing", settings.ringing(), names, source);
        int ring = find(names, settings.ring(), RINGS);
        return new EncounterTable(table, ring, parts ? when : new int[] {date}, dates, status, dead, ringing);
    }

    @Override
    public String layout() {
        return "a table with a row for each encounter, " + table.fields().description() + "; the ring is "
                + Words.quote(table.names().get(ring));
    }

    @Override
    public List<String> names() {
        return table.names();
    }

    @Override
    public int[] structural() {
        return Stream.of(new int[] {ring, status}, when, dead.positions(), ringing.positions())
                .flatMapToInt(Arrays::stream)
                .filter(position -> position >= 0)
                .toArray();
    }

    @Override
    public boolean marksRinging() {
        return ringing.stated();
    }

    @Override
    public Optional<Encounter> read(String text, boolean whole) {
        List<String> values = table.values(text);
        if (values.isEmpty()) {
            return Optional.empty();
        }
        if (!whole) {
            return Optional.of(new Encounter(values.get(ring), DateRange.UNKNOWN, Fate.UNKNOWN, false, values));
        }
        for (int position : new int[] {ring, when[0]}) {
            if (values.get(position).isEmpty()) {
                throw new InputException(table.names().get(position) + " is missing.");
            }
        }
        if (Fields.mangled(values.get(ring))) {
            throw new InputException(Words.quote(values.get(ring))
                    + " is a ring that a spreadsheet has rounded. Export it again with the column as text.");
        }
        for (int position = 0; status < 0 && !dead.stated() && position < values.size(); position++) {
            if (values.get(position).equalsIgnoreCase("dead")) {
                throw new InputException("the column " + table.names().get(position)
                        + " says dead. Name the column of deaths and its values under data.dead.");
            }
        }
        boolean died = dead.stated()
                ? dead.unmet(values::get).isEmpty()
                : status >= 0 && YES.matcher(values.get(status)).matches();
        if (status >= 0 && !died && !NO.matcher(values.get(status)).matches()) {
            throw new InputException(table.names().get(status) + " is " + Words.quote(values.get(status))
                    + ", which is neither alive nor dead. List the values that mean" + " dead, as in data.dead { "
                    + table.names().get(status) + " = [dead, shot] }.");
        }
        boolean ringed = !died && ringing.stated() && ringing.unmet(values::get).isEmpty();
        Fate fate = died ? Fate.DEAD : Fate.ALIVE;
        return Optional.of(new Encounter(values.get(ring), days(values), fate, ringed, values));
    }

    /** The days on which a row's encounter may have been. A year alone stands for all its days. */
    private DateRange days(List<String> values) {
        String text = values.get(when[0]);
        String month = when.length > 1 ? values.get(when[1]) : "";
        if (month.isEmpty() && text.length() == 4 && YEAR.matcher(text).matches()) {
            return DateRange.of(Integer.parseInt(text), 1, 1).through(DateRange.of(Integer.parseInt(text), 12, 31));
        }
        if (month.isEmpty()) {
            return dates.parse(text);
        }
        String day = when[2] < 0 ? "" : values.get(when[2]);
        DateRange first =
                dates.parse(text + "-" + (Dates.month(month) > 0 ? Integer.toString(Dates.month(month)) : month) + "-"
                        + (day.isEmpty() ? "1" : day));
        return day.isEmpty()
                ? DateRange.month(first.from().getYear(), first.from().getMonthValue())
                : first;
    }
}
