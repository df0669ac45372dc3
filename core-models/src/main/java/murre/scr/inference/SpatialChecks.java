package murre.scr.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import murre.data.Words;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.scr.Habitat;
import murre.scr.closed.Augmentation;
import murre.scr.closed.SpatialData;
import murre.scr.closed.SpatialModel;

/** Says where the grid, the buffer, a window or the augmentation is too small for the fitted model. */
public final class SpatialChecks {
    /** Cutting off this share of the detections biases density by about as much. */
    private static final double HARMLESS_SHARE = 0.01;

    private static final double HARMFUL_SHARE = 0.1;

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
            // A window is a square, and the circle of the same area has a radius of 0.564 of its width.
            narrow(
                            beyond,
                            0.564 * settings.centreWindow(),
                            "The centre window",
                            "sigma is underestimated",
                            "scr.less.centre-window",
                            0.564)
                    .ifPresent(findings::add);
            narrow(
                            beyond,
                            0.564 * (settings.detectorWindow() - settings.centreWindow() / 2),
                            "The detector window",
                            "p0 and sigma are biased",
                            "scr.less.detector-window",
                            0)
                    .ifPresent(findings::add);
        }
        return findings;
    }

    /** The least distance from a detector to the edge of the habitat's raster. */
    private static double margin(SpatialData data) {
        Habitat.Raster raster = data.habitat().raster();
        DoubleSummaryStatistics x = Arrays.stream(data.detectors().x())
                .map(value -> value - raster.west())
                .summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(data.detectors().y())
                .map(value -> value - raster.south())
                .summaryStatistics();
        return Math.max(
                0,
                DoubleStream.of(
                                x.getMin(),
                                y.getMin(),
                                raster.columns() * raster.cellSize() - x.getMax(),
                                raster.rows() * raster.cellSize() - y.getMax())
                        .min()
                        .orElseThrow());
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
            double pressing = Arrays.stream(draws.values())
                            .filter(values -> values[parameter] > limit - 0.05 * room - 1)
                            .count()
                    / (double) draws.values().length;
            if (pressing > 0.002) {
                findings.add(finding(
                        pressing > 0.01,
                        model.parameters().name(parameter) + " presses on the augmentation limit of "
                                + Words.count(limit) + " in "
                                + Words.rounded(100 * pressing, 2)
                                + "% of the draws, so its upper tail is cut off. Raise "
                                + (augmentation.windowed()
                                        ? "scr.less.layers."
                                        : "scr.augment, or use the collapsed sampler, which has no limit.")));
            }
        }
        return findings;
    }

    private static Finding finding(boolean fatal, String message) {
        return fatal ? Finding.fault(message) : Finding.warning(message);
    }
}
