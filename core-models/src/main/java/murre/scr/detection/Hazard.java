package murre.scr.detection;

import static murre.scr.detection.DetectionModel.BASELINE;
import static murre.scr.detection.DetectionModel.LOG_SHAPE;
import static murre.scr.detection.DetectionModel.LOG_SIGMA;

import murre.math.Elementary;
import murre.math.Kernels;
import murre.scr.DetectionFunction;

/**
 * The hazard of detection per unit of effort at many distances: −log(1 − p0·g), or lambda0·g for counts and the hazard half-normal. An animal is missed
 * by a set of detectors with probability exp(−sum of effort × hazard), whatever their type.
 */
public final class Hazard {
    /** Below this, 1 − exp(−x) and −log(1 − x) would lose digits, and three terms of their series lose none. */
    static final double SMALL = 1e-4;

    private static final Kernels KERNELS = Kernels.BEST;

    /** The hazard rate function is 1 to the last bit where (d / σ)^−z is above this. */
    private static final double SATURATED = 50;

    private final DetectionFunction function;
    private final boolean rate;
    private double[] squares = new double[0];
    private double[] values = squares;
    private double[] work = squares;
    private double[][] slopes = new double[3][0];

    public Hazard(DetectionModel model) {
        function = model.function;
        rate = function.ofHazard(model.type);
    }

    /** The row in which to put n squared distances. It keeps its contents unless it has to grow. */
    public double[] squaredDistances(int n) {
        if (n > squares.length) {
            squares = new double[n + n / 2];
            values = new double[squares.length];
            work = new double[squares.length];
            slopes = new double[3][squares.length];
        }
        return squares;
    }

    /** The hazards at the {@link #squaredDistances}, valid until the next call. */
    public double[] evaluate(double[] predictors, int n, boolean withSlopes) {
        kernel(Elementary.exp(-predictors[LOG_SIGMA]), Elementary.exp(predictors[LOG_SHAPE]), n, withSlopes);
        double baseline = rate ? Elementary.exp(predictors[BASELINE]) : Elementary.logistic(predictors[BASELINE]);
        if (withSlopes) {
            applyChainRule(baseline, n);
        }
        for (int i = 0; i < n; i++) {
            values[i] *= baseline;
            work[i] = 1 - values[i];
        }
        if (!rate) {
            KERNELS.log(work, work, n);
            for (int i = 0; i < n; i++) {
                double x = values[i];
                values[i] = x < SMALL ? x * (1 + x * (0.5 + x * (1.0 / 3))) : -work[i];
            }
        }
        return values;
    }

    /** After {@link #evaluate} with slopes: adds scale × Σ weight × the hazard's derivative by each predictor. */
    public void addSlopes(double[] weights, double scale, int n, double[] byPredictor) {
        for (int k = 0; k < (function == DetectionFunction.HAZARD_RATE ? 3 : 2); k++) {
            byPredictor[k] += scale * KERNELS.dot(weights, slopes[k], n);
        }
    }

    /** Puts g in the values, and its derivatives by log σ and log z in the slopes. */
    private void kernel(double perSigma, double shape, int n, boolean withSlopes) {
        if (function == DetectionFunction.HAZARD_RATE) {
            hazardRate(perSigma, shape, n);
            return;
        }
        boolean normal = function.halfNormal();
        for (int i = 0; i < n && !normal; i++) {
            work[i] = Math.sqrt(squares[i]);
        }
        double[] distances = normal ? squares : work;
        double decay = normal ? 0.5 * perSigma * perSigma : perSigma;
        KERNELS.exp(distances, -decay, values, n);
        for (int i = 0; i < n && withSlopes; i++) {
            slopes[LOG_SIGMA][i] = (normal ? 2 : 1) * decay * distances[i] * values[i];
        }
    }

    private void hazardRate(double perSigma, double shape, int n) {
        double[] logPower = slopes[LOG_SHAPE];
        KERNELS.log(squares, logPower, n);
        double shift = Elementary.log(perSigma);
        for (int i = 0; i < n; i++) {
            logPower[i] = -shape * (0.5 * logPower[i] + shift);
        }
        KERNELS.exp(logPower, 1, work, n);
        KERNELS.exp(work, -1, values, n);
        for (int i = 0; i < n; i++) {
            double power = work[i];
            double byLogPower = power > SATURATED ? 0 : power * values[i];
            values[i] = power < SMALL ? power * (1 - power * (0.5 - power / 6)) : 1 - values[i];
            slopes[LOG_SIGMA][i] = shape * byLogPower;
            slopes[LOG_SHAPE][i] = logPower[i] * byLogPower;
        }
    }

    private void applyChainRule(double baseline, int n) {
        for (int i = 0; i < n; i++) {
            double byKernel = rate ? baseline : baseline / (1 - baseline * values[i] + Kernels.TINY);
            slopes[BASELINE][i] = byKernel * values[i] * (rate ? 1 : 1 - baseline);
            slopes[LOG_SIGMA][i] *= byKernel;
            slopes[LOG_SHAPE][i] *= byKernel;
        }
    }
}
