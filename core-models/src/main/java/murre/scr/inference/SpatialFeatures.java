package murre.scr.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import murre.inference.Draws;
import murre.inference.assess.PredictiveCheck;
import murre.math.RandomStream;
import murre.scr.Animal;
import murre.scr.Detectors;
import murre.scr.closed.SpatialModel;
import murre.scr.closed.SpatialSimulator;
import murre.scr.survival.SpatialSurvivalModel;
import murre.scr.survival.SurvivalData;
import murre.scr.survival.SurvivalSimulator;

/** Posterior predictive checks for the spatial models. */
public final class SpatialFeatures {
    private SpatialFeatures() {}

    /** For a closed study. */
    public static List<PredictiveCheck> check(SpatialModel model, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        return PredictiveCheck.of(
                withinSessions(model.data().detectors(), Function.<List<Animal>>identity()),
                model.data().animals(),
                number -> {
                    SpatialSimulator simulator = new SpatialSimulator(model, points[number % points.length].clone());
                    return IntStream.range(0, model.data().sessions().size())
                            .boxed()
                            .flatMap(
                                    session -> simulator
                                            .session(session, -1, RandomStream.of(seed, "predictive", number, session))
                                            .stream())
                            .toList();
                });
    }

    /** For an open one. */
    public static List<PredictiveCheck> check(SpatialSurvivalModel model, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        Detectors detectors = model.data().detectors();
        List<PredictiveCheck.Feature<List<SurvivalData.Marked>>> features = new ArrayList<>(withinSessions(
                detectors,
                animals ->
                        animals.stream().flatMap(one -> one.catches().stream()).toList()));
        features.add(new PredictiveCheck.Feature<>(
                "number of sessions with a capture",
                "animals",
                "Survival may differ between animals, or change with age.",
                animals -> animals.stream().mapToDouble(one -> one.catches().size())));
        features.add(new PredictiveCheck.Feature<>(
                "distance moved between sessions",
                "moves",
                "Try another scr.dispersal.",
                animals -> animals.stream()
                        .map(SurvivalData.Marked::catches)
                        .flatMapToDouble(own -> IntStream.range(1, own.size())
                                .mapToDouble(i -> StrictMath.hypot(
                                        own.get(i).centroid(detectors.x())
                                                - own.get(i - 1).centroid(detectors.x()),
                                        own.get(i).centroid(detectors.y())
                                                - own.get(i - 1).centroid(detectors.y()))))));
        return PredictiveCheck.of(
                features,
                model.data().animals(),
                number -> new SurvivalSimulator(model, points[number % points.length])
                        .run(RandomStream.of(seed, "predictive", number)));
    }

    private static <D> List<PredictiveCheck.Feature<D>> withinSessions(
            Detectors detectors, Function<D, List<Animal>> animals) {
        return List.of(
                new PredictiveCheck.Feature<>(
                        "number of detections in a session",
                        "animals",
                        "Animals or detectors may differ in detection, or animals respond to capture: try covariates of them.",
                        data -> animals.apply(data).stream()
                                .mapToDouble(one -> one.captures().stream()
                                        .mapToInt(Animal.Capture::count)
                                        .sum())),
                new PredictiveCheck.Feature<>(
                        "furthest capture from an animal's mean position",
                        "animals caught again",
                        "The detection function may have the wrong shape, or sigma differ between animals.",
                        data -> animals.apply(data).stream()
                                .filter(one -> one.captures().size() > 1)
                                .mapToDouble(one -> one.spread(detectors))));
    }
}
