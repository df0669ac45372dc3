package murre.inference;

import java.util.List;
import murre.data.Words;
import murre.diagnostics.Sample;
import org.apache.commons.math3.util.MathArrays;

/** Measures the error of numerical integration over all the data, by comparing a rule with a much finer one. */
public final class IntegrationCheck {
    public static final int FINEST = 9;

    /** Three levels halve the spacing, which about squares the error. */
    private static final int AHEAD = 3;

    /** An error that varies by this much over the posterior moves no estimate by a hundredth of its sd. */
    public static final double SAMPLING_TOLERANCE = 0.01;

    private static final double MAXIMUM_TOLERANCE = 1e-4;
    /** An error that may move an estimate by a tenth of its sd. */
    public static final double HARMFUL = 0.1;

    /** The number of posterior draws at which the error is measured. Each costs a pass by both rules, so they are few. */
    public static final int CHECKED_DRAWS = 12;

    private IntegrationCheck() {}

    /**
     * The coarsest level that is accurate enough. At one point that concerns the error itself; at several, the
     * differences between their errors, since a constant error leaves a posterior unchanged.
     */
    public static int choose(FullLikelihood<?> full, double[][] points) {
        double tolerance = points.length == 1 ? MAXIMUM_TOLERANCE : SAMPLING_TOLERANCE;
        int level = 0;
        while (full.integrated() && level < FINEST && !(error(full, level, points) <= tolerance)) {
            level++;
        }
        return level;
    }

    /** Checks a finished fit at its own estimate, or at some of its draws. */
    public static List<Finding> judge(FullLikelihood<?> full, int level, double[][] points) {
        double error = full.integrated() ? error(full, level, points) : 0;
        return error <= HARMFUL
                ? List.of()
                : List.of(Finding.fault("Numerical integration errs by " + Words.rounded(error, 2)
                        + " in the log likelihood, enough to move the estimates. An individual effect is probably enormous or not"
                        + " identified: give its sd a tighter prior, or drop it."));
    }

    private static double error(FullLikelihood<?> full, int level, double[][] points) {
        double[] coarse = full.likelihood(level).atEach(points, null);
        double[] fine = full.likelihood(level + AHEAD).atEach(points, null);
        double[] errors = Sample.sorted(MathArrays.ebeSubtract(coarse, fine));
        return points.length == 1 ? Math.abs(errors[0]) : errors[errors.length - 1] - errors[0];
    }
}
