package murre.spatial.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Session;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Spellings;
import murre.table.TimeLabels;

/** The captures of a spatial study, checked against its detectors and sessions. */
public final class CaptureFile {

    private final SmallTable table;
    private final DetectorFiles detectors;
    private final int id;
    private final int place;
    private final int east;
    private final int north;
    private final int session;
    private final int occasion;
    private final int count;
    private final AnimalTraits traits;
    private final DetectorType type;

    /** The rows of one animal. */
    private record Rows(String session, String id, List<Integer> numbers) {}

    /** {@code sessions} are those that the analysis or its other files name. */
    CaptureFile(
            SmallTable written,
            TrappingSettings analysis,
            DetectorFiles detectorFile,
            List<String> sessions,
            ReadingLog log) {
        ColumnKeys keys = analysis.files().columns();
        SmallTable read = written;
        String source = written.source();
        id = keys.required(read, "animal");
        session = keys.position(read, "session");
        occasion = keys.position(read, "occasion");
        count = read.as("count", read.position("count"));
        boolean named = keys.position(read, "detector") >= 0 || keys.position(read, "x") < 0;
        place = named ? keys.required(read, "detector") : -1;
        east = named ? -1 : keys.required(read, "x");
        north = named ? -1 : keys.required(read, "y");
        read = read.joined(id, List.of("NONE")).joined(session, sessions).joined(place, detectorFile.names());
        traits = new AnimalTraits(read, analysis);
        table = traits.table();
        type = analysis.detector();
        detectors = lastOccasions().values().stream().allMatch(last -> last == 1)
                ? detectorFile.ofOneOccasion(
                        label -> analysis.occasions().of(label).isEmpty())
                : detectorFile;
        if (occasion < 0) {
            log.accept(source
                    + ": There is no column \"occasion\", so all captures are on one. data.occasion names another.");
        }
        review(sessions, log);
    }

    /** Warns of names and sessions that are probably slips. */
    private void review(List<String> known, ReadingLog log) {
        Origin origin = Origin.of(table.source());
        Spellings names = new Spellings();
        Map<String, TimeLabels.Use> sessions = new TreeMap<>();
        for (int row = 0; row < table.size(); row++) {
            boolean empty = table.text(row, id).equals("NONE");
            if (!empty) {
                names.add(table.text(row, id), 1, table.lines()[row]);
            }
            if (!empty && !known.contains(session(row))) {
                sessions.merge(
                        session(row), new TimeLabels.Use(session(row), 1, table.lines()[row]), TimeLabels.Use::and);
            }
        }
        names.reviewNames(table.names().get(id), origin, log);
        if (session >= 0 && known.isEmpty()) {
            table.spellings(session).reviewLevels(table.names().get(session), origin, log);
        }
        TimeLabels.warnOfSparse(
                "session", sessions.values(), origin, "Mend it, or list the sessions under data.groups.", log);
    }

    /** The detectors, as these captures show that they must be read. */
    DetectorFiles detectors() {
        return detectors;
    }

    public SmallTable table() {
        return table;
    }

    public String session(int row) {
        return session < 0 ? "1" : table.text(row, session);
    }

    /** A row's occasion, from 1. It is negative if the animal died at that capture. */
    private int occasion(int row) {
        return occasion < 0
                ? 1
                : (int) table.number(
                        row,
                        occasion,
                        number -> number == Math.rint(number)
                                && number != 0
                                && Math.abs(number) <= History.MOST_OCCASIONS,
                        "a whole number from 1 to " + History.MOST_OCCASIONS + ", negative for a death");
    }

    /** The last occasion with a row, by session. */
    public Map<String, Integer> lastOccasions() {
        Map<String, Integer> last = new LinkedHashMap<>();
        IntStream.range(0, table.size()).forEach(row -> last.merge(session(row), Math.abs(occasion(row)), Math::max));
        return last;
    }

    public AnimalTraits traits() {
        return traits;
    }

    /** Refuses a row whose session is not among the known ones. */
    void requireSessions(List<String> known, String occasionsFile) {
        for (int row = 0; row < table.size(); row++) {
            if (!known.contains(session(row))) {
                throw table.mistake(
                        row, occasionsFile + " has no occasions for session " + Words.quote(session(row)) + ".");
            }
        }
    }

    /** The rows of each animal, over all sessions. */
    public Map<String, List<Integer>> rowsByAnimal() {
        return IntStream.range(0, table.size()).boxed().collect(Collectors.groupingBy(row -> table.text(row, id)));
    }

    /** The animals, in an order that does not depend on that of the rows. */
    public List<Animal> animals(List<Session> sessions, ReadingLog log) {
        Map<List<String>, Rows> grouped = new HashMap<>();
        for (int row = 0; row < table.size(); row++) {
            if (!table.text(row, id).equals("NONE")) {
                Rows own = new Rows(session(row), table.text(row, id), new ArrayList<>());
                grouped.computeIfAbsent(List.of(own.session, own.id), key -> own)
                        .numbers
                        .add(row);
            }
        }
        List<String> labels = Session.labels(sessions);
        List<Animal> animals = new ArrayList<>();
        List<Long> repeats = new ArrayList<>();
        grouped.values().stream()
                .sorted(Comparator.comparing(Rows::session).thenComparing(Rows::id))
                .forEach(rows -> animals.add(animal(
                        rows, labels.indexOf(rows.session), sessions.get(labels.indexOf(rows.session)), repeats)));
        if (animals.isEmpty()) {
            throw new InputException(table.source() + " has no captures.");
        }
        if (!repeats.isEmpty()) {
            String message = table.source() + ": " + Words.count(repeats.size())
                    + " rows repeat a detection on the same occasion, which a proximity detector counts once (lines "
                    + Words.list(repeats.stream().sorted().toList())
                    + "). Under model = scr, scr.detector = count would use them.";
            if (occasion < 0) {
                log.warn(message + " No column of occasions was found. If there is one, name it under data.occasion.");
            } else {
                log.accept(message);
            }
        }
        return animals;
    }

    private Animal animal(Rows rows, int number, Session survey, List<Long> repeats) {

        rows.numbers.sort(Comparator.comparingInt((Integer row) -> Math.abs(occasion(row)))
                .thenComparingInt(this::detector));
        List<Animal.Capture> captures = new ArrayList<>();

        int death = Integer.MAX_VALUE;
        String who = "the animal " + Words.quote(rows.id);
        for (int row : rows.numbers) {
            Animal.Capture capture = capture(row, survey);
            if (capture.occasion() > death) {
                throw table.mistake(row, who + " is caught after its death on occasion " + (death + 1) + ".");
            }
            death = occasion(row) < 0 ? capture.occasion() : death;
            Animal.Capture before = captures.isEmpty() ? null : captures.get(captures.size() - 1);
            if (before != null && before.occasion() == capture.occasion() && type == DetectorType.MULTI) {
                throw table.mistake(
                        row,
                        who + " is caught twice on occasion " + (capture.occasion() + 1)
                                + ", which a trap that holds it rules out. For"
                                + " detectors that do not hold animals, set scr.detector = proximity.");
            }
            if (before == null || before.occasion() != capture.occasion() || before.detector() != capture.detector()) {
                captures.add(capture);
            } else if (type == DetectorType.COUNT) {
                captures.set(
                        captures.size() - 1,
                        new Animal.Capture(capture.occasion(), capture.detector(), before.count() + capture.count()));
            } else {
                repeats.add(table.lines()[row]);
            }
        }
        return new Animal(rows.id, number, captures, death < Integer.MAX_VALUE, traits.of(rows.id, rows.numbers));
    }

    private Animal.Capture capture(int row, Session survey) {
        int k = Math.abs(occasion(row)) - 1;
        int detector = detector(row);
        if (k >= survey.occasions()) {
            throw table.mistake(
                    row,
                    "there is no occasion " + (k + 1) + ": the session has " + survey.occasions()
                            + (detectors.occasions(survey.label()) > 0
                                    ? ", and "
                                            + detectors
                                                    .of(survey.label())
                                                    .table()
                                                    .source() + " has effort for "
                                            + detectors.occasions(survey.label())
                                            + ". In secr's format, covariates of a detector follow a /."
                                    : "."));
        }
        if (survey.effort()[k][detector] == 0) {
            throw table.mistake(
                    row,
                    "the detector " + Words.quote(detectors.name(detector))
                            + " was not in use on occasion " + (k + 1) + ", by "
                            + detectors.where(detector) + ".");
        }
        boolean counted = type == DetectorType.COUNT;
        String expected = counted ? "a whole number from 1" : "1, unless scr.detector = count";
        DoublePredicate valid = n -> n == Math.rint(n) && n >= 1 && n <= (counted ? 1e6 : 1);
        return new Animal.Capture(k, detector, count < 0 ? 1 : (int) table.number(row, count, valid, expected));
    }

    int detector(int row) {
        String name = place >= 0 ? table.text(row, place) : table.text(row, east) + ", " + table.text(row, north);
        int found = place >= 0
                ? detectors.find(session(row), name)
                : detectors.find(session(row), Words.parse(table.text(row, east)), Words.parse(table.text(row, north)));
        if (found < 0) {
            String file = detectors.sessions().contains(session(row))
                    ? detectors.of(session(row)).table().source()
                    : detectors.source();
            String likeness = Identity.likeness(Identity.key(name));
            String hint = detectors.names().stream()
                    .filter(own -> !own.equals(name)
                            && Identity.likeness(Identity.key(own)).equals(likeness))
                    .findFirst()
                    .map(own -> " Did you mean " + Words.quote(own) + "?")
                    .orElse("");
            if (place >= 0 && detectors.names().contains(name)) {
                throw table.mistake(
                        row,
                        file + " does not have the detector " + Words.quote(name) + " in session "
                                + Words.quote(session(row)) + "."
                                + (session < 0
                                        ? " The captures have no column of sessions, so all are in that one. Add the column, or name it under data.session."
                                        : ""));
            }
            throw table.mistake(
                    row, file + " has no detector " + (place >= 0 ? "" : "at ") + Words.quote(name) + "." + hint);
        }
        return found;
    }

    /** The first row with a capture at a detector. */
    int rowOf(int detector) {
        return IntStream.range(0, table.size())
                .filter(row -> !table.text(row, id).equals("NONE") && detector(row) == detector)
                .findFirst()
                .orElseThrow();
    }
}
