package murre.camera;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import murre.data.InputException;
import murre.data.Origin;
import murre.data.Words;
import murre.table.Dates;
import murre.table.Identity;
import murre.table.ReadingLog;
import murre.table.SmallTable;
import murre.table.Table;

/** The records of one species, each placed at a station and on an occasion, with a count of what became of the others. */
public final class CameraRecords {
    /** A species' name may have one slip for every so many letters, and still be recognised. */
    private static final int LETTERS_PER_SLIP = 4;

    private static final int MOST_SLIPS = 2;

    private final Deployments deployments;
    private final SmallTable table;
    private final int link;
    private final int date;
    private final int time;
    private final int individual;

    /** The deployments that a value of the linking column may mean. */
    private final Map<String, List<Camera>> cameras = new HashMap<>();

    private final Map<Fate, List<Long>> leftOut = new EnumMap<>(Fate.class);
    private final List<Detection> detections = new ArrayList<>();

    /**
     * A record that is used.
     *
     * @param occasion from 0
     * @param animal empty where animals are not told apart
     */
    public record Detection(int row, Station station, int occasion, String animal) {}

    private record Camera(Station station, Deployment deployment) {}

    private enum Fate {
        MEDIA("of single images, where the whole event has a record"),
        NO_SPECIES("without a species"),
        OTHER_SPECIES("of other species"),
        NO_INDIVIDUAL("without an individual"),
        REPEAT("that repeat an event"),
        OUTSIDE("outside the deployment"),
        NOT_WORKING("while the camera was not working");

        private final String words;

        Fate(String words) {
            this.words = words;
        }
    }

    /** The table in a text, if it has a column of dates. */
    public static Optional<SmallTable> table(
            String source, String text, CameraSettings settings, List<String> missing, ReadingLog log) {
        return SmallTable.withHeader(source, SmallTable.lines(text), settings.dates(), missing, log)
                .map(SmallTable::filled);
    }

    /** The complaint about a file that has none. */
    public static InputException undated(String source) {
        return new InputException(
                source
                        + " has no header with a column DateTimeOriginal, eventStart or date. Name the column of dates under data.date.");
    }

    /** {@code individuals} are the names under which the column of animals is looked for, or none if they are not told apart. */
    public CameraRecords(SmallTable table, Deployments deployments, List<String> individuals) {
        this.table = table;
        this.deployments = deployments;
        CameraSettings settings = deployments.settings();
        settings.dateColumns().forEach(name -> Table.required("data.date", name, table.names(), table.source()));
        settings.stationColumns().stream()
                .filter(name -> table.position(name) < 0)
                .forEach(name -> Table.required(
                        "The analysis",
                        name,
                        deployments.table().names(),
                        deployments.table().source()));
        int own = deployments.table().position(Deployments.ID);
        boolean byId = own >= 0 && table.position(Deployments.ID) >= 0;
        link = byId
                ? table.as("deployment", table.position(Deployments.ID))
                : table.as("station", table.required(settings.stations().toArray(String[]::new)));
        deployments.table().as("deployment", byId ? own : -1);
        for (Station station : deployments.stations()) {
            for (int row : station.rows()) {
                cameras.computeIfAbsent(
                                Identity.key(byId ? deployments.table().text(row, own) : station.name()),
                                unseen -> new ArrayList<>())
                        .add(new Camera(station, deployments.at(row)));
            }
        }
        date = table.as("date", table.required(settings.dates().toArray(String[]::new)));
        boolean timed = table.rows().stream().anyMatch(row -> row.get(date).contains(":"));
        int clock = timed ? -1 : table.position("time");
        time = table.as(
                "time",
                IntStream.range(0, table.size())
                                .anyMatch(row -> table.cell(row, clock).contains(":"))
                        ? clock
                        : -1);
        individual =
                individuals.isEmpty() ? -1 : table.as("animal", table.required(individuals.toArray(String[]::new)));
        place(ofSpecies(settings.species()), Moment.dates(settings.order(), table, date));
        report();
    }

    /** The rows of the species. Camtrap DP may record an event both as a whole and image by image, and then the whole counts. */
    private int[] ofSpecies(String wanted) {
        int species = table.as("species", table.position("species", "scientificName"));
        int level = table.as("level", table.position("observationLevel"));
        int event = table.position("eventID");
        Set<List<String>> events = new HashSet<>();
        for (int row = 0; row < table.size(); row++) {
            if (table.cell(row, level).equalsIgnoreCase("event")) {
                events.add(List.of(table.cell(row, link), table.cell(row, event)));
                events.add(List.of(table.cell(row, link), ""));
            }
        }
        String key = species < 0 ? "" : Identity.key(chosen(wanted, species));
        if (species < 0 && !wanted.isEmpty()) {
            throw new InputException("data.focal-species is set, but " + table.source()
                    + " has no column Species or scientificName. Its columns are " + Words.list(table.names()) + ".");
        }
        return IntStream.range(0, table.size())
                .filter(row -> keeps(
                        row,
                        Fate.MEDIA,
                        table.cell(row, level).equalsIgnoreCase("media")
                                && events.contains(List.of(table.cell(row, link), table.cell(row, event)))))
                .filter(row -> keeps(
                        row,
                        Fate.NO_SPECIES,
                        species >= 0 && table.cell(row, species).isEmpty()))
                .filter(row -> keeps(
                        row,
                        Fate.OTHER_SPECIES,
                        !Identity.key(table.cell(row, species)).equals(key)))
                .toArray();
    }

    private String chosen(String wanted, int species) {
        List<String> names = table.rows().stream()
                .map(row -> row.get(species))
                .filter(name -> !name.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (wanted.isEmpty() && names.stream().map(Identity::key).distinct().count() > 1) {
            throw new InputException(table.source() + " has the species " + Words.list(names)
                    + ". Choose one under data.focal-species.");
        }
        String name = wanted.isEmpty() ? names.stream().findFirst().orElse("") : wanted;
        String key = Identity.key(name);
        if (!wanted.isEmpty() && names.stream().map(Identity::key).noneMatch(key::equals)) {
            throw new InputException(table.source() + " has no record of data.focal-species " + Words.quote(wanted)
                    + ". " + Words.suggest(wanted, names));
        }
        names.stream()
                .filter(other -> !Identity.key(other).equals(key) && alike(Identity.key(other), key))
                .forEach(other -> table.log()
                        .warn(table.source() + " has the species " + Words.quote(other)
                                + ", whose records are not used for " + Words.quote(name)
                                + ". If they are one species, spell it one way."));
        return name;
    }

    private static boolean alike(String other, String wanted) {
        int slips = Math.min(MOST_SLIPS, wanted.length() / LETTERS_PER_SLIP);
        return Words.distance(other, wanted) <= slips
                || (slips > 0
                        ? other.contains(wanted)
                        : other.replaceAll("\\p{Punct}", "").equals(wanted));
    }

    /** Counts a row under a fate if it meets it, and says whether it stays. */
    private boolean keeps(int row, Fate fate, boolean met) {
        if (met) {
            leftOut.computeIfAbsent(fate, unseen -> new ArrayList<>()).add(table.lines()[row]);
        }
        return !met;
    }

    private void place(int[] rows, Dates dates) {
        // Only Camtrap DP promises that an event's name means one visit of the animals.
        int event = table.position("observationLevel") < 0 ? -1 : table.as("event", table.position("eventID"));
        Set<List<String>> seen = new HashSet<>();
        for (int row : rows) {
            String animal = table.cell(row, individual);
            if (keeps(row, Fate.NO_INDIVIDUAL, individual >= 0 && (animal.isEmpty() || Identity.placeholder(animal)))
                    && keeps(
                            row,
                            Fate.REPEAT,
                            !table.cell(row, event).isEmpty()
                                    && !seen.add(List.of(table.cell(row, link), table.cell(row, event), animal)))) {
                place(row, Moment.at(table, row, date, table.cell(row, time), dates), animal);
            }
        }
    }

    private void place(int row, Moment moment, String animal) {
        String name = table.text(row, link);
        List<Camera> known = cameras.get(Identity.key(name));
        if (known == null) {
            throw table.mistake(
                    row,
                    deployments.table().source() + " has no " + table.names().get(link) + " " + Words.quote(name)
                            + ".");
        }
        List<Camera> present =
                known.stream().filter(own -> own.deployment.holds(moment)).toList();
        List<Detection> possible = present.stream()
                .filter(own -> !own.deployment.failedAt(moment))
                .map(own -> new Detection(row, own.station, occasion(own, moment), animal))
                .filter(own -> own.occasion < own.station.effort().length
                        && own.station.effort()[own.occasion] > 0)
                .toList();
        List<String> sessions =
                possible.stream().map(own -> own.station.session()).distinct().toList();
        if (sessions.size() > 1) {
            throw table.mistake(
                    row,
                    "by " + deployments.table().source() + ", this record may be of any of the sessions "
                            + Words.list(sessions) + ". Give their deployments dates or times that do not overlap.");
        }
        if (keeps(row, Fate.OUTSIDE, present.isEmpty()) && keeps(row, Fate.NOT_WORKING, possible.isEmpty())) {
            detections.add(possible.get(0));
        }
    }

    private int occasion(Camera camera, Moment moment) {
        long day = Math.floorDiv(moment.byClockOf(camera.deployment.start()).second(), Moment.DAY);
        return (int) ((day - camera.station.firstDay()) / deployments.settings().occasionDays());
    }

    private void report() {
        String account = table.source() + ": " + Words.count(table.size()) + " records = "
                + Stream.concat(
                                Stream.of(Words.count(detections.size()) + " used"),
                                leftOut.entrySet().stream()
                                        .map(fate -> Words.count(fate.getValue().size()) + " " + fate.getKey().words))
                        .collect(Collectors.joining(" + "))
                + ".";
        if (detections.isEmpty()) {
            throw new InputException(account + " So there is nothing to fit.");
        }
        table.log().accept(account);
        for (Fate fate : Arrays.asList(Fate.OUTSIDE, Fate.NOT_WORKING)) {
            List<Long> lines = leftOut.get(fate);
            if (lines != null) {
                table.log()
                        .warn(Origin.of(table.source()).at(lines) + ": records " + fate.words + ", by "
                                + deployments.table().source() + ", are left out: " + Words.count(lines.size())
                                + ". Check the dates in both files, and the cameras' clocks.");
            }
        }
        if (table.position("session") >= 0
                && deployments.stations().get(0).session().isEmpty()) {
            table.log()
                    .warn(table.source()
                            + " has a column of sessions, which is not used, so all records are in one. Give "
                            + deployments.table().source()
                            + " such a column, with a row for each station and session.");
        }
    }

    public SmallTable table() {
        return table;
    }

    /** In the order of the table. */
    public List<Detection> detections() {
        return detections;
    }
}
