package murre.scr.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import murre.inference.Draws;
import murre.inference.assess.PredictiveCheck;
import murre.inference.assess.PredictiveCheck.Feature;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.mesh.IntegratedModel;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSimulator;

/** Posterior predictive checks for the spatial models. */
public final class SpatialFeatures {
    private SpatialFeatures() {}

    /** Checks a model of density: how often and how widely each animal is detected and, if it is open, its later sessions. */
    static List<PredictiveCheck> check(IntegratedModel model, boolean open, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        Detectors detectors = model.data().detectors();
        List<Feature<List<Animal>>> features = new ArrayList<>(withinSessions(detectors, animals -> animals));
        if (open) {
            features.addAll(betweenSessions(
                    detectors,
                    "Animals may differ in dispersal, or a few may move much further than a normal step allows.",
                    animals -> animals.stream()
                            .sorted(Comparator.comparingInt(Animal::session))
                            .collect(Collectors.groupingBy(Animal::id, TreeMap::new, Collectors.toList()))
                            .values()
                            .stream()));
        }
        return PredictiveCheck.of(
                features,
                model.data().animals(),
                number -> model.simulate(
                        points[number % points.length].clone(),
                        -1,
                        session -> RandomStream.of(seed, "predictive", number, session)));
    }

    /** Checks the model of survival: detections within sessions, the sessions with a capture, and moves between them. */
    public static List<PredictiveCheck> check(SpatialSurvivalModel model, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        Detectors detectors = model.data().detectors();
        List<Feature<List<SurvivalData.Marked>>> features = new ArrayList<>(withinSessions(
                detectors,
                animals ->
                        animals.stream().flatMap(one -> one.catches().stream()).toList()));
        features.addAll(betweenSessions(
                detectors,
                "Try another scr.dispersal.",
                animals -> animals.stream().map(SurvivalData.Marked::catches)));
        return PredictiveCheck.of(features, model.data().animals(), number -> {
            SurvivalSimulator simulator = new SurvivalSimulator(model, points[number % points.length]);
            return simulator.run(RandomStream.of(seed, "predictive", number));
        });
    }

    /** {@code animals} gives for each animal what was seen of it in each session, in order. */
    private static <D> List<Feature<D>> betweenSessions(
            Detectors detectors, String remedy, Function<D, Stream<List<Animal>>> animals) {
        return List.of(
                new Feature<>(
                        "number of sessions with a capture",
                        "animals",
                        "Survival may differ between animals, or change with age.",
                        data -> animals.apply(data).mapToDouble(List::size)),
                new Feature<>(
                        "distance moved between sessions",
                        "moves",
                        remedy,
                        data -> animals.apply(data).flatMapToDouble(one -> Animal.moves(one, detectors))));
    }

    private static <D> List<Feature<D>> withinSessions(Detectors detectors, Function<D, List<Animal>> animals) {
        return List.of(
                new Feature<>(
                        "number of detections in a session",
                        "animals",
                        "Animals or detectors may differ in detection, or animals respond to capture: try covariates of them.",
                        data -> animals.apply(data).stream()
                                .mapToDouble(one -> one.captures().stream()
                                        .mapToInt(Animal.Capture::count)
                                        .sum())),
                new Feature<>(
                        "furthest capture from an animal's mean position",
                        "animals caught again",
                        "The detection function may have the wrong shape, or sigma differ between animals.",
                        data -> animals.apply(data).stream()
                                .filter(one -> one.captures().size() > 1)
                                .mapToDouble(one -> one.spread(detectors))));
    }
}
