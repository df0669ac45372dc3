package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.InputException;
import murre.formula.syntax.Formula;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.inference.SpatialChecks;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSpecification;
import murre.spatial.read.CaptureFile;
import murre.spatial.read.TrappingReader;
import murre.spatial.read.TrappingSettings;
import murre.table.ColumnType;
import murre.table.ReadingLog;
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

        Map<String, List<Integer>> rows = captures.rowsByAnimal();
        Map<String, List<Animal>> byId = SessionOrder.byAnimal(captures, sessions, log);
        List<Animal> catches = byId.values().stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(
                                (Animal one) -> sessions.get(one.session()).label())
                        .thenComparing(Animal::id))
                .toList();
        List<SurvivalData.Marked> animals = new ArrayList<>();
        List<Map<String, String>> traits = new ArrayList<>();
        byId.forEach((id, own) -> {
            List<Integer> numbers = requireNonNull(rows.get(id));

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
        if (analysis.singleCatch()) {
            log.add(SpatialChecks.singleCatch(catches, sessions));
        }
        trapping.reviewColumns(captures);
        return data;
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
                SessionOrder.intervals(sessions, analysis.intervals(), trapping, log),
                animals,
                traits,
                trapping.occasionCovariates(sessions),
                habitat,
                unread,
                sigma);
    }

    private List<Session> inOrder(List<Session> sessions) {
        if (sessions.size() < 2) {
            throw new InputException(
                    "model = scr-robust needs two or more sessions, and there is one. For a closed population, use model = scr.");
        }
        return SessionOrder.of(sessions, settings, trapping);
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
