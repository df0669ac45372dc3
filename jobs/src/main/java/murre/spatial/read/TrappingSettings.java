package murre.spatial.read;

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
import murre.data.History;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.formula.Level;
import murre.formula.syntax.Formula;
import murre.scr.DetectorType;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.DataLocation;
import murre.settings.Section;
import murre.table.ColumnType;

/**
 * What both spatial models say of their files and their detectors.
 *
 * @param levels the declared order of levels, for some factors
 * @param unitsPerKm 1000 for coordinates in metres
 * @param occasions the number of occasions in every session, or 0 if the files say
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
        int occasions,
        double buffer,
        double cellSize,
        List<String> builtIn) {
    public static final int MOST_SESSIONS = 200;

    public static final String LENGTH = "a length above 0, in the units of the coordinates";

    /**
     * The {@code data} block.
     *
     * @param rasters the raster of each covariate of the habitat
     * @param animalColumns the names of the covariate columns in a capture file without a header
     * @param detectorColumns the same for a detector file
     */
    public record Files(
            Optional<DataLocation> captures,
            DataLocation detectors,
            Optional<LocatedText> habitat,
            Optional<DataLocation> occasions,
            ColumnKeys columns,
            Map<String, LocatedText> rasters,
            List<String> animalColumns,
            List<String> detectorColumns) {}

    /** The {@code data} block, after refusing any key but those of both models and some more. */
    public static Section data(Section root, String... more) {
        String shared =
                "path detectors habitat occasions covariates groups sheet sheets encoding missing animal detector x y session occasion";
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
        data.block("sheets").allowing("detectors", "occasions");
        Section block = data.block("habitat-covariates");
        Map<String, LocatedText> rasters = new TreeMap<>();
        block.keys()
                .forEach(name ->
                        rasters.put(name, DataKeys.path(block, name, source).orElseThrow()));
        DataLocation detectors = DataKeys.table(data, "detectors", source)
                .orElseThrow(() -> new InputException(
                        "a spatial model needs data.detectors, the file of the detectors' positions."));
        return new TrappingSettings(
                new Files(
                        DataKeys.table(data, "path", source),
                        detectors,
                        DataKeys.path(data, "habitat", source),
                        DataKeys.table(data, "occasions", source),
                        ColumnKeys.read(data),
                        rasters,
                        data.words("covariates"),
                        data.words("detector-covariates")),
                detector,
                formulas,
                DataKeys.ignoringCase(DataKeys.groups(data.blocks("groups"))),
                unit(scr).equals("m") ? 1000 : 1,
                scr.count("occasions", 0, 1, History.MOST_OCCASIONS),
                scr.number("buffer", 0, width -> width > 0, LENGTH),
                scr.number("cell-size", 0, size -> size > 0, LENGTH),
                builtIn);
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
                .filter(name -> !builtIn.contains(name))
                .collect(Collectors.toCollection(TreeSet::new));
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
