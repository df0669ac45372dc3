package murre.model;

import java.io.Serializable;
import murre.math.Elementary;
import murre.math.QuantileMap;
import murre.math.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * The individual effects of a model, and the rules that integrate over them. An effect is a parameter times a standard
 * variate. Continuous effects on two predictors are independent; a mixture has one class per animal for both.
 */
public final class Heterogeneity implements Serializable {
    /** The most predictors that may have one, since the work of quadrature multiplies with each. */
    public static final int MOST_DIMENSIONS = 2;

    /** Beyond this standard deviation the rule stops narrowing. Survival is then 0 or 1 for nearly every animal. */
    private static final double WIDEST = 25;

    /** At level 0 the nodes reach this many sds, beyond which a normal has 4e-8 of its mass. */
    private static final double BASE_RANGE = 5.5;

    /** The distribution of an effect. */
    public enum Shape {
        NORMAL,
        STUDENT_T,
        MIXTURE
    }

    /**
     * The distribution that the user chose for the effects.
     *
     * @param degreesOfFreedom of Student's t, above 2
     */
    public record Choice(Shape shape, double degreesOfFreedom) implements Serializable {
        public static final Choice NORMAL = new Choice(Shape.NORMAL, 4);
    }

    private final int[] predictors;
    private final int[] scales;
    private final int share;
    private final int sharpness;
    private final @Nullable QuantileMap tails;
    private final double tailScale;

    /**
     * Ties the effects to their predictors and parameters.
     *
     * @param predictors the predictors that have an effect
     * @param scales the number of the parameter that multiplies each
     * @param share the number of the parameter that is a mixture's share of the second class, or −1
     * @param sharpness the levels by which every rule is finer than asked for
     */
    Heterogeneity(Choice choice, int[] predictors, int[] scales, int share, int sharpness) {
        this.sharpness = sharpness;
        this.predictors = predictors;
        this.scales = scales;
        this.share = share;
        tails = choice.shape() == Shape.STUDENT_T ? QuantileMap.normalToStudent(choice.degreesOfFreedom()) : null;
        tailScale = Math.sqrt(1 - 2 / choice.degreesOfFreedom());
    }

    /** The number of predictors that have an effect. */
    public int dimensions() {
        return predictors.length;
    }

    /** Whether there is an integral, and not just a sum over classes or nothing at all. */
    public boolean continuous() {
        return dimensions() > 0 && share < 0;
    }

    /** The predictor that a dimension acts on. */
    public int predictor(int dimension) {
        return predictors[dimension];
    }

    /** The number of the parameter that multiplies a dimension's variate. */
    public int scale(int dimension) {
        return scales[dimension];
    }

    /** The number of a mixture's share, or −1. */
    public int share() {
        return share;
    }

    /** The standard variate, of variance 1, at the same quantile as a normal score. */
    public double variate(double score) {
        return tails == null ? score : tailScale * tails.apply(score);
    }

    /** Draws one animal's effects. */
    public double[] draw(double[] values, RandomStream random) {
        double upper = share >= 0 && random.uniform() < values[share] ? 1 : 0;
        double[] effects = new double[dimensions()];
        for (int d = 0; d < effects.length; d++) {
            effects[d] = values[scales[d]] * (share >= 0 ? upper : variate(random.normal()));
        }
        return effects;
    }

    /**
     * Fills in the trapezoid rule on the normal scores.
     *
     * <p>The integrand is analytic within π / σ of the real line, so the error falls exponentially as the spacing
     * shrinks, for large σ too if the spacing follows 1 / σ. Gauss-Hermite rules need σ² nodes for that. The spacing is
     * a smooth function of σ, so the likelihood has no jumps but those of nodes entering at the far ends.
     *
     * @param level each step up narrows the spacing by a fifth and widens the range by half a standard deviation
     */
    public void quadrature(double[] values, int level, QuadratureNodes nodes) {
        nodes.clear();
        if (dimensions() == 0) {
            nodes.add(1, 0, 0);
        } else if (share >= 0) {
            nodes.add(1 - values[share], 0, 0);
            nodes.add(values[share], 1, 1);
        } else {
            double range = BASE_RANGE + 0.5 * level;
            double across = spacing(values[scales[0]], level);
            double along = dimensions() == 2 ? spacing(values[scales[1]], level) : 2 * range;
            for (int i = -(int) (range / across); i * across <= range; i++) {
                double x = i * across;
                int reach = (int) (Math.sqrt(Math.max(0, range * range - x * x)) / along);
                for (int j = -reach; j <= reach; j++) {
                    double y = j * along;
                    nodes.add(Elementary.exp(-0.5 * (x * x + y * y)), x, y);
                }
            }
            nodes.normalise();
        }
    }

    /**
     * The spacing of the nodes, by a rule of thumb: near 0.9 for a small σ and 0.7 / σ for a large one at level 0. Student's
     * t counts as twice as wide. IntegrationCheck measures the error that results.
     */
    private double spacing(double scale, int level) {
        double sigma = (scale < WIDEST ? scale : WIDEST) * (tails == null ? 1 : 2);
        return Elementary.exp((level + sharpness) * Elementary.log(0.8)) / Math.sqrt(1.2 + 2 * sigma * sigma);
    }
}
