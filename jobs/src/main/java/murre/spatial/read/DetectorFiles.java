package murre.spatial.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import murre.data.InputException;
import murre.data.Words;
import murre.math.Doubles;
import murre.scr.Session;
import murre.table.SmallTable;

/** The detectors of all sessions, numbered through their files one after another. */
final class DetectorFiles {
    static final int MOST_DETECTORS = 1_000_000;

    private final List<DetectorTable> parts;
    private final List<Row> rows = new ArrayList<>();
    private final Map<List<String>, Integer> byName = new HashMap<>();

    private record Row(DetectorTable part, int number) {}

    DetectorFiles(List<DetectorTable> parts) {
        this.parts = parts;
        long count = parts.stream().mapToLong(part -> part.table().size()).sum();
        if (count > MOST_DETECTORS) {
            throw new InputException(source() + " has " + Words.count(count) + " detectors, but needs from 1 to "
                    + Words.count(MOST_DETECTORS) + ".");
        }
        for (DetectorTable part : parts) {
            for (int row = 0; row < part.table().size(); row++) {
                String name = part.names().get(row);
                Integer earlier = byName.put(List.of(part.sessions().get(row), name), rows.size());
                if (earlier != null) {
                    throw part.table()
                            .mistake(
                                    row,
                                    "the detector " + Words.quote(name) + " is already on line " + line(earlier) + ".");
                }
                rows.add(new Row(part, row));
            }
        }
    }

    /** The same detectors, where the sessions that pass a test have one occasion. */
    DetectorFiles ofOneOccasion(Predicate<String> single) {
        return new DetectorFiles(parts.stream()
                .map(part -> part.sessions().stream().distinct().allMatch(single) ? part.ofOneOccasion() : part)
                .toList());
    }

    List<DetectorTable> parts() {
        return parts;
    }

    List<SmallTable> tables() {
        return parts.stream().map(DetectorTable::table).toList();
    }

    /** The names of the files. */
    String source() {
        return Words.list(tables().stream().map(SmallTable::source).distinct().toList());
    }

    /** The file that has a session's detectors. */
    DetectorTable of(String session) {
        return parts.stream()
                .filter(part -> part.sessions().contains(session))
                .findFirst()
                .orElse(parts.get(0));
    }

    int count() {
        return rows.size();
    }

    List<String> names() {
        return parts.stream().flatMap(part -> part.names().stream()).toList();
    }

    /** The sessions that the files name. */
    List<String> sessions() {
        return parts.stream()
                .flatMap(part -> part.sessions().stream())
                .filter(label -> !label.isEmpty())
                .distinct()
                .toList();
    }

    String name(int detector) {
        return rows.get(detector).part.names().get(rows.get(detector).number);
    }

    long line(int detector) {
        return rows.get(detector).part.table().lines()[rows.get(detector).number];
    }

    /** The file and line of a detector. */
    String where(int detector) {
        return rows.get(detector).part.table().source() + " line " + line(detector);
    }

    /** The detector with a name in a session, or −1. */
    int find(String session, String name) {
        return byName.getOrDefault(List.of(session, name), byName.getOrDefault(List.of("", name), -1));
    }

    /** The detector of a session at a position as its file writes it, or −1. */
    int find(String session, double x, double y) {
        return IntStream.range(0, count())
                .filter(j -> {
                    Row row = rows.get(j);
                    double east = row.part.places().x()[row.number] - x;
                    double north = row.part.places().y()[row.number] - y;
                    return east * east + north * north < 1e-10 && serves(j, session);
                })
                .findFirst()
                .orElse(-1);
    }

    boolean serves(int detector, String session) {
        return rows.get(detector).part.serves(rows.get(detector).number, session);
    }

    /** The number of occasions for which a session has effort, or 0 if its effort is not by occasion. */
    int occasions(String session) {
        DetectorTable part = of(session);
        int row = Math.max(0, part.sessions().indexOf(session));
        return part.usage().numbered() ? part.usage().occasions(row) : 0;
    }

    /** A session with its effort. */
    Session session(String label, int occasions) {
        Usage usage = of(label).usage();
        double[][] own = Arrays.stream(usage.effort())
                .limit(occasions)
                .map(effort -> Doubles.tabulate(count(), j -> serves(j, label) ? effort[rows.get(j).number] : 0))
                .toArray(double[][]::new);
        return new Session(
                label,
                IntStream.range(0, occasions)
                        .mapToObj(k -> own[usage.numbered() ? k : 0])
                        .toArray(double[][]::new));
    }
}
