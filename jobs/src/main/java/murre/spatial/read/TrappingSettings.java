package murre.spatial.read;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.camera.CameraSettings;
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.formula.Level;
import murre.formula.syntax.Formula;
import murre.scr.DetectorType;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.DataLocation;
import murre.settings.Section;
import murre.spatial.habitat.Projection;
import murre.table.ColumnType;

/**
 * What both spatial models say of their files and their detectors.
 *
 * @param levels the declared order of levels, for some factors
 * @param unitsPerKm 1000 for coordinates in metres
 * @param occasions the number of occasions in a session, unless the files say
 * @param buffer the distance from the detectors at which the habitat is cut off, or 0
 * @param cellSize the side of a habitat cell, or 0 to choose
 * @param builtIn the variables that need no column, and that no column can replace
 */
public record TrappingSettings(
        Files files,
        DetectorType detector,
        Map<String, Formula> formulas,
        Map<String, List<String>> levels,
        double unitsPerKm,
        PerSession<Integer> occasions,
        double buffer,
        double cellSize,
        List<String> builtIn) {
    public static final int MOST_SESSIONS = 200;

    /** The variable that counts the sessions from 0, as in secr. */
    static final String TREND = "Session";

    public static final String LENGTH = "a length above 0, in the units of the coordinates";

    /**
     * The {@code data} block.
     *
     * @param detectors none for camera traps
     * @param sessions the table of their covariates
     * @param crs the stated coordinate system
     * @param missing the values that mean missing, beside the usual ones
     * @param rasters the raster of each covariate of the habitat
     * @param animalColumns the names of the covariate columns in a capture file without a header
     * @param detectorColumns the same for a detector file
     */
    public record Files(
            Optional<DataLocation> captures,
            PerSession<DataLocation> detectors,
            Optional<CameraSettings> cameras,
            PerSession<DataLocation> habitat,
            Optional<DataLocation> occasions,
            Optional<DataLocation> sessions,
            Optional<Projection> crs,
            List<String> missing,
            ColumnKeys columns,
            Map<String, LocatedText> rasters,
            List<String> animalColumns,
            List<String> detectorColumns) {}

    /** The {@code data} block, after refusing any key but those of both models and some more. */
    public static Section data(Section root, String... more) {
        String shared =
                "path detectors habitat occasions covariates groups sheet sheets encoding missing animal detector x y session occasion"
                        + " session-covariates crs deployments occasion-days focal-species date date-order";
        return root.block("data")
                .allowing(Stream.concat(Arrays.stream(shared.split(" ")), Stream.of(more))
                        .toArray(String[]::new));
    }

    public static TrappingSettings read(
            Section data,
            Section scr,
            DetectorType detector,
            Map<String, Formula> formulas,
            List<String> builtIn,
            AnalysisSource source) {
        data.block("sheets").allowing("detectors", "occasions", "session-covariates", "habitat", "deployments");
        Section block = data.block("habitat-covariates");
        Map<String, LocatedText> rasters = new TreeMap<>();
        block.keys()
                .forEach(name ->
                        rasters.put(name, DataKeys.path(block, name, source).orElseThrow()));
        Optional<DataLocation> captures = DataKeys.table(data, "path", source);
        Optional<CameraSettings> cameras = CameraSettings.read(data, "detector", source);
        for (String key : cameras.isPresent() ? List.of("detectors", "occasion") : List.of("date", "date-order")) {
            if (data.has(key)) {
                throw data.mistake(
                        key,
                        cameras.isPresent()
                                ? "does not apply to camera traps, whose deployments give the detectors and the occasions."
                                : "applies to camera traps, which need data.deployments and data.occasion-days.");
            }
        }
        PerSession<DataLocation> detectors = files(data, "detectors", source);
        if (!detectors.isPresent() && cameras.isEmpty()) {
            detectors = new PerSession<>(
                    detectors.key(),
                    Optional.of(captures.filter(DataLocation::isWorkbook)
                            .orElseThrow(() -> new InputException(
                                    "a spatial model needs data.detectors, the file of the detectors' positions."))
                            .onSheet("")),
                    Map.of());
        }
        return new TrappingSettings(
                new Files(
                        captures,
                        detectors,
                        cameras,
                        files(data, "habitat", source),
                        DataKeys.table(data, "occasions", source),
                        DataKeys.table(data, "session-covariates", source),
                        data.text("crs").map(TrappingSettings::system),
                        data.words("missing"),
                        ColumnKeys.read(data),
                        rasters,
                        data.words("covariates"),
                        data.words("detector-covariates")),
                detector,
                formulas,
                levels(data),
                unit(scr).equals("m") ? 1000 : 1,
                PerSession.read(
                        scr,
                        "scr",
                        "occasions",
                        (own, key) -> Optional.of(own.count(key, 0, 1, History.MOST_OCCASIONS))
                                .filter(count -> count > 0)),
                scr.number("buffer", 0, width -> width > 0, LENGTH),
                scr.number("cell-size", 0, size -> size > 0, LENGTH),
                builtIn);
    }

    private static PerSession<DataLocation> files(Section data, String key, AnalysisSource source) {
        return PerSession.read(
                data,
                "data",
                key,
                (block, name) -> data.isBlock(key)
                        ? DataKeys.path(block, name, source).map(path -> DataKeys.located(data, key, path))
                        : DataKeys.table(data, key, source));
    }

    private static Projection system(LocatedText stated) {
        String code = stated.text().replaceFirst("(?i)^EPSG *:* *", "");
        if (!code.matches("\\d{1,9}")) {
            throw stated.mistake("data.crs is " + Words.quote(stated.text())
                    + ", but should be an EPSG code, such as \"EPSG:32633\" or 4326.");
        }
        return stated.read(text -> Projection.ofCode(code));
    }

    /** By a factor's name in any letter case. But the trend is no factor, so that its name does not find the order of the sessions. */
    private static Map<String, List<String>> levels(Section data) {
        Map<String, List<String>> levels = new TreeMap<>(new FactorNames());
        DataKeys.groups(data.blocks("groups"))
                .forEach((name, own) -> levels.put(name.equalsIgnoreCase("session") ? "session" : name, own));
        return levels;
    }

    private record FactorNames() implements Comparator<String>, Serializable {
        @Override
        public int compare(String one, String other) {
            int order = String.CASE_INSENSITIVE_ORDER.compare(one, other);
            return order != 0 ? order : Boolean.compare(one.equals(TREND), other.equals(TREND));
        }
    }

    /** The sessions that {@code data.groups} lists, or none. */
    List<String> declaredSessions() {
        return levels.getOrDefault("session", List.of());
    }

    /** Whether a habitat file or a buffer says where activity centres may lie. */
    public boolean hasHabitat() {
        return files.habitat.isPresent() || buffer > 0;
    }

    /** The levels of a factor: those declared, else the given ones sorted. */
    public List<String> levelsOf(String factor, Stream<String> found) {
        return levels.getOrDefault(
                factor,
                found.distinct()
                        .sorted(Comparator.comparing(level -> new Level(0, level)))
                        .toList());
    }

    /** The built-in variables that the formulas use. */
    List<String> builtInUsed() {
        return formulas.values().stream()
                .flatMap(formula -> formula.names().stream())
                .filter(name -> builtIn.contains(name) || name.matches("session|b|bk"))
                .toList();
    }

    /** The names of the columns that any formula but that for density may use. */
    public Set<String> variables() {
        return formulas.entrySet().stream()
                .filter(entry -> !entry.getKey().equals("density"))
                .flatMap(entry -> entry.getValue().names().stream())
                .filter(name -> !builtIn.contains(name) && !name.equals(TREND))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The names in the formula for density that a table of the habitat or of the sessions may give. */
    Set<String> densityVariables() {
        return Stream.ofNullable(formulas.get("density"))
                .flatMap(formula -> formula.names().stream())
                .filter(name -> !builtIn.contains(name)
                        && !name.matches("session|Session|x|y")
                        && !files.rasters.containsKey(name))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The names that the tables of the occasions and of the sessions may give. */
    Set<String> sessionVariables() {
        Set<String> names = variables();
        names.addAll(densityVariables());
        names.remove("session");
        return names;
    }

    boolean usesTrend() {
        return formulas.values().stream().anyMatch(formula -> formula.names().contains(TREND));
    }

    /** What the analysis says of a covariate's type. */
    public ColumnType columnType(String name) {
        return new ColumnType(
                name,
                levels.getOrDefault(name, List.of()),
                formulas.values().stream()
                        .anyMatch(formula -> formula.factorNames().contains(name)));
    }

    /** The unit of the coordinates that an {@code scr} block states. */
    public static String unit(Section scr) {
        return scr.choice("units", "m", List.of("m", "km"));
    }

    /** The unit of the coordinates. */
    public String unit() {
        return unitsPerKm == 1 ? "km" : "m";
    }
}
