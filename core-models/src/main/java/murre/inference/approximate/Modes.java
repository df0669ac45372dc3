package murre.inference.approximate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import murre.data.Words;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.inference.Draws;
import murre.inference.Finding;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.LogDensity;
import murre.math.linear.LeastSquares;
import murre.parameter.ParameterSpace;
import murre.parameter.Quantity;

/**
 * The modes of a posterior that hold any mass to speak of, the heaviest first.
 *
 * @param leftOut the share of the mass in further modes that were found, but were too many to keep
 */
public record Modes(List<Mode> all, double leftOut) implements Serializable {
    private static final int MOST = 8;

    /** By its normal approximation a mode must hold this share of the mass. That can err by a factor of ten or more. */
    private static final double LEAST_SHARE = 1e-4;

    /** A share of the mass that must not be missed, and is worth a warning. */
    private static final double NOTABLE = 0.02;

    /** The degrees of freedom of each mode's t density are these more than its dimensions. */
    private static final int EXTRA_DEGREES = 4;

    /** One mode, with the log posterior at its top. */
    public record Mode(Whitening whitening, double height) implements Serializable {
        double logMass() {
            return height + whitening.root().logDeterminant();
        }

        /** Whether a point lies within one sd of the top. */
        boolean holds(double[] point) {
            double[] scores = point.clone();
            whitening.whiten(scores);
            return LeastSquares.length(scores) < 1;
        }
    }

    /** Ranks distinct modes by their mass, and keeps those that matter. */
    static Modes of(List<Mode> found) {
        List<Mode> ranked = found.stream()
                .sorted(Comparator.comparingDouble(mode -> -mode.logMass()))
                .toList();
        double[] shares = massShares(ranked);
        long heavy = Arrays.stream(shares).filter(share -> share > LEAST_SHARE).count();
        int kept = (int) Math.max(1, Math.min(MOST, heavy));
        return new Modes(
                List.copyOf(ranked.subList(0, kept)),
                Arrays.stream(shares).skip(kept).sum());
    }

    private static double[] massShares(List<Mode> modes) {
        double[] logMasses = modes.stream().mapToDouble(Mode::logMass).toArray();
        return Weights.fromLogs(logMasses, 1).values();
    }

    public boolean several() {
        return all.size() > 1;
    }

    /** A way to share out each point among the modes, for one thread. */
    public Membership membership() {
        return new Membership(all);
    }

    /** The share of each mode in a point, in proportion to t densities with the modes' heights and shapes. */
    public static final class Membership {
        private final List<Mode> modes;
        private final double[] logShares;
        private final double[] shares;
        private final double[][] slopes;

        private Membership(List<Mode> modes) {
            this.modes = modes;
            logShares = new double[modes.size()];
            shares = new double[modes.size()];
            slopes = new double[modes.size()][modes.get(0).whitening.centre().length];
        }

        /** Each mode's share in a point, in a buffer that the next call overwrites. */
        public double[] at(double[] point) {
            int dimension = point.length;
            double degrees = dimension + EXTRA_DEGREES;
            double most = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < shares.length; k++) {
                double[] scores = slopes[k];
                System.arraycopy(point, 0, scores, 0, dimension);
                modes.get(k).whitening.whiten(scores);
                double spread = degrees + Kernels.BEST.dot(scores, scores, dimension);
                logShares[k] = modes.get(k).height - (degrees + dimension) / 2 * Elementary.log(spread);
                most = Math.max(most, logShares[k]);
                modes.get(k).whitening.root().solveTransposed(scores);
                Kernels.BEST.scale(-(degrees + dimension) / spread, scores, scores, dimension);
            }
            double total = 0;
            for (double logShare : logShares) {
                total += Elementary.exp(logShare - most);
            }
            for (int k = 0; k < shares.length; k++) {
                logShares[k] -= most + Elementary.log(total);
                shares[k] = Elementary.exp(logShares[k]);
            }
            return shares;
        }

        /** The logarithm of one mode's share, as a function of the point. */
        public LogDensity logShare(int mode) {
            return (point, gradient) -> {
                at(point);
                if (gradient != null) {
                    System.arraycopy(slopes[mode], 0, gradient, 0, point.length);
                    for (int k = 0; k < shares.length; k++) {
                        Kernels.BEST.addScaled(-shares[k], slopes[k], gradient, point.length);
                    }
                }
                return logShares[mode];
            };
        }
    }

    /** What to say of a posterior with several modes, given its draws. */
    public List<Finding> findings(ParameterSpace space, Draws draws) {
        if (!several()) {
            return List.of();
        }
        String remedy = " Give the parameters that differ between them priors that pick one, or simplify the model.";
        Membership membership = membership();
        double[][] some = draws.thinned(Draws.QUICK_DRAWS);
        double[] drawn = new double[all.size()];
        for (double[] values : some) {
            Kernels.BEST.addScaled(1.0 / some.length, membership.at(space.point(values)), drawn, drawn.length);
        }
        double[] expected = massShares(all);
        if (leftOut > NOTABLE
                || IntStream.range(0, drawn.length)
                        .anyMatch(k -> expected[k] > NOTABLE && drawn[k] < expected[k] / 100)) {
            return List.of(Finding.fault("The posterior has " + (leftOut > NOTABLE ? "over " : "") + all.size()
                    + " modes, and the draws do not cover them all." + remedy));
        }
        int[] order = Sample.descendingOrder(drawn);
        if (drawn[order[1]] < NOTABLE) {
            return List.of();
        }
        double[] one = space.values(all.get(order[0]).whitening.centre());
        double[] other = space.values(all.get(order[1]).whitening.centre());
        int apart = Arrays.stream(space.parameters().free())
                .boxed()
                .max(Comparator.comparingDouble(i -> Math.abs(one[i] - other[i])
                        / draws.quickEstimate(Quantity.of(i)).sd()))
                .orElseThrow();
        return List.of(Finding.warning(
                "The posterior has several modes, which were sampled in proportion. The two largest hold "
                        + Math.round(100 * drawn[order[0]]) + "% and " + Math.round(100 * drawn[order[1]])
                        + "% of the draws, with "
                        + space.parameters().name(apart) + " near " + Words.rounded(one[apart], 2) + " and "
                        + Words.rounded(other[apart], 2)
                        + ", so a mean may lie between them. Read the intervals and the draws."
                        + remedy.replace(" Give", " Or give")));
    }
}
