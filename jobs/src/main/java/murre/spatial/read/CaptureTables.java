package murre.spatial.read;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import murre.camera.CameraRecords;
import murre.camera.Deployments;
import murre.data.InputException;
import murre.data.Words;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;

/** Brings each format of captures to one table, with a row for each detection. */
final class CaptureTables {
    private static final List<String> STRUCTURAL = List.of("session", "id", "occasion", "detector");

    private CaptureTables() {}

    /** From a table with a header, or from secr's format. */
    static SmallTable read(
            String source, String text, TrappingSettings analysis, DetectorFiles detectors, ReadingLog log) {
        List<String> lines = SmallTable.lines(text);
        List<String> missing = analysis.files().missing();
        List<String> anyOf = analysis.files().columns().names("animal", "detector", "occasion");
        return SmallTable.withHeader(source, lines, anyOf, missing, log)
                .map(SmallTable::filled)
                .orElseGet(() -> fromSecr(
                        SmallTable.bare(source, lines, missing, log),
                        analysis.files().animalColumns(),
                        detectors));
    }

    /** From the dated records of camera traps, with those of their columns that the analysis names. */
    static SmallTable of(SmallTable records, Deployments deployments, TrappingSettings analysis) {
        List<String> individuals =
                new ArrayList<>(analysis.files().columns().stated().getOrDefault("animal", List.of()));
        // A column "id" may as well number the records, so it must be named to be taken.
        individuals.addAll(List.of("Individual", "individualID", "animal", "animalID"));
        List<CameraRecords.Detection> detections = new CameraRecords(records, deployments, individuals).detections();
        List<Integer> traits = Stream.concat(analysis.variables().stream(), analysis.levels().keySet().stream())
                .filter(name ->
                        Stream.concat(STRUCTURAL.stream(), Stream.of("count")).noneMatch(name::equalsIgnoreCase))
                .map(name -> Table.position(records.names(), name))
                .filter(position -> position >= 0)
                .distinct()
                .toList();
        return new SmallTable(
                records.source(),
                Stream.concat(STRUCTURAL.stream(), traits.stream().map(records.names()::get))
                        .toList(),
                detections.stream()
                        .map(own -> Stream.concat(
                                        Stream.of(
                                                own.station().session().isEmpty()
                                                        ? "1"
                                                        : own.station().session(),
                                                own.animal(),
                                                Integer.toString(own.occasion() + 1),
                                                own.station().name()),
                                        traits.stream().map(position -> records.cell(own.row(), position)))
                                .toList())
                        .toList(),
                detections.stream().mapToLong(own -> records.lines()[own.row()]).toArray(),
                records.log());
    }

    /** Session, animal and occasion; then a detector, or its x and y; then covariates. */
    private static SmallTable fromSecr(SmallTable bare, List<String> covariates, DetectorFiles detectors) {
        List<String> first = bare.rows().stream()
                .filter(row -> row.size() > 3 && !row.get(1).equals("NONE"))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                bare.source()
                                        + " has no captures: neither a header such as id,occasion,detector, nor rows of session, animal, occasion and detector."));
        if (Double.isNaN(Words.parse(first.get(2)))) {
            throw bare.mistake(
                    bare.rows().indexOf(first),
                    "this is neither a header with the columns id, occasion and detector, nor a row of session, animal, occasion and detector. If it is a header, name its columns under data.animal, data.occasion and data.detector.");
        }
        boolean positions = covariates.isEmpty()
                ? first.size() > 4
                        && detectors.find(first.get(0), Words.parse(first.get(3)), Words.parse(first.get(4))) >= 0
                : first.size() == 5 + covariates.size();
        List<String> names = new ArrayList<>(List.of("session", "id", "occasion"));
        names.addAll(positions ? List.of("x", "y") : List.of("detector"));
        names.addAll(covariates);
        for (int number = 1; covariates.isEmpty() && names.size() < first.size(); number++) {
            names.add("V" + number);
        }
        // The row that marks an empty session need not have the other fields.
        List<List<String>> rows = new ArrayList<>(bare.rows());
        rows.replaceAll(row -> row.size() > 2 && row.get(1).equals("NONE")
                ? Stream.concat(row.stream(), Stream.generate(() -> ""))
                        .limit(names.size())
                        .toList()
                : row);
        return bare.named(names, rows);
    }
}
