package murre.scr.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.linear.Cholesky;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;
import murre.scr.detection.PowerKernel;
import murre.scr.survival.SurvivalDesign;

/**
 * Straightens the ridge along which λ₀, σ and κ trade off. When κ moves in the straightened coordinates, σ follows so
 * that the mean distance of a capture stays the same, and λ₀ so that the kernel's volume does. Where the formulas for
 * σ and λ₀ cannot follow exactly, they do by least squares. The map is a shear, so its Jacobian is 1.
 */
final class DetectionCoordinates {
    private final double[] origins;
    private final double[][] kappas;
    private final double[][] byWidth;
    private final double[][] byVolume;
    private final double[] widthOrigins;
    private final double[] volumeOrigins;

    /** The coefficients of detection must be linear in the space's coordinates. */
    DetectionCoordinates(SurvivalDesign design, ParameterSpace space) {
        int dimension = space.dimension();
        double[] zero = space.startingValues();
        double[][] units =
                Doubles.rows(dimension - space.parameters().randomEffectLevels().length, i -> unitMove(space, i));
        List<Quantity> rows = design.rows();
        double[][] slopes = Doubles.rows(
                rows.size(),
                r -> Doubles.map(
                        units, unit -> rows.get(r).predictor(unit) - rows.get(r).predictor(zero)));
        List<SurvivalDesign.Occasion> cells = Arrays.stream(design.occasions())
                .flatMap(Arrays::stream)
                .distinct()
                .toList();
        int[] kappaRows = cells.stream()
                .mapToInt(cell -> design.shapes().get(cell.shape()).kappa())
                .toArray();
        int[] distinct = Arrays.stream(kappaRows).distinct().sorted().toArray();
        int[] groups = Arrays.stream(kappaRows)
                .map(row -> Arrays.binarySearch(distinct, row))
                .toArray();
        origins = Doubles.map(distinct, row -> rows.get(row).predictor(zero));
        kappas = Doubles.selectRows(slopes, distinct);
        Stream<SurvivalDesign.Shape> shapes =
                cells.stream().map(cell -> design.shapes().get(cell.shape()));
        byWidth = leastSquaresMoves(shapes.map(shape -> slopes[shape.sigma()]).toList(), groups);
        byVolume = leastSquaresMoves(
                cells.stream().map(cell -> slopes[cell.rate()]).toList(), groups);
        widthOrigins = Doubles.map(origins, log -> width(Elementary.exp(log)));
        volumeOrigins = Doubles.map(origins, log -> volume(Elementary.exp(log)));
    }

    /** The values of all parameters when one coordinate is 1 and the others are 0. */
    static double[] unitMove(ParameterSpace space, int coordinate) {
        return space.values(Doubles.tabulate(space.dimension(), i -> i == coordinate ? 1 : 0));
    }

    /** For each group of cells, the move that comes nearest to raising their predictor by 1 and no other cell's. */
    private double[][] leastSquaresMoves(List<double[]> cells, int[] groups) {
        int n = cells.get(0).length;
        double[][] gram = new double[n][n];
        double[][] moves = new double[origins.length][n];
        for (int cell = 0; cell < groups.length; cell++) {
            double[] slope = cells.get(cell);
            Kernels.BEST.addScaled(1, slope, moves[groups[cell]], n);
            for (int i = 0; i < n; i++) {
                Kernels.BEST.addScaled(slope[i], slope, gram[i], n);
            }
        }
        Cholesky root = Cholesky.of(gram);
        for (double[] move : moves) {
            root.solve(move);
            root.solveTransposed(move);
        }
        return moves;
    }

    /** The log σ at which the mean distance is 1. */
    private static double width(double kappa) {
        return PowerKernel.logMoment(0, kappa) - PowerKernel.logMoment(1, kappa);
    }

    /** The log λ₀ at which the kernel's volume is 2π, when the mean distance is 1. */
    private static double volume(double kappa) {
        return -2 * width(kappa) - PowerKernel.logMoment(0, kappa);
    }

    private double kappa(int group, double[] straight) {
        return Elementary.exp(origins[group] + Kernels.BEST.dot(kappas[group], straight, kappas[group].length));
    }

    /** Writes the space's point for a straightened one. */
    void toSpace(double[] straight, double[] point) {
        System.arraycopy(straight, 0, point, 0, point.length);
        for (int g = 0; g < origins.length; g++) {
            double kappa = kappa(g, straight);
            Kernels.BEST.addScaled(width(kappa) - widthOrigins[g], byWidth[g], point, byWidth[g].length);
            Kernels.BEST.addScaled(volume(kappa) - volumeOrigins[g], byVolume[g], point, byVolume[g].length);
        }
    }

    /** Replaces a gradient by the space's coordinates with that by the straightened ones. */
    void pullBack(double[] straight, double[] gradient) {
        for (int g = 0; g < origins.length; g++) {
            int n = kappas[g].length;
            double kappa = kappa(g, straight);
            double mass = PowerKernel.logMomentSlope(0, kappa);
            double width = mass - PowerKernel.logMomentSlope(1, kappa);
            double slope = width * Kernels.BEST.dot(byWidth[g], gradient, n)
                    - (2 * width + mass) * Kernels.BEST.dot(byVolume[g], gradient, n);
            Kernels.BEST.addScaled(slope, kappas[g], gradient, n);
        }
    }
}
