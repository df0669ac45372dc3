package murre.scr.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.inference.Draws;
import murre.inference.assess.PredictiveCheck;
import murre.inference.assess.PredictiveCheck.Feature;
import murre.math.Doubles;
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

    /** Checks the closed model: how often and how widely each animal is detected. */
    public static List<PredictiveCheck> check(SpatialModel model, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        IntFunction<List<Animal>> simulate = number -> {
            SpatialSimulator simulator = new SpatialSimulator(model, points[number % points.length].clone());
            List<Animal> animals = new ArrayList<>();
            for (int session = 0; session < model.data().sessions().size(); session++) {
                animals.addAll(simulator.session(session, -1, RandomStream.of(seed, "predictive", number, session)));
            }
            return animals;
        };
        List<Feature<List<Animal>>> features = withinSessions(model.data().detectors(), animals -> animals);
        return PredictiveCheck.of(features, model.data().animals(), simulate);
    }

    /** Checks the open model: detections within sessions, the sessions with a capture, and moves between them. */
    public static List<PredictiveCheck> check(SpatialSurvivalModel model, Draws draws, long seed) {
        double[][] points = draws.thinned(PredictiveCheck.SIMULATIONS);
        Detectors detectors = model.data().detectors();
        List<Feature<List<SurvivalData.Marked>>> features = new ArrayList<>(withinSessions(
                detectors,
                animals ->
                        animals.stream().flatMap(one -> one.catches().stream()).toList()));
        features.add(new Feature<>(
                "number of sessions with a capture",
                "animals",
                "Survival may differ between animals, or change with age.",
                animals -> animals.stream().mapToDouble(one -> one.catches().size())));
        features.add(new Feature<>(
                "distance moved between sessions",
                "moves",
                "Try another scr.dispersal.",
                animals -> animals.stream().flatMapToDouble(one -> moves(one.catches(), detectors))));
        return PredictiveCheck.of(features, model.data().animals(), number -> {
            SurvivalSimulator simulator = new SurvivalSimulator(model, points[number % points.length]);
            return simulator.run(RandomStream.of(seed, "predictive", number));
        });
    }

    /** The distances between an animal's mean positions in the successive sessions in which it was caught. */
    private static DoubleStream moves(List<Animal> catches, Detectors detectors) {
        double[] x = Doubles.tabulate(catches.size(), i -> catches.get(i).centroid(detectors.x()));
        double[] y = Doubles.tabulate(catches.size(), i -> catches.get(i).centroid(detectors.y()));
        return IntStream.range(1, x.length).mapToDouble(i -> StrictMath.hypot(x[i] - x[i - 1], y[i] - y[i - 1]));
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
