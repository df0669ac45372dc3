package murre.histories.settings;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import murre.camera.CameraSettings;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Schema;
import murre.data.Words;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.DataLocation;
import murre.settings.Section;

/**
 * The {@code data} block.
 *
 * @param groups the levels of each declared factor, in order
 * @param groupsOrdered whether the order of the factors themselves is known, as a MARK file needs
 * @param covariates the names of a MARK file's covariate columns
 * @param history the column or columns of the history, where they are not to be detected
 * @param occasions the table of occasions
 * @param effort the table of the occasions on which each site was run
 * @param site the name of its column, or empty to detect it; likewise the session of a visit
 * @param species the name of its column, where a row is one species at one site; else empty
 * @param dropMissing the covariates without which a unit is set aside
 * @param unsurveyed the labels of occasions without a survey
 */
public record DataSettings(
        Optional<DataLocation> table,
        Map<String, List<String>> groups,
        boolean groupsOrdered,
        List<String> covariates,
        List<String> history,
        double[] intervals,
        Optional<DataLocation> occasions,
        Optional<DataLocation> effort,
        String site,
        String session,
        String species,
        List<LocatedText> dropMissing,
        List<LocatedText> unsurveyed,
        Schema.AgeAtMarking ageAtMarking,
        RowSettings rows,
        EncounterSettings encounters,
        Optional<CameraSettings> cameras) {

    /** The most count columns of a MARK file. */
    public static final int MOST_GROUPS = 5000;

    /** The declared levels of a factor, by its name in any letter case, as columns are found. */
    public Map<String, List<String>> levels() {
        return DataKeys.ignoringCase(groups);
    }

    static DataSettings read(Section data, AnalysisSource source) {
        Optional<DataLocation> table = DataKeys.mainTable(data, source);
        RowSettings rows = RowSettings.read(data);
        Optional<CameraSettings> cameras = CameraSettings.read(data, "site", source);
        for (String key :
                cameras.isEmpty() ? List.<String>of() : List.of("history", "columns", "species", "table", "query")) {
            if (data.has(key)) {
                throw data.mistake(
                        key,
                        "does not apply to camera traps"
                                + (key.equals("species") ? ". Choose the species under data.focal-species." : "."));
            }
        }
        // The cameras' keys name columns of their own files, and not of the histories that are made from those.
        EncounterSettings encounters =
                EncounterSettings.read(data, cameras.isEmpty() ? List.of() : List.of("date", "date-order"), source);
        UnaryOperator<String> column = key ->
                cameras.isPresent() ? "" : data.text(key).map(LocatedText::text).orElse("");
        Optional<DataLocation> occasions = DataKeys.table(data, "occasions", source);
        Optional<DataLocation> effort = DataKeys.table(data, "effort", source);
        data.block("sheets").allowing();
        data.allowing(
                "groups",
                "covariates",
                "history",
                "intervals",
                "unsurveyed",
                "age-at-marking",
                "site",
                "session",
                "species",
                "drop-missing",
                "sum-over");
        if (data.has("drop-missing") && data.has("totals")) {
            throw data.mistake(
                    "drop-missing",
                    "cannot go with data.totals, which would bring back the birds that it drops as never met again.");
        }
        List<Section> blocks = data.blocks("groups");
        return new DataSettings(
                table,
                DataKeys.groups(blocks),
                blocks.stream().allMatch(block -> block.keys().size() < 2),
                data.words("covariates"),
                data.words("history"),
                DataKeys.intervals(data),
                occasions,
                effort,
                column.apply("site"),
                column.apply("session"),
                column.apply("species"),
                data.list("drop-missing").orElse(List.of()),
                data.list("unsurveyed").orElse(List.of()),
                ageAtMarking(data),
                rows,
                encounters,
                cameras);
    }

    private static Schema.AgeAtMarking ageAtMarking(Section data) {
        String key = "age-at-marking";
        if (data.isBlock(key)) {
            Section block = data.block(key);
            if (block.keys().size() != 1) {
                throw data.mistake(
                        key, "should name one factor, as in age-at-marking { marked { young = 0, adult = 1 } }.");
            }
            String factor = block.keys().iterator().next();
            Section levels = block.block(factor);
            Map<String, Double> ages = new TreeMap<>();
            levels.keys()
                    .forEach(level -> ages.put(level, levels.number(level, 0, age -> age >= 0, "an age of 0 or more")));
            return new Schema.AgeAtMarking(0, factor, ages);
        }
        String text = data.text(key).map(LocatedText::text).orElse("0");
        return Double.isNaN(Words.parse(text))
                ? new Schema.AgeAtMarking(0, text, Map.of())
                : new Schema.AgeAtMarking(data.number(key, 0, age -> age >= 0, "an age of 0 or more"), "", Map.of());
    }

    public DataLocation location() {
        return table.orElseThrow(() -> new InputException("the analysis has no data. Set data.path, or give --data."));
    }
}
