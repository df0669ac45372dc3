package murre.spatial.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.History;
import murre.data.InputException;
import murre.data.Words;
import murre.scr.Animal;
import murre.scr.DetectorType;
import murre.scr.Session;
import murre.table.SmallTable;

/** The captures of a spatial study, from a table with a header or from secr's format. */
public final class CaptureFile {

    private final SmallTable table;
    private final DetectorFile detectors;
    private final int id;
    private final int session;
    private final int occasion;
    private final int count;
    private final AnimalTraits traits;
    private final DetectorType type;

    /** The rows of one animal. */
    private record Rows(String session, String id, List<Integer> numbers) {}

    CaptureFile(String source, String text, TrappingSettings analysis, DetectorFile detectors, Consumer<String> notes) {
        this.detectors = detectors;
        List<String> lines = SmallTable.lines(text);
        table = SmallTable.withHeader(source, lines, List.of("id", "animal", "detector", "occasion"), notes)
                .orElseGet(() -> fromSecr(
                        SmallTable.bare(source, lines), analysis.files().animalColumns(), detectors));
        id = table.required("id", "animal", "individual");
        session = table.position("session");
        occasion = table.position("occasion");
        count = table.position("count");
        traits = new AnimalTraits(table, analysis);
        type = analysis.detector();

        Set<Integer> used = new HashSet<>(traits.columns().values());
        Collections.addAll(used, id, session, occasion, count, table.position("x"), table.position("y"));
        used.add(table.position("detector", "trap", "trapid"));
        List<String> unused = table.namesExcept(used);
        if (!unused.isEmpty() || occasion < 0) {
            notes.accept(
                    source + ":" + (occasion < 0 ? " There is no column \"occasion\", so all captures are on one." : "")
                            + (unused.isEmpty() ? "" : " Not used: " + Words.list(unused) + "."));
        }
    }

    /** Session, animal and occasion; then a detector, or its x and y; then covariates. */
    private static SmallTable fromSecr(SmallTable bare, List<String> covariates, DetectorFile detectors) {
        List<String> first = bare.rows().stream()
                .filter(row -> row.size() > 3 && !row.get(1).equals("NONE"))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                bare.source()
                                        + " has no captures: neither a header such as id,occasion,detector, nor rows of session, animal, occasion and detector."));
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
    public List<Animal> animals(List<Session> sessions, Consumer<String> notes) {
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
            notes.accept(table.source() + ": " + Words.count(repeats.size())
                    + " rows repeat a detection on the same occasion, which a proximity detector"
                    + " counts once (lines "
                    + Words.list(repeats.stream().sorted().toList())
                    + "). Under model = scr, scr.detector = count would use them.");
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
                            + (detectors.numbered()
                                    ? ", and " + detectors.table().source() + " has effort for "
                                            + detectors.effort().length
                                            + ". In secr's format, covariates of a detector follow a /."
                                    : "."));
        }
        if (survey.effort()[k][detector] == 0) {
            throw table.mistake(
                    row,
                    "the detector " + Words.quote(detectors.detectors().names().get(detector))
                            + " was not in use on occasion " + (k + 1) + ", by "
                            + detectors.table().source() + " line "
                            + detectors.table().lines()[detector] + ".");
        }
        boolean counted = type == DetectorType.COUNT;
        String expected = counted ? "a whole number from 1" : "1, unless scr.detector = count";
        DoublePredicate valid = n -> n == Math.rint(n) && n >= 1 && n <= (counted ? 1e6 : 1);
        return new Animal.Capture(k, detector, count < 0 ? 1 : (int) table.number(row, count, valid, expected));
    }

    int detector(int row) {
        boolean named = table.position("detector", "trap", "trapid") >= 0 || table.position("x") < 0;
        String x = named ? "" : table.text(row, table.required("x"));
        String y = named ? "" : table.text(row, table.required("y"));
        String place = named ? table.text(row, table.required("detector", "trap", "trapid")) : x + ", " + y;
        int found = named
                ? detectors.find(session(row), place)
                : detectors.find(session(row), Words.parse(x), Words.parse(y));
        if (found < 0) {
            throw table.mistake(
                    row,
                    detectors.table().source() + " has no detector " + (named ? "" : "at ") + Words.quote(place) + ".");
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
