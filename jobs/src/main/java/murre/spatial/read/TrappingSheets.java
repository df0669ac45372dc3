package murre.spatial.read;

import java.util.List;
import murre.table.SheetFinder;
import murre.table.Table;

/** How the tables of a spatial study are told apart among the sheets of a workbook. */
record TrappingSheets(ColumnKeys keys) {

    SheetFinder captures() {
        return new SheetFinder("the captures", "data.sheet", "capt|encounter|detections|edf", this::ofCaptures);
    }

    SheetFinder detectors() {
        return new SheetFinder(
                "the detectors",
                "data.sheets.detectors",
                "trap|detector|station|tdf",
                names -> placed(names) && named(names) && !ofCaptures(names));
    }

    SheetFinder mask() {
        return new SheetFinder(
                "the habitat",
                "data.sheets.habitat",
                "mask|habitat",
                names -> placed(names) && !named(names) && !has(names, "animal"));
    }

    SheetFinder occasions() {
        return new SheetFinder(
                "the occasions",
                "data.sheets.occasions",
                "occ",
                names -> has(names, "occasion") && !has(names, "animal") && !has(names, "detector"));
    }

    SheetFinder sessions() {
        return new SheetFinder(
                "the covariates of the sessions",
                "data.sheets.session-covariates",
                "sess",
                names -> has(names, "session") && !has(names, "occasion", "animal", "detector", "x"));
    }

    private boolean ofCaptures(List<String> names) {
        return has(names, "animal") && (has(names, "occasion") || (has(names, "detector") && !placed(names)));
    }

    private boolean placed(List<String> names) {
        return has(names, "x") && has(names, "y");
    }

    private boolean named(List<String> names) {
        return has(names, "detector") || Table.position(names, List.of("id", "name")) >= 0;
    }

    private boolean has(List<String> names, String... anyOf) {
        return Table.position(names, keys.names(anyOf)) >= 0;
    }
}
