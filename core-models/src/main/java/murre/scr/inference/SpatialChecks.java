package murre.scr.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.math.Doubles;
import murre.scr.Animal;
import murre.scr.DetectionFunction;
import murre.scr.Detectors;
import murre.scr.Habitat;
import murre.scr.Session;
import murre.scr.SpatialData;
import murre.scr.Traits;
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialModel;
import murre.scr.detection.Survey;

/** Says where the grid, the buffer, a window or the augmentation is too small for the fitted model. */
public final class SpatialChecks {
    /** Cutting off this share of the detections biases density by about as much. */
    private static final double HARMLESS_SHARE = 0.01;

    private static final double HARMFUL_SHARE = 0.1;

    /** The radius of the circle that has the area of a unit square, 1 / √π. */
    private static final double EQUAL_AREA_RADIUS = 0.564;

    /** N presses on its limit within this share of the room. Rules of thumb: 0.2% of draws there warn, and 1% are a fault. */
    private static final double NEAR_LIMIT = 0.05;

    /** Single-catch traps that are fuller than this call for a warning. A rule of thumb. */
    private static final double SATURATED = 0.5;

    private SpatialChecks() {}

    /** The caution on single-catch traps that are fitted as multi-catch ones, which matters as the traps fill up. */
    public static Finding singleCatch(List<Animal> animals, List<Session> sessions) {
        double captures =
                animals.stream().mapToInt(animal -> animal.captures().size()).sum();
        double full = captures
                / sessions.stream()
                        .flatMap(session -> Arrays.stream(session.effort()))
                        .flatMapToDouble(Arrays::stream)
                        .filter(effort -> effort > 0)
                        .count();
        String message =
                "Single-catch traps are fitted as multi-catch ones. Captures filled " + Words.rounded(100 * full, 2)
                        + "% of the traps. Baseline detection is underestimated, the more so the fuller they are. Density and sigma are little affected, unless most traps are full or density varies in space.";
        return full > SATURATED ? Finding.warning(message) : Finding.note(message);
    }

    /** Says which models an AIC can be compared with. */
    static Optional<Finding> comparability(Traits traits) {
        return traits.factors().isEmpty() || traits.conditional()
                ? Optional.empty()
                : Optional.of(
                        Finding.note(
                                "The likelihood includes each animal's "
                                        + Words.list(traits.factors().keySet())
                                        + ", so compare this AIC only with that of models that do too. A factor that is declared under data.groups is included even where no formula uses it."));
    }

    static List<Finding> design(Survey survey, SpatialSettings settings, double[] values) {
        List<Finding> findings = new ArrayList<>();
        DoubleUnaryOperator beyond = distance -> survey.detection().shareBeyond(distance, values);
        SpatialData data = survey.data();
        double sigma = Doubles.min(survey.detection().sigmas(values));
        double cell = data.habitats().stream()
                .mapToDouble(habitat -> habitat.raster().cellSize())
                .max()
                .orElseThrow();
        double margin = IntStream.range(0, data.sessions().size())
                .mapToDouble(session -> margin(data.habitat(session).raster(), data.detectorsUsed(session)))
                .min()
                .orElseThrow();
        if (cell > sigma) {
            findings.add(finding(
                    cell > 2 * sigma,
                    "The habitat's cells are " + Words.rounded(cell, 3) + " wide, but sigma is only "
                            + Words.rounded(sigma, 3)
                            + ", so centres cannot be placed finely enough and sigma is biased. Set scr.cell-size to "
                            + Words.rounded(sigma / 3, 1) + " or less."));
        }
        if (settings.buffer() > 0) {
            narrow(beyond, settings.buffer(), "The buffer", "density is overestimated", "scr.buffer", 1)
                    .ifPresent(findings::add);
        }
        if (settings.buffer() == 0 && beyond.applyAsDouble(margin) > HARMFUL_SHARE) {
            findings.add(Finding.note(
                    "The habitat's map ends " + Words.rounded(margin, 2) + (data.unitsPerKm() == 1 ? " km" : " m")
                            + " from a detector, within the animals' reach. Unless the"
                            + " habitat truly ends there, extend the map, or density is overestimated."));
        }
        if (settings.centreWindow() > 0) {
            double centres = EQUAL_AREA_RADIUS * settings.centreWindow();
            double detectors = EQUAL_AREA_RADIUS * (settings.detectorWindow() - settings.centreWindow() / 2);
            String key = "scr.less.centre-window";
            narrow(beyond, centres, "The centre window", "sigma is underestimated", key, EQUAL_AREA_RADIUS)
                    .ifPresent(findings::add);
            narrow(beyond, detectors, "The detector window", "p0 and sigma are biased", "scr.less.detector-window", 0)
                    .ifPresent(findings::add);
        }
        return findings;
    }

    /** Says if a buffer, whose edge no centre can cross, is narrow for a step with some sd followed by a detection. */
    static Optional<Finding> movement(double step, double sigma, double buffer) {
        double spread = StrictMath.hypot(step, sigma);
        double share = DetectionFunction.HALF_NORMAL.shareBeyond(buffer / spread, 0);
        return buffer == 0 || share <= HARMLESS_SHARE
                ? Optional.empty()
                : Optional.of(Finding.warning(
                        "The buffer is narrow for the fitted dispersal. No centre can move beyond it, so dispersal, survival and recruitment may be biased. Widen scr.buffer to "
                                + Words.rounded(4 * spread, 2) + "."));
    }

    /** The least distance from a detector to the edge of the habitat's raster. */
    private static double margin(Habitat.Raster raster, Detectors detectors) {
        if (detectors.count() == 0) {
            return Double.MAX_VALUE;
        }
        double[] x = Doubles.map(detectors.x(), value -> value - raster.west());
        double[] y = Doubles.map(detectors.y(), value -> value - raster.south());
        double across = Math.min(Doubles.min(x), raster.columns() * raster.cellSize() - Doubles.max(x));
        double along = Math.min(Doubles.min(y), raster.rows() * raster.cellSize() - Doubles.max(y));
        return Math.max(0, Math.min(across, along));
    }

    /**
     * Says if a distance cuts off too many detections.
     *
     * @param beyond the share of them beyond any distance
     * @param perUnit the distance that one unit of the key gives, or 0 if no value is to be offered
     */
    public static Optional<Finding> narrow(
            DoubleUnaryOperator beyond, double distance, String what, String consequence, String key, double perUnit) {
        double share = beyond.applyAsDouble(distance);
        if (share <= HARMLESS_SHARE) {
            return Optional.empty();
        }
        double enough = DoubleStream.iterate(distance, wider -> 1.1 * wider)
                .limit(40)
                .filter(wider -> beyond.applyAsDouble(wider) < HARMLESS_SHARE / 5)
                .findFirst()
                .orElse(0);
        return Optional.of(finding(
                share > HARMFUL_SHARE,
                what + " is narrow for the fitted detection function: " + Words.rounded(100 * share, 2)
                        + "% of an animal's detections would fall beyond it, so " + consequence + ". Widen " + key
                        + (enough > 0 && perUnit > 0 ? " to " + Words.rounded(enough / perUnit, 2) : "") + "."));
    }

    static List<Finding> room(SpatialModel model, Augmentation augmentation, Draws draws) {
        List<Finding> findings = new ArrayList<>();
        for (int session = 0; session < augmentation.extra().length; session++) {
            int parameter = model.abundance(session);
            double room = augmentation.extra()[session]
                    * augmentation.room(model.data().habitat(session));
            double limit = model.data().detected(session) + room;
            double near = limit - NEAR_LIMIT * room - 1;
            double pressing = Sample.mean(Doubles.map(draws.values(), values -> values[parameter] > near ? 1 : 0));
            if (pressing > 0.002) {
                String remedy = augmentation.windowed()
                        ? "scr.less.layers."
                        : "scr.augment, or use the collapsed sampler, which has no limit.";
                String message = model.parameters().name(parameter) + " presses on the augmentation limit of "
                        + Words.count(limit) + " in " + Words.rounded(100 * pressing, 2)
                        + "% of the draws, so its upper tail is cut off. Raise " + remedy;
                findings.add(finding(pressing > 0.01, message));
            }
        }
        return findings;
    }

    private static Finding finding(boolean fatal, String message) {
        return fatal ? Finding.fault(message) : Finding.warning(message);
    }
}
