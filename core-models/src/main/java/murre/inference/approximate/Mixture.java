package murre.inference.approximate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import murre.diagnostics.Sample;
import murre.diagnostics.Weights;
import murre.math.Doubles;
import murre.math.Elementary;
import murre.math.Kernels;
import murre.math.RandomStream;
import murre.math.linear.Cholesky;
import org.apache.commons.math3.special.Gamma;

/**
 * A mixture of multivariate t distributions, used as a proposal. One component is always wide and heavy-tailed, which
 * keeps the importance weights bounded where the others fit badly.
 */
public final class Mixture implements Serializable {
    /** The weight of the defensive component, which is the last. Like the constants below it is a rule of thumb. */
    private static final double DEFENSIVE_SHARE = 0.08;

    private static final int DEFENSIVE_DEGREES = 4;
    private static final int MOST_COMPONENTS = 4;
    private static final int EM_STEPS = 8;
    /** With more than FEW_DIMENSIONS, the most skewed coordinates, if beyond SKEWED, each get a component of this weight. */
    private static final double TAIL_SHARE = 0.05;

    private static final int MOST_TAIL_COMPONENTS = 4;
    private static final double SKEWED = 0.3;
    private static final int FEW_DIMENSIONS = 15;

    /**
     * Minus the correlation of the scores of successive antithetic draws. More would sharpen the means, but at the cost of
     * the sds, whose draws correlate as its square.
     */
    private static final double OPPOSITION = 0.5;

    /** The effective draws that each component needs for each coordinate, as a rule of thumb. */
    private static final double DRAWS_PER_COORDINATE = 25;

    private record Component(double share, double[] mean, Cholesky root, int degrees, double logConstant)
            implements Serializable {
        static Component of(double share, double[] mean, double[][] scatter, int degrees) {
            Cholesky root = Cholesky.of(scatter);
            double half = mean.length / 2.0;
            double logConstant = Elementary.log(share)
                    - root.logDeterminant()
                    + Gamma.logGamma(degrees / 2.0 + half)
                    - Gamma.logGamma(degrees / 2.0)
                    - half * Elementary.log(degrees * Math.PI);
            return new Component(share, mean, root, degrees, logConstant);
        }

        /** The logarithm of its share times its density. */
        double logDensity(double[] point, double[] scratch) {
            return logConstant - 0.5 * (degrees + mean.length) * Elementary.log(1 + distance(point, scratch) / degrees);
        }

        /** Writes a point's standard scores, and returns the sum of their squares. */
        double distance(double[] point, double[] scores) {
            for (int i = 0; i < mean.length; i++) {
                scores[i] = point[i] - mean[i];
            }
            root.solve(scores);
            double distance = 0;
            for (int i = 0; i < mean.length; i++) {
                distance += scores[i] * scores[i];
            }
            return distance;
        }

        /** Replaces normal scores by a draw, with a scale of its own. */
        void toDraw(double[] scores, RandomStream random) {
            double scale = Math.sqrt(degrees / random.chiSquared(degrees));
            root.multiply(scores);
            for (int i = 0; i < scores.length; i++) {
                scores[i] = mean[i] + scale * scores[i];
            }
        }
    }

    /** Weighted moments of some points. */
    private record WeightedMoments(double weight, double[] mean, double[][] covariance) {
        static WeightedMoments of(double[][] points, double[] weights) {
            int n = points[0].length;
            double total = Arrays.stream(weights).sum() + Kernels.TINY;
            double[] mean = new double[n];
            for (int k = 0; k < points.length; k++) {
                Kernels.BEST.addScaled(weights[k] / total, points[k], mean, n);
            }
            double[][] covariance = new double[n][n];
            double[] gap = new double[n];
            for (int k = 0; k < points.length; k++) {
                addOuter(weights[k] / total, points[k], mean, gap, covariance);
            }
            return new WeightedMoments(total, mean, covariance);
        }

        /** Fills the lower triangle, which is all that a Cholesky factor reads. */
        private static void addOuter(double weight, double[] point, double[] mean, double[] gap, double[][] sum) {
            for (int i = 0; i < gap.length; i++) {
                gap[i] = point[i] - mean[i];
                double scaled = weight * gap[i];
                double[] row = sum[i];
                for (int j = 0; j <= i; j++) {
                    row[j] += scaled * gap[j];
                }
            }
        }

        /** The covariance, moved a share of the way to another. */
        double[][] shrunk(double[][] target, double share) {
            double[][] result = new double[mean.length][mean.length];
            for (int i = 0; i < mean.length; i++) {
                Kernels.BEST.addScaled(1 - share, covariance[i], result[i], i + 1);
                Kernels.BEST.addScaled(share, target[i], result[i], i + 1);
            }
            return result;
        }
    }

    private final Component[] components;

    private Mixture(List<Component> fitted, double[] mean, double[][] covariance) {
        List<Component> all = new ArrayList<>(fitted);
        double[][] wide = Doubles.rows(covariance.length, i -> Doubles.map(covariance[i], x -> 2 * x));
        all.add(Component.of(DEFENSIVE_SHARE, mean, wide, DEFENSIVE_DEGREES));
        components = all.toArray(Component[]::new);
    }

    /** The normal approximation, with heavier tails. */
    static Mixture around(Whitening whitening) {
        double[][] covariance = whitening.covariance();
        Component main = Component.of(1 - DEFENSIVE_SHARE, whitening.centre(), covariance, degrees(covariance.length));
        return new Mixture(List.of(main), whitening.centre(), covariance);
    }

    /** The degrees of freedom. Heavy tails cost efficiency in every dimension at once, so they are lighter where there are many. */
    private static int degrees(int dimension) {
        return Math.min(120, 16 + 2 * dimension);
    }

    /** Fits weighted points by expectation and maximisation, starting from slices along the most skewed coordinate. */
    static Mixture fit(double[][] points, Weights weights) {
        int n = points[0].length;
        double size = weights.effectiveSize();
        int count = (int) Math.max(1, Math.min(MOST_COMPONENTS, size / (DRAWS_PER_COORDINATE * n)));
        WeightedMoments whole = WeightedMoments.of(points, weights.values());
        double[] skews = Doubles.tabulate(n, i -> weights.mean(Doubles.map(scores(points, whole, i), z -> z * z * z)));
        int[] bySkew = Sample.descendingOrder(Doubles.map(skews, Math::abs));
        List<Component> tails = Arrays.stream(bySkew)
                .limit(n > FEW_DIMENSIONS ? MOST_TAIL_COMPONENTS : 0)
                .filter(i -> Math.abs(skews[i]) > SKEWED)
                .mapToObj(i -> tail(whole, i, Math.signum(skews[i])))
                .toList();
        double mainShare = 1 - DEFENSIVE_SHARE - TAIL_SHARE * tails.size();
        double[][] shares = slices(scores(points, whole, bySkew[0]), weights, count);
        List<Component> fitted = new ArrayList<>();
        for (int step = 0; step < (count == 1 ? 1 : EM_STEPS); step++) {
            if (step > 0) {
                shares = responsibilities(points, weights, fitted);
            }
            fitted.clear();
            for (double[] share : shares) {
                WeightedMoments part = WeightedMoments.of(points, share);
                double[][] scatter = part.shrunk(whole.covariance, n / (n + part.weight * size));
                fitted.add(Component.of(mainShare * part.weight, part.mean, scatter, degrees(n)));
            }
        }
        fitted.addAll(tails);
        return new Mixture(fitted, whole.mean, whole.covariance);
    }

    private static double[] scores(double[][] points, WeightedMoments whole, int i) {
        return Doubles.map(points, point -> (point[i] - whole.mean[i]) / Math.sqrt(whole.covariance[i][i]));
    }

    /**
     * A component two sds out along the long tail of a skewed coordinate, and twice as wide that way. A fit can only follow
     * draws that it has seen, and in many dimensions the heavy-tailed component seldom goes far in one direction while
     * staying near in the rest.
     */
    private static Component tail(WeightedMoments whole, int coordinate, double sign) {
        int n = whole.mean.length;
        double sd = Math.sqrt(whole.covariance[coordinate][coordinate]);
        double[] direction =
                Doubles.tabulate(n, i -> whole.covariance[Math.max(i, coordinate)][Math.min(i, coordinate)] / sd);
        double[] mean = Doubles.moved(whole.mean, 2 * sign, direction);
        double[][] scatter =
                Arrays.stream(whole.covariance).map(double[]::clone).toArray(double[][]::new);
        for (int i = 0; i < n; i++) {
            Kernels.BEST.addScaled(3 * direction[i], direction, scatter[i], i + 1);
        }
        return Component.of(TAIL_SHARE, mean, scatter, degrees(n));
    }

    private static double[][] slices(double[] along, Weights weights, int count) {
        double[][] shares = new double[count][along.length];
        double cumulative = 0;
        for (int k : Sample.order(along)) {
            shares[Math.min(count - 1, (int) (cumulative * count))][k] = weights.values()[k];
            cumulative += weights.values()[k];
        }
        return shares;
    }

    private static double[][] responsibilities(double[][] points, Weights weights, List<Component> fitted) {
        double[][] shares = new double[fitted.size()][points.length];
        double[] scratch = new double[points[0].length];
        for (int k = 0; k < points.length; k++) {
            double most = Double.NEGATIVE_INFINITY;
            for (int c = 0; c < shares.length; c++) {
                shares[c][k] = fitted.get(c).logDensity(points[k], scratch);
                most = Math.max(most, shares[c][k]);
            }
            double total = 0;
            for (double[] share : shares) {
                share[k] = Elementary.exp(share[k] - most);
                total += share[k];
            }
            for (double[] share : shares) {
                share[k] *= weights.values()[k] / total;
            }
        }
        return shares;
    }

    public int dimension() {
        return components[0].mean.length;
    }

    public int size() {
        return components.length;
    }

    /** The component at which the running total of the shares reaches some level. */
    private Component at(double level) {
        int chosen = 0;
        for (double left = level; chosen < components.length - 1 && left > components[chosen].share; chosen++) {
            left -= components[chosen].share;
        }
        return components[chosen];
    }

    public void draw(RandomStream random, double[] out) {
        Component component = at(random.uniform());
        for (int i = 0; i < out.length; i++) {
            out[i] = random.normal();
        }
        component.toDraw(out, random);
    }

    /**
     * Writes an antithetic draw: one that tends to lie on the other side of the mean from a point. A draw is a component, a
     * scale and some normal scores. Those behind the point are drawn given it, and each is then moved in a way that keeps
     * its own distribution in balance: the scale is drawn anew, the scores take an autoregressive step with a negative
     * coefficient, and the component is as often mirrored among those that lie along the skew. So the whole move is
     * reversible for the mixture, and is accepted as an independent draw would be.
     *
     * @param shares the share of each component in the density at the point
     */
    public void drawAntithetic(double[] point, double[] shares, RandomStream random, double[] out) {
        int own = 0;
        double below = 0;
        for (double left = random.uniform(); own < components.length - 1 && left > shares[own]; own++) {
            left -= shares[own];
            below += components[own].share;
        }
        Component component = components[own];
        double precision = Math.sqrt(random.chiSquared(component.degrees + out.length)
                / (component.degrees + component.distance(point, out)));
        for (int i = 0; i < out.length; i++) {
            out[i] = -OPPOSITION * precision * out[i] + Math.sqrt(1 - OPPOSITION * OPPOSITION) * random.normal();
        }
        if (random.uniform() > OPPOSITION) {
            component = at(random.uniform());
        } else if (own < components.length - 1) {
            component = at(1 - DEFENSIVE_SHARE - below - random.uniform() * component.share);
        }
        component.toDraw(out, random);
    }

    /** The log density. {@code scratch} is as long as a point, and {@code shares} receives each component's share in it. */
    public double logDensity(double[] point, double[] scratch, double[] shares) {
        int last = components.length - 1;
        double defensive = components[last].logDensity(point, scratch);
        double sum = 1;
        shares[last] = 1;
        for (int c = 0; c < last; c++) {
            shares[c] = Elementary.exp(components[c].logDensity(point, scratch) - defensive);
            sum += shares[c];
        }
        for (int c = 0; c <= last; c++) {
            shares[c] /= sum;
        }
        return defensive + Elementary.log(sum);
    }
}
