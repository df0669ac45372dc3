package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.InputException;
import murre.data.Words;
import murre.formula.syntax.Formula;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSpecification;
import murre.spatial.read.CaptureFile;
import murre.spatial.read.TrappingReader;
import murre.spatial.read.TrappingSettings;
import murre.table.ColumnType;
import murre.table.Dates;
import murre.table.ReadingLog;
import murre.table.TimeLabels;
import org.jspecify.annotations.Nullable;

/** Puts the files of an open spatial study together, and checks them against each other. */
public final class SurvivalReader {
    private final SurvivalAnalysis analysis;
    private final TrappingSettings settings;
    private final ReadingLog log;
    private final TrappingReader trapping;

    /** Reads the detectors and the occasions. */
    public SurvivalReader(SurvivalAnalysis analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        settings = analysis.trapping();
        trapping = new TrappingReader(settings, log);
        for (Formula formula : settings.formulas().values()) {
            for (String name : formula.names()) {
                if (trapping.detectors().covariates().containsKey(name) || name.matches("x|y|b|bk")) {
                    throw formula.mistake(name
                            + " cannot be used: model = scr-robust takes covariates of the animals and of the occasions,"
                            + " but none of the detectors and no behavioural response.");
                }
            }
        }
    }

    /** The study, with the captures in the file that the analysis names. */
    public SurvivalData read() {
        return read(trapping.captures().name(), trapping.captures().text(log));
    }

    /** The study, with the captures in a text whose name in messages is {@code source}. */
    public SurvivalData read(String source, String text) {
        CaptureFile captures = trapping.captures(source, text);
        List<Session> sessions = inOrder(trapping.sessions(captures.lastOccasions()));
        List<Animal> catches = captures.animals(sessions, log);
        Map<String, List<Integer>> rows = captures.rowsByAnimal();
        Map<String, List<Animal>> byId = catches.stream()
                .sorted(Comparator.comparingInt(Animal::session))
                .collect(Collectors.groupingBy(Animal::id, TreeMap::new, Collectors.toList()));
        List<SurvivalData.Marked> animals = new ArrayList<>();
        List<Map<String, String>> traits = new ArrayList<>();
        byId.forEach((id, own) -> {
            List<Integer> numbers = requireNonNull(rows.get(id));
            requireNoReturn(own, numbers, sessions, captures);
            animals.add(new SurvivalData.Marked(own, captures.table().lines()[numbers.get(0)]));
            traits.add(captures.traits().of(id, numbers));
        });
        if (animals.stream().allMatch(animal -> animal.first() == sessions.size() - 1)) {
            throw new InputException(source
                    + " has no animal that was caught before the last session, so survival cannot be estimated.");
        }
        SurvivalSpecification specification = analysis.specification();
        double sigma = trapping.pilotSigma(
                catches,
                !specification.fixed().isEmpty() || !specification.priors().isEmpty(),
                source);
        Habitat habitat = specification.window() > 0 ? null : trapping.habitat(sigma);
        if (habitat != null) {
            trapping.requireHabitat(
                    animals.stream().map(animal -> animal.catches().get(0)).toList(), habitat, sigma, captures);
        } else if (settings.hasHabitat()) {
            log.accept("With scr.first-centre-window, a fit uses neither scr.buffer nor data.habitat.");
        }
        Map<String, Column> columns = columns(traits, captures);
        SurvivalData data = study(
                source, sessions, animals, columns, habitat, captures.table().names(), sigma);
        trapping.reviewColumns(captures);
        return data;
    }

    private static void requireNoReturn(
            List<Animal> catches, List<Integer> rows, List<Session> sessions, CaptureFile captures) {
        for (int k = 1; k < catches.size(); k++) {
            if (catches.get(k - 1).died()) {
                String label = sessions.get(catches.get(k).session()).label();
                int row = rows.stream()
                        .filter(one -> captures.session(one).equals(label))
                        .findFirst()
                        .orElseThrow();
                String cause =
                        "the animal " + Words.quote(catches.get(k).id()) + " is caught after its death in session "
                                + sessions.get(catches.get(k - 1).session()).label() + ".";
                throw captures.table().mistake(row, cause);
            }
        }
    }

    private Map<String, Column> columns(List<Map<String, String>> traits, CaptureFile captures) {
        Set<String> names = captures.traits().columns().keySet();
        Map<String, Column> columns = captures.table().covariates(names, settings::columnType);
        columns.replaceAll((name, byRow) -> {
            String[] values =
                    traits.stream().map(own -> own.getOrDefault(name, "")).toArray(String[]::new);
            return ColumnType.convert(values, byRow instanceof Column.Numbers);
        });
        return columns;
    }

    private SurvivalData study(
            String source,
            List<Session> sessions,
            List<SurvivalData.Marked> animals,
            Map<String, Column> traits,
            @Nullable Habitat habitat,
            List<String> columns,
            double sigma) {
        List<String> unread = Stream.concat(columns.stream(), trapping.columns())
                .filter(name -> !name.equalsIgnoreCase("occasion"))
                .distinct()
                .toList();
        return new SurvivalData(
                source,
                trapping.detectors(),
                sessions,
                intervals(sessions),
                animals,
                traits,
                trapping.occasionCovariates(sessions),
                habitat,
                unread,
                sigma);
    }

    /** Numbers put sessions in order of time. Any other labels need their order stated. */
    private List<Session> inOrder(List<Session> sessions) {
        if (sessions.size() < 2) {
            throw new InputException(
                    "model = scr-robust needs two or more sessions, and there is one. For a closed population, use model = scr.");
        }
        List<String> labels = Session.labels(sessions);
        boolean numbered = labels.stream().noneMatch(label -> Double.isNaN(Words.parse(label)));
        List<String> order = settings.levels().getOrDefault("session", numbered ? labels : trapping.listedSessions());
        if (!settings.levels().containsKey("session")) {
            TimeLabels.unwrapped(labels, false, "List the sessions in order, as in data.groups { session = [...] }.");
        }
        if (!Set.copyOf(order).equals(Set.copyOf(labels))) {
            throw new InputException("the sessions are " + Words.list(labels)
                    + ", and their order in time is needed. Number them, or list"
                    + " just these in order, as in data.groups { session = [spring, autumn] }.");
        }
        return order.stream().map(label -> sessions.get(labels.indexOf(label))).toList();
    }

    private double[] intervals(List<Session> sessions) {
        List<String> labels = Session.labels(sessions);
        if (analysis.intervals().length == 0) {
            return Dates.intervals(labels, labels.size() - 1, log);
        }
        if (analysis.intervals().length != labels.size() - 1) {
            throw new InputException("data.intervals has " + analysis.intervals().length + " values, but the sessions "
                    + Words.list(labels) + " need " + (labels.size() - 1) + ".");
        }
        return analysis.intervals();
    }

    /** The sessions of a simulation. */
    public List<Session> sessions() {
        return inOrder(trapping.sessions(analysis.simulation().occasions()));
    }

    /** The study in which these animals are to be simulated. */
    public SurvivalData design(List<Session> sessions, List<SurvivalData.Marked> animals, Map<String, Column> traits) {
        if (!settings.hasHabitat()) {
            throw new InputException(
                    "to simulate, the analysis needs to say where the animals live. Set scr.buffer or data.habitat.");
        }
        Habitat habitat = trapping.habitat(trapping.pilotSigma());
        return study("simulate.covariates", sessions, animals, traits, habitat, List.of(), trapping.pilotSigma());
    }
}
