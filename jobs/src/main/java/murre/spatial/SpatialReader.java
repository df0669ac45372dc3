package murre.spatial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.data.Column;
import murre.data.Words;
import murre.inference.Finding;
import murre.inference.Progress;
import murre.scr.Animal;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.SpatialSpecification;
import murre.scr.Traits;
import murre.scr.inference.SpatialChecks;
import murre.spatial.habitat.Projection;
import murre.spatial.read.CaptureFile;
import murre.spatial.read.TrappingReader;
import murre.table.ReadingLog;

/** Puts the files of a spatial study of density together, and checks them against each other. */
final class SpatialReader {
    private final SpatialAnalysis analysis;
    private final ReadingLog log;
    private final TrappingReader trapping;

    /** Reads the detectors and the occasions. */
    SpatialReader(SpatialAnalysis analysis, ReadingLog log) {
        this.analysis = analysis;
        this.log = log;
        trapping = new TrappingReader(analysis.trapping(), log);
    }

    /** The fit to the captures in the file that the analysis names. */
    SpatialJob job(Progress progress) {
        return job(trapping.captures().name(), trapping.captures().text(log), log, progress);
    }

    /** The fit to the captures in a text whose name in messages is {@code source}. */
    SpatialJob job(String source, String text, ReadingLog findings, Progress progress) {
        SpatialData data = read(trapping.captures(source, text));
        return new SpatialJob(
                analysis, data, intervals(data), trapping.projection().map(Projection::esriWkt), findings, progress);
    }

    private SpatialData read(CaptureFile captures) {
        List<Session> sessions = inOrder(trapping.sessions(captures.lastOccasions()));
        Traits traits = captures.traits().classes();
        List<Animal> animals =
                analysis.dynamics().isPresent() ? followed(captures, sessions) : captures.animals(sessions, log);
        if (traits.conditional()) {
            requireKnown(animals, captures);
            log.add(Finding.note("The animals' " + Words.list(traits.numeric())
                    + " is numeric, so the likelihood is conditional on the covariates of the detected animals, and density follows by the Horvitz-Thompson estimator. For levels, write factor("
                    + traits.numeric().get(0) + ")."));
        }
        SpatialSpecification specification = analysis.specification();
        double sigma = trapping.pilotSigma(
                animals,
                !specification.fixed().isEmpty() || !specification.priors().isEmpty(),
                captures.table().source());
        SpatialData data = study(sessions, animals, traits, captures.table().names(), sigma);
        animals.stream()
                .collect(Collectors.groupingBy(
                        animal -> data.firstWithHabitat(animal.session()), TreeMap::new, Collectors.toList()))
                .forEach((session, own) -> trapping.requireHabitat(own, data.habitat(session), sigma, captures));
        if (analysis.singleCatch()) {
            log.add(SpatialChecks.singleCatch(animals, sessions));
        }
        if (analysis.dynamics().isPresent()
                && sessions.size() > 1
                && animals.stream().map(Animal::id).distinct().count() == animals.size()) {
            log.warn(
                    "No animal was detected in two sessions, so survival will be near 0. An id must mean the same animal in every session. For separate populations, use model = scr.");
        }
        if (analysis.dynamics().isPresent() && sessions.size() == 1) {
            log.warn(
                    "There is one session, so the population is closed, and there is no survival, recruitment or dispersal to estimate. Sessions are given by a column \"session\".");
        }
        trapping.reviewColumns(captures);
        return data;
    }

    private List<Session> inOrder(List<Session> sessions) {
        return analysis.dynamics().isPresent() ? SessionOrder.of(sessions, analysis.trapping(), trapping) : sessions;
    }

    /** The time between the sessions of an open population; none for closed ones. */
    double[] intervals(SpatialData data) {
        return analysis.dynamics()
                .map(dynamics -> SessionOrder.intervals(data.sessions(), dynamics.intervals(), trapping, log))
                .orElse(new double[0]);
    }

    /** The animals of an open population, each with the traits that any of its sessions gives. */
    private List<Animal> followed(CaptureFile captures, List<Session> sessions) {
        Map<String, List<Integer>> rows = captures.rowsByAnimal();
        List<Animal> animals = new ArrayList<>();
        SessionOrder.byAnimal(captures, sessions, log).forEach((id, catches) -> {
            Map<String, String> traits = captures.traits().of(id, requireNonNull(rows.get(id)));
            catches.forEach(one -> animals.add(new Animal(id, one.session(), one.captures(), one.died(), traits)));
        });
        return animals;
    }

    private static void requireKnown(List<Animal> animals, CaptureFile captures) {
        for (Animal animal : animals) {
            for (String name : captures.traits().columns().keySet()) {
                if (!animal.traits().containsKey(name)) {
                    int position = requireNonNull(captures.traits().columns().get(name));
                    int row = requireNonNull(captures.rowsByAnimal().get(animal.id())).stream()
                            .filter(one -> captures.table()
                                    .rows()
                                    .get(one)
                                    .get(position)
                                    .isEmpty())
                            .findFirst()
                            .orElseThrow();
                    throw captures.table()
                            .mistake(
                                    row,
                                    "the animal " + Words.quote(animal.id()) + " has no " + name
                                            + ". With a numeric covariate, every animal needs all its covariates. Fill it in, or group the numbers into classes.");
                }
            }
        }
    }

    /** The study before any animal is caught, for simulation. */
    SpatialData design() {
        return study(
                inOrder(trapping.sessions(analysis.scenario().sessions())),
                List.of(),
                Traits.of(analysis.scenario().traits()),
                List.of(),
                trapping.pilotSigma());
    }

    private SpatialData study(
            List<Session> sessions, List<Animal> animals, Traits traits, List<String> columns, double sigma) {
        List<Habitat> habitats = analysis.dynamics().isPresent()
                ? Collections.nCopies(sessions.size(), trapping.habitat(sigma))
                : trapping.habitats(sessions, sigma);
        Map<String, List<Column>> ofOccasions = trapping.occasionCovariates(sessions);
        // A column that is named like the mixture's class is an ordinary covariate.
        boolean mixture = analysis.trapping().variables().contains(Traits.MIXTURE)
                && !traits.numeric().contains(Traits.MIXTURE)
                && Stream.of(traits.factors(), ofOccasions, trapping.detectors().covariates())
                        .noneMatch(own -> own.containsKey(Traits.MIXTURE));
        return new SpatialData(
                trapping.detectors(),
                sessions,
                animals,
                habitats,
                new Traits(traits.factors(), traits.numeric(), mixture),
                ofOccasions,
                Stream.concat(columns.stream(), trapping.columns()).distinct().toList(),
                analysis.trapping().unitsPerKm(),
                sigma);
    }
}
