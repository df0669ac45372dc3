package murre.scr.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.math.Doubles;
import murre.scr.Habitat;
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialData;
import murre.scr.closed.SpatialModel;

/** Says where the grid, the buffer, a window or the augmentation is too small for the fitted model. */
public final class SpatialChecks {
    /** Cutting off this share of the detections biases density by about as much. */
    private static final double HARMLESS_SHARE = 0.01;

    private static final double HARMFUL_SHARE = 0.1;

    /** The radius of the circle that has the area of a unit square, 1 / √π. */
    private static final double EQUAL_AREA_RADIUS = 0.564;

    /** N presses on its limit within this share of the room. Rules of thumb: 0.2% of draws there warn, and 1% are a fault. */
    private static final double NEAR_LIMIT = 0.05;

    private SpatialChecks() {}

    static List<Finding> design(SpatialModel model, SpatialSettings settings, double[] values) {
        List<Finding> findings = new ArrayList<>();
        DoubleUnaryOperator beyond = distance -> model.shareBeyond(distance, values);
        double sigma = model.leastSigma(values);
        double cell = model.data().habitat().raster().cellSize();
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
        if (settings.buffer() == 0 && model.shareBeyond(margin(model.data()), values) > HARMFUL_SHARE) {
            findings.add(Finding.note("The habitat's map ends " + Words.rounded(margin(model.data()), 2)
                    + (model.data().unitsPerKm() == 1 ? " km" : " m")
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

    /** The least distance from a detector to the edge of the habitat's raster. */
    private static double margin(SpatialData data) {
        Habitat.Raster raster = data.habitat().raster();
        double[] x = Doubles.map(data.detectors().x(), value -> value - raster.west());
        double[] y = Doubles.map(data.detectors().y(), value -> value - raster.south());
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
                    * augmentation.room(model.data().habitat());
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
