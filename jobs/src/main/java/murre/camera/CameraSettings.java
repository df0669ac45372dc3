package murre.camera;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.LocatedText;
import murre.data.Words;
import murre.settings.AnalysisSource;
import murre.settings.DataKeys;
import murre.settings.DataLocation;
import murre.settings.Section;
import murre.store.Location;
import murre.table.SheetFinder;
import murre.table.Table;
import murre.text.TextFile;

/**
 * The keys of the {@code data} block for camera traps.
 *
 * @param main the records, or a data package that holds them
 * @param deploymentsFile the table of deployments, unless the data package or the workbook of the records holds it
 * @param species the one whose records are used, or empty if there is only one
 * @param order of a date's parts, "dmy" or "mdy"; or empty
 * @param stationColumns the stated names of that column, which come before the usual ones; likewise the next two
 */
public record CameraSettings(
        Optional<DataLocation> main,
        Optional<DataLocation> deploymentsFile,
        int occasionDays,
        String species,
        String order,
        List<String> stationColumns,
        List<String> sessionColumns,
        List<String> dateColumns) {
    private static final String PACKAGE = "datapackage.json";
    private static final int LONGEST_OCCASION = 366;

    /** The settings, if the analysis has camera traps. {@code stationKey} is the model's key for the column of stations. */
    public static Optional<CameraSettings> read(Section data, String stationKey, AnalysisSource source) {
        Optional<DataLocation> main = DataKeys.table(data, "path", source);
        Optional<DataLocation> deployments = DataKeys.table(data, "deployments", source);
        int days = data.count("occasion-days", 0, 1, LONGEST_OCCASION);
        String species = data.text("focal-species").map(LocatedText::text).orElse("");
        boolean packaged = main.flatMap(CameraSettings::dataPackage).isPresent();
        if (deployments.isEmpty() && days == 0 && species.isEmpty() && !packaged) {
            return Optional.empty();
        }
        if (days == 0) {
            throw new InputException(
                    "the records of camera traps need data.occasion-days, the length of an occasion in days.");
        }
        if (deployments.isEmpty()
                && !packaged
                && main.filter(DataLocation::isWorkbook).isEmpty()) {
            throw data.mistake(
                    "occasion-days",
                    "applies to camera traps. Name their table under data.deployments, or a Camtrap DP folder under data.path.");
        }
        return Optional.of(new CameraSettings(
                main,
                deployments,
                days,
                species,
                data.text("date-order").isPresent() ? data.choice("date-order", "", List.of("dmy", "mdy")) : "",
                names(data, stationKey),
                names(data, "session"),
                names(data, "date")));
    }

    private static List<String> names(Section data, String key) {
        return data.isList(key)
                ? data.words(key)
                : data.text(key).map(LocatedText::text).stream().toList();
    }

    /** The descriptor of the data package that a path names, by itself or by its local folder. */
    private static Optional<DataLocation> dataPackage(DataLocation main) {
        String path = main.path().text();
        if (main.fileName().equalsIgnoreCase(PACKAGE)) {
            return Optional.of(main);
        }
        return AnalysisSource.isUrl(path) || !TextFile.exists(path + "/" + PACKAGE)
                ? Optional.empty()
                : Optional.of(main.at(path + "/" + PACKAGE));
    }

    /** The file of the records, on its sheet. */
    public DataLocation records(Consumer<String> notes) {
        DataLocation file =
                main.orElseThrow(() -> new InputException("the analysis has no data. Set data.path, or give --data."));
        return dataPackage(file)
                .map(descriptor -> resource(descriptor, "observations", notes))
                .orElseGet(() -> new SheetFinder(
                                "the records",
                                "data.sheet",
                                "record|obs|capt",
                                names -> Table.position(names, dates()) >= 0
                                        && Table.position(names, Deployments.STARTS) < 0)
                        .find(file, notes));
    }

    DataLocation deployments(Consumer<String> notes) {
        SheetFinder finder = new SheetFinder(
                "the deployments",
                "data.sheets.deployments",
                "deploy|cam|station",
                names -> Table.position(names, Deployments.STARTS) >= 0);
        return deploymentsFile.isPresent()
                ? finder.find(deploymentsFile.get(), notes)
                : dataPackage(main.orElseThrow())
                        .map(descriptor -> resource(descriptor, "deployments", notes))
                        .orElseGet(() -> finder.find(main.orElseThrow(), notes));
    }

    private static DataLocation resource(DataLocation descriptor, String name, Consumer<String> notes) {
        JsonNode root;
        try {
            root = new ObjectMapper().readTree(descriptor.text(notes));
        } catch (JsonProcessingException e) {
            throw new InputException(descriptor.name() + " is not valid JSON: " + e.getOriginalMessage());
        }
        for (JsonNode resource : root.path("resources")) {
            if (resource.path("name").asText().toLowerCase(Locale.ROOT).equals(name)) {
                String path = resource.path("path").asText();
                if (!path.matches("(?!.*\\.\\.)[^/\\\\:\\p{Cntrl}][^:\\p{Cntrl}]*")) {
                    throw new InputException(
                            descriptor.name() + " has its " + name + " at "
                                    + Words.quote(resource.path("path").toString())
                                    + ", but Murre reads one file within the package's folder. Name the files under data.path and data.deployments.");
                }
                return descriptor.at(
                        Location.resolve(Location.parent(descriptor.path().text()), path));
            }
        }
        throw new InputException(
                descriptor.name() + " has no resource " + Words.quote(name) + ", so it is not a Camtrap DP package.");
    }

    /** The names under which the column of stations is looked for. */
    List<String> stations() {
        return with(stationColumns, "station", "locationID", "locationName", "site", "detector", "trap", "trapid");
    }

    /** The same for the date of a record. */
    List<String> dates() {
        return with(dateColumns, "DateTimeOriginal", "eventStart", "timestamp", "datetime", "date");
    }

    private static List<String> with(List<String> stated, String... usual) {
        return Stream.concat(stated.stream(), Stream.of(usual)).toList();
    }
}
