package murre.histories.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import murre.data.LocatedText;
import murre.family.Family;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.DataLocation;
import murre.settings.Section;
import murre.table.Dates;

/**
 * The data keys that make histories from a row for each encounter.
 *
 * @param ring the name of its column, or empty to detect it; likewise the next three
 * @param order of a date's parts, "dmy" or "mdy"; or empty
 * @param years the first and the last to use, or none for all
 * @param dead the values of some columns that mark a death
 * @param ringing those that mark a ringing
 * @param keepRinged those that a bird must have had when it was ringed
 * @param replaced the table of replaced rings
 * @param totals that of the numbers ringed
 * @param recoveries that of the later encounters, where the main table has the ringings
 * @param fillFromLater the columns whose value may come from a later encounter
 * @param given the keys among these that the analysis has
 */
public record EncounterSettings(
        String ring,
        String date,
        String recoveryDate,
        String state,
        String order,
        Days days,
        int[] years,
        Map<String, List<String>> dead,
        Map<String, List<String>> ringing,
        Map<String, List<String>> keepRinged,
        Optional<DataLocation> replaced,
        Optional<DataLocation> totals,
        Optional<DataLocation> recoveries,
        List<String> fillFromLater,
        List<String> given) {
    private static final List<String> KEYS = List.of(
            "ring",
            "date",
            "state",
            "date-order",
            "season",
            "years",
            "dead",
            "ringing",
            "keep-ringed",
            "replaced",
            "totals",
            "recoveries",
            "recovery-date",
            "fill-from-later",
            "periods");

    /** {@code taken} are the keys that another reader has used. */
    static EncounterSettings read(Section data, List<String> taken, AnalysisSource source) {
        double[] years =
                data.numbers("years", year -> year == Math.rint(year) && year >= 1800 && year < 2200, "a year");
        if (data.has("years") && (years.length != 2 || years[0] > years[1])) {
            throw data.mistake("years", "should be the first and the last year, as in [1990, 2005].");
        }
        int[] whole = Arrays.stream(years).mapToInt(year -> (int) year).toArray();
        UnaryOperator<String> name =
                key -> data.text(key).map(LocatedText::text).orElse("");
        return new EncounterSettings(
                name.apply("ring"),
                name.apply("date"),
                name.apply("recovery-date"),
                name.apply("state"),
                data.text("date-order").isPresent() ? data.choice("date-order", "", List.of("dmy", "mdy")) : "",
                Days.read(data, Season.read(data), whole),
                whole,
                RowSettings.values(data, "dead"),
                RowSettings.values(data, "ringing"),
                RowSettings.values(data, "keep-ringed"),
                DataKeys.table(data, "replaced", source),
                DataKeys.table(data, "totals", source),
                DataKeys.table(data, "recoveries", source),
                data.words("fill-from-later"),
                KEYS.stream()
                        .filter(key -> data.has(key) && !taken.contains(key))
                        .toList());
    }

    /** The periods that become a family's occasions. */
    public Periods periods(Family family) {
        return days.stated() || family.hasDailyOccasions() ? days : days.season();
    }

    /** A reader of dates that are written like those in a sample. */
    public Dates dates(List<String> sample, Consumer<String> notes) {
        return Dates.of(order, years, sample, notes);
    }
}
